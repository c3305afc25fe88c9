using System.Net;
using System.Text.RegularExpressions;
using Integrity.Host.Serve;
using Integrity.Host.SingleSignOn;
using Integrity.Tests.Integration.Serve;
using Microsoft.AspNetCore.Builder;

namespace Integrity.Tests.Integration.SingleSignOn;

/// <summary>A provider, and a node that uses it. The <see cref="TestServer"/>'s own node, on the same store, does not.</summary>
public sealed partial class SignOnSite : IAsyncLifetime
{
    private readonly List<WebApplication> nodes = [];

    internal TestServer Server { get; } = new();

    internal TestProvider Provider { get; private set; }

    internal WebApplication Node => nodes[0];

    internal Client Administrator => Server.Administrator.On(Node);

    public async ValueTask InitializeAsync()
    {
        await Server.InitializeAsync();
        Provider = await TestProvider.StartAsync();
        await AddNodeAsync(Provider.Settings);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var node in nodes)
        {
            await node.StopAsync();
            await node.DisposeAsync();
        }

        await Provider.DisposeAsync();
        await Server.DisposeAsync();
    }

    internal async Task<WebApplication> AddNodeAsync(ProviderSettings settings)
    {
        nodes.Add(await Server.StartNodeAsync(new ServerOptions { Provider = settings }));
        return nodes[^1];
    }

    /// <summary>A new browser follows the sign-in page's link to the provider, and back.</summary>
    internal async Task<Arrival> SignInAsync(string subject, Person person, WebApplication node = null, string wanted = "/")
    {
        if (person is not null) Provider.People[subject] = person;
        Provider.AtBrowser = subject;
        var (cookies, address) = (new CookieContainer(), new Uri((node ?? Node).Urls.First()));
        using var browser =
            new HttpClient(new SocketsHttpHandler { CookieContainer = cookies, UseProxy = false }) { BaseAddress = address };

        var link = ProviderLink().Match(await browser.GetStringAsync($"/sign-in?ReturnUrl={Uri.EscapeDataString(wanted)}")).Value;
        using var last = await browser.GetAsync(WebUtility.HtmlDecode(link));
        var page = await last.Content.ReadAsStringAsync();
        var client = Client.Of(node ?? Node).With("Cookie", cookies.GetCookieHeader(address))
            .With("X-CSRF-Token", Antiforgery().Match(page).Groups[1].Value);
        return new Arrival(last.RequestMessage.RequestUri.AbsolutePath, WebUtility.HtmlDecode(page), client);
    }

    [GeneratedRegex("/sign-in/provider[^\"]*")]
    private static partial Regex ProviderLink();

    [GeneratedRegex("__RequestVerificationToken\"[^>]*value=\"([^\"]*)")]
    private static partial Regex Antiforgery();
}

/// <summary>Where the browser ended, and a client with its cookies.</summary>
internal sealed record Arrival(string Path, string Page, Client Client)
{
    public async Task ExpectRefusalAsync(string words)
    {
        Assert.Equal("/sign-in", Path);
        Assert.Contains(words, Page);
        (await Client.GetAsync("me")).Expect(401);
    }
}
