using System.Runtime.Intrinsics;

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

    private static readonly double Shared = Math.Sqrt(Correlation);
    private static readonly double Own = Math.Sqrt(1 - Correlation);

    /// <summary>How bad the joint is, at each node, as a normal score.</summary>
    private static readonly double[] Badness = [.. Enumerable.Range(0, Nodes).Select(node => Best + node * Step)];

    private static readonly double[] Weights = Array.ConvertAll(Badness, badness => Step * StandardNormal.Density(badness));

    public static double AnyOf(IReadOnlyList<double> chances)
    {
        var (sum, worst, small, counted) = (0.0, 0.0, 0.0, 0);
        for (var index = 0; index < chances.Count; index++)
        {
            var chance = chances[index];
            (sum, worst) = (sum + chance, Math.Max(worst, chance));
            if (chance >= Negligible) counted++;
            else small += chance;
        }

        if (counted < 2) return Math.Min(sum, 1);

        // Once it is known how bad the joint is, its defects fail independently.
        Span<double> fails = stackalloc double[Nodes];
        for (var index = 0; index < chances.Count; index++)
        {
            if (chances[index] >= Negligible) Add(StandardNormal.Quantile(Math.Min(chances[index], 1)), fails);
        }

        return Math.Min(1, Math.Clamp(small + Points.Dot(Weights, fails), worst, sum));
    }

    /// <summary>Adds one defect to the chance, at each node, that any has failed.</summary>
    private static void Add(double score, Span<double> fails)
    {
        var badness = Columns.Vectors(Badness);
        var failed = Columns.Vectors(fails);
        for (var nodes = 0; nodes < failed.Length; nodes++)
            failed[nodes] += (Vector512<double>.One - failed[nodes]) * VectorMath.NormalCdf((Vector512.Create(score) + Shared * badness[nodes]) / Own);
    }
}
