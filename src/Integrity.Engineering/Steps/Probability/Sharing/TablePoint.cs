namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// A flaw of a <see cref="SizeTable"/> that was calculated in full. Its odds are also held as figures that are nearly straight in its
/// size: the normal score of each probability, and the logarithm of leak over burst.
/// </summary>
internal sealed class TablePoint
{
    /// <summary>How far the corners of a cell may miss a probability inside it. The table's own steps are half as long, and miss less.</summary>
    public const double MostMiss = 0.04;

    private const double MostMomentMiss = 0.02;
    private const double Smallest = 1e-30;

    /// <summary>A nearly certain failure is checked by the chance of surviving, down to this.</summary>
    private const double LeastSurvival = 0.01;

    private const int AsFoundFigures = 5;

    public TablePoint(FlawOdds odds)
    {
        var (curves, (_, resistance, reserve, shortfall)) = (odds.Curves, odds.AsFound);
        Odds = odds;
        Figures =
        [
            Score(shortfall), resistance.Mean, resistance.Sd, reserve.Mean, reserve.Sd,
            .. curves.Leak.Zip(curves.Burst, (leak, burst) => Score(leak + burst)),
            .. curves.Leak.Zip(curves.Burst, (leak, burst) => Math.Log(Math.Max(leak, Smallest) / Math.Max(burst, Smallest))),
        ];

        static double Score(double probability) => StandardNormal.Quantile(Math.Clamp(probability, Smallest, 1 - 1e-9));
    }

    public FlawOdds Odds { get; }

    public double[] Figures { get; }

    public bool IsLike(FlawOdds other) => (Odds.CanLeak, Odds.DoubtsProof, Odds.AsFound.Load) == (other.CanLeak, other.DoubtsProof, other.AsFound.Load);

    /// <summary>The odds that figures such as these stand for.</summary>
    public (double[] Leak, double[] Burst, AsFound AsFound) Unpack(ReadOnlySpan<double> figures)
    {
        var years = Odds.Curves.Leak.Length;
        var (leak, burst) = (new double[years], new double[years]);
        for (var year = 0; year < years; year++)
        {
            var (total, leakOverBurst) = (StandardNormal.Cdf(figures[AsFoundFigures + year]), Math.Exp(figures[AsFoundFigures + years + year]));
            burst[year] = total / (1 + leakOverBurst);
            leak[year] = burst[year] * leakOverBurst;
        }

        var resistance = new Moments(Probabilities.Short(figures[1]), Probabilities.Short(figures[2]));
        var reserve = new Moments(Probabilities.Short(figures[3]), Probabilities.Short(figures[4]));
        return (leak, burst, new(Odds.AsFound.Load, resistance, reserve, StandardNormal.Cdf(figures[0])));
    }

    /// <summary>The largest relative miss of a probability that was predicted for this point; null where any figure misses too far.</summary>
    public double? MissOf(FlawOdds predicted, double allowedShortfall)
    {
        var (actual, curves, worst) = (Odds.AsFound, Odds.Curves, 0.0);
        for (var year = 0; year < curves.Leak.Length; year++)
        {
            var total = curves.Total(year);
            var size = Math.Max(total, FailureCurves.SmallestThatMatters / 3);
            var ofTotal = Math.Abs(predicted.Curves.Total(year) - total) / Math.Min(size, Math.Max(1 - total, LeastSurvival));
            var ofLeak = Math.Abs(predicted.Curves.Leak[year] - curves.Leak[year]) / size;
            worst = Math.Max(worst, Math.Max(ofTotal, ofLeak));
        }

        // A sampled point scatters by itself, and its own interval already says so.
        var allowed = MostMiss + (curves.Samples is null ? 0 : Math.Min(curves.RelativeError95, MostMiss));
        var ofShortfall = Math.Abs(predicted.AsFound.Shortfall - actual.Shortfall) / Math.Max(actual.Shortfall, allowedShortfall / 2);
        var ofMoments = Math.Max(Miss(predicted.AsFound.Reserve, actual.Reserve), Miss(predicted.AsFound.Resistance, actual.Resistance));
        return IsLike(predicted) && worst <= allowed && ofShortfall <= 2 * allowed && ofMoments <= MostMomentMiss ? worst : null;

        static double Miss(Moments one, Moments other) => Math.Max(Math.Abs(one.Mean - other.Mean), Math.Abs(one.Sd - other.Sd)) / other.Mean;
    }
}
