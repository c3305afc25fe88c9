namespace Integrity.Engineering.Probabilistic;

/// <summary>Calculates a flaw's odds in full, by the fastest method that suits it. One instance serves one thread.</summary>
internal sealed class OddsCalculator(Structure structure, Sizings sizings, Proof proof, OddsMemory.Shelf? memory)
{
    private readonly Dictionary<Sizings.Errors, CorrosionQuadrature> quadratures = [];
    private readonly List<Method> ran = [];

    /// <summary>Null where the flaw has no limit state.</summary>
    public FlawOdds? Of(OddsQuestion question) => memory is null ? Calculate(question) : memory.Recall(question, Calculate);

    public SampleCloud Cloud(Defect crack, string id, Sizings.Errors errors)
    {
        var (scatter, moments) = sizings.With(errors);
        return moments.Cloud(new RandomFlaw(LimitStates.All(structure, crack), crack.Growth, scatter), id);
    }

    private FlawOdds? Calculate(OddsQuestion question)
    {
        var (defect, horizon) = (question.Defect, structure.Settings.HorizonYears);
        var (scatter, moments) = sizings.With(question.Errors);
        if (!quadratures.TryGetValue(question.Errors, out var quadrature)) quadratures[question.Errors] = quadrature = new(scatter);
        RandomFlaw? FlawOf(Defect sized) =>
            LimitStates.All(structure, sized) is { Count: > 0 } states ? new(states, question.Growth, scatter) : null;
        if (FlawOf(defect) is not { } flaw) return null;

        ran.Clear();
        var curves = defect.Sized is { AgeYears: var age } && FlawOf(defect.AsMeasured()) is { } measured
            ? Curves(quadrature, measured, AgedCurves.YearsNeeded(horizon, age)).Shifted(horizon, age)
            : Curves(quadrature, flaw, horizon);
        if (question.DugAfterYears > 0) curves = curves.Shifted(horizon, -question.DugAfterYears);

        var (proven, isDoubted) = proof.Condition(curves, defect, flaw);
        if (proven is not null) ran.Add(GrowthMethods.HeldPressure);

        var asFound = moments.Of(flaw, question.Required);
        if (!IsGoodEnough(asFound.Shortfall, flaw))
            asFound = asFound with { Shortfall = Curves(quadrature, flaw.Requiring(question.Required), 0).Total(0) };
        return new FlawOdds(proven ?? curves, asFound, flaw.CanLeak) { Methods = [.. ran], DoubtsProof = isDoubted };
    }

    private FailureCurves Curves(CorrosionQuadrature quadrature, RandomFlaw flaw, int horizon)
    {
        var (curves, method) = quadrature.Estimate(flaw, horizon) is { } ofLoss ? (ofLoss, ProbabilityMethods.Quadrature)
            : flaw.Scatter.Fatigue.Estimate(flaw, horizon) is { } ofCrack ? (ofCrack, ProbabilityMethods.Fatigue)
            : (FlawSampler.Estimate(flaw, horizon), ProbabilityMethods.Importance);
        ran.AddRange(method, flaw.Governing.Predictor);
        return curves;
    }

    /// <summary>
    /// The rough figure serves unless it is near the verdict, in the tail, or too little smoothed by the demand's scatter.
    /// </summary>
    private static bool IsGoodEnough(double roughShortfall, RandomFlaw flaw)
    {
        var given = flaw.Scatter.Uncertainty;
        var allowed = 1 - given.GuaranteedProbability;
        var isSmoothed = double.Hypot(given.Load.Sd, flaw.Demand.Model.Sd) >= 0.07;
        return allowed >= 0.01 && Math.Abs(roughShortfall - allowed) > 0.25 * allowed && isSmoothed;
    }
}
