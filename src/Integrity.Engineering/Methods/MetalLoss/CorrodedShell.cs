namespace Integrity.Engineering.MetalLoss;

/// <summary>Blunt metal loss in a cylinder or a sphere. It fails by burst, or by leak when its depth reaches the wall.</summary>
internal sealed class CorrodedShell : LimitState
{
    private readonly DepthProfile? profile;

    public CorrodedShell(Structure structure, Defect defect, Site site)
        : base(structure, site, site.State(structure, defect, FlawSizes.PeakDepth(defect) ?? 0, Extent(structure, defect)))
    {
        Formula = MetalLossFormulas.Of(structure.Settings).For(defect);
        if (Formula.UsesProfile && defect.DepthProfileMm is { } depths) profile = new(depths);

        // With no width, a section under more than pressure is taken as corroded all round.
        var round = Math.PI * (site.DiameterMm - Nominal.WallMm);
        WidthMm = Math.Min(round, defect.WidthMm ?? (site.Membrane != 0 || site.MomentNmm != 0 ? round : 0));

        var deepest = Nominal with { DepthMm = DeepestShare * Nominal.WallMm };
        CrossSectionMayGovern = !structure.Geometry.IsSphere
            && (CrossSectionReserve(deepest, null) < BurstReserve(deepest, null)
            || CrossSectionReserve(Nominal, null) < BurstReserve(Nominal, null));
    }

    /// <summary>The structure's formula, or the one that stands in for it on this row.</summary>
    public MetalLossFormula Formula { get; }

    public double WidthMm { get; }

    /// <summary>The strength to which its failure pressure is proportional.</summary>
    public StrengthBasis Strength => Structure.Geometry.IsSphere ? StrengthBasis.Flow : Formula.Strength;

    /// <summary>True for loss so wide, or an axial load so high, that the cylinder may part before it bursts.</summary>
    public bool CrossSectionMayGovern { get; }

    public override double LeakDepthShare => 1;

    /// <summary>In MPa. For sampled depths past 80 % the formula is continued as far as the wall, and held there.</summary>
    public double FailurePressure(in FlawState state, Working? working = null)
    {
        var (diameter, wall) = (Site.DiameterMm, state.WallMm);
        var (yield, tensile) = (state.YieldMPa, state.TensileMPa);
        var (depth, length) = (Math.Min(Math.Max(state.DepthMm, 0), wall), Math.Max(state.LengthMm, 0));
        if (Structure.Geometry.IsSphere) return SpherePressure(wall, depth, length, Flow(state, working), working);

        if (profile is not null)
        {
            (depth, length) = profile.Governing(diameter, wall, depth, length);
            working?.Given("Mean depth of the profile's governing interval", "d", depth, "mm")
                .Given("Length of that interval", "L", length, "mm");
        }

        var strength = Formula.StrengthOf(Structure.Settings.FlowStress, yield, tensile, working);
        return Formula.FailurePressure(new(diameter, wall, depth, length), strength, working);
    }

    public override void Record(MethodLog log)
    {
        if (Structure.Geometry.IsSphere) log.Ran(MetalLossMethods.Sphere);
        else Formula.Record(log);
        if (CrossSectionMayGovern) log.Ran(MetalLossMethods.CrossSection);
        log.Ran(MetalLossMethods.LeakOrRupture);
    }

    /// <summary>Whether the flaw, once through the wall, would run at this case's pressure.</summary>
    /// <remarks>Source: the NG-18 through-wall equation; its ln-sec form where there is a toughness.</remarks>
    public bool WouldRupture(double? toughness, Working? working = null)
    {
        var (diameter, wall, length) = (Site.DiameterMm, Nominal.WallMm, Nominal.LengthMm);
        var (flow, isSphere) = (Flow(Nominal, working), Structure.Geometry.IsSphere);
        var z = length * length / (diameter * wall);
        working?.From("NG-18 through-wall equation").Given("Full length", "L", length, "mm").Step("Relative length", "z = L²/(D·t)", z);
        var bulging = isSphere ? SphereCracks.Bulging(length / 2, diameter / 2 - wall, wall, working) : Bulging.Folias(z, working);
        var share = toughness is { } k ? 2 / Math.PI * Math.Acos(Math.Exp(-Math.PI * 1000 * k * k / (4 * length * flow * flow))) : 1;
        var pressure = (isSphere ? 4 : 2) * wall / diameter * flow / bulging * share;
        if (toughness is { } given) working?.Given("Toughness", "Kmat", given, "MPa√m");
        working?.Step("Share of the flow stress reached", toughness is null ? "η = 1" : "η = 2/π·acos(exp(−π·1000·Kmat²/(4·L·Sf²)))", share)
            .Step("Pressure at which a slit of this length runs", $"Pr = {(isSphere ? 4 : 2)}·t/D·Sf/M·η", pressure, "MPa");
        return Site.Pressure >= pressure;
    }

    protected override double NominalLoadReserve(in FlawState state, Working? working)
    {
        var burst = BurstReserve(state, working);
        if (!CrossSectionMayGovern) return burst;

        var reserve = Math.Min(burst, CrossSectionReserve(state, working));
        working?.Step("Reserve factor", "n = min(n, nc)", reserve);
        return reserve;
    }

    // Every direction in a sphere is alike, so the larger extent counts.
    private static double Extent(Structure structure, Defect defect) =>
        Math.Max(defect.LengthMm ?? 0, structure.Geometry.IsSphere ? defect.WidthMm ?? 0 : 0);

    private double Flow(in FlawState state, Working? working) =>
        Bulging.Flow(Structure.Settings.FlowStress, state.YieldMPa, state.TensileMPa, working);

    private double BurstReserve(in FlawState state, Working? working)
    {
        var failure = FailurePressure(state, working);
        var reserve = Site.Pressure > 0 ? failure / Site.Pressure : MaxReserve;
        working?.From(null).Step("Reserve factor against burst", Site.Pressure > 0 ? "n = Pf/p" : $"n = {MaxReserve}", reserve);
        return reserve;
    }

    private double CrossSectionReserve(in FlawState state, Working? working)
    {
        var wall = state.WallMm;
        var (x, angle) = (Math.Max(state.DepthMm, 0) / wall, WidthMm / (Site.DiameterMm - wall));
        if (x >= 1) return 0;

        working?.From("Kastner's limit load").Given("Width", "w", WidthMm, "mm").Given("Relative depth at the deepest point", "x", x)
            .Step("Half-angle", "θ = w/(D − t)", angle, "rad");
        var stress = Site.AxialStress(wall, working) + Site.BeamStress(wall, working);
        var factor = CircumferentialCracks.Kastner(x, angle, working);
        var reserve = stress > 0 ? (state.YieldMPa + state.TensileMPa) / 2 / (stress * factor) : MaxReserve;
        working?.Step(
            "Reserve factor of the cross-section", stress > 0 ? "nc = (σy + σu)/2/((σm + σg)·Mc)" : $"nc = {MaxReserve}", reserve);
        return reserve;
    }

    private double SpherePressure(double wall, double depth, double length, double flow, Working? working)
    {
        working?.From("flat-bottomed loss with a sphere's bulging factor (our combination, unconfirmed)");
        var bulging = SphereCracks.Bulging(length / 2, Site.DiameterMm / 2 - wall, wall, working);
        var pressure = 4 * wall / Site.DiameterMm * flow * Bulging.Remaining(depth / wall, bulging);
        working?.Step("Failure pressure", "Pf = 4·t/D·Sf·(1 − d/t)/(1 − d/t/M)", pressure, "MPa");
        return pressure;
    }
}
