using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Growth;

/// <summary>Forecasts each joint of a line from one run and the intervals before it. It is given nothing later.</summary>
internal sealed class Forecaster
{
    // The line's rate weighs as much as this many joints beside the neighbours' own.
    private const double LineWeight = 6;

    // A joint that outgrew the others by this many standard deviations keeps at least half its own rate.
    private const double StandsOut = 3;

    // The next tool's own bias, as a share of the wall.
    private const double NextTool = 0.015;

    // Runs closer than this differ by their tools more than by corrosion.
    private const double FewestYears = 0.75;

    private readonly double[] rates;

    public Forecaster(Structure structure, LineState now, IReadOnlyList<RunInterval> history)
    {
        Now = now;
        List<RunInterval> believed = [.. history.Where(interval => interval.Match.IsCredible && interval.Years >= FewestYears)];
        Trend = Trends.Learn(structure, believed, now);
        rates = new double[now.Joints.Count];
        Array.Fill(rates, Trend.GrowthMmPerYear);
        if (believed is [.., var last] && last == history[^1]) LearnFromNeighbours(last);
    }

    public LineState Now { get; }

    public CorrosionTrend Trend { get; }

    /// <summary>How often corrosion that the run did not report appears in the joint.</summary>
    public static double NewPerYear(CorrosionTrend trend, LineState line, int joint) =>
        (trend.NewPerYearAnywhere + trend.NewPerYearAmongCorrosion * line.Activity(joint)) * line.Size(joint);

    /// <summary>The mean deepening, as a share of the wall.</summary>
    public double GrowthIn(double years, int joint) => rates[joint] * years / Now.Readings[joint].WallMm;

    public JointOutlook Outlook(int joint, double years)
    {
        var reading = Now.Readings[joint];
        var mayBeLost = reading.Corrosion == 0 || Trends.IsShallow(reading.Corrosion, Now.Threshold);
        return new JointOutlook
        {
            Threshold = Now.Threshold,
            Known = reading.Corrosion > 0 ? Now.Start(joint) : 0,
            Mill = reading.Mill,
            Growth = GrowthIn(years, joint),
            GrowthVariation = Trend.GrowthVariation,
            Scatter = double.Hypot(Trend.ScatterFactor * ToolReadings.ScatterAt(reading.Deepest), NextTool),
            ChanceLost = mayBeLost ? Trend.ShareNotReportedAgain : 0,
            ChanceNew = 1 - Math.Exp(-NewPerYear(Trend, Now, joint) * years),
        };
    }

    public JointForecast[] After(double years, Work work)
    {
        var joints = new JointForecast[Now.Joints.Count];
        Parallel.For(0, joints.Length, new ParallelOptions { CancellationToken = work.Cancellation }, joint => joints[joint] = new(
            Math.Round(Now.Joints.FromM(joint), 4), Math.Round(Now.Joints.ToM(joint), 4), Math.Round(100 * Now.Readings[joint].Deepest, 1),
            Outlook(joint, years).Band()));
        return joints;
    }

    private void LearnFromNeighbours(RunInterval last)
    {
        var own = new double?[rates.Length];
        foreach (var joint in last.Compared.Where(last.IsCorrodedAfter))
        {
            if (Now.Joints.Find(last.CentresAfterM[joint]) is { } here) own[here] = last.ChangeMm(joint) / last.Years;
        }

        var seen = own.OfType<double>().ToList();
        if (seen.Count < 2) return;
        var (mean, spread) = seen.MeanStandardDeviation();

        // Only the part of the spread that is growth, not sizing, says anything of the years to come.
        var real = spread > 0 ? Math.Min(1, Math.Pow(Trend.GrowthMmPerYear * Trend.GrowthVariation / spread, 2)) : 0;
        for (var joint = 0; joint < rates.Length; joint++)
        {
            var (departure, weights) = (0.0, LineWeight);
            foreach (var (other, weight) in Now.Around(joint).Append((joint, 1)))
            {
                if (own[other] is not { } rate) continue;
                departure += weight * (rate - mean);
                weights += weight;
            }

            rates[joint] = Math.Max(Trend.GrowthMmPerYear + real * departure / weights, Trend.GrowthMmPerYear / 2);
            var excess = own[joint] - mean ?? 0;
            var sizing =
                Trend.ScatterFactor * ToolReadings.ScatterAt(Now.Readings[joint].Corrosion) * Now.Readings[joint].WallMm / last.Years;
            if (excess > StandsOut * Math.Max(spread, sizing)) rates[joint] = Math.Max(rates[joint], excess / 2);
        }
    }
}
