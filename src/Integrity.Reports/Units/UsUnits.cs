using System.Text.RegularExpressions;
using Integrity.Engineering.Units;

namespace Integrity.Reports.Content;

/// <param name="Symbol">As it is written.</param>
/// <param name="Factor">Its size in the SI unit that it stands for.</param>
/// <param name="Decimals">As many as a table shows.</param>
/// <param name="Zero">Where its scale starts, in the SI unit.</param>
internal sealed record UsUnit(string Symbol, double Factor, int Decimals, double Zero = 0)
{
    public bool IsPressure => Symbol == "psi";

    public double From(double si) => (si - Zero) / Factor;

    public string AtMost(double si, int decimals) => Format.AtMost(From(si) + DisplayUnit.StoredRounding / Math.Pow(10, decimals), decimals);
}

internal static partial class UsUnits
{
    private const double KmPerMile = 1.609344;
    private const double KsiRootInch = 1.0988434941;

    /// <summary>For each SI unit of the results, the US unit that stands for it.</summary>
    public static IReadOnlyDictionary<string, UsUnit> BySi { get; } = new Dictionary<string, UsUnit>
    {
        ["mm"] = new("in", 25.4, 3),
        ["m"] = new("ft", 0.3048, 1),
        ["km"] = new("mi", KmPerMile, 3),
        ["MPa"] = new("psi", Stress.MegapascalsPerPsi, 0),
        ["GPa"] = new("ksi", Stress.MegapascalsPerPsi, 0),
        ["kg/m^3"] = new("lb/ft^3", 16.01846337, 1),
        ["mm/year"] = new("mil/year", 0.0254, 1),
        ["MPa√m"] = new("ksi√in", KsiRootInch, 1),
        ["MPa*m^0.5"] = new("ksi*in^0.5", KsiRootInch, 1),
        ["°C"] = new("°F", 5.0 / 9, 0, -160.0 / 9),
        ["J"] = new("ft·lbf", 1.3558179483, 1),
        ["kN·m"] = new("kip·ft", 1.3558179483, 1),
        ["per m"] = new("per ft", 1 / 0.3048, 0),
        ["per km"] = new("per mile", 1 / KmPerMile, 0),
        ["per km²"] = new("per square mile", 1 / (KmPerMile * KmPerMile), 0),
    };

    /// <summary>"Depth [mm]" gives "Depth [in]" and that unit; a title with no such unit gives null.</summary>
    public static (string Title, UsUnit Unit)? Retitle(string? title) =>
        title is not null && InTitle().Match(title) is { Success: true } match && BySi.TryGetValue(match.Value, out var unit)
            ? (title[..match.Index] + unit.Symbol + title[(match.Index + match.Length)..], unit)
            : null;

    [GeneratedRegex(@"\bper km(?![\p{L}²])|(?<=\[)[^\[\] ]+(?=\]$)")]
    private static partial Regex InTitle();
}
