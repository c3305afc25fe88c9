namespace Integrity.Engineering.Thickness;

/// <summary>
/// What the owner says of a vessel, tank or piping circuit for judging its thickness readings. What is null was not given.
/// </summary>
internal sealed record Equipment(InspectionCode Code)
{
    /// <summary>Typical of a hand-held ultrasonic gauge that is put back on the same spot. Illustrative.</summary>
    public const double UsualMeasurementSdMm = 0.2;

    /// <summary>Empty where the geometry is the one component.</summary>
    public IReadOnlyList<PlantComponent> Components { get; init; } = [];

    /// <summary>True where the structure's geometry was taken from its most stressed component.</summary>
    public bool LendsGeometry { get; init; }

    public double? AllowableStressMPa { get; init; }

    public double? JointEfficiency { get; init; }

    public double? CourseHeightM { get; init; }

    /// <summary>The form of the heads that only a survey names.</summary>
    public HeadForm? Heads { get; init; }

    public double? MinimumMm { get; init; }

    public DateOnly? InstalledOn { get; init; }

    public double? RateMmPerYear { get; init; }

    /// <summary>A what-if's rate, in place of every measured one.</summary>
    public double? ImposedRateMmPerYear { get; init; }

    public int? PipingClass { get; init; }

    public double? MeasurementSdMm { get; init; }

    public Effectiveness? Effectiveness { get; init; }

    public RateConfidence? RateConfidence { get; init; }

    /// <summary>The ids of locations that no longer exist, or are no longer monitored.</summary>
    public IReadOnlyList<string> RetiredLocations { get; init; } = [];
}

internal enum HeadForm
{
    Ellipsoidal,
    Torispherical,
    Hemispherical,
}

/// <summary>What a survey calls a head, from the form that needs the least wall to the one that needs most.</summary>
internal enum SurveyedHead
{
    Hemispherical,
    Ellipsoidal,
    Torispherical,
    Flat,
}

internal enum InspectionCode
{
    Api510,
    Api570,
    Api653,
}

/// <summary>API 581's grades of an inspection, from highly effective to ineffective.</summary>
internal enum Effectiveness
{
    A,
    B,
    C,
    D,
    E,
}

internal enum RateConfidence
{
    Low,
    Medium,
    High,
}
