using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    private readonly CompactDouble failurePressureMPa;
    private readonly CompactDouble safePressureMPa;
    private readonly CompactDouble erf;
    private readonly CompactDouble kr;
    private readonly CompactDouble sr;
    private readonly CompactDouble reserveFactor;

    public double? FailurePressureMPa { get => failurePressureMPa; init => failurePressureMPa = value; }

    /// <summary>The tool's tolerance, where level 1 added it to <see cref="DepthMm"/>. The level 1 figures are then for the sum.</summary>
    [JsonInclude]
    internal double? AddedDepthMm { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>Where a tolerance was added: the failure pressure without it.</summary>
    [JsonInclude]
    internal double? AsReportedFailurePressureMPa { get => rare.Get<double?>(); init => rare.Set(value); }

    public double? SafePressureMPa { get => safePressureMPa; init => safePressureMPa = value; }

    /// <summary>Of a plate: the membrane plus bending stress at which the flaw fails.</summary>
    public double? FailureStressMPa { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>Estimated repair factor: operating pressure over safe pressure.</summary>
    public double? Erf { get => erf; init => erf = value; }

    public double? KDeepestMPaSqrtM { get => rare.Get<double?>(); init => rare.Set(value); }

    public double? KSurfaceMPaSqrtM { get => rare.Get<double?>(); init => rare.Set(value); }

    public double? ReferenceStressMPa { get => rare.Get<double?>(); init => rare.Set(value); }

    public double? Kr { get => kr; init => kr = value; }

    /// <summary>The load ratio, on the axis that the assessment's diagram names.</summary>
    public double? Sr { get => sr; init => sr = value; }

    /// <summary>The multiple of the load that reaches the limit line.</summary>
    public double? ReserveFactor { get => reserveFactor; init => reserveFactor = value; }

    public Zone? Zone { get; init; }

    public FractureMode? FractureMode { get; init; }

    public Response? Response { get; init; }

    public PofClass? PofClass { get; init; }

    /// <summary>The load case that governs, where there are several.</summary>
    public string? LoadCase { get => rare.Get<string?>(); init => rare.Set(value); }

    public FlawLimits? Limits { get; init; }

    /// <summary>The same on all rows that are one flaw: those that interact, and a vendor's cluster with its members.</summary>
    public string? Group { get => rare.Get<string?>(); init => rare.Set(value); }

    /// <summary>The combined flaw, which may worsen this row's zone, response and life. The row's other figures stay its own.</summary>
    public CombinedFlaw? Interaction { get => rare.Get<CombinedFlaw?>(); init => rare.Set(value); }

    /// <summary>What was assumed or recategorised for this defect.</summary>
    public IReadOnlyList<string>? Assumptions { get => rare.Get<IReadOnlyList<string>?>(); init => rare.Set(value); }
}
