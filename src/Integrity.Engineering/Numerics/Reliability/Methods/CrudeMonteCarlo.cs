using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;

namespace Integrity.Engineering.Reliability;

/// <summary>Counts failures among independent draws. The interval is Clopper and Pearson's.</summary>
/// <remarks>Verified by: BenchmarkProblemVerification, IntervalVerification.</remarks>
internal static class CrudeMonteCarlo
{
    private const int Chunk = 32 * Columns.Rows;
    private const int FailuresForShares = 2000;
    private const long DefaultLimit = 100_000_000;

    public static ReliabilityResult Estimate(StandardSpace space, ReliabilityOptions options)
    {
        var limit = options.Samples ?? DefaultLimit;
        var (samples, failures) = (0L, 0L);
        var moments = new FailureMoments(space);
        while (samples < limit && !(Cov(samples, failures) < options.Target))
        {
            // Rounds end on whole chunks, so that a run is the beginning of any longer run with the same seed.
            var growth = options.Target > 0 ? Math.Min(4, 1.05 * Math.Pow(Cov(samples, failures) / options.Target, 2)) : 4;
            var end = Math.Min(limit, Math.Max(samples + Chunk, (long)Math.Ceiling(growth * samples / Chunk) * Chunk));
            failures += Count(space, options, samples, end, failures < FailuresForShares ? moments : null);
            samples = end;
        }

        var high = failures == samples ? 1 : Limit(failures + 1, samples - failures, 0.975);
        var low = failures == 0 ? 0 : Limit(failures, samples - failures + 1, 0.025);
        return new ReliabilityResult
        {
            Pf = failures == 0 ? high : (double)failures / samples,
            Method = ReliabilityMethod.MonteCarlo,
            Samples = samples,
            Ci95 = [low, high],
            Cov = failures == 0 ? null : Cov(samples, failures),
            IsUpperBound = failures == 0,
            Shares = moments.Shares(),
        };
    }

    /// <summary>The failures among samples <paramref name="from"/> to <paramref name="to"/> of the seed.</summary>
    public static long Count(StandardSpace space, ReliabilityOptions options, long from, long to, FailureMoments? moments = null)
    {
        var failures = 0L;
        var seen = new ConcurrentDictionary<long, List<double[]>>();
        var loop = Parallel.For(from / Chunk, (to + Chunk - 1) / Chunk, options.Parallel, (chunk, state) =>
        {
            var points = moments is null ? null : new List<double[]>();
            if (CountChunk(space, options.Seed, chunk, to, points, refuse: false) is { } count) Interlocked.Add(ref failures, count);
            else state.Break();
            if (points is { Count: > 0 }) seen[chunk] = points;
        });

        // The earliest chunk reports, so the message does not depend on which thread met a NaN first.
        if (loop.LowestBreakIteration is { } undefined) CountChunk(space, options.Seed, undefined, to, null, refuse: true);
        foreach (var point in seen.OrderBy(chunk => chunk.Key).SelectMany(chunk => chunk.Value)) moments?.Add(point, 1);
        return failures;
    }

    private static double Cov(long samples, long failures) =>
        failures == 0 ? 1e9 : Math.Sqrt((1 - (double)failures / samples) / failures);

    /// <summary>A quantile of the beta distribution, by its limit for large counts, where the library's series is slow and rough.</summary>
    private static double Limit(long a, long b, double probability)
    {
        if (a > b) return 1 - Limit(b, a, 1 - probability);
        var total = (double)a + b;
        if (a > 1000) return a / total + StandardNormal.Quantile(probability) * Math.Sqrt(a / total * b / total / (total + 1));
        if (b <= 100_000) return Beta.InvCDF(a, b, probability);
        var gamma = Distribution.Gamma(a, Math.Sqrt(a)).FromNormal(StandardNormal.Quantile(probability));
        return gamma / (b + (a - 1 + gamma) / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long? CountChunk(StandardSpace space, long seed, long chunk, long end, List<double[]>? points, bool refuse)
    {
        var (random, block, failures) = (new VectorRandom(seed, chunk), space.Rent(), 0L);
        for (var left = (int)Math.Min(Chunk, end - chunk * Chunk); left > 0; left -= Columns.Rows)
        {
            var margins = space.Sample(block, random, Math.Min(left, Columns.Rows));
            var safe = 0;
            foreach (var vector in Columns.Vectors(margins))
                safe += BitOperations.PopCount(Vector512.GreaterThanOrEqual(vector, Vector512<double>.Zero).ExtractMostSignificantBits());
            if (safe == margins.Length) continue;

            for (var row = 0; row < margins.Length; row++)
            {
                if (double.IsNaN(margins[row])) return refuse ? throw space.NotANumber(block, row) : null;
                if (margins[row] >= 0) continue;
                failures++;
                points?.Add(space.PointOf(block, row));
            }
        }

        space.Return(block);
        return failures;
    }
}
