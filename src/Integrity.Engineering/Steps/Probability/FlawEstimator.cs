namespace Integrity.Engineering.Probabilistic;

/// <summary>What level 2 says of one flaw: its odds, with its group's, held against the targets. Safe to share between threads.</summary>
/// <param name="structure">Whose flaw it is.</param>
/// <param name="sizings">The structure's.</param>
/// <param name="calculator">Gives the calling thread's.</param>
internal sealed class FlawEstimator(Structure structure, Sizings sizings, Func<OddsCalculator> calculator)
{
    /// <summary>
    /// The least annual probability of a flaw that level 1 rejects by rule, where the formula has no authority. Our choice.
    /// </summary>
    public const double BeyondRangeAnnualPf = 0.01;

    private readonly LocationClasses classes = new(structure);
    private readonly Uncertainty given = structure.Uncertainty;
    private readonly int horizon = structure.Settings.HorizonYears;
    private int doubtedProofs;

    public MethodLog Log { get; } = new();

    /// <summary>How many flaws could hardly have held a pressure that is on record.</summary>
    public int DoubtedProofs => doubtedProofs;

    /// <summary>Null for a dent, and for whatever screening could not judge.</summary>
    public OddsQuestion? Question(Defect defect, DefectResult screened, bool carriesGroup)
    {
        var isJudged = screened.Status != DefectStatus.NotAssessable && (screened.ReserveFactor is not null || IsRejectedByRule(screened));
        if (!isJudged || defect.IsDent) return null;
        return new(defect, screened.Growth ?? defect.Growth, ErrorsOf(defect, screened, carriesGroup), RequiredOf(screened));
    }

    /// <summary>Null for whatever screening could not judge.</summary>
    /// <param name="defect">As on the day of the inspection.</param>
    /// <param name="screened">What level 1 said of it.</param>
    /// <param name="carriesGroup">True for the one member of a group that stands for it.</param>
    /// <param name="known">Its own odds, where a table has them.</param>
    public Figures? Estimate(Defect defect, DefectResult screened, bool carriesGroup, FlawOdds? known)
    {
        if (defect.IsDent && screened is { Status: not DefectStatus.NotAssessable, Dent: not null })
            return Describe(OfDent(defect, screened, carriesGroup), IsRejectedByRule(screened));
        if (Question(defect, screened, carriesGroup) is not { } question) return null;

        if (Recorded(known ?? calculator().Of(question)) is not { } own)
        {
            // Too deep to accept, and too little described to compute: nothing speaks for it.
            var certain = new DefectProbability { Method = ProbabilityMethod.BeyondRange, RelativeError95 = 0, TargetCrossedInYear = 0 };
            return new([.. Enumerable.Repeat(1.0, horizon + 1)], certain);
        }

        var isBeyondRange = IsRejectedByRule(screened) && !IsRejectedOnlyWithTolerance(screened);
        if (!carriesGroup || WithGroup(own, question, screened) is not { } together) return Describe(own, isBeyondRange);

        var figures = Describe(together, isBeyondRange);
        return figures with { Probability = figures.Probability with { IsOfGroup = true } };
    }

    public SampleCloud Cloud(Defect crack, DefectResult result)
    {
        var isOfGroup = result.Probability is { IsOfGroup: true };
        return calculator().Cloud(isOfGroup ? result.Interaction!.AsDefect() : crack, crack.Id, ErrorsOf(crack, result, isOfGroup));
    }

    /// <summary>Rejected by a rule on its depth, where no formula says that it fails.</summary>
    private static bool IsRejectedByRule(DefectResult screened) =>
        screened.Zone == Zone.Unacceptable && !(screened.ReserveFactor <= 1 || screened.Interaction?.ReserveFactor <= 1);

    private Sizings.Errors ErrorsOf(Defect defect, DefectResult screened, bool carriesGroup) =>
        sizings.Of(defect, carriesGroup ? screened.Interaction : null);

    private double RequiredOf(DefectResult screened) => classes.At(screened.DistanceM, screened.LengthMm).Settings.SafetyFactor;

    private FlawOdds? Recorded(FlawOdds? odds)
    {
        if (odds is null) return null;
        for (var index = 0; index < odds.Methods.Count; index++) Log.Ran(odds.Methods[index]);
        if (odds.DoubtsProof) Interlocked.Increment(ref doubtedProofs);
        return odds;
    }

    // A combined flaw's mean depth can leak later than its deepest member, so the worse of the two counts in each year.
    private FlawOdds? WithGroup(FlawOdds own, OddsQuestion member, DefectResult screened)
    {
        var (group, dugAfterYears) = (screened.Interaction!, Math.Max(0, screened.Limits?.MeasuredAtYears ?? 0));
        var question = member with { Defect = group.AsDefect(), Growth = group.Growth, DugAfterYears = dugAfterYears };
        if (Recorded(calculator().Of(question)) is not { } combined) return null;

        FailureCurves WorseIn(int year) => own.Curves.Total(year) > combined.Curves.Total(year) ? own.Curves : combined.Curves;
        var years = Enumerable.Range(0, horizon + 1);
        var curves = new FailureCurves(
            [.. years.Select(year => WorseIn(year).Leak[year])],
            [.. years.Select(year => WorseIn(year).Burst[year])],
            Math.Max(own.Curves.RelativeError95, combined.Curves.RelativeError95),
            combined.Curves.Samples);
        return (group.ReserveFactor < screened.ReserveFactor ? combined : own) with { Curves = curves };
    }

    private FlawOdds OfDent(Defect defect, DefectResult screened, bool carriesGroup)
    {
        var dent = new DentProbability(structure, sizings.With(ErrorsOf(defect, screened, carriesGroup)).Scatter, defect, screened);
        dent.Record(Log);
        var (load, resistance, reserve) = dent.Moments();
        return new(dent.Curves(horizon), new(load, resistance, reserve, dent.Shortfall(RequiredOf(screened))), CanLeak: true);
    }

    private Figures Describe(FlawOdds odds, bool isBeyondRange)
    {
        var raised = isBeyondRange ? Raised(odds.Curves) : null;
        var curves = raised ?? odds.Curves;
        Span<double> totals = stackalloc double[curves.Leak.Length];
        for (var year = 0; year < totals.Length; year++) totals[year] = curves.Total(year);
        var pfByYear = Probabilities.Curve(totals);

        var shortfall = Math.Clamp(odds.AsFound.Shortfall, pfByYear[0], 1);
        return new(pfByYear, new()
        {
            Method = raised is not null ? ProbabilityMethod.BeyondRange
                : curves.Samples is null ? ProbabilityMethod.Quadrature
                : ProbabilityMethod.Importance,
            Samples = curves.Samples,
            RelativeError95 = (float)Probabilities.Round(curves.RelativeError95, 2),
            LeakPfByYear = odds.CanLeak ? Part(curves.Leak) : null,
            BurstPfByYear = odds.CanLeak ? Part(curves.Burst) : null,
            TargetCrossedInYear = YearCrossed(pfByYear),
            LoadMPa = odds.AsFound.Load,
            ResistanceMPa = odds.AsFound.Resistance,
            ReserveFactor = odds.AsFound.Reserve,
            RequiredReserveProbability = (float)Probabilities.Round(1 - shortfall),
            FitForPurpose = !isBeyondRange && 1 - shortfall >= given.GuaranteedProbability,
        });
    }

    // The sizing error is drawn here, so a depth that passes 80 % only with its tolerance needs no least probability.
    private static bool IsRejectedOnlyWithTolerance(DefectResult screened) =>
        screened is { AddedDepthMm: { } added, DepthMm: { } depth, WallMm: { } wall }
        && Screening.LimitState.IsTooDeep(depth + added, wall) && !Screening.LimitState.IsTooDeep(depth, wall);

    /// <summary>Null where the curves are above the least probability in every year.</summary>
    private static FailureCurves? Raised(FailureCurves curves)
    {
        double Missing(int year) => Math.Max(0, 1 - Math.Pow(1 - BeyondRangeAnnualPf, year + 1) - curves.Total(year));
        return Enumerable.Range(0, curves.Burst.Length).Any(year => Missing(year) > 0)
            ? curves with { Burst = [.. curves.Burst.Select((burst, year) => burst + Missing(year))] }
            : null;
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

    public readonly record struct Figures(double[] PfByYear, DefectProbability Probability);
}
