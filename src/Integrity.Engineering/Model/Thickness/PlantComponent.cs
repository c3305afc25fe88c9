namespace Integrity.Engineering.Thickness;

/// <summary>A part of a vessel, tank or piping circuit that has one required thickness. What is null was not given.</summary>
internal sealed record PlantComponent(string Id, ComponentShape Shape)
{
    /// <summary>False for one that only a survey names. Its sizes then come from the structure's geometry and the survey's rows.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>Of a cone, at its large end.</summary>
    public double? OuterDiameterMm { get; init; }

    /// <summary>The nominal wall.</summary>
    public double? WallMm { get; init; }

    /// <summary>Of a head that only a survey names: the form that the survey gives it, without its radii.</summary>
    public SurveyedHead? SurveyedForm { get; init; }

    /// <summary>Of a head of unknown form: its nominal wall, or what the readings show of that. Null where they show too little.</summary>
    public double? AsBuiltMm { get; init; }

    public double? JointEfficiency { get; init; }

    public double? AllowableStressMPa { get; init; }

    public double? YieldMPa { get; init; }

    public double? TensileMPa { get; init; }

    /// <summary>Inside, of a torispherical head.</summary>
    public double? CrownRadiusMm { get; init; }

    public double? KnuckleRadiusMm { get; init; }

    /// <summary>Of an ellipsoidal head: the diameter over twice the depth.</summary>
    public double? AxisRatio { get; init; }

    public double? HalfAngleDeg { get; init; }

    /// <summary>What threads or grooves take from a pipe's wall.</summary>
    public double? ThreadDepthMm { get; init; }

    /// <summary>The pressure of liquid that stands on this part of a vessel.</summary>
    public double? StaticHeadMPa { get; init; }

    /// <summary>A tank's course, from 1 at the floor.</summary>
    public int? Course { get; init; }

    /// <summary>The height of a course's lower edge above the floor.</summary>
    public double? BottomM { get; init; }

    /// <summary>The bounds of that height, where it is not known.</summary>
    public (double Lowest, double Highest)? BottomBetweenM { get; init; }

    /// <summary>The height of its upper edge.</summary>
    public double? TopM { get; init; }

    /// <summary>A floor with leak detection and containment, or with a reinforced lining.</summary>
    public bool? IsContained { get; init; }

    /// <summary>The floor within 3 in of the shell.</summary>
    public bool? IsCriticalZone { get; init; }

    /// <summary>The owner's own retirement thickness.</summary>
    public double? MinimumMm { get; init; }

    public DateOnly? InstalledOn { get; init; }

    /// <summary>The owner's estimate, for locations whose readings give no rate.</summary>
    public double? RateMmPerYear { get; init; }

    public PipeService? Service { get; init; }
}

internal enum ComponentShape
{
    Pipe,
    Cylinder,
    Sphere,
    EllipsoidalHead,
    TorisphericalHead,
    Cone,
    Course,
    Floor,
    Roof,

    /// <summary>A head whose form is not known.</summary>
    Head,

    /// <summary>A nozzle or a branch whose diameter is not known.</summary>
    Branch,

    /// <summary>Judged against the owner's minimum alone.</summary>
    Other,
}

internal enum PipeService
{
    Ordinary,
    InjectionPoint,
    DeadLeg,
}
