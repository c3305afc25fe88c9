using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Growth;

/// <summary>A defect's apparent rate, with the standard deviation that the tools' stated sizing error gives it.</summary>
internal readonly record struct Apparent(double AlongM, double Rate, double ErrorSd);

/// <summary>The rates of the metal loss on one surface, along the structure, learned from the pairs that are sure.</summary>
internal sealed class Population
{
    private const int Block = 20;
    private const int EnoughForScatter = 30;
    private const double SlowestMmPerYear = 0.005;

    // A tool's own bias, as a share of its scatter, which no number of defects averages out. Illustrative.
    private const double BiasPerScatter = 1.0 / 3;

    private readonly double[] blockEnds;
    private readonly double[] blockMeans;
    private readonly double mean;
    private readonly double spread;

    /// <param name="seen">In order of distance.</param>
    /// <param name="assumed">The structure's rate, which stands until the runs say otherwise.</param>
    public Population(IReadOnlyList<Apparent> seen, GrowthRate assumed)
    {
        var count = seen.Count;
        var stated = count == 0 ? 0 : seen.Average(rate => rate.ErrorSd * rate.ErrorSd);
        var observed = count < 2 ? stated : seen.Select(rate => rate.Rate).Variance();
        // The tools cannot be noisier than everything that is seen.
        NoiseScale = count >= EnoughForScatter && observed < stated ? Math.Max(Math.Sqrt(observed / stated), 0.1) : 1;
        var noise = stated * NoiseScale * NoiseScale;
        var excess = Math.Max(observed - noise, 0) * count / (count + 4.0);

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
        spread = Math.Sqrt(Math.Max(excess - trust * between, 0));
    }

    /// <summary>The factor, at most 1, that brings the stated sizing error down to the scatter seen.</summary>
    public double NoiseScale { get; }

    public GrowthRate At(double alongM)
    {
        var local = blockEnds.Length == 0 ? mean : blockMeans[Math.Min(Robust.FirstFrom(blockEnds, alongM), blockEnds.Length - 1)];
        return new GrowthRate(local, Math.Clamp(spread, local / 2, 3 * local));
    }

    // A tool's bias may be why the runs look slow, but it is never made the excuse for their looking fast.
    private static double Pooled(GrowthRate assumed, double measured, double samplingVariance, double biasVariance)
    {
        var doubt = Math.Max(Math.Max(assumed.SdMmPerYear, assumed.MeanMmPerYear / 2), measured - assumed.MeanMmPerYear);
        var weight = doubt * doubt / (doubt * doubt + samplingVariance + (measured < assumed.MeanMmPerYear ? biasVariance : 0));
        return assumed.MeanMmPerYear + weight * (Math.Max(measured, 0) - assumed.MeanMmPerYear);
    }

    private static double WithinVariance(List<Apparent[]> blocks) =>
        blocks.Count == 0 ? 0 : blocks.Average(block => block.Select(rate => rate.Rate).Variance());
}
