using System.Runtime.CompilerServices;
using LimitState = Integrity.Engineering.Screening.LimitState;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// The probabilities of leak and of burst by each year, for a surface crack whose true size as found is known, in a known wall.
/// It does not depend on what a tool reported, so all like cracks share it.
/// </summary>
internal sealed class FatigueTable
{
    /// <summary>Rows are even steps of ln((x + 0.15)/(0.8 − x + 0.002)), where x is the depth over the wall. So they crowd at the leak.</summary>
    private const double ShallowOffset = 0.15;

    private const double LeakOffset = 0.002;

    /// <summary>Of the logarithm of C·t.</summary>
    private const double TimeStep = 0.25;

    private const double RarestScore = 7;

    private readonly IReadOnlyList<Crack> cracks;
    private readonly CrackGrowth[] growths;
    private readonly BurstTable bursts;
    private readonly LengthColumns columns;
    private readonly SurvivalTable coefficient;
    private readonly double wallMm;
    private readonly LoadBand[] bands;
    private readonly int horizon;

    /// <summary>Values of C·t, and for each year from the first the probability that each stands for.</summary>
    private readonly double[] times;

    private readonly double[][] timeWeights;

    public FatigueTable(RandomFlaw flaw, IReadOnlyList<Crack> cracks, double wallMm, int horizon, int rows)
    {
        var given = flaw.Scatter.Uncertainty;
        (this.cracks, this.wallMm, this.horizon) = (cracks, wallMm, horizon);
        growths = [.. cracks.DistinctBy(crack => crack.Surface).Select(crack => new CrackGrowth(crack))];
        bursts = new(flaw, cracks, wallMm);

        // Past the knee of a law that levels off, a higher load adds length but little depth. There each load has a path of its own.
        bands = cracks[0].Structure.Settings.CrackGrowth is { Knee: > 0, High.Exponent: < 2 }
            ? [.. bursts.Loads.Select((load, index) => new LoadBand(load.Value, index, index + 1))]
            : [new(given.Load.Mean, 0, bursts.Loads.Length)];
        coefficient = SurvivalTable.Of(given.FatigueRate, Math.Log).Exponential();
        columns = new(wallMm, Column);

        const double Deepest = LimitState.DeepestShare;
        var (first, last) = (Math.Log(ShallowOffset / (Deepest + LeakOffset)), Math.Log((Deepest + ShallowOffset) / LeakOffset));
        DepthsMm =
        [
            .. Enumerable.Range(0, rows).Select(row => Math.Exp(double.Lerp(first, last, row / (rows - 1.0))))
                .Select(ratio => wallMm * Math.Clamp((ratio * (Deepest + LeakOffset) - ShallowOffset) / (1 + ratio), 0, Deepest)),
        ];

        var (soonest, latest) = (given.FatigueRate.FromNormal(-3), horizon * given.FatigueRate.FromNormal(RarestScore));
        times = [.. Enumerable.Range(0, (int)(Math.Log(latest / soonest) / TimeStep) + 2).Select(index => soonest * Math.Exp(index * TimeStep))];
        timeWeights =
        [
            .. Enumerable.Range(1, horizon).Select(year => ScoreRules.AtValues(given.FatigueRate, Array.ConvertAll(times, time => time / year))),
        ];
    }

    /// <summary>Of the rows. The last is at the leak, and one more row stands for all that is deeper.</summary>
    public double[] DepthsMm { get; }

    /// <summary>A row holds the leaks from year 0, and then the bursts.</summary>
    private int RowLength => 2 * (horizon + 1);

    /// <summary>Adds a crack of this length, whose depth is that of each row with that row's weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<double> leaksThenBursts, double lengthMm, ReadOnlySpan<double> rowWeights, double weight)
    {
        var (shorter, longer, share) = columns.Around(lengthMm);
        Span<double> figures = stackalloc double[Rarity.Room(RowLength)];
        for (var row = 0; row < rowWeights.Length; row++)
        {
            var chance = weight * rowWeights[row];
            if (chance < Probabilities.Least / 1000) continue;
            for (var (figure, cell) = (0, row * RowLength); figure < RowLength; figure++, cell++)
                figures[figure] = float.Lerp(shorter[cell], longer[cell], share);
            Rarity.AddProbabilities(figures, chance, leaksThenBursts);
        }
    }

    private float[] Column(double lengthMm)
    {
        var (rarities, paths) = (new float[(DepthsMm.Length + 1) * RowLength], Array.ConvertAll(growths, growth => new FatiguePath(growth)));
        Span<double> figures = stackalloc double[RowLength];
        for (var row = 0; row <= DepthsMm.Length; row++)
        {
            figures.Clear();
            Span<double> leak = figures[..(horizon + 1)], burst = figures[(horizon + 1)..];
            if (row == DepthsMm.Length) HasLeaked(lengthMm, leak, burst);
            else foreach (var band in bands) Grow(Fastest(paths, DepthsMm[row], lengthMm, band.Load), band, leak, burst);
            for (var figure = 0; figure < RowLength; figure++) rarities[row * RowLength + figure] = Rarity.Of(figures[figure]);
        }

        return rarities;
    }

    private void HasLeaked(double lengthMm, Span<double> leak, Span<double> burst)
    {
        Span<float> leaking = stackalloc float[bursts.Loads.Length];
        bursts.Leaking(lengthMm, leaking);
        var breaks = 0.0;
        for (var load = 0; load < leaking.Length; load++) breaks += bursts.Loads[load].Weight * Rarity.Probability(leaking[load]);
        leak.Fill(1 - breaks);
        burst.Fill(breaks);
    }

    /// <summary>Where the surface is unknown, the path on which it leaks sooner or gets deeper.</summary>
    private FatiguePath Fastest(FatiguePath[] paths, double depthMm, double lengthMm, double load)
    {
        // A crack of no length would take hundreds of steps to gain its first millimetre.
        var start = cracks[0].Nominal with { DepthMm = depthMm, LengthMm = Math.Max(lengthMm, depthMm / 2), WallMm = wallMm, LoadFactor = load };
        foreach (var path in paths) path.Follow(start, times[^1]);
        return paths.MinBy(path => (path.YearsToLeak, -path.Points[^1].DepthMm))!;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(FatiguePath path, LoadBand band, Span<double> leak, Span<double> burst)
    {
        var points = path.Points;
        var loads = bursts.Loads;
        var along = new float[(points.Length + 1) * loads.Length];
        for (var point = 0; point < points.Length; point++)
            bursts.At(points[point].DepthMm, points[point].LengthMm, along.AsSpan(point * loads.Length));
        if (double.IsFinite(path.YearsToLeak)) bursts.Leaking(points[^1].LengthMm, along.AsSpan(points.Length * loads.Length));

        Span<double> burstByTime = stackalloc double[times.Length];
        burstByTime.Clear();
        for (var load = band.First; load < band.End; load++)
        {
            var (weight, pace) = (loads[load].Weight, Math.Pow(loads[load].Value / band.Load, path.Exponent));
            burst[0] += weight * Rarity.Probability(along[load]);
            var beforeLeak = AddBursts(points, along.AsSpan(load), pace, weight, burstByTime);
            if (!double.IsFinite(path.YearsToLeak)) continue;

            // What has not burst on the way either leaks, or breaks as it goes through the wall.
            var breaks = Math.Max(beforeLeak, Rarity.Probability(along[points.Length * loads.Length + load]));
            for (var year = 1; year <= horizon; year++)
            {
                var getsThere = weight * coefficient.Survival(path.YearsToLeak / pace / year);
                (leak[year], burst[year]) = (leak[year] + getsThere * (1 - breaks), burst[year] + getsThere * (breaks - beforeLeak));
            }
        }

        for (var year = 1; year <= horizon; year++) burst[year] += Points.Dot(timeWeights[year - 1], burstByTime);
    }

    /// <summary>Adds the probability of a burst by each of the times, at one load, and returns that at the end of the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddBursts(
        ReadOnlySpan<(double Years, double DepthMm, double LengthMm)> points, ReadOnlySpan<float> along, double pace, double weight,
        Span<double> burstByTime)
    {
        var (stride, next, time) = (bursts.Loads.Length, 1, 0);
        Span<double> rarities = stackalloc double[Rarity.Room(times.Length)];
        for (; time < times.Length && pace * times[time] < points[^1].Years; time++)
        {
            var years = pace * times[time];
            while (points[next].Years <= years) next++;
            var share = (float)((years - points[next - 1].Years) / (points[next].Years - points[next - 1].Years));
            rarities[time] = float.Lerp(along[(next - 1) * stride], along[next * stride], share);
        }

        var atEnd = along[(points.Length - 1) * stride];
        for (; time < times.Length; time++) rarities[time] = atEnd;
        Rarity.AddProbabilities(rarities, weight, burstByTime);
        return Rarity.Probability(atEnd);
    }

    /// <summary>The loads, by their places in the burst table, that share the path which is followed at one load.</summary>
    private readonly record struct LoadBand(double Load, int First, int End);
}
