using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Growth;

/// <summary>A defect's apparent rate, with the standard deviation that the tools' stated sizing error gives it.</summary>
internal readonly record struct Apparent(double AlongM, double Rate, double ErrorSd)
{
    public int? Joint { get; init; }
}

/// <summary>The rates of the metal loss on one surface, by neighbourhood and by joint, learned from the pairs that are sure.</summary>
internal sealed class Population
{
    private const int Block = 20;
    private const int EnoughForScatter = 30;
    private const int EnoughJoints = 10;
    private const double SlowestMmPerYear = 0.005;

    // A tool's own bias, as a share of its scatter, which no number of defects averages out. Illustrative.
    private const double BiasPerScatter = 1.0 / 3;

    private readonly double[] blockEnds;
    private readonly double[] blockMeans;
    private readonly Dictionary<int, double> jointDepartures = [];
    private readonly double mean;
    private readonly double spread;

    /// <param name="seen">In order of distance.</param>
    /// <param name="assumed">The structure's rate, which stands until the runs say otherwise.</param>
    public Population(IReadOnlyList<Apparent> seen, GrowthRate assumed)
    {
        var count = seen.Count;
        var stated = count == 0 ? 0 : seen.Average(rate => rate.ErrorSd * rate.ErrorSd);
        var observed = count < 2 ? stated : seen.Select(rate => rate.Rate).Variance();

        // The tools cannot be noisier than everything that is seen. And growth skews the rates upward while sizing does not, so
        // their lower half bounds the tools' share of the spread.
        var mostNoise = count >= EnoughForScatter ? Math.Min(observed, Math.Pow(LowerHalfSd(seen), 2)) : double.PositiveInfinity;
        NoiseScale = mostNoise < stated ? Math.Max(Math.Sqrt(mostNoise / stated), 0.1) : 1;
        var noise = stated * NoiseScale * NoiseScale;
        var excess = Math.Max(observed - Math.Min(noise, mostNoise), 0) * count / (count + 4.0);

        mean = count == 0 ? assumed.MeanMmPerYear
            : Pooled(assumed, seen.Average(rate => rate.Rate), Math.Max(observed, noise) / count, stated * BiasPerScatter * BiasPerScatter);
        mean = Math.Max(mean, SlowestMmPerYear);

        var blocks = seen.Chunk(Block).Where(block => block.Length > Block / 2).ToList();
        var (overall, chance) = (count == 0 ? 0 : seen.Average(rate => rate.Rate), WithinVariance(blocks) / Block);
        var departures = blocks.ConvertAll(block => block.Average(rate => rate.Rate) - overall);
        var between = blocks.Count < 3 ? 0 : Math.Max(departures.Variance() - chance, 0);
        var trust = between > 0 ? between / (between + chance) : 0;
        blockEnds = [.. blocks.Select(block => block[^1].AlongM)];
        // A quiet stretch may halve the rate, and no more: it may only have been sized by a kinder analyst.
        blockMeans = [.. departures.Select(departure => Math.Max(mean + trust * departure, mean / 2))];
        spread = Math.Sqrt(Math.Max(excess - trust * between - PoolByJoint(seen, overall), 0));
    }

    /// <summary>The factor, at most 1, that brings the stated sizing error down to the scatter seen.</summary>
    public double NoiseScale { get; }

    public GrowthRate At(double alongM, int? joint)
    {
        var departure = joint is { } known ? jointDepartures.GetValueOrDefault(known) : 0;
        var local = Math.Max(OfNeighbourhood(alongM) + departure, mean / 2);
        return new GrowthRate(local, Math.Clamp(spread, local / 2, 3 * local));
    }

    private double OfNeighbourhood(double alongM) =>
        blockEnds.Length == 0 ? mean : blockMeans[Math.Min(Robust.FirstFrom(blockEnds, alongM), blockEnds.Length - 1)];

    /// <summary>
    /// Trusts a joint's departure from its neighbourhood as far as joints differ beyond chance. Gives the variance so explained.
    /// </summary>
    private double PoolByJoint(IReadOnlyList<Apparent> seen, double overall)
    {
        var joints = seen.Where(rate => rate.Joint is not null)
            .GroupBy(rate => rate.Joint!.Value, rate => rate.Rate - overall - (OfNeighbourhood(rate.AlongM) - mean))
            .Select(rates => (Joint: rates.Key, Count: rates.Count(), Mean: rates.Average(), Variance: rates.Variance()))
            .ToList();
        var shared = joints.FindAll(joint => joint.Count > 1);
        if (shared.Count < EnoughJoints) return 0;

        var within = shared.Sum(joint => (joint.Count - 1) * joint.Variance) / shared.Sum(joint => joint.Count - 1);
        var between = shared.Average(joint => joint.Mean * joint.Mean - within / joint.Count);
        if (!(between > 0)) return 0;

        double Trust(int count) => between / (between + within / count);
        foreach (var joint in joints) jointDepartures[joint.Joint] = Trust(joint.Count) * joint.Mean;
        return between * joints.Sum(joint => joint.Count * Trust(joint.Count)) / seen.Count;
    }

    // A tool's bias may be why the runs look slow, but it is never made the excuse for their looking fast.
    private static double Pooled(GrowthRate assumed, double measured, double samplingVariance, double biasVariance)
    {
        var doubt = Math.Max(Math.Max(assumed.SdMmPerYear, assumed.MeanMmPerYear / 2), measured - assumed.MeanMmPerYear);
        var weight = doubt * doubt / (doubt * doubt + samplingVariance + (measured < assumed.MeanMmPerYear ? biasVariance : 0));
        return assumed.MeanMmPerYear + weight * (Math.Max(measured, 0) - assumed.MeanMmPerYear);
    }

    private static double LowerHalfSd(IReadOnlyList<Apparent> seen)
    {
        var median = Robust.Median(seen.Select(rate => rate.Rate));
        return seen.Where(rate => rate.Rate <= median).Select(rate => median - rate.Rate).RootMeanSquare();
    }

    private static double WithinVariance(List<Apparent[]> blocks) =>
        blocks.Count == 0 ? 0 : blocks.Average(block => block.Select(rate => rate.Rate).Variance());
}
