using System.Text.Json.Serialization;

namespace Integrity.Engineering.Growth;

/// <summary>What an inspection would report on a day, if nothing is done until then. <c>forecast --json</c> prints it.</summary>
internal sealed record LineForecast
{
    public required string StructureId { get; init; }

    public required DateOnly InspectedOn { get; init; }

    public required DateOnly On { get; init; }

    public required CorrosionTrend Trend { get; init; }

    /// <summary>How many joints reach each of a few depths.</summary>
    public required IReadOnlyList<JointCount> Counts { get; init; }

    /// <summary>The forecast of the last inspection from those before it, where there are any.</summary>
    public Backtest? Backtest { get; init; }

    public required IReadOnlyList<MethodUsed> Methods { get; init; }

    public IReadOnlyList<string> Notes => [.. Findings.Select(finding => finding.ToString())];

    [JsonIgnore]
    public IReadOnlyList<Statement> Findings { get; init; } = [];

    [JsonPropertyOrder(9)]
    public required IReadOnlyList<JointForecast> Joints { get; init; }
}

/// <param name="FromM">In the last inspection's distances.</param>
/// <param name="ToM">The next girth weld.</param>
/// <param name="LastPercent">The deepest unrepaired metal loss at the last inspection, or 0 for none.</param>
/// <param name="DeepestPercent">The same on the day of the forecast.</param>
internal sealed record JointForecast(double FromM, double ToM, double LastPercent, DepthBand DeepestPercent);

/// <summary>Depths that a report stays within half the time, and 19 times in 20.</summary>
internal sealed record DepthBand(double P50, double P95);

/// <param name="FromPercent">The depth reached; 0 counts any metal loss that is reported.</param>
/// <param name="Last">The joints that had reached it at the last inspection.</param>
/// <param name="Expected">The mean number on the day of the forecast.</param>
internal sealed record JointCount(int FromPercent, int Last, double Expected);

/// <summary>The few figures that a line's forecast rests on.</summary>
internal sealed record CorrosionTrend
{
    /// <summary>The intervals between inspections that it was learned from. With none, every figure is the prior.</summary>
    public required int Intervals { get; init; }

    /// <summary>The mean rate at which a joint's deepest metal loss deepens.</summary>
    public required double GrowthMmPerYear { get; init; }

    /// <summary>The standard deviation of that rate between joints, over its mean.</summary>
    public required double GrowthVariation { get; init; }

    /// <summary>The tools' scatter, as a multiple of the prior's.</summary>
    public required double ScatterFactor { get; init; }

    /// <summary>How much more of their lead over the others the deep joints have kept than the prior expects, as a share of it.</summary>
    public double LeadKept { get; init; }

    /// <summary>How often a clean joint far from corrosion gains a call.</summary>
    public required double NewPerYearAnywhere { get; init; }

    /// <summary>What is added to that for a joint whose neighbours are all corroded.</summary>
    public required double NewPerYearAmongCorrosion { get; init; }

    /// <summary>How often a joint with only shallow calls has none at the next run.</summary>
    public required double ShareNotReportedAgain { get; init; }
}
