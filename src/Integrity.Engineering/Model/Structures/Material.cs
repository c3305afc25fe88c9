namespace Integrity.Engineering.Structures;

/// <summary>The specified minimum strengths, and the toughness that cracks need.</summary>
public sealed record Material(Stress Yield, Stress Tensile, StressIntensity? Toughness = null)
{
    public Stress Modulus { get; init; } = new(207_000);

    /// <summary>With <see cref="EnduranceLimit"/>, bounds the noise zone.</summary>
    public StressIntensity? Threshold { get; init; }

    public Stress? EnduranceLimit { get; init; }

    internal Charpy? Charpy { get; init; }

    /// <summary>Only in the material at a flaw in a seam, where it counts beside the other sources.</summary>
    internal Charpy? SeamCharpy { get; init; }

    internal double? LeastCharpyJoules => Charpy?.Joules < SeamCharpy?.Joules ? Charpy!.Joules : (SeamCharpy ?? Charpy)?.Joules;

    internal double? CtodMm { get; init; }

    internal MasterCurve? MasterCurve { get; init; }

    /// <summary>Coldest first. Where there is a table, it replaces the values above.</summary>
    internal IReadOnlyList<MaterialRow> ByTemperature { get; init; } = [];

    /// <summary>The minimum design metal temperature, where the owner gives it.</summary>
    internal double? LowestCelsius { get; init; }

    /// <summary>Up to where the given strengths hold for the rest of the life, creep included.</summary>
    internal double? HighestCelsius { get; init; }

    internal bool HasToughness =>
        Toughness is not null || Charpy is not null || SeamCharpy is not null || CtodMm is not null || MasterCurve is not null
        || ByTemperature is [{ ToughnessMPaSqrtM: not null }, ..];

    /// <summary>A line pipe grade such as "X65".</summary>
    public static Material Api5L(string grade, StressIntensity? toughness = null) =>
        SteelGrades.Find(grade) is { } found
            ? new(new(found.YieldMPa), new(found.TensileMPa), toughness)
            : throw new BadInputException("grade", $"\"{grade}\" is not known.", $"Choose one of {string.Join(", ", SteelGrades.Names)}.");
}

internal sealed record MaterialRow(double Celsius, double YieldMPa, double TensileMPa, double? ToughnessMPaSqrtM);
