namespace Integrity.Engineering.Reliability;

/// <summary>
/// Draws where failure is, and weighs each draw back. The mixture is fixed before the first draw, so the estimate is unbiased.
/// </summary>
/// <remarks>Verified by: BenchmarkProblemVerification, FarTailVerification, IntervalVerification.</remarks>
internal static class ImportanceSampling
{
    /// <summary>Farther out, the squares of the weights underflow.</summary>
    public const double FarthestBeta = 24;

    private const int Chunk = 512;
    private const int MostChunksAtOnce = 128;

    /// <summary>With fewer effective failures than this, the variance itself is too uncertain to stop on.</summary>
    private const double FewestEffective = 50;

    /// <summary>Centred on each design point in proportion to its probability, though none gets less than a small part.</summary>
    public static Mixture Around(IReadOnlyList<DesignPoint> points)
    {
        var total = points.Sum(point => StandardNormal.Tail(point.Beta));
        return new Mixture(
            points.Select(point => Component.Round(StandardNormal.Tail(point.Beta) / total + 0.1 / points.Count, point.Point)));
    }

    /// <summary>Null where no draw failed.</summary>
    public static ReliabilityResult? Estimate(StandardSpace space, Mixture mixture, ReliabilityOptions options, long least, long most)
    {
        most = options.Samples ?? most;
        var (moments, undefined) = (new FailureMoments(space), new UndefinedShare(space));
        var (samples, sum, squares, cov) = (0L, 0.0, 0.0, double.PositiveInfinity);
        for (var wanted = Math.Min(most, least); samples < wanted;)
        {
            var end = Math.Min(most, Math.Min(samples + MostChunksAtOnce * Chunk, (wanted + Chunk - 1) / Chunk * Chunk));
            foreach (var (point, margin, weight) in Failures(space, mixture, options, samples, end))
            {
                (sum, squares) = (sum + weight, squares + weight * weight);
                moments.Add(point, weight);
                undefined.Add(point, margin, weight);
            }

            samples = end;
            if (squares > 0) cov = Math.Sqrt(Math.Max(0, squares / (sum * sum) - 1.0 / samples));
            if (samples < wanted || (cov < options.Target && sum * sum >= FewestEffective * squares)) continue;
            wanted = Math.Min(most, (long)(samples * Math.Clamp(1.05 * Math.Pow(cov / Math.Max(options.Target, 1e-9), 2), 1.1, 4)));
        }

        if (squares == 0) return null;
        var (pf, spread) = (sum / samples, Math.Exp(StandardNormal.Z95 * cov));
        return undefined.Check(new ReliabilityResult
        {
            Pf = Math.Min(1, pf),
            Method = ReliabilityMethod.Importance,
            Samples = samples,
            Ci95 = [Math.Min(1, pf / spread), Math.Min(1, pf * spread)],
            Cov = cov,
            Shares = moments.Shares(),
        });
    }

    /// <summary>The failing draws among numbers <paramref name="from"/> to <paramref name="to"/> of the seed, in order.</summary>
    public static IEnumerable<(double[] Point, double Margin, double Weight)> Failures(
        StandardSpace space, Mixture mixture, ReliabilityOptions options, long from, long to)
    {
        var chunks = new List<(double[], double, double)>[(to - from + Chunk - 1) / Chunk];
        Parallel.For(0, chunks.Length, options.Parallel, chunk =>
        {
            var first = from + (long)chunk * Chunk;
            var points = mixture.Draw(new VectorRandom(options.Seed, first / Chunk), (int)Math.Min(Chunk, to - first));
            var margins = space.At(points);
            var failures = chunks[chunk] = new(points.Length / 2);
            for (var index = 0; index < points.Length; index++)
            {
                if (StandardSpace.Fails(margins[index])) failures.Add((points[index], margins[index], mixture.Weight(points[index])));
            }
        });
        return chunks.SelectMany(failures => failures);
    }
}
