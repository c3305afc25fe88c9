namespace Integrity.Engineering.Fracture;

/// <summary>Cracks along a pressurised cylinder.</summary>
/// <remarks>Valid for: t/Ri ≤ 0.2. Verified by: AxialCrackVerification and CrackExampleVerification.</remarks>
/// <param name="inside">Whether a surface crack is on the bore, where pressure also acts on its faces.</param>
/// <param name="collapse">Whose reference stress a surface crack takes.</param>
/// <param name="nominalRadiusOverWall">Ri/t, which picks the long-crack formula, so that a sampled wall cannot switch it.</param>
internal sealed class AxialCracks(bool inside, AxialCollapse collapse, double nominalRadiusOverWall) : CrackSolution
{
    private const string TooLong = "The through crack is too long for the shell formula: c/√(Rt) is above 5.";
    private static readonly Statement Long =
        new("towards-endless", "Longer than 64 times its depth, so interpolated towards an endless crack.");

    public override Method Method => FractureMethods.Cylinder;

    /// <summary>Source: Zahoor's fit for K, Folias's factor for collapse. Valid for: c/√(Rt) ≤ 5 (unconfirmed).</summary>
    public override CrackDrive Through(double c, double wall, Site site, Working? working = null)
    {
        var (mean, inner) = ((site.DiameterMm - wall) / 2, site.DiameterMm / 2 - wall);
        if (ThroughUnit(c, mean, wall, working) is not { } unit) return CrackDrive.Outside(TooLong);

        var hoop = site.Pressure * mean / wall;
        var (k, bulging) = (unit * (hoop + site.Bending), ThroughBulging(c, inner, wall));
        working?.Step("Hoop stress", "σm = p·R/t", hoop, "MPa").Step("Stress intensity", "Kd = Yd·(σm + σb)", k, "MPa√m")
            .From("Folias").Step("Bulging factor", "M = √(1 + 1.05·c²/(Ri·t))", bulging);
        return CrackDrive.AtTip(k, unit, PlateCollapse.Through(hoop, site.Bending, bulging, working));
    }

    /// <summary>K per unit stress of an axial through crack, or null beyond the fit.</summary>
    public static double? ThroughUnit(double c, double meanRadius, double wall, Working? working = null)
    {
        var lambda = c / Math.Sqrt(meanRadius * wall);
        working?.From("Zahoor, Ductile Fracture Handbook").Step("Shell parameter", "λ = c/√(R·t)", lambda);
        if (lambda > 5) return null;

        var unit = Math.Sqrt(Math.PI * c / 1000)
            * (1 + lambda * (0.072449 + lambda * (0.64856 + lambda * (-0.2327 + lambda * (0.038154 - 0.0023487 * lambda)))));
        working?.Step(
            "K per unit stress", "Yd = √(π·c/1000)·(1 + 0.072449·λ + 0.64856·λ² − 0.2327·λ^3 + 0.038154·λ^4 − 0.0023487·λ^5)", unit, "√m");
        return unit;
    }

    public static double ThroughBulging(double c, double innerRadius, double wall) => Math.Sqrt(1 + 1.05 * c * c / (innerRadius * wall));

    /// <summary>K/(σ0·√(πa)) of an endless crack on the bore. Source: Zahoor. Valid for: Ri/t from 5 to 20.</summary>
    public static double EndlessInside(double x, double radiusOverWall)
    {
        var factor = Math.Pow(radiusOverWall <= 10 ? 0.125 * radiusOverWall - 0.25 : 0.2 * radiusOverWall - 1, 0.25);
        return 1.1 + factor * x * x * (4.951 + 1.092 * x * x);
    }

    public static double EndlessReferenceStress(double pressure, double a, double innerRadius, double wall) =>
        Math.Sqrt(3) / 2 * pressure * (innerRadius + a) / (wall - a);

    /// <summary>σ0, the hoop stress at the cracked surface, with the pressure on the faces of an inside crack.</summary>
    public double OpeningStress(double wall, Site site, Working? working = null)
    {
        var (outer, inner) = (site.DiameterMm / 2, site.DiameterMm / 2 - wall);
        var stress = 2 * site.Pressure * (inside ? outer * outer : inner * inner) / (outer * outer - inner * inner);
        working?.From("Lamé").Step("Opening stress", inside ? "σ0 = 2·p·Ro²/(Ro² − Ri²)" : "σ0 = 2·p·Ri²/(Ro² − Ri²)", stress, "MPa");
        return stress;
    }

    protected override CrackDrive SurfaceInRange(double a, double c, double wall, Site site, Working? working)
    {
        var (inner, x) = (site.DiameterMm / 2 - wall, a / wall);
        var opening = OpeningStress(wall, site, working);
        var (deepest, surface) = AxialInfluence.At(inside, wall / inner, Math.Max(a / c, AxialSurfaceFit.LeastAspect), x);
        working?.From(null).Step("Relative depth", "x = a/t", x).Step("Curvature", "κ = t/Ri", wall / inner)
            .Given("Influence coefficient, deepest point (our fit to API 579, raised 7 %)", "Gd", deepest)
            .Given("Influence coefficient, surface point", "Gs", surface);

        // K is convex in a/c, so a straight line from the last fitted shape to the endless crack lies above it.
        var endless = Math.Max(0, 1 - a / c / AxialSurfaceFit.LeastAspect);
        if (endless > 0)
        {
            var limit = inside && nominalRadiusOverWall <= 20
                ? EndlessInside(x, nominalRadiusOverWall)
                : Tada.Edge(a, wall).Tension / Math.Sqrt(Math.PI * a / 1000);
            deepest += endless * Math.Max(0, limit - deepest);
            working?.Say(Long).Given("Coefficient of an endless crack", "Ge", limit)
                .Step("Weight of the endless crack", "we = 1 − 32·a/c", endless)
                .Step("Influence coefficient, deepest point", "Gd = Gd + we·max(0, Ge − Gd)", deepest);
        }

        var root = NewmanRaju.Root(a, c, working?.From("following API 579"));
        var unit = new UnitK(deepest * root, surface * root);
        working?.Step("K per unit stress at the deepest point", "Yd = Gd·√(π·a/1000/Q)", unit.Deepest, "√m")
            .Step("K per unit stress at the surface", "Ys = Gs·√(π·a/1000/Q)", unit.Surface, "√m");

        var reference = SurfaceReferenceStress(a, c, wall, site, working);
        if (endless > 0)
        {
            reference += endless * Math.Max(0, EndlessReferenceStress(site.Pressure, a, inner, wall) - reference);
            working?.Step("Reference stress, towards an endless crack", "σref = σref + we·max(0, √(3)/2·p·(Ri + a)/(t − a) − σref)",
                reference, "MPa");
        }

        // On the bore the fit includes the fall of the hoop stress with depth, which a uniform stress does not have.
        var uniform = inside ? 1 / (1 - 0.85 * a / inner) : 1;
        return CrackDrive.PartWall(unit, opening, site.Bending, reference, working, "σ0") with
        {
            Unit = new(unit.Deepest * uniform, unit.Surface * uniform),
            Recategorised = endless > 0 ? Long : null,
        };
    }

    protected override CrackDrive EmbeddedInRange(double a, double c, double h, double wall, Site site, Working? working)
    {
        var (outer, inner) = (site.DiameterMm / 2, site.DiameterMm / 2 - wall);
        var hoop = site.Pressure * (outer * outer + inner * inner) / (outer * outer - inner * inner);
        working?.From("Lamé").Step("Hoop stress at the bore", "σm = p·(Ro² + Ri²)/(Ro² − Ri²)", hoop, "MPa");
        var flat = EmbeddedInPlate(a, c, h, wall, hoop, site.Bending, working);
        return Bulged(flat, LigamentBulging(2 * a, wall, SurfaceBulging(c, inner, wall, working), working, "2·a"), working);
    }

    private static double SurfaceBulging(double c, double inner, double wall, Working? working)
    {
        var bulging = Math.Sqrt(1 + 1.6 * c * c / (inner * wall));
        working?.From("following BS 7910").Step("Bulging factor", "M = √(1 + 1.6·c²/(Ri·t))", bulging);
        return bulging;
    }

    private double SurfaceReferenceStress(double a, double c, double wall, Site site, Working? working)
    {
        var inner = site.DiameterMm / 2 - wall;
        var lost = PlateCollapse.LostShare(a, c, wall, double.PositiveInfinity, working);
        var (hoop, kept) = (site.Pressure * inner / wall, (1 - lost) * (1 - lost));
        var bending = site.Bending + (inside ? site.Pressure : -site.Pressure) / 2;
        working?.From(null).Step("Hoop membrane stress", "Pm = p·Ri/t", hoop, "MPa")
            .Step("Hoop bending stress", inside ? "Pb = σb + p/2" : "Pb = σb − p/2", bending, "MPa");

        if (collapse == AxialCollapse.Bs7910)
        {
            var ligament = LigamentBulging(a, wall, SurfaceBulging(c, inner, wall, working), working);
            var british = 1.2 * ligament * hoop + 2 * Math.Max(bending, 0) / (3 * kept);
            working?.Step("Reference stress", "σref = 1.2·Ms·Pm + 2·max(Pb, 0)/(3·(1 − α)²)", british, "MPa");
            return british;
        }

        // The rational fit levels off, and its square would overflow long after that.
        var squared = Math.Min(1.818 * 1.818 * c * c / (inner * a), 1e12);
        var bulging = Math.Sqrt((1.02 + squared * (0.4411 + 0.006124 * squared)) / (1 + squared * (0.02642 + 1.533e-6 * squared)));
        var magnified = hoop / (1 - Math.PI / 4 * a / wall * (1 - 1 / bulging));

        // The factor on bending falls with depth. Applied bending is kept out of it, or a deeper crack could come out safer.
        var effective = Math.Max(0, 1 - 20 * Math.Pow(a / (2 * c), 0.75) * lost * lost * lost) * (bending - site.Bending) + site.Bending;
        var reference = (effective + Math.Sqrt(effective * effective + 9 * magnified * magnified * kept * kept)) / (3 * kept);
        working?.From("following API 579").Step("Shell parameter", "λ = 1.818·c/√(Ri·a)", Math.Sqrt(squared))
            .Step("Bulging factor", "Mt = √((1.02 + 0.4411·λ² + 0.006124·λ^4)/(1 + 0.02642·λ² + 0.000001533·λ^4))", bulging)
            .Step("Magnified membrane stress", "Sm = Pm/(1 − π/4·a/t·(1 − 1/Mt))", magnified, "MPa")
            .Step("Effective bending stress", "Sb = max(0, 1 − 20·(a/(2·c))^0.75·α^3)·(Pb − σb) + σb", effective, "MPa")
            .Step("Reference stress", "σref = (Sb + √(Sb² + 9·Sm²·(1 − α)^4))/(3·(1 − α)²)", reference, "MPa");
        return reference;
    }
}
