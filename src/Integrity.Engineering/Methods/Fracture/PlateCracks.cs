namespace Integrity.Engineering.Fracture;

/// <summary>Cracks that lie across a plate's load.</summary>
internal sealed class PlateCracks(double width, PlateEnds ends) : CrackSolution
{
    private const string Severed = "The crack takes the plate's whole width.";
    private static readonly Statement FullWidth =
        new("across-whole-width", "Half the plate's width or longer, so taken as running across the whole width.");

    public override Method Method => FractureMethods.Plate;

    protected override double Width => width;

    /// <summary>Bending through the wall is added in full, following BS 7910.</summary>
    public override CrackDrive Through(double c, double wall, Site site, Working? working = null)
    {
        if (2 * c >= width) return CrackDrive.Outside(Severed);

        var (unit, magnification) = (Tada.Centre(c, width, working), 1 / (1 - 2 * c / width));
        var k = unit * (site.Membrane + site.Bending);
        working?.Step("Stress intensity", "Kd = Yd·(σm + σb)", k, "MPa√m").From("following BS 7910")
            .Step("Net-section factor", "M = 1/(1 − α)", magnification);
        return CrackDrive.AtTip(k, unit, PlateCollapse.Through(site.Membrane, site.Bending, magnification, working));
    }

    /// <summary>A crack that reaches a from one edge. The bending stress is taken as in the plate's plane.</summary>
    public CrackDrive Edge(double a, Site site, Working? working = null)
    {
        if (a >= width) return CrackDrive.Outside(Severed);

        var (tension, bending) = Tada.Edge(a, width, working);
        var (k, magnification) = (tension * site.Membrane + bending * site.Bending, 1 / (1 - a / width));
        working?.Step("Stress intensity", "Kd = Ym·σm + Yb·σb", k, "MPa√m").From("following BS 7910")
            .Step("Net-section factor", "M = 1/(1 − a/W)", magnification);
        return CrackDrive.AtTip(k, tension, PlateCollapse.Through(site.Membrane, site.Bending, magnification, working));
    }

    protected override CrackDrive SurfaceInRange(double a, double c, double wall, Site site, Working? working)
    {
        if (4 * c >= width) return AcrossTheWidth(a, wall, site, working);

        var unit = NewmanRaju.Surface(a, c, wall, width, working);
        var reference =
            PlateCollapse.Surface(site.Membrane, site.Bending, PlateCollapse.LostShare(a, c, wall, width, working), ends, working);
        return CrackDrive.PartWall(unit, site.Membrane, site.Bending, reference, working);
    }

    protected override CrackDrive EmbeddedInRange(double a, double c, double h, double wall, Site site, Working? working) =>
        EmbeddedInPlate(a, c, h, wall, site.Membrane, site.Bending, working);

    private CrackDrive AcrossTheWidth(double a, double wall, Site site, Working? working)
    {
        var (tension, bending) = Tada.Edge(a, wall, working?.Say(FullWidth));

        // For a shallow crack the two fits differ by a few per cent, and a longer crack must not come out milder.
        var longest = NewmanRaju.Surface(a, Math.Max(width / 4, a / 2), wall, Math.Max(width, 2 * a));
        var atLimit = CrackDrive.PartWall(longest, site.Membrane, site.Bending, 0, null);
        var floor = Math.Max(atLimit.KDeepest, atLimit.KSurface);
        var k = Math.Max(tension * site.Membrane + bending * site.Bending, floor);
        working?.Given("K by Newman and Raju at half the width", "Knr", floor, "MPa√m")
            .Step("Stress intensity", "Kd = max(Ym·σm + Yb·σb, Knr)", k, "MPa√m")
            .Step("Stress intensity along the front", "Ks = Kd", k, "MPa√m")
            .Step("Lost share of the section", "α = a/t", a / wall);
        var reference = PlateCollapse.Surface(site.Membrane, site.Bending, a / wall, ends, working);
        return CrackDrive.AtTip(k, Math.Max(tension, longest.Deepest), reference) with { Recategorised = FullWidth };
    }
}
