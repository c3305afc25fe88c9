using System.Diagnostics.CodeAnalysis;
using Integrity.Engineering;

namespace Integrity.Reports.Content;

/// <summary>A unit in which to show a figure that is held in SI. <c>Factor</c> is its size in that SI unit.</summary>
internal sealed record DisplayUnit(string Symbol, double Factor, int Decimals)
{
    // A limit of 1025 psi is stored as 7.0671 MPa, which is a hair less. This share of the last digit brings it back whole.
    private const double StoredRounding = 0.02;

    public string? Of(double? value) => Format.Number(value / Factor, Decimals);

    /// <summary>For a limit, which must never read as more than it is.</summary>
    public string? AtMost(double? value) =>
        Format.AtMost(value / Factor + (Factor == 1 ? 0 : StoredRounding / Math.Pow(10, Decimals)), Decimals);

    public string? Named(double? value) => value is null ? null : $"{Of(value)} {Symbol}";

    public string? NamedAtMost(double? value) => value is null ? null : $"{AtMost(value)} {Symbol}";
}

/// <summary>The reader's choice of SI or US units. It changes what is shown, never what is stored.</summary>
internal sealed record DisplayUnits(string Name, DisplayUnit Distance, DisplayUnit Size, DisplayUnit Pressure, DisplayUnit Growth)
{
    public static DisplayUnits Si { get; } = new("si", new("m", 1, 1), new("mm", 1, 2), new("MPa", 1, 2), new("mm/year", 1, 3));

    public static DisplayUnits Us { get; } = new("us", InUs("m", 1), InUs("mm", 3), InUs("MPa", 0), InUs("mm/year", 1));

    public bool IsUs => Name == Us.Name;

    /// <summary>A distance that a crew measures with a tape.</summary>
    public DisplayUnit Offset => Distance with { Decimals = 2 };

    /// <summary>A flaw's length or width, which is known less well than its depth.</summary>
    public DisplayUnit Extent => Size with { Decimals = IsUs ? 2 : 0 };

    /// <summary>SI where no name is given.</summary>
    public static DisplayUnits Parse(string? name, string place) => name is null or "" or "si" or "us"
        ? Named(name)
        : throw new BadInputException(place, $"\"{name}\" is not known.", "Give si or us.");

    public static DisplayUnits Named(string? name) => name == Us.Name ? Us : Si;

    /// <summary>A finding's sentence, with its quantities in these units.</summary>
    public string Say(Statement finding) => Say(finding.Say(Write));

    /// <summary>A text with no finding behind it.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public string? Say(string? text) => IsUs && text is not null ? UsText.Of(text) : text;

    /// <summary>The US value to put beside a step of a working, whose formulas need SI. Null where there is none.</summary>
    public string? Beside(double? value, string? si) => IsUs && value is { } known && UsUnits.BySi.GetValueOrDefault(si ?? "") is { } unit
        ? $"{unit.From(known):G6} {unit.Symbol}"
        : null;

    public IReadOnlyList<string> Say(IEnumerable<Statement> findings) => [.. findings.Select(finding => Say(finding))];

    private static DisplayUnit InUs(string si, int decimals) => new(UsUnits.BySi[si].Symbol, UsUnits.BySi[si].Factor, decimals);

    private string Write(StatedValue stated)
    {
        var unit = !IsUs ? null : stated.Unit switch
        {
            "m" => Distance,
            "km" => InUs("km", 3),
            "mm" => Size,
            "MPa" => Pressure,
            "mm/year" => Growth,
            _ => null,
        };
        if (unit is null) return stated.Text;
        var number = stated.IsUpperLimit == true ? unit.AtMost(stated.Value) : unit.Of(stated.Value);
        return stated.HidesUnit == true ? $"{number}" : $"{number} {unit.Symbol}";
    }
}
