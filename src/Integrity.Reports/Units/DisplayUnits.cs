using Integrity.Engineering;

namespace Integrity.Reports.Content;

/// <summary>A unit in which to show a figure that is held in SI. <c>Factor</c> is its size in that SI unit.</summary>
internal sealed record DisplayUnit(string Symbol, double Factor, int Decimals)
{
    // A limit of 1025 psi is stored as 7.0671 MPa, which is a hair less. This share of the last digit brings it back whole.
    public const double StoredRounding = 0.02;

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
    public string Say(Statement finding) => !IsUs ? finding.ToString()
        : finding.Code is Statement.AsRecorded or "file" ? UsText.Of(finding.ToString())
        : finding.Say(InUs);

    /// <summary>A setting's value, which a file states as text with its unit.</summary>
    public string ValueOf(string setting) => IsUs ? UsText.Of(setting) : setting;

    public IReadOnlyList<string> Say(IEnumerable<Statement> findings) => [.. findings.Select(finding => Say(finding))];

    private static DisplayUnit InUs(string si, int decimals) => new(UsUnits.BySi[si].Symbol, UsUnits.BySi[si].Factor, decimals);

    private static string InUs(StatedValue stated)
    {
        if (!UsUnits.BySi.TryGetValue(stated.Unit ?? "", out var unit)) return stated.Text;
        if (stated.Value is not { } si) return unit.Symbol == "mi" ? "mile" : unit.Symbol;

        var value = unit.From(si);
        var decimals = Math.Abs(value) switch
        {
            >= 1000 when unit.Symbol == "mi" && stated.HidesUnit != true => 0,
            > 0 and < 1 when unit.Decimals == 0 => 2,
            _ => unit.Decimals,
        };
        var number = stated.IsUpperLimit == true ? unit.AtMost(si, decimals) : Format.Number(value, decimals);

        // Pipe is 24 in across, and its wall is 0.500 in.
        if (unit.Symbol == "in" && Math.Abs(value) >= 1) number = number.TrimEnd('0').TrimEnd('.');
        return (stated.Text.StartsWith('+') ? "+" : "") + number + (stated.HidesUnit == true ? "" : $" {unit.Symbol}");
    }
}
