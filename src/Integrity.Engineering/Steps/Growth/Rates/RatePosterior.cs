namespace Integrity.Engineering.Growth;

/// <summary>A defect's true rate, given a noisy apparent rate and the population that it belongs to.</summary>
/// <remarks>
/// Bayes' rule by the trapezoid rule. The error is normal. The prior is the population's lognormal, mixed with a small share
/// of fast corrosion, so that one defect which really grows is not averaged away. Verified by: RatePosteriorVerification.
/// </remarks>
internal static class RatePosterior
{
    public const double FastShare = 0.02;
    public const double FastMmPerYear = 0.4;
    private const int WidePoints = 48;
    private const int ClosePoints = 21;
    private const double CloseSpan = 5;
    private static readonly double[] Wide =
        [.. Enumerable.Range(0, WidePoints).Select(step => 1e-4 * Math.Pow(2e5, step / (WidePoints - 1.0)))];

    public static GrowthRate Of(double apparent, double errorSd, GrowthRate population)
    {
        // One grid spans every rate; the other resolves the measurement, however sharp it is.
        Span<double> rates = stackalloc double[WidePoints + ClosePoints];
        Wide.CopyTo(rates);
        for (var step = 0; step < ClosePoints; step++)
            rates[WidePoints + step] = Math.Max(Wide[0], apparent + errorSd * CloseSpan * (2.0 * step / (ClosePoints - 1) - 1));
        rates.Sort();

        var usual = LogMoments(population.MeanMmPerYear, population.SdMmPerYear / population.MeanMmPerYear);
        var fast = LogMoments(Math.Max(FastMmPerYear, 3 * population.MeanMmPerYear), 1);
        Span<double> logs = stackalloc double[rates.Length];
        for (var index = 0; index < rates.Length; index++) logs[index] = Math.Log(rates[index]);

        var (mass, first, second) = (0.0, 0.0, 0.0);
        for (var index = 0; index < rates.Length; index++)
        {
            var miss = (rates[index] - apparent) / errorSd;
            if (miss > 2 * CloseSpan) break;
            var width = logs[Math.Min(index + 1, rates.Length - 1)] - logs[Math.Max(index - 1, 0)];
            var weight = width * ((1 - FastShare) * Term(logs[index], usual, miss) + FastShare * Term(logs[index], fast, miss));
            (mass, first, second) = (mass + weight, first + weight * rates[index], second + weight * rates[index] * rates[index]);
        }

        if (!(mass > 0)) return new GrowthRate(Math.Max(apparent, Wide[0]), errorSd);
        var mean = first / mass;
        return new GrowthRate(mean, Math.Sqrt(Math.Max(second / mass - mean * mean, 0)));
    }

    private static double Term(double logRate, (double Mean, double Sd) prior, double miss)
    {
        var off = (logRate - prior.Mean) / prior.Sd;
        return Math.Exp(-(off * off + miss * miss) / 2) / prior.Sd;
    }

    private static (double Mean, double Sd) LogMoments(double mean, double variation)
    {
        var variance = Math.Log(1 + variation * variation);
        return (Math.Log(mean) - variance / 2, Math.Sqrt(variance));
    }
}
