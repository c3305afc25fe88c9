namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// The chance that any of the defects of one joint fails. They share its steel, wall, pressure and the tool's error there.
/// </summary>
/// <remarks>
/// Source: the series system with equally correlated normal margins (Dunnett and Sobel, 1955), by the trapezoid rule.
/// Verified by: SharedFateVerification.
/// </remarks>
internal static class SharedFate
{
    /// <summary>Between the margins of two defects in one joint. Our own figure.</summary>
    public const double Correlation = 0.8;

    /// <summary>A probability below this is simply added.</summary>
    public const double Negligible = 1e-8;

    private const double Step = 0.45;
    private const double Best = -5.4;
    private const int Nodes = 32;

    public static double AnyOf(IReadOnlyList<double> chances)
    {
        var (sum, worst) = (chances.Sum(), chances.DefaultIfEmpty().Max());
        double[] scores = [.. chances.Where(chance => chance >= Negligible).Select(chance => StandardNormal.Quantile(Math.Min(chance, 1)))];
        if (scores.Length < 2) return Math.Min(sum, 1);

        // Once it is known how bad the joint is, its defects fail independently.
        var (shared, own) = (Math.Sqrt(Correlation), Math.Sqrt(1 - Correlation));
        var any = chances.Where(chance => chance < Negligible).Sum();
        for (var node = 0; node < Nodes; node++)
        {
            var (badness, fails) = (Best + node * Step, 0.0);
            foreach (var score in scores) fails += (1 - fails) * StandardNormal.Cdf((score + shared * badness) / own);
            any += Step * StandardNormal.Density(badness) * fails;
        }

        return Math.Min(1, Math.Clamp(any, worst, sum));
    }
}
