using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Publishing;
using Integrity.Engineering;

namespace Integrity.Application.Publishing;

/// <param name="Address">The one in force, without a closing slash.</param>
/// <param name="PublicCheck">The administrator's switch. It has no effect without an address.</param>
/// <param name="FromEnvironment">True where the store has no address, and this node's own stands in.</param>
internal sealed record PublicSetting(string? Address, bool PublicCheck, bool FromEnvironment)
{
    /// <summary>The address, while strangers may check documents there.</summary>
    public string? CheckedAt() => PublicCheck ? Address : null;
}

/// <summary>The address that goes into QR codes and messages. It is in the store, so every node and command gives the same.</summary>
internal sealed class PublicAddress(Journal journal)
{
    public const string Variable = "INTEGRITY_PUBLIC_URL";

    /// <summary>A longer one would make the QR code too fine to scan from paper.</summary>
    private const int Longest = 100;

    private readonly string? ofThisNode = OfThisNode();

    public static string? OfThisNode() => Checked(Environment.GetEnvironmentVariable(Variable), Variable);

    /// <summary>Such as "https://integrity.example.com"; null where none is set.</summary>
    public async Task<string?> UrlAsync(CancellationToken cancel) => (await GetAsync(cancel)).Address;

    public async Task<PublicSetting> GetAsync(CancellationToken cancel) =>
        SettingOf(await journal.LoadAsync<Publication>(Publication.Name, null, cancel));

    /// <summary>What is null stays as it is. An empty address removes the stored one.</summary>
    public async Task<PublicSetting> SetAsync(Caller caller, string? address, bool? publicCheck, CancellationToken cancel)
    {
        var given = Checked(address, "address");
        var changed = await journal.ChangeAsync<Publication>(
            Publication.Name, caller, (state, _) => state.Set(address is null ? state.Address : given, publicCheck ?? state.ShowsStanding),
            cancel);
        return SettingOf(changed.State);
    }

    public async Task<IReadOnlyList<HistoryLine>> HistoryAsync(CancellationToken cancel) =>
        [.. (await journal.EventsAsync<Publication>(Publication.Name, null, cancel)).Select(HistoryLine.Of)];

    private PublicSetting SettingOf(Publication stored) =>
        new(stored.Address ?? ofThisNode, stored.ShowsStanding, stored.Address is null && ofThisNode is not null);

    private static string? Checked(string? text, string place)
    {
        const string remedy = "Write it as https://integrity.example.com, with a port if it needs one.";
        if (string.IsNullOrWhiteSpace(text)) return null;
        if (!Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
            throw new BadInputException(place, "This is not a web address.", remedy);
        if (url is not { PathAndQuery: "/", Fragment: "", UserInfo: "" })
            throw new BadInputException(place, "The pages are served at the root of a host, so the address has no path or user.", remedy);

        var host = url.HostNameType == UriHostNameType.Dns ? url.IdnHost : url.Host;
        var address = $"{url.Scheme}://{host}{(url.IsDefaultPort ? "" : $":{url.Port}")}";
        return address.Length <= Longest ? address : throw new BadInputException(place, $"It is longer than {Longest} characters.", remedy);
    }
}
