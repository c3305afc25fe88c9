using Integrity.Engineering;

namespace Integrity.Host.Serve;

/// <summary>The tile server that an administrator has named. It is the only other host from which a page may load anything.</summary>
/// <param name="Address">With {z}, {x} and {y} for a tile's numbers.</param>
/// <param name="Credit">The words that the tiles' licence asks for.</param>
internal sealed record MapTiles(string Address, string? Credit)
{
    public const string Variable = "INTEGRITY_TILES";
    public const string CreditVariable = "INTEGRITY_TILES_CREDIT";

    public string Origin => new Uri(Address).GetLeftPart(UriPartial.Authority);

    public static MapTiles? FromEnvironment() => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } address
        ? Of(address, Environment.GetEnvironmentVariable(CreditVariable))
        : null;

    public static MapTiles Of(string address, string? credit)
    {
        var isUsable = Uri.TryCreate(address, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" }
            && address.Contains("{z}") && address.Contains("{x}") && address.Contains("{y}");
        return isUsable ? new(address, credit) : throw new BadInputException(
            Variable, $"\"{address}\" is not the address of map tiles.", "Write it as https://tiles.example.com/{z}/{x}/{y}.png.");
    }
}
