namespace Integrity.Engineering.MetalLoss;

/// <summary>Blunt metal loss in a cylinder or a sphere. It fails by burst, or by leak when its depth reaches the wall.</summary>
internal sealed class CorrodedShell : LimitState
{
    private readonly DepthProfile? profile;

    /// <summary>In level 2, the tensile strength over the formula's own strength.</summary>
    private double? tensileShare;

    public CorrodedShell(Structure structure, Defect defect, Site site)
        : base(structure, site, site.State(structure, defect, FlawSizes.PeakDepth(defect) ?? 0, Extent(structure, defect)))
    {
        Formula = MetalLossFormulas.Of(structure.Settings).For(defect);
        HasSecondCheck = Formula.AssumesRoundedBottom && !structure.Geometry.IsSphere;
        if (defect.DepthProfileMm is { Count: > 1 } depths) profile = new(depths);

        // With no width, a section under more than pressure is taken as corroded all round.
        var round = Math.PI * (site.DiameterMm - Nominal.WallMm);
        WidthMm = Math.Min(round, defect.WidthMm ?? (site.Membrane != 0 || site.MomentNmm != 0 ? round : 0));

        var deepest = Nominal with { DepthMm = DeepestShare * Nominal.WallMm };
        CrossSectionMayGovern = !structure.Geometry.IsSphere
            && (CrossSectionReserve(deepest, WidthMm) < BurstReserve(deepest)
            || CrossSectionReserve(Nominal, WidthMm) < BurstReserve(Nominal));
    }

    /// <summary>The structure's formula, or the one that stands in for it on this row.</summary>
    public MetalLossFormula Formula { get; }

    public double WidthMm { get; }

    /// <summary>The strength to which its failure pressure is proportional.</summary>
    public StrengthBasis Strength => Structure.Geometry.IsSphere ? StrengthBasis.Flow : Formula.Strength;

    /// <summary>True for loss so wide, or an axial load so high, that the cylinder may part before it bursts.</summary>
    public bool CrossSectionMayGovern { get; }

    /// <summary>Whether <see cref="FlatBottom"/> is checked beside the formula.</summary>
    public bool HasSecondCheck { get; private set; }

    public override double LeakDepthShare => 1;

    public override object? Likeness =>
        CrossSectionMayGovern || profile is not null ? null : (Nominal with { DepthMm = 0, LengthMm = 0 }, Site, Formula);

    public override Method Predictor =>
        Structure.Geometry.IsSphere ? MetalLossMethods.Sphere : CrossSectionMayGovern ? MetalLossMethods.CrossSection : Formula.Method;

    /// <summary>
    /// A steel's strengths rise and fall together, so the second check's moves with the formula's, at the ratio of their means.
    /// An owner's model error describes the chosen formula alone, whatever the shape of the bottom.
    /// </summary>
    public override LimitState Under(Uncertainty uncertainty)
    {
        if (!HasSecondCheck) return this;

        var mean = Nominal with
        {
            YieldMPa = Nominal.YieldMPa * uncertainty.Yield.Mean,
            TensileMPa = Nominal.TensileMPa * uncertainty.Tensile.Mean,
        };
        var copy = (CorrodedShell)MemberwiseClone();
        copy.HasSecondCheck = uncertainty.OwnModel is null;
        copy.tensileShare = mean.TensileMPa / StrengthIn(mean);
        return copy;
    }

    /// <summary>
    /// The chosen formula's, in MPa. For sampled depths past 80 % the formula is continued as far as the wall, and held there.
    /// </summary>
    public double FailurePressure(in FlawState state, Working? working = null)
    {
        var loss = Box(state);
        if (Structure.Geometry.IsSphere) return SpherePressure(loss.Wall, loss.Depth, loss.Length, Flow(state, working), working);

        if (Formula.UsesProfile && profile is not null)
        {
            var (depth, length) = profile.Governing(Formula, loss);
            loss = loss with { Depth = depth, Length = length };
            working?.Given("Mean depth of the profile's governing interval", "d", depth, "mm")
                .Given("Length of that interval", "L", length, "mm");
        }

        return Formula.FailurePressure(loss, StrengthIn(state, working), working);
    }

    /// <summary>The lower of the formula's pressure and the second check's, in MPa.</summary>
    public double BurstPressure(in FlawState state, Working? working = null)
    {
        var own = FailurePressure(state, working);
        if (!HasSecondCheck) return own;
        return IsTooDeep(state.DepthMm, state.WallMm) ? own * ShareHeld(state) : Math.Min(own, FlatBottomPressure(state, working));
    }

    /// <summary><see cref="BurstPressure"/> at each of some depths, which are shares of the wall.</summary>
    public void BurstPressures(FlawState state, ReadOnlySpan<double> depths, Span<double> pressures)
    {
        var held = HasSecondCheck ? ShareHeld(state) : 1;
        for (var index = 0; index < depths.Length; index++)
        {
            state = state with { DepthMm = depths[index] * state.WallMm };
            pressures[index] = IsTooDeep(state.DepthMm, state.WallMm) ? FailurePressure(state) * held : BurstPressure(state);
        }
    }

    public double BurstReserve(in FlawState state, Working? working = null)
    {
        var failure = BurstPressure(state, working);
        var reserve = Site.Pressure > 0 ? failure / Site.Pressure : MaxReserve;
        var ratio = HasSecondCheck ? "n = min(Pf, Pb)/p" : "n = Pf/p";
        working?.From(null).Step("Reserve factor against burst", Site.Pressure > 0 ? ratio : $"n = {MaxReserve}", reserve);
        return reserve;
    }

    public double CrossSectionReserve(in FlawState state, double widthMm, Working? working = null)
    {
        var wall = state.WallMm;
        var (x, angle) = (Math.Max(state.DepthMm, 0) / wall, widthMm / (Site.DiameterMm - wall));
        if (x >= 1) return 0;

        working?.From("Kastner's limit load").Given("Width", "w", widthMm, "mm").Given("Relative depth at the deepest point", "x", x)
            .Step("Half-angle", "θ = w/(D − t)", angle, "rad");
        var stress = Site.AxialStress(wall, working) + Site.BeamStress(wall, working);
        var factor = CircumferentialCracks.Kastner(x, angle, working);
        var reserve = stress > 0 ? (state.YieldMPa + state.TensileMPa) / 2 / (stress * factor) : MaxReserve;
        working?.Step(
            "Reserve factor of the cross-section", stress > 0 ? "nc = (σy + σu)/2/((σm + σg)·Mc)" : $"nc = {MaxReserve}", reserve);
        return reserve;
    }

    public override void Record(MethodLog log)
    {
        if (Structure.Geometry.IsSphere) log.Ran(MetalLossMethods.Sphere);
        else Formula.Record(log);
        if (HasSecondCheck) log.Ran(MetalLossMethods.FlatBottom);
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
            .InUs(toughness is null ? null : "2/π·acos(exp(−π·Kmat²/(4·L·Sf²)))")
            .Step("Pressure at which a slit of this length runs", $"Pr = {(isSphere ? 4 : 2)}·t/D·Sf/M·η", pressure, "MPa");
        return Site.Pressure >= pressure;
    }

    protected override double NominalLoadReserve(in FlawState state, Working? working)
    {
        var burst = BurstReserve(state, working);
        if (!CrossSectionMayGovern) return burst;

        var reserve = Math.Min(burst, CrossSectionReserve(state, WidthMm, working));
        working?.Step("Reserve factor", "n = min(n, nc)", reserve);
        return reserve;
    }

    // Every direction in a sphere is alike, so the larger extent counts.
    private static double Extent(Structure structure, Defect defect) =>
        Math.Max(defect.LengthMm ?? 0, structure.Geometry.IsSphere ? defect.WidthMm ?? 0 : 0);

    private double Flow(in FlawState state, Working? working) =>
        Bulging.Flow(Structure.Settings.FlowStress, state.YieldMPa, state.TensileMPa, working);

    private double StrengthIn(in FlawState state, Working? working = null) =>
        Formula.StrengthOf(Structure.Settings.FlowStress, state.YieldMPa, state.TensileMPa, working);

    private Thinning Box(in FlawState state) =>
        new(Site.DiameterMm, state.WallMm, Math.Min(Math.Max(state.DepthMm, 0), state.WallMm), Math.Max(state.LengthMm, 0));

    // The second check has no strength at full depth, and would turn every leaking pit into a burst. Past its range its share is held.
    private double ShareHeld(in FlawState state)
    {
        var deepest = state with { DepthMm = DeepestShare * state.WallMm };
        return Math.Min(1, FlatBottomPressure(deepest, null) / FailurePressure(deepest));
    }

    // A measured profile shows how much of the box is lost, so its worst interval stands in for the box.
    private double FlatBottomPressure(in FlawState state, Working? working)
    {
        var loss = Box(state);
        if (profile?.Governing(MetalLossFormulas.Dnv, loss) is var (depth, length)) loss = loss with { Depth = depth, Length = length };
        return FlatBottom.Pressure(loss, tensileShare is { } share ? share * StrengthIn(state) : state.TensileMPa, working);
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
