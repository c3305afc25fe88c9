using Integrity.Engineering.Screening;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    public double? FailurePressureMPa { get; init; }

    /// <summary>Estimated repair factor: operating pressure over safe pressure.</summary>
    public double? Erf { get; init; }

    public double? KDeepestMPaSqrtM { get; init; }

    public double? KSurfaceMPaSqrtM { get; init; }

    public double? ReferenceStressMPa { get; init; }

    public double? Kr { get; init; }

    public double? Sr { get; init; }

    /// <summary>The multiple of the load that reaches the limit line.</summary>
    public double? ReserveFactor { get; init; }

    public Zone? Zone { get; init; }

    public FractureMode? FractureMode { get; init; }

    public Response? Response { get; init; }
}
