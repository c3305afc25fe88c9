namespace Integrity.Engineering.Fracture;

/// <summary>Cracks round a cylinder, under its axial stress and its bending as a beam.</summary>
/// <remarks>Verified by: CrackExampleVerification.</remarks>
/// <param name="inside">Whether a surface crack is on the bore, where pressure also acts on its faces.</param>
/// <param name="nominalRadiusOverWall">R/t, which picks the through-crack formula, so that a sampled wall cannot switch it.</param>
internal sealed class CircumferentialCracks(bool inside, double nominalRadiusOverWall) : CrackSolution
{
    private const string Zahoor = "Zahoor, Ductile Fracture Handbook";
    private const string TooLong = "The through crack takes more than 55 % of the circumference.";
    private const string TooLongForThin = "The through crack is too long for so thin a shell: R/t is above 20 and c/√(Rt) above 5.";
    private static readonly Statement Thin =
        new("thin-shell-bulging", "R/t is above 20, so K takes the bulging of an axial crack of this length, which is greater.");

    /// <summary>The plate's K falls up to 8 % short of BS 7910's table for cylinders.</summary>
    private const double PlateShortfall = 0.92;

    public override Method Method => FractureMethods.Cylinder;

    /// <summary>Valid for: θ/π ≤ 0.55 (unconfirmed) and R/t from 5 to 20.</summary>
    public override CrackDrive Through(double c, double wall, Site site, Working? working = null)
    {
        var mean = (site.DiameterMm - wall) / 2;
        var angle = c / mean;
        if (angle > 0.55 * Math.PI) return CrackDrive.Outside(TooLong);

        var (axial, beam) = (site.AxialStress(wall, working), site.BeamStress(wall, working));
        var (tension, bending) = ThroughUnits(c, angle, Math.Clamp(nominalRadiusOverWall, 5, 20), working);
        var thin = nominalRadiusOverWall > 20 * LimitState.Rounding;
        if (thin)
        {
            if (AxialCracks.ThroughUnit(c, mean, wall, working?.Say(Thin)) is not { } bound) return CrackDrive.Outside(TooLongForThin);
            (tension, bending) = (Math.Max(tension, bound), Math.Max(bending, bound));
            working?.Step("K per unit stress of tension", "Ym = max(Ym, Yd)", tension, "√m")
                .Step("K per unit stress of bending", "Yb = max(Yb, Yd)", bending, "√m");
        }

        var k = tension * (axial + site.Bending) + bending * beam;
        var reference = ThroughReferenceStress(axial, beam, angle) + 2 * site.Bending / 3;
        working?.Step("Stress intensity", "Kd = Ym·(σm + σb) + Yb·σg", k, "MPa√m").From("net-section limit loads, added linearly")
            .Step("Reference stress", "σref = σm·π/(π − θ − 2·asin(sin(θ)/2)) + σg·π/(4·(cos(θ/2) − sin(θ)/2)) + 2·σb/3", reference, "MPa");
        return CrackDrive.AtTip(k, tension, AtLeastHoop(reference, wall, site, working)) with { Recategorised = thin ? Thin : null };
    }

    public static (double Tension, double Bending) ThroughUnits(double c, double angle, double radiusOverWall, Working? working = null)
    {
        var thick = radiusOverWall <= 10;
        var (share, factor) = (angle / Math.PI, Math.Pow(thick ? 0.125 * radiusOverWall - 0.25 : 0.4 * radiusOverWall - 3, 0.25));
        var (root, low, high) = (Math.Sqrt(Math.PI * c / 1000), share * Math.Sqrt(share), Math.Pow(share, 4.24));
        var (tension, bending) =
            (root * (1 + factor * (5.3303 * low + 18.773 * high)), root * (1 + factor * (4.5967 * low + 2.6422 * high)));
        working?.From(Zahoor).Step("Half-angle", "θ = c/R", angle, "rad").Given("R/t, held between 5 and 20", "Rt", radiusOverWall)
            .Step("Thinness factor", thick ? "A = (0.125·Rt − 0.25)^0.25" : "A = (0.4·Rt − 3)^0.25", factor)
            .Step("K per unit stress of tension", "Ym = √(π·c/1000)·(1 + A·(5.3303·(θ/π)^1.5 + 18.773·(θ/π)^4.24))", tension, "√m")
            .Step("K per unit stress of bending", "Yb = √(π·c/1000)·(1 + A·(4.5967·(θ/π)^1.5 + 2.6422·(θ/π)^4.24))", bending, "√m");
        return (tension, bending);
    }

    public static double ThroughReferenceStress(double axial, double beam, double angle) =>
        axial * Math.PI / (Math.PI - angle - 2 * Math.Asin(Math.Sin(angle) / 2))
        + beam * Math.PI / (4 * (Math.Cos(angle / 2) - Math.Sin(angle) / 2));

    /// <summary>K per unit stress at the deepest point of a long crack. Valid for: a/t from 0.08 to 0.8, c/(πRi) ≥ 0.05.</summary>
    public static double LongSurfaceUnit(double a, double c, double innerRadius, double wall, Working? working = null)
    {
        var y = a / wall * Math.Min(c / (Math.PI * innerRadius), 0.5);
        var unit = Math.Sqrt(Math.PI * a / 1000) * (1.1 + a / wall * (0.15241 + 16.772 * Math.Pow(y, 0.855) - 14.944 * y));
        working?.From(Zahoor).Step("Cracked share of the section", "y = x·min(c/(π·Ri), 0.5)", y)
            .Step("K per unit stress of a long crack", "Yl = √(π·a/1000)·(1.1 + x·(0.15241 + 16.772·y^0.855 − 14.944·y))", unit, "√m");
        return unit;
    }

    /// <summary>By how much a flaw of relative depth x and half-angle θ magnifies the axial stress. Source: Kastner.</summary>
    public static double Kastner(double x, double angle, Working? working = null)
    {
        // The sine would make a flaw past half the circumference milder as it lengthens.
        var factor = (Math.PI * (1 - x) + 2 * x * Math.Sin(Math.Min(angle, Math.PI / 2))) / ((1 - x) * (Math.PI - x * angle));
        working?.Step("Net-section factor", "Mc = (π·(1 − x) + 2·x·sin(min(θ, π/2)))/((1 − x)·(π − x·θ))", factor);
        return factor;
    }

    protected override CrackDrive SurfaceInRange(double a, double c, double wall, Site site, Working? working)
    {
        var (inner, x) = (site.DiameterMm / 2 - wall, a / wall);
        var stress = site.AxialStress(wall, working) + site.BeamStress(wall, working);
        var opening = stress + (inside ? site.Pressure : 0);
        working?.Step("Opening stress", inside ? "σ0 = σm + σg + p" : "σ0 = σm + σg", opening, "MPa");

        var plate = NewmanRaju.Surface(a, c, wall, Width, working);
        var unit = plate with { Deepest = plate.Deepest / PlateShortfall, Surface = plate.Surface / PlateShortfall };
        working?.From("the plate's K, raised by its greatest shortfall in a cylinder")
            .Step("K per unit stress at the deepest point", "Yd = Yd/0.92", unit.Deepest, "√m")
            .Step("K per unit stress at the surface", "Ys = Ys/0.92", unit.Surface, "√m");
        if (x >= 0.08 && c >= 0.05 * Math.PI * inner)
        {
            unit = unit with { Deepest = Math.Max(unit.Deepest, LongSurfaceUnit(a, c, inner, wall, working)) };
            working?.Step("The greater of the two", "Yd = max(Yd, Yl)", unit.Deepest, "√m");
        }

        var lost = PlateCollapse.LostShare(a, c, wall, Width, working);
        var angle = Math.Min(c / (inner + wall / 2), Math.PI);
        working?.From("Kastner's limit load, following BS 7910").Step("Half-angle", "θ = min(c/R, π)", angle, "rad");
        var reference = stress * Kastner(x, angle, working) + 2 * site.Bending / (3 * (1 - lost) * (1 - lost));
        working?.Step("Reference stress", "σref = (σm + σg)·Mc + 2·σb/(3·(1 − α)²)", reference, "MPa");
        return CrackDrive.PartWall(unit, opening, site.Bending, AtLeastHoop(reference, wall, site, working), working, "σ0");
    }

    protected override CrackDrive EmbeddedInRange(double a, double c, double h, double wall, Site site, Working? working)
    {
        var stress = site.AxialStress(wall, working) + site.BeamStress(wall, working);
        working?.Step("Axial stress with beam bending", "σm = σm + σg", stress, "MPa");
        var flat = EmbeddedInPlate(a, c, h, wall, stress, site.Bending, working);
        return flat with { ReferenceStress = AtLeastHoop(flat.ReferenceStress, wall, site, working) };
    }

    // Without this a small girth crack would be given a failure pressure above that of the sound pipe.
    private static double AtLeastHoop(double reference, double wall, Site site, Working? working)
    {
        var governing = Math.Max(reference, site.Pressure * (site.DiameterMm / 2 - wall) / wall);
        working?.From(null)
            .Step("Reference stress, no less than the sound wall's hoop stress", "σref = max(σref, p·Ri/t)", governing, "MPa");
        return governing;
    }
}
