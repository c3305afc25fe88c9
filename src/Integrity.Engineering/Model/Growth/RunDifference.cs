using System.Text.Json.Serialization;

namespace Integrity.Engineering.Growth;

/// <summary>How one run compares with the run before it.</summary>
public sealed record RunDifference
{
    /// <summary>A match with less confidence than this is doubtful.</summary>
    internal const double SureConfidence = 0.8;

    public required string Earlier { get; init; }

    public required string Later { get; init; }

    public required double Years { get; init; }

    public required RunAlignment Alignment { get; init; }

    /// <summary>Later defects that have an earlier partner, the doubtful included.</summary>
    public required int Matched { get; init; }

    public required int Doubtful { get; init; }

    public required int New { get; init; }

    /// <summary>Earlier defects that the later run does not report, deepest first.</summary>
    public required IReadOnlyList<MissingDefect> Missing { get; init; }

    /// <summary>The mean change in the reported depth of matched metal loss: growth and the tools' biases together.</summary>
    public double? MeanDepthChangeMm { get; init; }

    [JsonInclude]
    internal ToolBias? ToolBias { get; init; }
}

/// <param name="Basis">What the runs were aligned by.</param>
/// <param name="Anchors">The number of welds or defects paired for it.</param>
/// <param name="IsReversed">The tools travelled in opposite directions.</param>
/// <param name="ClockIsMirrored">The hours run the other way round.</param>
/// <param name="ClockRotationDeg">Added to the earlier angles.</param>
/// <param name="Shifts">The later distance less the earlier, at up to 200 places.</param>
public sealed record RunAlignment(
    AlignmentBasis Basis, int Anchors, bool IsReversed, bool ClockIsMirrored, double ClockRotationDeg, IReadOnlyList<OdometerShift> Shifts)
{
    /// <summary>The point of a box that each vendor's distance seems to mean.</summary>
    [JsonInclude]
    internal ReferencePoints? DistancesReferTo { get; init; }
}

public sealed record OdometerShift(double DistanceM, double ShiftM);

public enum AlignmentBasis
{
    /// <summary>The distances as given.</summary>
    Distances,
    JointLengths,
    JointNumbers,
    Defects,
}

/// <param name="Row">In the earlier run.</param>
/// <param name="Id">In the earlier run.</param>
/// <param name="Type">As in a result: "metal-loss".</param>
/// <param name="DistanceM">Where the later run should have found it.</param>
/// <param name="DepthMm">As the earlier run gave it.</param>
/// <param name="WallMm">At the defect.</param>
/// <param name="UnderRepair">A sleeve or wrap now covers the place.</param>
public sealed record MissingDefect(int Row, string Id, string Type, double? DistanceM, double? DepthMm, double WallMm, bool UnderRepair)
{
    /// <summary>Tools seldom miss a defect this deep, as a share of the wall.</summary>
    internal const double DeepShare = 0.4;

    internal bool IsMetalLoss => FlawTypes.Named(Type)?.Family == FlawFamily.MetalLoss;
}
