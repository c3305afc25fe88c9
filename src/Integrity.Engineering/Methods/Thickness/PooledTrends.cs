namespace Integrity.Engineering.Thickness;

/// <summary>The least-squares line through one location's readings, with time in years after the latest.</summary>
/// <param name="Count">Of the readings.</param>
/// <param name="CentreYears">Their mean time.</param>
/// <param name="CentreMm">Their mean.</param>
/// <param name="Spread">Σ(t − t̄)². The rate's variance is that of a reading over this.</param>
/// <param name="RateMmPerYear">Loss is positive. It means nothing where the spread is 0.</param>
/// <param name="Residual">The sum of the squared distances from the line.</param>
internal readonly record struct LineFit(int Count, double CentreYears, double CentreMm, double Spread, double RateMmPerYear,
    double Residual)
{
    public static LineFit Of(IReadOnlyList<ThicknessReading> readings)
    {
        double Time(ThicknessReading reading) => CorrosionRates.YearsBetween(readings[^1].On!.Value, reading.On!.Value);
        var (centreYears, centreMm) = (readings.Average(Time), readings.Average(reading => reading.Mm));
        var (tt, ty, yy) = (0.0, 0.0, 0.0);
        foreach (var reading in readings)
        {
            var (time, wall) = (Time(reading) - centreYears, reading.Mm - centreMm);
            tt += time * time;
            ty += time * wall;
            yy += wall * wall;
        }

        var slope = tt > 0 ? ty / tt : 0;
        return new(readings.Count, centreYears, centreMm, tt, -slope, Math.Max(0, yy - slope * ty));
    }
}

/// <summary>
/// The trends of locations that corrode alike. Most rates are drawn from one normal distribution, whose mean and spread the readings
/// decide, so a location with few or noisy readings leans on the others. Any one may be a fast spot that is not like them, so a
/// location that reads faster than the rest keeps its own rate.
/// </summary>
/// <remarks>Source: Gelman et al., Bayesian Data Analysis, 3rd edition, 5.4. Verified by: TrendCalibration.</remarks>
internal sealed class PooledTrends
{
    /// <summary>With fewer locations the spread of the rates cannot be told, and each stands alone.</summary>
    private const int FewestToPool = 5;

    /// <summary>The stated error of measurement counts as this many residuals.</summary>
    private const int PriorResiduals = 4;

    /// <summary>A rate this many standard deviations above the mean says nothing of the other locations.</summary>
    private const double StandsOut = 2;

    /// <summary>A last reading this many standard deviations below its line is believed, not smoothed away.</summary>
    private const double SpeedsUp = 3;

    /// <summary>From this many standard deviations above the mean, a rate leans ever less on the others.</summary>
    private const double StartsToStandAlone = 0.3;

    /// <summary>
    /// From this many it is its own. It is low because the gauge's error can make a fast spot read little above the rest.
    /// </summary>
    private const double StandsAlone = 0.6;

    /// <summary>Where nothing shows the gauge's error, it may be this many times what was stated.</summary>
    private const double WorstGauge = 1.15;

    /// <summary>
    /// Where nothing shows the gauge's error, at least this share of the variance of the fitted rates is taken to be real.
    /// </summary>
    private const double LeastRealShare = 0.4;

    private const int SpreadsTried = 60;

    private readonly double variance;

    public PooledTrends(IReadOnlyList<LineFit> fits, double statedSdMm)
    {
        // Dividing by two fewer than the residuals gives the posterior mean, which allows for how little a few of them tell.
        var residuals = PriorResiduals + fits.Sum(fit => Math.Max(0, fit.Count - 2));
        var squares = PriorResiduals * statedSdMm * statedSdMm + fits.Sum(fit => fit.Residual);
        variance = squares / Math.Max(PriorResiduals, residuals - 2);

        var sloped = fits.Where(fit => fit.Spread > 0).ToList();
        if (sloped.Count < FewestToPool) return;

        var all = Population.Of(sloped, variance);
        var alike = sloped.FindAll(fit => Excess(fit, all) < StandsOut);
        if (alike.Count < FewestToPool) alike = sloped;
        if (residuals > PriorResiduals)
        {
            Rates = alike.Count == sloped.Count ? all : Population.Of(alike, variance);
            return;
        }

        // Two readings each cannot tell a poor gauge from rates that differ, so the scatter of the rates is allowed to be either.
        var mean = alike.Average(fit => fit.RateMmPerYear);
        var scatter = alike.Average(fit => Math.Pow(fit.RateMmPerYear - mean, 2));
        var ofGauge = (1 - LeastRealShare) * scatter / alike.Average(fit => 1 / fit.Spread);
        variance = Math.Clamp(ofGauge, variance, WorstGauge * WorstGauge * variance);
        Rates = Population.Of(alike, variance);
        Rates = Rates with { Variance = Math.Max(Rates.Variance, LeastRealShare * scatter) };
    }

    public double MeasurementSdMm => Math.Sqrt(variance);

    private Population? Rates { get; }

    /// <param name="readings">Oldest first.</param>
    /// <param name="fit">Their line.</param>
    /// <param name="expected">The rate to start from where the readings give none of their own.</param>
    public LocationTrend Of(IReadOnlyList<ThicknessReading> readings, LineFit fit, double? expected)
    {
        if (expected is { } rate)
            return Trend(fit, rate, Math.Max(rate * rate / 4, Rates?.Variance ?? 0));
        if (HasSpedUp(readings)) return Alone(LineFit.Of([readings[^2], readings[^1]]));
        if (Rates is not { } rates) return Alone(fit);

        var ownVariance = variance / fit.Spread;
        var likeness = Math.Clamp((StandsAlone - Excess(fit, rates)) / (StandsAlone - StartsToStandAlone), 0, 1);
        var shrinkage = likeness * ownVariance / (ownVariance + rates.Variance);
        var pooled = double.Lerp(fit.RateMmPerYear, rates.Mean, shrinkage);

        // Neither the mean nor the spread of the rates is known exactly, and each error passes into the pooled rate.
        var fromMean = shrinkage * shrinkage * rates.VarianceOfMean;
        var fromSpread = Math.Pow((fit.RateMmPerYear - rates.Mean) * shrinkage * shrinkage / ownVariance, 2) * rates.VarianceOfVariance;
        return Trend(fit, pooled, (1 - shrinkage) * ownVariance + fromMean + Math.Min(fromSpread, shrinkage * ownVariance));
    }

    private double Excess(LineFit fit, Population rates) =>
        (fit.RateMmPerYear - rates.Mean) / Math.Sqrt(variance / fit.Spread + rates.Variance);

    private LocationTrend Alone(LineFit fit) => Trend(fit, fit.RateMmPerYear, variance / fit.Spread);

    private LocationTrend Trend(LineFit fit, double rate, double rateVariance) =>
        new(Math.Max(0, rate), Math.Sqrt(rateVariance), fit.CentreMm, Math.Sqrt(variance / fit.Count), fit.CentreYears);

    // Whether the latest reading lies well below the line of those before it.
    private bool HasSpedUp(IReadOnlyList<ThicknessReading> readings)
    {
        if (readings.Count < 3) return false;
        var before = LineFit.Of([.. readings.SkipLast(1)]);
        var ahead = CorrosionRates.YearsBetween(readings[^2].On!.Value, readings[^1].On!.Value) - before.CentreYears;
        var shortfall = before.CentreMm - before.RateMmPerYear * ahead - readings[^1].Mm;
        var sd = Math.Sqrt(variance * (1 + 1.0 / before.Count + ahead * ahead / before.Spread));
        return shortfall > SpeedsUp * sd && CorrosionRates.Of([readings[^2], readings[^1]], MeasurementSdMm) is not null;
    }

    private sealed record Population(double Mean, double Variance, double VarianceOfMean, double VarianceOfVariance = 0)
    {
        /// <summary>Averages over the spread τ on a grid, with a flat prior, so that a small circuit is never taken as uniform.</summary>
        public static Population Of(List<LineFit> fits, double gaugeVariance)
        {
            var rates = fits.Select(fit => (Rate: fit.RateMmPerYear, Variance: gaugeVariance / fit.Spread)).ToArray();
            var centre = rates.Average(each => each.Rate);
            var scatter = Math.Sqrt(rates.Average(each => Math.Pow(each.Rate - centre, 2))
                + rates.Min(each => each.Variance) / rates.Length);
            var tried = Enumerable.Range(1, SpreadsTried).Select(step => Given(rates, 3 * scatter * step / SpreadsTried)).ToList();
            var best = tried.Max(each => each.LogLikelihood);
            double Average(Func<Population, double> of) =>
                tried.Sum(each => Math.Exp(each.LogLikelihood - best) * of(each.Rates)) / tried.Sum(each =>
                    Math.Exp(each.LogLikelihood - best));
            var variance = Average(each => each.Variance);
            return new(
                Average(each => each.Mean), variance, Average(each => each.VarianceOfMean),
                Average(each => Math.Pow(each.Variance - variance, 2)));
        }

        private static (Population Rates, double LogLikelihood) Given((double Rate, double Variance)[] rates, double spread)
        {
            var (weights, sum, squares, logs) = (0.0, 0.0, 0.0, 0.0);
            foreach (var (rate, variance) in rates)
            {
                var weight = 1 / (variance + spread * spread);
                weights += weight;
                sum += weight * rate;
                squares += weight * rate * rate;
                logs += Math.Log(weight);
            }

            var mean = sum / weights;
            return (new(mean, spread * spread, 1 / weights), (logs - Math.Log(weights) - (squares - mean * sum)) / 2);
        }
    }
}
