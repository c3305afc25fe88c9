namespace Integrity.Engineering.Fracture;

/// <summary>The NG-18 equation for a surface flaw, with a toughness term that spares shallow cracks.</summary>
/// <remarks>Source: Kiefner's modified ln-secant equation, as one open program gives it. Verified by: PipeCrackVerification.</remarks>
internal sealed class LnSecant : PipeCrackModel
{
    /// <summary>15 ft·lbf, the customary edge of brittle behaviour. The limit is our choice.</summary>
    private const double LeastCharpyJoules = 20;

    private const double LeastMPaSqrtM = 60;

    private static readonly Statement Brittle = new(
        "ln-secant-brittle",
        "Modified ln-secant is refused: it needs a Charpy energy of 20 J or more, and no data that show the steel to be brittle.");

    public override Method Method { get; } = new(
        "ln-secant", "1", "Failure pressure of axial surface cracks by modified ln-secant (the equivalent length is unconfirmed)",
        "Kiefner's modified NG-18 equation, from one open program",
        "Ductile line pipe under pressure; a/t ≤ 0.8; no residual or bending stress")
    {
        Error = ModelError.Assumed,
    };

    /// <summary>As the toughness goes to 0 the equation keeps most of the flow stress, where a brittle pipe keeps nothing.</summary>
    public override Statement? Refusal(Material material)
    {
        var mayCleave = material.Toughness?.MegapascalRootMetres < LeastMPaSqrtM || LocalMaterial.ToughnessVaries(material);
        return material.LeastCharpyJoules >= LeastCharpyJoules && !mayCleave ? null : Brittle;
    }

    public override double HoopStress(in PipeCrack crack, Working? working = null)
    {
        var half = Math.PI * crack.Length / 8;
        working?.From("a semi-ellipse as a rectangle of its area (unconfirmed)").Step("Equivalent half-length", "ce = π·L/8", half, "mm");
        return HoopStress(crack, half, working);
    }

    public static double HoopStress(in PipeCrack crack, double half, Working? working)
    {
        var (x, z) = (crack.Depth / crack.Wall, 4 * half * half / (crack.Diameter * crack.Wall));
        var flow = crack.Yield + Bulging.TenKsi;
        working?.From("modified ln-secant").Step("Relative depth", "x = d/t", x).Step("Relative length", "z = 4·ce²/(D·t)", z)
            .Step("Flow stress", "σf = σy + 68.9476", flow, "MPa")
            .InUs("σy + 10000");

        var remaining = Bulging.Remaining(x, Bulging.Folias(z, working));
        var toughness = Math.PI * crack.Modulus * crack.Jc / (8 * half * flow * flow);
        var share = Math.Acos(Math.Exp(-toughness)) / Math.Acos(Math.Exp(-toughness / (1 - Math.Pow(x, 0.8))));
        working?.Step("Toughness term", "xt = π·E·Jc/(8·ce·σf²)", toughness)
            .Step("Share of the flow stress reached", "η = acos(exp(−xt))/acos(exp(−xt/(1 − x^0.8)))", share)
            .Step("Hoop stress at failure", "σh = σf·η·(1 − x)/(1 − x/M)", flow * share * remaining, "MPa");
        return flow * share * remaining;
    }
}
