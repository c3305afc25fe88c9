namespace Integrity.Engineering.Structures;

public sealed record ScreeningSettings
{
    /// <summary>For structures other than pipelines. Illustrative: the usual margin on yield.</summary>
    internal const double GeneralSafetyFactor = 1.5;

    private readonly double? safetyFactor;

    /// <summary>Safe pressure over failure pressure.</summary>
    public double DesignFactor { get; init; } = 0.72;

    /// <summary>The required reserve factor; 1 / <see cref="DesignFactor"/> unless set.</summary>
    public double SafetyFactor
    {
        get => safetyFactor ?? 1 / DesignFactor;
        init => safetyFactor = value;
    }

    public int HorizonYears { get; init; } = 10;

    public DiagramKind Diagram { get; init; } = DiagramKind.TwoCriteria;

    public MetalLossMethod MetalLoss
    {
        get;
        init => (field, MetalLossId) = (value, value.Word());
    } = MetalLossMethod.ModifiedB31g;

    /// <summary>The formula by its id in the catalogue, which may hold more than <see cref="MetalLossMethod"/> names.</summary>
    internal string MetalLossId { get; init; } = MetalLossMethod.ModifiedB31g.Word();

    /// <summary>λ, the Kr of point C of the two-criteria diagram.</summary>
    internal double DuctileKr { get; init; } = 0.6;

    internal UserLine? UserLine { get; init; }

    internal FlowStress FlowStress { get; init; } = FlowStress.YieldPlus10Ksi;

    internal DnvPartASettings DnvPartA { get; init; } = new();

    internal PlateEnds PlateEnds { get; init; } = PlateEnds.Pinned;

    internal AxialCollapse AxialCollapse { get; init; } = AxialCollapse.Api579;

    internal InteractionRule Interaction { get; init; } = InteractionRule.ThreeWalls;

    /// <summary>Whether level 1 adds the tool's tolerance to each depth; null leaves it to the rule set.</summary>
    internal bool? AddsTolerance { get; init; }

    /// <summary>The owner's word that the structure's service holds, whatever the files state.</summary>
    internal bool IsRerated { get; init; }

    /// <summary>The kinds of flaw that the owner declares the structure to have, or to be prone to.</summary>
    internal IReadOnlyList<Sought> KnownFlaws { get; init; } = [];

    internal bool CracksInteract { get; init; } = true;

    internal ParisLaw CrackGrowth { get; init; } = ParisLaw.Air;

    /// <summary>1 to 4, on a pipeline.</summary>
    internal int? LocationClass { get; init; }

    /// <summary>The design factors of location classes 1 to 4, from 49 CFR 192.111.</summary>
    internal static IReadOnlyList<double> ClassFactors { get; } = [0.72, 0.60, 0.50, 0.40];

    /// <summary>The class that is given, or else the highest whose design factor is met.</summary>
    internal int ScreenedClass => LocationClass ?? Math.Max(1, ClassFactors.Count(factor => DesignFactor <= factor));

    internal bool HighConsequenceArea { get; init; } = true;

    internal RuleSet Rules { get; init; } = RuleSet.ByZone;
}

public enum DiagramKind
{
    TwoCriteria,
    Bs7910Option1,
    Bs7910Option1Plateau,
    Api579Level2,
    StripYield,
}

public enum MetalLossMethod
{
    B31g,
    ModifiedB31g,
    EffectiveArea,
    DnvRpF101,
    DnvRpF101PartA,
    Pcorrc,
    Shell92,
}

internal enum FlowStress
{
    YieldPlus10Ksi,
    YieldTimes1Point1,
}

internal enum PlateEnds
{
    Pinned,
    Restrained,
}

internal enum AxialCollapse
{
    Api579,
    Bs7910,
}

internal enum InteractionRule
{
    None,
    ThreeWalls,
    SixWalls,
    Dnv,
}

internal enum SafetyClass
{
    Low,
    Medium,
    High,
    VeryHigh,
}

/// <param name="Class">Sets the partial factors.</param>
/// <param name="DepthSd">Of measured depth over wall.</param>
/// <param name="AbsoluteDepths">True for a tool that measures millimetres (ultrasonic), false for shares of the wall (flux
/// leakage).</param>
/// <param name="DeratingMPa">Taken off the tensile strength for temperature.</param>
internal sealed record DnvPartASettings(
    SafetyClass Class = SafetyClass.Medium, double DepthSd = 0.078, bool AbsoluteDepths = false, double DeratingMPa = 0);

/// <param name="OnYield">True where the load ratio is Lr, false where it is Sr.</param>
/// <param name="Points">From the Kr axis to the load axis, never rising or turning back.</param>
internal sealed record UserLine(bool OnYield, IReadOnlyList<DiagramPoint> Points);
