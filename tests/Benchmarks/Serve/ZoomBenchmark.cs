using Integrity.Host.Serve;
using Integrity.Host.Store;
using Integrity.Tests.Common;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;

namespace Integrity.Benchmarks.Serve;

/// <summary>
/// Times the line view in Chromium, from a key that zooms to the painted picture. The peer is the same page on a stretch so short
/// that it holds almost nothing. Arguments: the number of defects, and a data folder to keep so that a second run skips the loading.
/// </summary>
internal sealed class ZoomBenchmark : IBenchmark
{
    private const int Rounds = 8;
    private const int Steps = 11;

    // The clock stops two frames after the view says that it has drawn, so that the paint is counted.
    private const string Zoom = """
        key => new Promise(done => {
            const [root, started] = [document.getElementById("line"), performance.now()];
            new MutationObserver((_, watcher) => {
                if (root.dataset.drawn !== "yes") return;
                watcher.disconnect();
                requestAnimationFrame(() => requestAnimationFrame(() => done(performance.now() - started)));
            }).observe(root, { attributeFilter: ["data-drawn"] });
            root.querySelector("[data-show=chart]").dispatchEvent(new KeyboardEvent("keydown", { key }));
        })
        """;

    public string Name => "zoom";

    public async Task RunAsync(string[] args)
    {
        var count = args.Length > 0 ? int.Parse(args[0]) : 1_000_000;
        var folder = args.Length > 1 ? args[1] : Directory.CreateTempSubdirectory("integrity-benchmark-").FullName;
        using (var store = StoreConnection.OpenEmbedded(folder, create: true))
        {
            var token = await ServeBenchmark.LoadAsync(store.Settings, count);
            GC.Collect();
            var options =
                new ServerOptions { Urls = "http://127.0.0.1:0", Configure = builder => builder.Logging.SetMinimumLevel(LogLevel.Error) };
            await using var app = await Server.StartAsync(store.Settings, options, default);
            await MeasureAsync(app.Urls.First(), token, count);
            await app.StopAsync();
        }

        if (args.Length < 2) Directory.Delete(folder, recursive: true);
    }

    private static async Task MeasureAsync(string address, string token, int count)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser =
            await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium.Find(), Args = Chromium.Arguments });
        var page = await browser.NewPageAsync(new()
        {
            ViewportSize = new() { Width = 1440, Height = 900 },
            ExtraHTTPHeaders = new Dictionary<string, string> { ["Authorization"] = $"Bearer {token}" },
        });
        await page.GotoAsync($"{address}/structures/line");
        await page.Locator("#line[data-drawn=yes]").WaitForAsync(new() { Timeout = 120_000 });
        var first = await page.EvaluateAsync<double>("performance.now()");
        Console.WriteLine($"{count:N0} defects. The page's first picture took {first:0} ms.\n");

        // Each step shows a third of the one before.
        var times = Enumerable.Range(0, Steps + 1).Select(_ => new List<double>()).ToList();
        for (var round = 0; round < Rounds; round++)
        {
            for (var step = 1; step <= Steps; step++) times[step].Add(await TimeAsync(page, "+"));
            times[0].Add(await TimeAsync(page, "Home"));
        }

        var peer = Median(times[^1]);
        Console.WriteLine("| Defects in view | Median [ms] | Slowest [ms] | Median over the peer's |\n|---|---|---|---|");
        foreach (var (step, own) in times.Index())
            Console.WriteLine($"| {count / Math.Pow(3, step):N0} | {Median(own):0} | {own.Max():0} | {Median(own) / peer:0.0} |");
    }

    private static async Task<double> TimeAsync(IPage page, string key)
    {
        await page.WaitForTimeoutAsync(250);
        return await page.EvaluateAsync<double>(Zoom, key);
    }

    private static double Median(List<double> times) => times.Order().ElementAt(times.Count / 2);
}
