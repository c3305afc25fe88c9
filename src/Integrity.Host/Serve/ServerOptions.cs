using System.Net;
using Integrity.Domain.Accounts;
using Integrity.Engineering;
using Integrity.Host.SingleSignOn;

namespace Integrity.Host.Serve;

internal sealed record ServerOptions
{
    public const string DefaultUrls = "http://127.0.0.1:5080";
    public const string ProxiesVariable = "INTEGRITY_PROXIES";

    public string Urls { get; init; } = DefaultUrls;

    /// <summary>Whose X-Forwarded-For and X-Forwarded-Proto are believed. With none, nobody's are.</summary>
    public IReadOnlyList<IPNetwork> Proxies { get; init; } = [];

    /// <summary>For each client address.</summary>
    public int PasswordsEachMinute { get; init; } = 20;

    /// <summary>Without it, the map shows the route on a plain ground.</summary>
    public MapTiles? Tiles { get; init; }

    /// <summary>Without it, there are only local accounts.</summary>
    public ProviderSettings? Provider { get; init; }

    /// <summary>Has the last word on services and logging, as a test needs for its clock.</summary>
    public Action<WebApplicationBuilder>? Configure { get; init; }

    public static ServerOptions FromEnvironment(string? urls)
    {
        urls ??= Environment.GetEnvironmentVariable("ASPNETCORE_URLS") is { Length: > 0 } named ? named : DefaultUrls;
        var addresses = Split(urls, ';');
        foreach (var address in addresses.DefaultIfEmpty("")) CheckAddress(address);
        var proxies = Split(Environment.GetEnvironmentVariable(ProxiesVariable) ?? "", ',');
        return new ServerOptions
        {
            Urls = string.Join(';', addresses),
            Proxies = [.. proxies.Select(NetworkOf)],
            Tiles = MapTiles.FromEnvironment(),
            Provider = ProviderSettings.From(Environment.GetEnvironmentVariable),
        };
    }

    public ProviderIdentity IdentityOf(string subject) => new(
        Provider?.Issuer ?? throw new BadInputException(
            ProviderSettings.IssuerVariable, "This server has no single sign-on.", "Set it, and start the server again."),
        subject);

    private static string[] Split(string list, char separator) =>
        list.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    // Kestrel takes any other host name, even a mistyped "localhost", to mean every interface.
    private static void CheckAddress(string address)
    {
        var usable = Uri.TryCreate(address.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            && (url.Host == "localhost" || url.HostNameType is UriHostNameType.IPv4 or UriHostNameType.IPv6);
        if (!usable)
        {
            throw new BadInputException(
                "--urls", $"\"{address}\" is not an address to listen on.",
                $"Write it as {DefaultUrls}, or http://0.0.0.0:5080 for every interface.");
        }
    }

    private static IPNetwork NetworkOf(string text) =>
        IPNetwork.TryParse(text.Contains('/') ? text : $"{text}/{(text.Contains(':') ? 128 : 32)}", out var network)
            ? network
            : throw new BadInputException(ProxiesVariable, $"\"{text}\" is no address or network.", "Write it as 10.0.0.5 or 10.0.0.0/24.");
}
