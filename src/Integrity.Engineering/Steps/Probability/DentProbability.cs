namespace Integrity.Engineering.Probabilistic;

/// <summary>A dent bursts at once, or leaks by fatigue. The models' errors so outweigh all other scatter that nothing is drawn.</summary>
/// <remarks>Verified by: DentTests.</remarks>
internal sealed class DentProbability(Structure structure, Scatter scatter, Defect dent, DefectResult screened)
{
    private readonly Site site = Site.Of(structure, dent, LoadCase.Operating);

    private Method Predictor => screened.ReserveFactor is null ? DentMethods.PlainBurst : DentMethods.Gouge;

    // An owner's model error is that of the formulas for metal loss and cracks, and says nothing of the gouge model.
    private Demand Demand => screened.ReserveFactor is null ? scatter.DemandOn(Predictor) : scatter.DemandWith(Predictor.Error!.Factor);

    public void Record(MethodLog? log)
    {
        log?.Ran(ProbabilityMethods.Dents);
        log?.Ran(Predictor);
        if (screened.Dent!.MeanFatigueLifeYears is not null) log?.Ran(DentMethods.Fatigue);
    }

    public FailureCurves Curves(int horizon)
    {
        var bursts = Shortfall(1);
        var leak = Enumerable.Range(0, horizon + 1).Select(year => (1 - bursts) * Cracks(year));
        return new([.. leak], [.. Enumerable.Repeat(bursts, horizon + 1)], RelativeError95: 0);
    }

    /// <summary>The probability of a reserve factor below this.</summary>
    public double Shortfall(double required) => Demand.Whole.Survival(Reserve() / required);

    public (Moments Load, Moments Resistance, Moments Reserve) Moments()
    {
        var (load, model) = (scatter.Uncertainty.Load, Demand.Model);
        return (Times(site.Pressure, load), Times(Reserve() * site.Pressure, model), Times(Reserve() / load.Mean, model));

        static Moments Times(double value, Distribution factor) =>
            new(Probabilities.Short(value * factor.Mean), Probabilities.Short(value * factor.Sd));
    }

    /// <summary>Pressure rounds out a plain dent, which then bursts as the sound wall does.</summary>
    private double Reserve()
    {
        if (screened.ReserveFactor is { } withGouge) return withGouge;
        var wall = site.State(structure, dent, 0, 0);
        var flow = wall.YieldMPa * scatter.Uncertainty.Yield.Mean + Bulging.TenKsi;
        return Math.Min(2 * wall.WallMm * flow / site.DiameterMm / site.Pressure, Screening.LimitState.MaxReserve);
    }

    /// <summary>By this year, given that it has lasted since it was first reported.</summary>
    private double Cracks(int year)
    {
        if (year == 0 || screened.Dent!.MeanFatigueLifeYears is not { } life) return 0;
        var (error, known) = (DentMethods.Fatigue.Error!.Factor, screened.Dent.KnownForYears ?? 0);
        var lasted = life > 0 ? error.Survival(known / life) : 0;
        return lasted > 0 ? Math.Clamp((error.Cdf((known + year) / life) - error.Cdf(known / life)) / lasted, 0, 1) : 1;
    }
}
