namespace Integrity.Engineering.Probabilistic;

/// <summary>Everything that level 2 says of one flaw. One instance serves one thread.</summary>
internal sealed class FlawEstimator(Structure structure, Scatter scatter, ReserveMoments moments, MethodLog? log = null)
{
    /// <summary>
    /// The least annual probability of a flaw that level 1 rejects by rule, where the formula has no authority. Our choice.
    /// </summary>
    public const double BeyondRangeAnnualPf = 0.01;

    private readonly CorrosionQuadrature quadrature = new(scatter);
    private readonly LocationClasses classes = new(structure);
    private readonly Uncertainty given = scatter.Uncertainty;

    public FailureCurves Curves(RandomFlaw flaw, int horizon)
    {
        var (curves, method) = quadrature.Estimate(flaw, horizon) is { } ofLoss ? (ofLoss, ProbabilityMethods.Quadrature)
            : scatter.Fatigue.Estimate(flaw, horizon) is { } ofCrack ? (ofCrack, ProbabilityMethods.Fatigue)
            : (FlawSampler.Estimate(flaw, horizon), ProbabilityMethods.Importance);
        log?.Ran(method);
        log?.Ran(flaw.Governing.Predictor);
        return curves;
    }

    /// <summary>Whatever screening could not judge, comes back as it was.</summary>
    public DefectResult Estimate(Defect defect, DefectResult screened, bool carriesGroup, Proof? proof = null)
    {
        // Such a flaw is rejected by a rule on its depth, where no formula says that it fails.
        var failsByFormula = screened.ReserveFactor <= 1 || screened.Interaction?.ReserveFactor <= 1;
        var isBeyondRange = screened.Zone == Zone.Unacceptable && !failsByFormula;
        if (screened.Status == DefectStatus.NotAssessable) return screened;
        if (defect.IsDent) return screened.Dent is null ? screened : OfDent(defect, screened, isBeyondRange);
        if (screened.ReserveFactor is null && !isBeyondRange) return screened;
        if (IsRejectedOnlyWithTolerance(screened)) isBeyondRange = false;

        var horizon = structure.Settings.HorizonYears;
        if (FlawOf(defect, screened.Growth) is not { } flaw)
        {
            // Too deep to accept, and too little described to compute: nothing speaks for it.
            var certain = new DefectProbability { Method = ProbabilityMethod.BeyondRange, RelativeError95 = 0, TargetCrossedInYear = 0 };
            return screened with { PfByYear = Enumerable.Repeat(1.0, horizon + 1).ToArray(), Probability = certain };
        }

        var curves = defect.Sized is { AgeYears: var age } && FlawOf(defect.AsMeasured(), screened.Growth) is { } measured
            ? Curves(measured, AgedCurves.YearsNeeded(horizon, age)).Shifted(horizon, age)
            : Curves(flaw, horizon);
        curves = proof?.Condition(curves, defect, flaw, log) ?? curves;
        if (!carriesGroup || FlawOf(screened.Interaction!.AsDefect(), null) is not { } combined)
            return Describe(screened, flaw, curves, isBeyondRange);

        // A combined flaw's mean depth can leak later than its deepest member, so the worse of the two counts in each year.
        var together = Curves(combined, horizon);
        if (screened.Limits?.MeasuredAtYears is > 0 and var dug) together = together.Shifted(horizon, -dug);
        together = proof?.Condition(together, screened.Interaction.AsDefect(), combined, log) ?? together;
        for (var year = 0; year <= horizon; year++)
        {
            if (curves.Total(year) > together.Total(year))
                (together.Leak[year], together.Burst[year]) = (curves.Leak[year], curves.Burst[year]);
        }

        together = together with { RelativeError95 = Math.Max(together.RelativeError95, curves.RelativeError95) };
        var weaker = screened.Interaction.ReserveFactor < screened.ReserveFactor ? combined : flaw;
        var result = Describe(screened, weaker, together, isBeyondRange);
        return result with { Probability = result.Probability! with { IsOfGroup = true } };
    }

    public SampleCloud Cloud(Defect defect, DefectResult result) =>
        moments.Cloud(FlawOf(result.Probability is { IsOfGroup: true } ? result.Interaction!.AsDefect() : defect, null)!, defect.Id);

    private RandomFlaw? FlawOf(Defect defect, GrowthRate? growth) =>
        LimitStates.All(structure, defect) is { Count: > 0 } states ? new RandomFlaw(states, growth ?? defect.Growth, scatter) : null;

    private DefectResult OfDent(Defect defect, DefectResult screened, bool isBeyondRange)
    {
        var dent = new DentProbability(structure, scatter, defect, screened);
        dent.Record(log);
        var body = (dent.Moments(), dent.Shortfall(RequiredOf(screened)));
        return Describe(screened, dent.Curves(structure.Settings.HorizonYears), body, canLeak: true, isBeyondRange);
    }

    private double RequiredOf(DefectResult screened) => classes.At(screened.DistanceM, screened.LengthMm).Settings.SafetyFactor;

    private DefectResult Describe(DefectResult screened, RandomFlaw flaw, FailureCurves curves, bool isBeyondRange)
    {
        var required = RequiredOf(screened);
        var (load, resistance, reserve, roughShortfall) = moments.Of(flaw, required);
        var body = ((load, resistance, reserve), Shortfall(flaw, required, roughShortfall));
        return Describe(screened, curves, body, flaw.CanLeak, isBeyondRange);
    }

    private DefectResult Describe(
        DefectResult screened, FailureCurves curves, ((Moments, Moments, Moments) Moments, double Shortfall) asFound, bool canLeak,
        bool isBeyondRange)
    {
        var isRaised = isBeyondRange && Raise(curves);
        var totals = new double[curves.Leak.Length];
        for (var year = 0; year < totals.Length; year++) totals[year] = curves.Total(year);
        var pfByYear = Probabilities.Curve(totals);

        var (load, resistance, reserve) = asFound.Moments;
        var shortfall = Math.Clamp(asFound.Shortfall, pfByYear[0], 1);
        return screened with
        {
            PfByYear = pfByYear,
            Probability = new DefectProbability
            {
                Method = isRaised
                    ? ProbabilityMethod.BeyondRange
                    : curves.Samples is null ? ProbabilityMethod.Quadrature : ProbabilityMethod.Importance,
                Samples = curves.Samples,
                RelativeError95 = (float)Probabilities.Round(curves.RelativeError95, 2),
                LeakPfByYear = canLeak ? Part(curves.Leak) : null,
                BurstPfByYear = canLeak ? Part(curves.Burst) : null,
                TargetCrossedInYear = YearCrossed(pfByYear),
                LoadMPa = load,
                ResistanceMPa = resistance,
                ReserveFactor = reserve,
                RequiredReserveProbability = (float)Probabilities.Round(1 - shortfall),
                FitForPurpose = !isBeyondRange && 1 - shortfall >= given.GuaranteedProbability,
            },
        };
    }

    // The sizing error is drawn here, so a depth that passes 80 % only with its tolerance needs no least probability.
    private static bool IsRejectedOnlyWithTolerance(DefectResult screened) =>
        screened is { AddedDepthMm: { } added, DepthMm: { } depth, WallMm: { } wall }
        && Screening.LimitState.IsTooDeep(depth + added, wall) && !Screening.LimitState.IsTooDeep(depth, wall);

    private static bool Raise(FailureCurves curves)
    {
        var isRaised = false;
        for (var year = 0; year < curves.Burst.Length; year++)
        {
            var missing = 1 - Math.Pow(1 - BeyondRangeAnnualPf, year + 1) - curves.Total(year);
            if (missing > 0) (curves.Burst[year], isRaised) = (curves.Burst[year] + missing, true);
        }

        return isRaised;
    }

    /// <summary>
    /// The rough figure serves unless it is near the verdict, in the tail, or too little smoothed by the demand's scatter.
    /// </summary>
    private double Shortfall(RandomFlaw flaw, double required, double rough)
    {
        var allowed = 1 - given.GuaranteedProbability;
        var isSmoothed = double.Hypot(given.Load.Sd, flaw.Demand.Model.Sd) >= 0.07;
        var isClear = allowed >= 0.01 && Math.Abs(rough - allowed) > 0.25 * allowed && isSmoothed;
        return isClear ? rough : Curves(flaw.Requiring(required), 0).Total(0);
    }

    private int? YearCrossed(double[] pfByYear)
    {
        for (var year = 0; year < pfByYear.Length; year++)
        {
            if (Probabilities.Annual(pfByYear, year) > given.TargetAnnualPf) return year;
        }

        return null;
    }

    private static float[] Part(double[] byYear) =>
        Array.ConvertAll(byYear, pf => Probabilities.Short(Math.Clamp(pf, Probabilities.Least, 1)));
}
