namespace Integrity.Engineering.Fracture;

/// <summary>A semi-elliptical crack fails when J reaches Jc or its ligament reaches the flow stress, whichever comes first.</summary>
/// <remarks>Source: Jaske's CorLAS, as two open programs give it. Verified by: PipeCrackVerification.</remarks>
internal sealed class Corlas : PipeCrackModel
{
    public override Method Method { get; } = new(
        "corlas", "1", "Failure pressure of axial surface cracks, following CorLAS", "Jaske's CorLAS, from two open programs",
        "Line pipe under pressure; a/t ≤ 0.8; no residual or bending stress")
    {
        Error = ModelError.Assumed,
    };

    public override double HoopStress(in PipeCrack crack, Working? working = null)
    {
        var ratio = Math.Min(1, crack.Yield / crack.Tensile);
        var hardening = -0.00546 + 0.556 * ratio - 0.547 * ratio * ratio;
        working?.From("following CorLAS").Step("Yield ratio", "r = σy/σu", ratio)
            .Step("Strain-hardening exponent", "nh = −0.00546 + 0.556·r − 0.547·r²", hardening);

        var local = LocalStress(crack, hardening, working);
        var flow = (crack.Yield + crack.Tensile) / 2;
        var lost = Math.PI / 4 * crack.Depth / crack.Wall;
        var z = crack.Length * crack.Length / (crack.Diameter * crack.Wall);
        working?.Step("Flow stress", "σf = (σy + σu)/2", flow, "MPa").Step("Lost share of the area", "A = π/4·d/t", lost)
            .Step("Relative length", "z = L²/(D·t)", z);
        var hoop = Math.Min(local, flow) * Bulging.Remaining(lost, Bulging.Folias(z, working));
        working?.Step("Hoop stress at failure", "σh = min(σJ, σf)·(1 − A)/(1 − A/M)", hoop, "MPa");
        return hoop;
    }

    /// <summary>The stress in the ligament at which J reaches Jc.</summary>
    public static double LocalStress(in PipeCrack crack, double hardening, Working? working = null)
    {
        var u = Math.Min(crack.Depth / crack.Length, 0.5);
        var shape = 1.2581 + u * (-0.20589 + u * (-11.493 + u * (29.586 - 23.584 * u)));
        var angle = Math.PI * crack.Depth / (2 * crack.Wall);
        var surface = 2 * u + (1 - 2 * u) * Math.Tan(angle) / angle;
        var plastic = (1 + hardening) * (3.85 * (1 - hardening) / Math.Sqrt(hardening) + Math.PI * hardening);
        var excess = new Excess(crack, shape * surface * crack.Depth, plastic, hardening);

        // Neither the elastic part alone nor a plastic strain 10^12 times that at yield can fall short of Jc.
        var highest = Math.Min(Math.Sqrt(crack.Jc * crack.Modulus / (Math.PI * excess.Size)), crack.Yield * Math.Pow(1e12, hardening));
        var stress = excess.At(highest) <= 0 ? highest : Roots.Rising(excess, 1e-6 * highest, highest, 1e-10);
        working?.Step("Aspect", "u = min(d/L, 0.5)", u)
            .Step("Shape factor", "Qs = 1.2581 − 0.20589·u − 11.493·u² + 29.586·u^3 − 23.584·u^4", shape)
            .Step("Free-surface factor", "Fs = 2·u + (1 − 2·u)·2·t/(π·d)·sin(π·d/(2·t))/cos(π·d/(2·t))", surface)
            .Step("Plastic factor", "fp = (1 + nh)·(3.85·(1 − nh)/√(nh) + π·nh)", plastic)
            .Given("Stress at which J reaches Jc, as checked next", "σJ", stress, "MPa")
            .Step("J at that stress", "J = Qs·Fs·d·(π·σJ²/E + fp·max(0, 0.005 − σy/E)·(σJ/σy)^(1/nh)·σJ)", excess.J(stress), "N/mm");
        return stress;
    }

    private readonly struct Excess(PipeCrack crack, double size, double plastic, double hardening) : IFunction
    {
        public double Size => size;

        public double At(double x) => Math.Log(J(x) / crack.Jc);

        public double J(double stress)
        {
            var strain = Math.Max(0, 0.005 - crack.Yield / crack.Modulus) * Math.Pow(stress / crack.Yield, 1 / hardening);
            return size * (Math.PI * stress * stress / crack.Modulus + plastic * strain * stress);
        }
    }
}
