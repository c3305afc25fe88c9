using System.Diagnostics;
using System.Text;
using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Accounts;
using Integrity.Host.Serve;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Inspections;
using Microsoft.Extensions.Logging;

namespace Integrity.Benchmarks.Serve;

/// <summary>
/// Takes a generated pipeline through the stored workflow and its approval, then times its pages over loopback. The peer is /health,
/// which is one trip to the database. Arguments: the number of defects, and a data folder to keep so that a second run skips the loading.
/// </summary>
internal sealed class ServeBenchmark : IBenchmark
{
    private const string Line = "/structures/line";
    private const int Requests = 40;

    private static readonly string[] Sorts = ["rank", "-depth", "id", "clock", "-pf", "reserve-factor"];

    public string Name => "serve";

    public async Task RunAsync(string[] args)
    {
        var count = args.Length > 0 ? int.Parse(args[0]) : 1_000_000;
        var folder = args.Length > 1 ? args[1] : Directory.CreateTempSubdirectory("integrity-benchmark-").FullName;
        using (var store = StoreConnection.OpenEmbedded(folder, create: true))
        {
            var token = await LoadAsync(store.Settings, count);
            GC.Collect();
            Console.WriteLine($"{count:N0} defects");
            await MeasureAsync(store.Settings, token, Routes(new Random(1), count));
        }

        if (args.Length < 2) Directory.Delete(folder, recursive: true);
    }

    /// <summary>Each request of a route asks for something else, so that no answer is simply the last one again.</summary>
    private static (string Name, Func<string> Path)[] Routes(Random random, int count) =>
    [
        ("Health (peer)", () => "/health"),
        ("Portfolio", () => "/"),
        ("Inbox", () => "/inbox"),
        ("Summary, with its plots", () => Line),
        ("Defects, any order and page", () => $"{Line}/defects?sort={Sorts[random.Next(Sorts.Length)]}&offset={random.Next(count)}"),
        ("Defects, filtered", () => $"{Line}/defects?sort=-depth&zone=acceptable&from={random.Next(count / 2)}"),
        ("Defects, by part of the id", () => $"{Line}/defects?search={random.Next(1000)}"),
        ("One defect with its working", () => $"{Line}/defect?name=M{random.Next(count)}"),
        ("Risk", () => $"{Line}/risk?offset={random.Next(count / 2000)}"),
        ("Plan", () => $"{Line}/plan"),
        ("Orders", () => $"{Line}/orders"),
        ("One order", () => $"{Line}/orders/{1 + random.Next(count / 10_000)}"),
        ("Records", () => $"{Line}/records"),
        ("Inputs", () => $"{Line}/inputs"),
        ("Timeline", () => $"{Line}/timeline"),
        ("API: status", () => $"/api/v1{Line}"),
        ("API: defects", () => $"/api/v1{Line}/defects?sort={Sorts[random.Next(Sorts.Length)]}&offset={random.Next(count)}"),
    ];

    public static async Task<string> LoadAsync(StoreSettings settings, int count)
    {
        await using var session = await StoreSession.OpenAsync(settings, null, default);
        var (engineer, approver, book) = (Caller.Person("engineer"), Caller.Person("operator"), session.Get<AccountBook>());
        if ((await book.RegisterAsync(default)).Accounts.IsEmpty)
        {
            var (started, used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            await session.SendAsync(new RegisterStructure(engineer, Structure(), Attachments.None));
            await session.SendAsync(new ImportInspections("line", engineer, [new Upload(Inspection(count), new ImportOptions())]));
            await session.SendAsync(new StartRun("line", engineer));
            var run = (await session.SettleAsync("line")).CurrentRun();
            await session.SendAsync(
                new ApproveAssessment("line", approver, run.Result?.Digest ?? throw new InvalidOperationException(run.EndedBecause)));
            var orders = (await session.SettleAsync("line")).Orders.Count;
            await book.CreateAsync(approver, approver.Name, Secrets.NewPassword(), Enum.GetValues<Role>(), default);
            Console.WriteLine(
                $"Imported, assessed and approved, with {orders:N0} orders, in {Stopwatch.GetElapsedTime(started).TotalSeconds:0} s "
                + $"({(Environment.CpuUsage.TotalTime - used).TotalSeconds:0} s of CPU)");
        }

        return (await book.IssueTokenAsync(approver, approver.Name, "benchmark", null, 1, default)).Secret;
    }

    /// <summary>The first route is the peer. Gives the slowest 95th percentile, in milliseconds.</summary>
    public static async Task<double> MeasureAsync(StoreSettings settings, string token, (string Name, Func<string> Path)[] routes)
    {
        var options =
            new ServerOptions { Urls = "http://127.0.0.1:0", Configure = builder => builder.Logging.SetMinimumLevel(LogLevel.Error) };
        await using var app = await Server.StartAsync(settings, options, default);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });
        client.BaseAddress = new Uri(app.Urls.First());
        client.DefaultRequestHeaders.Authorization = new("Bearer", token);

        Console.WriteLine($"{Requests} requests a route after the first\n");
        Console.WriteLine("| Route | First [ms] | Median [ms] | 95th percentile [ms] | Over the peer's | CPU a request [ms] |");
        Console.WriteLine("|---|---|---|---|---|---|");
        double? peer = null;
        var slowest = 0.0;
        foreach (var (name, path) in routes)
        {
            var first = await TimeAsync(client, path());
            var (times, used) = (new List<double>(), Environment.CpuUsage.TotalTime);
            while (times.Count < Requests) times.Add(await TimeAsync(client, path()));
            times.Sort();
            var (high, cpu) =
                (times[(int)Math.Ceiling(0.95 * Requests) - 1], (Environment.CpuUsage.TotalTime - used).TotalMilliseconds / Requests);
            peer ??= high;
            slowest = Math.Max(slowest, high);
            Console.WriteLine($"| {name} | {first:0} | {times[Requests / 2]:0} | {high:0} | {high / peer:0} | {cpu:0} |");
        }

        await app.StopAsync();
        return slowest;
    }

    private static async Task<double> TimeAsync(HttpClient client, string path)
    {
        var started = Stopwatch.GetTimestamp();
        await client.GetByteArrayAsync(path);
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    private static SourceFile Structure() => new("structure.json", """
        {
          "id": "line", "kind": "pipeline", "synthetic": true, "geometry": { "outerDiameter": "610 mm", "wall": "12.7 mm" },
          "material": { "yield": "450 MPa", "tensile": "535 MPa" }, "loads": { "pressure": "7 MPa" }
        }
        """u8.ToArray());

    // A defect a metre, most of them shallow; one in a thousand is deep enough to need a repair.
    private static SourceFile Inspection(int count)
    {
        var (text, random) = (new StringBuilder("id,type,distance [m],clock,surface,depth [mm],length [mm],width [mm]\n"), new Random(1));
        for (var index = 0; index < count; index++)
        {
            var depth = random.Next(1000) == 0 ? 8 + 3 * random.NextDouble() : 1 + 2 * random.NextDouble() * random.NextDouble();
            text.Append($"M{index},metal-loss,{index + random.NextDouble() / 2:0.00},{random.Next(1, 13)}:{random.Next(60):00},external,")
                .Append($"{depth:0.0},{random.Next(10, 120)},{random.Next(10, 60)}\n");
        }

        return new SourceFile("run.csv", Encoding.UTF8.GetBytes(text.ToString()));
    }
}
