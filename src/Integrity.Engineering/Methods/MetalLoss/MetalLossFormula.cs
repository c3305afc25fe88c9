namespace Integrity.Engineering.MetalLoss;

/// <summary>Blunt metal loss of depth d and full axial length L in a cylinder, in mm.</summary>
internal readonly record struct Thinning(double Diameter, double Wall, double Depth, double Length)
{
    /// <summary>x = d/t and z = L²/(D·t).</summary>
    public (double X, double Z) Ratios(Working? working)
    {
        var x = Depth / Wall;
        var z = Length * Length / (Diameter * Wall);
        working?.Step("Relative depth", "x = d/t", x).Step("Relative length", "z = L²/(D·t)", z);
        return (x, z);
    }
}

/// <summary>The strength to which a formula's failure pressure is proportional.</summary>
internal enum StrengthBasis
{
    Yield,
    Flow,
    Tensile,
}

/// <summary>A formula for the failure pressure of a corroded cylinder, with all that the steps need to know of it.</summary>
/// <remarks>The caller enforces d/t ≤ 0.8. Verified by: MetalLossVerification.</remarks>
internal abstract class MetalLossFormula
{
    protected const string UsualRange = "Internal pressure, blunt loss in ductile steel, d/t ≤ 0.8";

    public abstract Method Method { get; }

    public abstract StrengthBasis Strength { get; }

    /// <summary>True where it takes the governing interval of a depth profile.</summary>
    public virtual bool UsesProfile => false;

    /// <summary>True where it counts only part of the flaw's box as lost, and so needs the check of <see cref="FlatBottom"/>.</summary>
    public virtual bool AssumesRoundedBottom => false;

    /// <summary>True where neighbours are combined by the mean depth of their worst stretch, not by their bounding box.</summary>
    public virtual bool WorksOnAreas => false;

    /// <summary>The L²/(D·t) at which the pressure jumps down, if it does.</summary>
    public virtual double? JumpsAt => null;

    public virtual InteractionRule UsualInteraction => InteractionRule.ThreeWalls;

    /// <summary>In MPa, given the strength that <see cref="Strength"/> names.</summary>
    public abstract double FailurePressure(in Thinning loss, double strength, Working? working = null);

    /// <summary>The formula that judges this defect: itself, unless the row lacks what it needs.</summary>
    public virtual MetalLossFormula For(Defect defect) => this;

    /// <summary>Why it does not hold for this steel, or null.</summary>
    public virtual Statement? Refusal(Material material) => null;

    /// <summary>What a reader must know of its use on this steel, or null.</summary>
    public virtual Statement? Caveat(Material material) => null;

    public virtual double SafePressure(CorrodedShell shell, double failurePressure, Working? working)
    {
        var factor = shell.Structure.Settings.DesignFactor;
        working?.Given("Design factor", "Fd", factor).Step("Safe pressure", "Ps = Fd·Pf", factor * failurePressure, "MPa");
        return factor * failurePressure;
    }

    /// <summary>Adds the standard's own hand checks to the working.</summary>
    public virtual void ShowChecks(CorrodedShell shell, Working working)
    {
    }

    public virtual void Record(MethodLog log) => log.Ran(Method);

    public double StrengthOf(FlowStress convention, double yield, double tensile, Working? working = null) => Strength switch
    {
        StrengthBasis.Yield => yield,
        StrengthBasis.Flow => Bulging.Flow(convention, yield, tensile, working),
        StrengthBasis.Tensile => tensile,
    };

    protected static string FlowStressOf(Structure structure) => structure.Settings.FlowStress switch
    {
        FlowStress.YieldPlus10Ksi => ", flow stress SMYS + 10 ksi",
        FlowStress.YieldTimes1Point1 => ", flow stress 1.1 × SMYS",
    };
}
