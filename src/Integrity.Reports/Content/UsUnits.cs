using Integrity.Engineering.Units;

namespace Integrity.Reports.Content;

internal static class UsUnits
{
    /// <summary>For each SI unit of the results, the US unit that stands for it, and that unit's size in the SI one.</summary>
    public static IReadOnlyDictionary<string, (string Symbol, double Factor)> BySi { get; } = new Dictionary<string, (string, double)>
    {
        ["mm"] = ("in", 25.4),
        ["m"] = ("ft", 0.3048),
        ["km"] = ("mi", 1.609344),
        ["MPa"] = ("psi", Stress.MegapascalsPerPsi),
        ["mm/year"] = ("mil/year", 0.0254),
    };

    /// <summary>"Depth [mm]" gives "Depth [in]" and 25.4; a title with no such unit gives null.</summary>
    public static (string Title, double Factor)? Retitle(string? title) =>
        title is [.., ']'] && title.LastIndexOf('[') is >= 0 and var start && BySi.TryGetValue(title[(start + 1)..^1], out var unit)
            ? ($"{title[..start]}[{unit.Symbol}]", unit.Factor)
            : null;
}
