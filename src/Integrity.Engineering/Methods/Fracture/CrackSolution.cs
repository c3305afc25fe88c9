namespace Integrity.Engineering.Fracture;

/// <summary>What the primary loads do to a crack. K is in MPa√m and the reference stress in MPa.</summary>
/// <param name="KDeepest">At the deepest point, or at the tip of a through or edge crack.</param>
/// <param name="KSurface">Where the crack meets the surface, or at the ends of an embedded one.</param>
/// <param name="Unit">K for 1 MPa of uniform stress, by which residual stress is scaled.</param>
/// <param name="ReferenceStress">The stress that measures nearness to plastic collapse.</param>
internal readonly record struct CrackDrive(double KDeepest, double KSurface, UnitK Unit, double ReferenceStress)
{
    /// <summary>The conservative rule by which the crack was brought into a formula's range.</summary>
    public Statement? Recategorised { get; init; }

    /// <summary>The range that the crack is outside, where no rule brings it in. The figures then mean nothing.</summary>
    public string? Refusal { get; init; }

    public static CrackDrive Outside(string range) => new() { Refusal = range };

    /// <summary>Bending that would close the deepest point earns no credit.</summary>
    public static CrackDrive PartWall(
        UnitK unit, double membrane, double bending, double referenceStress, Working? working, string opening = "σm")
    {
        var deepest = unit.Deepest * (membrane + Math.Max(unit.DeepestBending, 0) * bending);
        var surface = unit.Surface * (membrane + unit.SurfaceBending * bending);
        var (atDeepest, atSurface) = unit.DeepestBending == 1 ? ("σb", "σb") : ("max(Hd, 0)·σb", "Hs·σb");
        working?.From(null).Step("Stress intensity, deepest point", $"Kd = Yd·({opening} + {atDeepest})", deepest, "MPa√m")
            .Step("Stress intensity, surface point", $"Ks = Ys·({opening} + {atSurface})", surface, "MPa√m");
        return new(deepest, surface, unit, referenceStress);
    }

    public static CrackDrive AtTip(double k, double unit, double referenceStress) => new(k, k, new(unit, unit), referenceStress);
}

/// <summary>The crack formulas of one shape and orientation, and the rules that keep each within its range. Lengths are in mm.</summary>
internal abstract class CrackSolution
{
    public static readonly Statement TooDeep = new(
        "also-through-crack", "Deeper than 80 % of the wall, so also judged as a through crack longer by the wall; the worse figures count.");

    private static readonly Statement Lengthened =
        new("lengthened", "Deeper than it is long, so taken as long as it is deep.");

    private static readonly Statement BrokenOut = new(
        "also-surface-crack", "Outside the embedded formula's range, so also judged as a surface crack with its ligament; the worse figures count.");

    public abstract Method Method { get; }

    /// <summary>A surface crack of depth a and half-length c.</summary>
    public CrackDrive Surface(double a, double c, double wall, Site site, Working? working = null)
    {
        if (LimitState.IsTooDeep(a, wall)) return Deep(c, wall, site, working);
        if (a <= 2 * c * LimitState.Rounding) return SurfaceInRange(a, c, wall, site, working);

        working?.Say(Lengthened).Step("Half-length", "c = a/2", a / 2, "mm");
        var drive = SurfaceInRange(a, a / 2, wall, site, working);
        return drive with { Recategorised = drive.Recategorised ?? Lengthened };
    }

    /// <summary>An embedded crack of half-height a and half-length c, whose centre is h from the nearer surface.</summary>
    public CrackDrive Embedded(double a, double c, double h, double wall, Site site, Working? working = null)
    {
        if (!BreaksOut(a, c, h))
        {
            if (a <= 2 * c * LimitState.Rounding) return EmbeddedInRange(a, c, h, wall, site, working);
            working?.Say(Lengthened).Step("Half-length", "c = a/2", a / 2, "mm");
            return EmbeddedInRange(a, a / 2, h, wall, site, working) with { Recategorised = Lengthened };
        }

        var depth = Math.Max(a + h, 2 * a);
        var half = Math.Min(c + depth / 2, Math.Max(c, Width / 2));
        var (height, length) = (Math.Min(a, LimitState.DeepestShare * h), Math.Min(c, Width / 4 / LimitState.Rounding));
        working?.Say(BrokenOut).Given("Half-height, within the embedded range", "a", height, "mm")
            .Given("Half-length, likewise", "c", length, "mm");
        var buried = Remember(Embedded(height, length, h, wall, site, working), "emb", working);

        working?.Given("Depth as a surface crack, with the ligament", "a", depth, "mm")
            .Given("Half-length, longer by half the depth", "c", half, "mm");
        var drive = Worse(Surface(depth, half, wall, site, working), buried, "emb", working);
        return drive with { Recategorised = drive.Recategorised?.Code == TooDeep.Code ? TooDeep : BrokenOut };
    }

    /// <summary>A through crack of half-length c.</summary>
    public abstract CrackDrive Through(double c, double wall, Site site, Working? working = null);

    /// <summary>Why the formulas do not cover a wall this thick, or null. Asked of the nominal wall only.</summary>
    public virtual Statement? WallRefusal(double wall, Site site) =>
        wall > 0.2 * LimitState.Rounding * (site.DiameterMm / 2 - wall)
            ? new("shell-too-thick", "The shell is too thick for the crack formulas: t/Ri is above 0.2.")
            : null;

    public bool BreaksOut(double a, double c, double h) => a > LimitState.DeepestShare * LimitState.Rounding * h || 4 * c >= Width;

    protected virtual double Width => double.PositiveInfinity;

    protected abstract CrackDrive SurfaceInRange(double a, double c, double wall, Site site, Working? working);

    protected abstract CrackDrive EmbeddedInRange(double a, double c, double h, double wall, Site site, Working? working);

    protected CrackDrive EmbeddedInPlate(double a, double c, double h, double wall, double membrane, double bending, Working? working)
    {
        var unit = NewmanRaju.Embedded(a, c, h, Width, working);
        var lost = PlateCollapse.LostShare(2 * a, c, wall, Width, working, "2·a");
        return CrackDrive.PartWall(unit, membrane, bending, PlateCollapse.Embedded(membrane, bending, lost, h - a, wall, working), working);
    }

    /// <summary>Ms, by which a shell's bulging M magnifies the stress on the ligament under a flaw of this height.</summary>
    protected static double LigamentBulging(double height, double wall, double bulging, Working? working, string symbol = "a")
    {
        var factor = (1 - height / wall / bulging) / (1 - height / wall);
        working?.Step("Bulging of the ligament", $"Ms = (1 − {symbol}/t/M)/(1 − {symbol}/t)", factor);
        return factor;
    }

    protected static CrackDrive Bulged(CrackDrive flat, double factor, Working? working)
    {
        var unit = flat.Unit with { Deepest = flat.Unit.Deepest * factor, Surface = flat.Unit.Surface * factor };
        var drive = new CrackDrive(flat.KDeepest * factor, flat.KSurface * factor, unit, flat.ReferenceStress * factor);
        working?.From("plate solution times the bulging factor (unconfirmed for K)")
            .Step("Stress intensity in the shell, deepest point", "Kd = Ms·Kd", drive.KDeepest, "MPa√m")
            .Step("Stress intensity in the shell, surface point", "Ks = Ms·Ks", drive.KSurface, "MPa√m")
            .Step("Reference stress in the shell", "σref = Ms·σref", drive.ReferenceStress, "MPa");
        return drive;
    }

    private CrackDrive Deep(double c, double wall, Site site, Working? working)
    {
        working?.Say(TooDeep).Given("Half-length as a through crack", "c", c + wall / 2, "mm");
        var through = Remember(Through(c + wall / 2, wall, site, working), "thru", working);
        if (through.Refusal is not null) return through with { Recategorised = TooDeep };

        var deepest = LimitState.DeepestShare * wall;
        working?.Given("Half-length as a surface crack", "c", c, "mm").Step("Depth at the end of the range", "a = 0.8·t", deepest, "mm");
        return Worse(Surface(deepest, c, wall, site, working), through, "thru", working) with { Recategorised = TooDeep };
    }

    private static CrackDrive Remember(CrackDrive drive, string name, Working? working)
    {
        if (drive.Refusal is not null) return drive;
        working?.Given("Kept for comparison", $"Kd{name}", drive.KDeepest, "MPa√m")
            .Given("Kept for comparison", $"Ks{name}", drive.KSurface, "MPa√m")
            .Given("Kept for comparison", $"σ{name}", drive.ReferenceStress, "MPa");
        return drive;
    }

    // The new category's formula can be milder than the old one's was, and growing must never make a crack look safer.
    private static CrackDrive Worse(CrackDrive latest, CrackDrive kept, string name, Working? working)
    {
        if (latest.Refusal is not null) return latest;

        var unit = new UnitK(Math.Max(latest.Unit.Deepest, kept.Unit.Deepest), Math.Max(latest.Unit.Surface, kept.Unit.Surface));
        var (deepest, surface) = (Math.Max(latest.KDeepest, kept.KDeepest), Math.Max(latest.KSurface, kept.KSurface));
        var reference = Math.Max(latest.ReferenceStress, kept.ReferenceStress);
        working?.From(null).Step("The worse K, deepest point", $"Kd = max(Kd, Kd{name})", deepest, "MPa√m")
            .Step("The worse K, surface point", $"Ks = max(Ks, Ks{name})", surface, "MPa√m")
            .Step("The worse reference stress", $"σref = max(σref, σ{name})", reference, "MPa");
        return latest with { KDeepest = deepest, KSurface = surface, Unit = unit, ReferenceStress = reference };
    }
}
