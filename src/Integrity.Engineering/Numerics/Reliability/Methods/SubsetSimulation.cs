using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Reliability;

/// <summary>
/// Reaches failure through nested sets, each a tenth as probable as the last (Au and Beck, 2001). The interval comes from independent
/// runs, because the usual formula ignores the dependence between levels and is too narrow.
/// </summary>
/// <remarks>Verified by: BenchmarkProblemVerification, IntervalVerification.</remarks>
internal static class SubsetSimulation
{
    private const int PointsPerLevel = 4000;
    private const int FewestRuns = 16;
    private const int MostRuns = 400;
    private const int MostLevels = 60;
    private const double SmallestProbability = 1e-30;

    /// <summary>
    /// Null where no run reached failure. <see cref="ReliabilityOptions.Samples"/> counts a level's points over all runs.
    /// </summary>
    public static ReliabilityResult? Estimate(StandardSpace space, ReliabilityOptions options)
    {
        var budget = options.Samples ?? (long)MostRuns * PointsPerLevel;
        var size = (int)Math.Clamp(budget / FewestRuns, 100, PointsPerLevel);
        var mostRuns = Math.Max(FewestRuns, budget / size);
        var (estimates, moments, undefined) = (new List<double>(), new FailureMoments(space), new UndefinedShare(space));
        double pf, error;
        do
        {
            var runs = new SampleSet[Math.Min(FewestRuns, mostRuns - estimates.Count)];
            Parallel.For(0, runs.Length, options.Parallel, run =>
                runs[run] = Run(space, new VectorRandom(options.Seed, estimates.Count + run), size));
            foreach (var run in runs)
            {
                estimates.Add(run.Pf);
                for (var index = 0; index < run.Points.Length; index++)
                {
                    moments.Add(run.Points[index], run.Pf / run.Points.Length);
                    undefined.Add(run.Points[index], run.Margins[index], run.Pf / run.Points.Length);
                }
            }

            (pf, var sd) = estimates.MeanStandardDeviation();
            if (pf == 0) return null;
            error = sd / Math.Sqrt(estimates.Count);
        }
        while (estimates.Count < mostRuns && error >= options.Target * pf && error > 0);

        var spread = Math.Exp(StudentT.InvCDF(0, 1, estimates.Count - 1, 0.975) * error / pf);
        return undefined.Check(new ReliabilityResult
        {
            Pf = pf,
            Method = ReliabilityMethod.Subset,
            Samples = (long)estimates.Count * size,
            Ci95 = [pf / spread, Math.Min(1, pf * spread)],
            Cov = error / pf,
            Shares = moments.Shares(),
        });
    }

    public static SampleSet Run(StandardSpace space, VectorRandom random, int size)
    {
        var points = Points.Normal(random, size, space.Dimension);
        var margins = space.At(points);
        var moves = new MarkovMoves(space, random);
        var probability = 1.0;
        for (var level = 0; level < MostLevels && probability > SmallestProbability; level++)
        {
            var threshold = Threshold(margins);
            var inside = Enumerable.Range(0, points.Length).Where(index => !(margins[index] > threshold)).ToArray();
            if (inside.Length == 0) break;

            probability *= (double)inside.Length / points.Length;
            var (chains, chainMargins) =
                (Array.ConvertAll(inside, index => points[index]), Array.ConvertAll(inside, index => margins[index]));
            if (threshold < 0) return new SampleSet(probability, chains, chainMargins);

            var length = (size + inside.Length - 1) / inside.Length;
            (points, margins) = (new double[length * inside.Length][], new double[length * inside.Length]);
            for (var link = 0; link < length; link++)
            {
                moves.Move(chains, chainMargins, threshold);
                chains.CopyTo(points, link * inside.Length);
                chainMargins.CopyTo(margins, link * inside.Length);
            }
        }

        return SampleSet.Empty;
    }

    /// <summary>Just below the lowest tenth's bound, or on it where that step of a stepped limit state is the only way down.</summary>
    private static double Threshold(double[] margins)
    {
        var sorted = Array.ConvertAll(margins, margin => double.IsNaN(margin) ? double.NegativeInfinity : margin);
        Array.Sort(sorted);
        var tenth = sorted[sorted.Length / 10];
        if (tenth < 0) return -double.Epsilon;

        var isWideStep = sorted[sorted.Length / 20] == tenth && sorted[sorted.Length * 9 / 10] > tenth;
        return isWideStep ? tenth : Math.BitDecrement(tenth);
    }
}
