using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    public double? FailurePressureMPa { get; init; }

    /// <summary>The tool's tolerance, where level 1 added it to <see cref="DepthMm"/>. The level 1 figures are then for the sum.</summary>
    [JsonInclude]
    internal double? AddedDepthMm { get; init; }

    /// <summary>Where a tolerance was added: the failure pressure without it.</summary>
    [JsonInclude]
    internal double? AsReportedFailurePressureMPa { get; init; }

    public double? SafePressureMPa { get; init; }

    /// <summary>Of a plate: the membrane plus bending stress at which the flaw fails.</summary>
    public double? FailureStressMPa { get; init; }

    /// <summary>Estimated repair factor: operating pressure over safe pressure.</summary>
    public double? Erf { get; init; }

    public double? KDeepestMPaSqrtM { get; init; }

    public double? KSurfaceMPaSqrtM { get; init; }

    public double? ReferenceStressMPa { get; init; }

    public double? Kr { get; init; }

    /// <summary>The load ratio, on the axis that the assessment's diagram names.</summary>
    public double? Sr { get; init; }

    /// <summary>The multiple of the load that reaches the limit line.</summary>
    public double? ReserveFactor { get; init; }

    public Zone? Zone { get; init; }

    public FractureMode? FractureMode { get; init; }

    public Response? Response { get; init; }

    public PofClass? PofClass { get; init; }

    /// <summary>The load case that governs, where there are several.</summary>
    public string? LoadCase { get; init; }

    public FlawLimits? Limits { get; init; }

    /// <summary>The same on all rows that are one flaw: those that interact, and a vendor's cluster with its members.</summary>
    public string? Group { get; init; }

    /// <summary>The combined flaw, which may worsen this row's zone, response and life. The row's other figures stay its own.</summary>
    public CombinedFlaw? Interaction { get; init; }

    /// <summary>What was assumed or recategorised for this defect.</summary>
    public IReadOnlyList<string>? Assumptions { get; init; }
}
