namespace Integrity.Engineering.Fracture;

/// <summary>
/// An axial surface crack in a pipe, in mm and MPa. The fracture energy Jc is in N/mm, and the length is the full length.
/// </summary>
internal readonly record struct PipeCrack(
    double Diameter, double Wall, double Depth, double Length, double Yield, double Tensile, double Modulus, double Jc);

/// <summary>A formula for the failure pressure of an axial surface crack in line pipe, which stands in place of the diagram.</summary>
internal abstract class PipeCrackModel
{
    /// <summary>The fracture area of a full-size Charpy specimen, 0.124 in².</summary>
    private const double CharpyAreaMm2 = 0.124 * 25.4 * 25.4;

    private static readonly Statement NotPlain = new(
        "diagram-stands-in",
        "The chosen crack model holds for axial surface cracks under pressure alone, to 80 % of the wall, so the diagram judges this one.");

    public static PipeCrackModel Corlas { get; } = new Corlas();

    public static PipeCrackModel LnSecant { get; } = new LnSecant();

    public abstract Method Method { get; }

    /// <summary>Null where the diagram is chosen.</summary>
    public static PipeCrackModel? Of(CrackModel choice) => choice switch
    {
        CrackModel.Diagram => null,
        CrackModel.Corlas => Corlas,
        CrackModel.LnSecant => LnSecant,
    };

    public static double EnergyOfCharpy(double joules) => 1000 * joules / CharpyAreaMm2;

    /// <summary>The lowest Jc that the crack's data support. Charpy energies count directly, and not through a K.</summary>
    public static double FractureEnergy(Crack crack, Working? working = null)
    {
        var (material, state) = (crack.Structure.Material, crack.Nominal);
        var joules = material.LeastCharpyJoules;
        var k = LocalMaterial.Toughness(
            material with { Charpy = null, SeamCharpy = null }, state.YieldMPa, state.TensileMPa, crack.Site.Celsius, crack.FrontMm);
        var ofCharpy = joules is null ? double.PositiveInfinity : EnergyOfCharpy(joules.Value);
        var ofK = 1000 * k * k * (1 - LocalMaterial.Poisson * LocalMaterial.Poisson) / material.Modulus.Megapascals;
        working?.Given("Young's modulus", "E", material.Modulus.Megapascals, "MPa");
        if (joules is not null)
            working?.Given("Charpy energy", "Cv", joules.Value, "J").Step("Energy over the area", "JCv = 1000·Cv/80", ofCharpy, "N/mm")
                .InUs("12·Cv/0.124");
        if (k is not null)
            working?.Given("Toughness", "Kc", k.Value, "MPa√m").Step("Its energy", "JK = 1000·Kc²·(1 − 0.3²)/E", ofK!.Value, "N/mm")
                .InUs("Kc²·(1 − 0.3²)/E");
        return Math.Min(ofCharpy, ofK ?? double.PositiveInfinity);
    }

    /// <summary>The hoop stress at failure, in MPa.</summary>
    public abstract double HoopStress(in PipeCrack crack, Working? working = null);

    /// <summary>Why it does not hold for this steel, or null.</summary>
    public virtual Statement? Refusal(Material material) => null;

    /// <summary>Why the diagram must judge this crack instead, or null.</summary>
    public Statement? Refusal(Crack crack)
    {
        var isPlain = crack is { Form: CrackForm.Surface, Solution: AxialCracks, ResidualMPa: 0, StressConcentration: 1, Site.Bending: 0 };
        return isPlain && !LimitState.IsTooDeep(crack.Nominal.DepthMm, crack.Nominal.WallMm) ? Refusal(crack.Structure.Material) : NotPlain;
    }
}
