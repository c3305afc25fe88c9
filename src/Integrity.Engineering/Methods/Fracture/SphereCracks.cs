namespace Integrity.Engineering.Fracture;

/// <summary>Cracks in a pressurised sphere: the flat plate's solution times the sphere's bulging factor.</summary>
/// <remarks>
/// The factor is that of plastic collapse; its use on K is ours and unconfirmed. Verified by: CrackExampleVerification.
/// </remarks>
internal sealed class SphereCracks(bool inside) : CrackSolution
{
    private const string TooLong = "The through crack is too long for the shell formula: c/√(Rt) is above 3.";

    public override Method Method => FractureMethods.Sphere;

    public override CrackDrive Through(double c, double wall, Site site, Working? working = null)
    {
        if (c * c > 9 * (site.DiameterMm - wall) / 2 * wall) return CrackDrive.Outside(TooLong);

        var membrane = Membrane(wall, site, working);
        var bulging = Bulging(c, site.DiameterMm / 2 - wall, wall, working);
        var unit = bulging * Math.Sqrt(Math.PI * c / 1000);
        var (k, reference) = (unit * (membrane + site.Bending), PlateCollapse.Through(membrane, site.Bending, bulging, working));
        working?.From("plate solution times the bulging factor (unconfirmed for K)")
            .Step("Stress intensity", "Kd = M·√(π·c/1000)·(σm + σb)", k, "MPa√m");
        return CrackDrive.AtTip(k, unit, reference);
    }

    /// <summary>Source: Burdekin and Taylor. It grows without bound as the flaw nears half the circumference, and is held there.</summary>
    public static double Bulging(double c, double innerRadius, double wall, Working? working = null)
    {
        var cosine = Math.Cos(Math.Min(c / innerRadius, 1.57));
        var bulging = (1 + Math.Sqrt(1 + 8 * c * c / (innerRadius * wall * cosine * cosine))) / 2;
        working?.Given("Half-length", "c", c, "mm")
            .Step("Bulging factor of a sphere", "M = (1 + √(1 + 8·c²/(Ri·t·cos(min(c/Ri, 1.57))²)))/2", bulging);
        return bulging;
    }

    protected override CrackDrive SurfaceInRange(double a, double c, double wall, Site site, Working? working)
    {
        var membrane = Membrane(wall, site, working);
        var opening = membrane + (inside ? site.Pressure : 0);
        working?.Step("Opening stress", inside ? "σ0 = σm + p" : "σ0 = σm", opening, "MPa");
        var unit = NewmanRaju.Surface(a, c, wall, Width, working);
        var lost = PlateCollapse.LostShare(a, c, wall, Width, working);
        var flat = CrackDrive.PartWall(
            unit, opening, site.Bending, PlateCollapse.Surface(membrane, site.Bending, lost, PlateEnds.Restrained, working), working, "σ0");
        return Bulged(flat, LigamentBulging(a, wall, Bulging(c, site.DiameterMm / 2 - wall, wall, working), working), working);
    }

    protected override CrackDrive EmbeddedInRange(double a, double c, double h, double wall, Site site, Working? working)
    {
        var flat = EmbeddedInPlate(a, c, h, wall, Membrane(wall, site, working), site.Bending, working);
        return Bulged(flat, LigamentBulging(2 * a, wall, Bulging(c, site.DiameterMm / 2 - wall, wall, working), working, "2·a"), working);
    }

    private static double Membrane(double wall, Site site, Working? working)
    {
        var stress = site.Pressure * (site.DiameterMm - wall) / (4 * wall);
        working?.From(null).Step("Membrane stress", "σm = p·R/(2·t)", stress, "MPa");
        return stress;
    }
}
