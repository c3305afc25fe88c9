namespace Integrity.Engineering.Screening;

/// <summary>Finds a flaw's tolerable and critical sizes and its remaining life, on the worst of its limit states.</summary>
internal static class GrowthLimits
{
    public const double LongestYears = 1000;

    public static FlawLimits OfMetalLoss(Defect defect, IReadOnlyList<LimitState> states, Working? working)
    {
        var (structure, nominal) = (states[0].Structure, states[0].Nominal);
        var (tolerable, critical) = (Depth(states, structure.Settings.SafetyFactor), Depth(states, 1));
        var rate = defect.Growth?.MeanMmPerYear ?? structure.Uncertainty.MeanGrowthMmPerYear;
        double? Years(double depth) => depth <= nominal.DepthMm ? 0 : Within((depth - nominal.DepthMm) / Math.Max(rate, 0));

        // Where it lengthens too, its reserve falls to a level before its depth alone would take it there.
        var lengthening = defect.Growth?.Lengthening?.MeanMmPerYear ?? 0;
        double? Sooner(double? byDepth, double reserve)
        {
            if (lengthening <= 0 || byDepth == 0) return byDepth;
            double Shortfall(double years) =>
                reserve - Least(states, nominal.DepthMm + rate * years, nominal.LengthMm + lengthening * years);
            var latest = byDepth ?? LongestYears;
            return Shortfall(latest) < 0 ? byDepth : Roots.Rising(Shortfall, 0, latest);
        }

        Breach? breach = null;
        if (states[0] is CorrodedShell first)
        {
            var shell = states.Count == 1 ? first : (CorrodedShell)states.MaxBy(state => state.Site.Pressure)!;
            var body = LocalMaterial.At(structure, defect.AtWeld is null ? defect : defect with { AtWeld = null });
            var toughness = LocalMaterial.Toughness(body, nominal.YieldMPa, nominal.TensileMPa, shell.Site.Celsius, 2 * nominal.WallMm);
            working?.Section("Leak or rupture").Given("Greatest pressure", "p", shell.Site.Pressure, "MPa");
            breach = shell.WouldRupture(toughness, working) ? Breach.Rupture : Breach.Leak;
            working?.Say(breach == Breach.Rupture
                ? "p ≥ Pr: once through the wall, it would rupture."
                : "p < Pr: once through the wall, it would leak.");
        }

        var limits = new FlawLimits
        {
            TolerableDepthMm = tolerable,
            CriticalDepthMm = critical,
            Breach = breach,
            YearsToAction = Sooner(Years(tolerable), structure.Settings.SafetyFactor),
            YearsToFailure = Sooner(Years(critical), 1),
        };
        if (working is null) return limits;

        ShowDepths(working, limits).Given("Present depth", "d", nominal.DepthMm, "mm")
            .Given(defect.Growth is null ? "Corrosion rate of the structure" : "Corrosion rate of this defect", "v", rate, "mm/year");
        if (lengthening > 0)
        {
            working.Given("Lengthening of this defect", "vL", lengthening, "mm/year");
            if (limits.YearsToAction is { } soon) working.Given("Until it needs action, as depth and length grow", "Ta", soon, "years");
            if (limits.YearsToFailure is { } late) working.Given("Until it is unacceptable, as depth and length grow", "Tf", late, "years");
            return limits;
        }

        if (rate > 0 && limits.YearsToAction is { } toAction)
            working.Step("Until it needs action", "Ta = max(0, (dk − d)/v)", toAction, "years");
        if (rate > 0 && limits.YearsToFailure is { } toFailure)
            working.Step("Until it is unacceptable", "Tf = max(0, (d1 − d)/v)", toFailure, "years");
        return limits;
    }

    public static FlawLimits OfCrack(Defect defect, IReadOnlyList<LimitState> states, Working? working)
    {
        var first = (Crack)states[0];
        var (structure, required) = (first.Structure, first.Structure.Settings.SafetyFactor);
        var length = Math.Min(first.Nominal.LengthMm + (first.IsPartWall ? first.Nominal.WallMm : 0), Longest(structure));
        var through = first.IsPartWall
            ? LimitStates.All(structure, defect with { Type = DefectType.ThroughCrack, LengthMm = length })
            : states;
        var steady = SteadyGrowth.MeanOf(first.Growth);
        var lives = states.Select(state => Life((Crack)state, required, steady)).ToList();

        var critical = Length(through, 1);
        var runs = length >= critical || Least(through, null, null) <= 1;
        var limits = new FlawLimits
        {
            TolerableDepthMm = first.IsPartWall ? Depth(states, required) : null,
            CriticalDepthMm = first.IsPartWall ? Depth(states, 1) : null,
            TolerableLengthMm = Length(through, required),
            CriticalLengthMm = critical,
            Breach = structure.Geometry.Shape == Shape.Plate ? null : runs ? Breach.Rupture : Breach.Leak,
            YearsToAction = lives.Min(life => life.ToAction),
            YearsToFailure = lives.Min(life => life.ToFailure),
        };
        if (working is not null) ShowCrack(working, limits, (Crack)LimitStates.Governing(states)!, length, steady);
        return limits;
    }

    /// <summary>
    /// For a crack that nothing given would make grow. Something made it, so it is measured again within half the life that it
    /// would have under stress corrosion.
    /// </summary>
    public static double YearsToRecheck(IReadOnlyList<LimitState> states, Working? working)
    {
        var structure = states[0].Structure;
        var feared = SteadyGrowth.MeanOf(FlawCauses.StressCorrosion(structure));
        var life = states.Min(state => Life((Crack)state, 1, feared).ToFailure) ?? LongestYears;
        var years = Math.Min(structure.Cracks.RecheckYears, Math.Max(1, life / 2));
        working?.Section("Limits and life").Given("Life if it grew as stress corrosion does, by integration", "Ts", life, "years")
            .Step("Until it must be measured again", $"Tr = min({structure.Cracks.RecheckYears}, max(1, Ts/2))", years, "years");
        return years;
    }

    private static double Longest(Structure structure) =>
        structure.Geometry.Width?.Millimetres ?? Math.PI * structure.Geometry.OuterDiameter!.Value.Millimetres;

    private static double Depth(IReadOnlyList<LimitState> states, double reserve) => Size(
        depth => reserve - Least(states, depth, null), states[0].Nominal.DepthMm, LimitState.DeepestShare * states[0].Nominal.WallMm);

    private static double Length(IReadOnlyList<LimitState> states, double reserve) =>
        Size(length => reserve - Least(states, null, length), states[0].Nominal.LengthMm, Longest(states[0].Structure));

    // Searching outwards from the present size keeps the answer on the same side of it as the zone.
    private static double Size(Func<double, double> shortfall, double present, double greatest)
    {
        present = Math.Min(present, greatest);
        if (shortfall(present) < 0) return shortfall(greatest) < 0 ? greatest : Roots.Rising(shortfall, present, greatest);
        return shortfall(0) < 0 ? Roots.Rising(shortfall, 0, present) : 0;
    }

    private static double Least(IReadOnlyList<LimitState> states, double? depth, double? length)
    {
        var least = LimitState.MaxReserve;
        for (var index = 0; index < states.Count; index++)
        {
            var nominal = states[index].Nominal;
            least = Math.Min(least,
                states[index].ReserveFactor(nominal with { DepthMm = depth ?? nominal.DepthMm, LengthMm = length ?? nominal.LengthMm }));
        }

        return least;
    }

    private static (double? ToAction, double? ToFailure) Life(Crack crack, double required, SteadyGrowth steady)
    {
        var grows = crack.Structure.Loads.Cycles is not null || steady != default;
        double Reserve(FlawState size) => crack.Leaks(size) ? 0 : crack.ReserveFactor(size);
        var (state, years) = (crack.Nominal, 0.0);
        double? toAction = Reserve(state) < required ? 0 : null;
        if (Reserve(state) <= 1) return (0, 0);

        var growth = new CrackGrowth(crack);
        for (var turn = 0; grows && years < LongestYears; turn++)
        {
            if (turn == CrackGrowth.MostSteps) return (toAction ?? years, years);

            var before = state;
            var step = growth.Advance(ref state, LongestYears - years, 1, steady);
            double When(double level) => years + Roots.Rising(time => level - Reserve(growth.After(before, time, 1, steady)), 0, step);

            var reserve = Reserve(state);
            if (reserve < required) toAction ??= When(required);
            if (reserve <= 1) return (toAction ?? When(1), When(1));
            years += step;
        }

        return (toAction, null);
    }

    private static double? Within(double years) => years <= LongestYears ? years : null;

    private static Working ShowDepths(Working working, FlawLimits limits) => working.Section("Limits and life")
        .Given("Tolerable depth: where n falls to k at this length, or 80 % of the wall", "dk", limits.TolerableDepthMm ?? 0, "mm")
        .Given("Critical depth: where n falls to 1, or 80 % of the wall", "d1", limits.CriticalDepthMm ?? 0, "mm");

    private static void ShowCrack(Working working, FlawLimits limits, Crack crack, double throughLength, SteadyGrowth steady)
    {
        if (crack.IsPartWall)
            ShowDepths(working, limits).Given("Length once through the wall, longer by the wall", "Lt", throughLength, "mm");
        working.Section("Limits and life")
            .Given("Tolerable length through the wall: where n falls to k", "Lk", limits.TolerableLengthMm ?? 0, "mm")
            .Given("Critical length through the wall: where n falls to 1", "L1", limits.CriticalLengthMm ?? 0, "mm");
        if (limits.Breach is { } breach)
            working.Say($"Through the wall it is {(breach == Breach.Leak ? "shorter than L1: a leak" : "no shorter than L1: a rupture")}.");

        var (depthRate, lengthRate) = new CrackGrowth(crack).Rates(crack.Nominal, 1, steady);
        if (crack.Structure.Loads.Cycles is { } cycles)
        {
            var law = crack.Structure.Settings.CrackGrowth;
            string Law(double mmPerUnit, double toughnessPerUnit) =>
                $"Growth law \"{law.Name}\": {(law.Low == law.High ? "" : "the lower of ")}"
                + string.Join(" and ", new[] { law.Low, law.High }.Distinct().Select(line =>
                    $"{line.Coefficient * Math.Pow(toughnessPerUnit, line.Exponent) / mmPerUnit:G4}·ΔK^{line.Exponent}"));
            working.Say($"{Law(1, 1)} mm a cycle, with ΔK in MPa√m.").InUs($"{Law(25.4, 1.098843)} in a cycle, with ΔK in ksi√in.")
                .Given("Threshold", "ΔKth", law.ThresholdMPaSqrtM, "MPa√m").Given("Cycles a year", "N", cycles.CyclesPerYear)
                .Given("Greatest range", "Δ", cycles.GreatestRange, "MPa");
        }

        if (depthRate + lengthRate is > 0 and < double.PositiveInfinity)
            working.Given("Present growth in depth", "vd", depthRate, "mm/year")
                .Given("Present growth in length", "vL", lengthRate, "mm/year");
        if (limits.YearsToAction is { } toAction) working.Given("Until it needs action, by integration", "Ta", toAction, "years");
        if (limits.YearsToFailure is { } toFailure) working.Given("Until it is unacceptable, by integration", "Tf", toFailure, "years");
    }
}
