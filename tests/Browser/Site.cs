using System.Collections.Concurrent;
using Integrity.Application.Accounts;
using Integrity.Domain.Accounts;
using Integrity.Host.Serve;
using Integrity.Host.Store;
using Integrity.Tests.Browser;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Site))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Integrity.Tests.Browser;

/// <summary>The demo, served on loopback from a store of its own, and a real Chromium. The first test that needs them starts them.</summary>
public sealed class Site : IAsyncDisposable
{
    private const int Patience = 60_000;

    private readonly TempFolder folder = new();
    private readonly Dictionary<Role, (string Name, string Password)> accounts = [];
    private readonly Dictionary<Role, string> cookies = [];
    private Task starting;
    private object test;
    private StoreConnection store;
    private WebApplication app;
    private IPlaywright playwright;
    private IBrowser browser;

    /// <summary>Script errors, breaches of the content security policy, dialogs, and requests to any other server.</summary>
    internal ConcurrentQueue<string> Complaints { get; } = [];

    /// <summary>Set by a test that makes a site of its own, and fills it itself.</summary>
    internal bool StartsEmpty { get; init; }

    internal string Address => app.Urls.First();

    internal T Get<T>() => app.Services.GetRequiredService<T>();

    /// <summary>A new browser window, signed in through the page where a role is given.</summary>
    internal async Task<IPage> OpenAsync(Role? role, int width = 1440)
    {
        Assert.SkipWhen(Chromium.Find() is null, $"It needs Chromium. Put it on PATH, or name it in {Chromium.Variable}.");
        await (starting ??= StartAsync());
        var (address, signedIn) = (app.Urls.First(), role is null ? null : cookies.GetValueOrDefault(role.Value));
        await CloseEarlierTestsWindowsAsync();
        var page = await browser.NewPageAsync(new()
        {
            BaseURL = address,
            ViewportSize = new() { Width = width, Height = 900 },
            StorageState = signedIn,
            ReducedMotion = ReducedMotion.Reduce,
        });
        page.SetDefaultTimeout(Patience);
        page.PageError += (_, error) => Complaints.Enqueue(error);
        page.Dialog += (_, dialog) => Complaints.Enqueue($"A dialog opened: {dialog.Message} {dialog.DismissAsync().Status}");
        page.Console += (_, message) => Complain(message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        page.Request += (_, request) => Complain(!request.Url.StartsWith(address, StringComparison.Ordinal), request.Url);
        if (role is null || signedIn is not null) return page;

        await page.SignInAsync(accounts[role.Value].Name, accounts[role.Value].Password);
        cookies[role.Value] = await page.Context.StorageStateAsync();
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null) await browser.DisposeAsync();
        playwright?.Dispose();
        if (app is not null)
        {
            await app.StopAsync();
            await app.DisposeAsync();
        }

        store?.Dispose();
        folder.Dispose();
    }

    private async Task CloseEarlierTestsWindowsAsync()
    {
        if (test == TestContext.Current.Test) return;
        test = TestContext.Current.Test;
        foreach (var window in browser.Contexts.ToList()) await window.CloseAsync();
    }

    private void Complain(bool applies, string text)
    {
        if (applies && !text.StartsWith("data:", StringComparison.Ordinal)) Complaints.Enqueue(text);
    }

    private async Task StartAsync()
    {
        Assertions.SetDefaultExpectTimeout(Patience);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium.Find(), Args = Chromium.Arguments });

        store = StoreConnection.OpenEmbedded(folder.Path, create: true);
        if (!StartsEmpty) await DemoStore.LoadAsync(store.Settings, default);
        var options = new ServerOptions
        {
            Urls = "http://127.0.0.1:0",
            PasswordsEachMinute = 1000,
            Configure = builder => builder.Logging.SetMinimumLevel(LogLevel.Error),
        };
        app = await Server.StartAsync(store.Settings, options, default);
        foreach (var role in Enum.GetValues<Role>())
            accounts[role] = (Administering.DemoName(role), await Get<AccountBook>().ResetDemoAsync(role, default));
    }
}
