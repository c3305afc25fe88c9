using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Growth;

/// <summary>Forecasts each joint of a line from one run and the intervals before it. It is given nothing later.</summary>
internal sealed class Forecaster
{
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
        rates = [.. Enumerable.Range(0, now.Joints.Count).Select(joint => Trend.GrowthMmPerYear * now.Pace(joint))];
        if (believed is [.., var last] && last == history[^1]) KeepLeads(last);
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
            Known = reading.Corrosion > 0 ? Now.Start(joint) + Trend.LeadKept * (Now.Lead(joint) - Now.MeanLead) : 0,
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

    // A joint's last change is mostly the tools' error, and is in its depth already. So it counts only where it stands out.
    private void KeepLeads(RunInterval last)
    {
        var changes = last.Compared.Where(last.IsCorrodedAfter)
            .Select(joint => (Here: Now.Joints.Find(last.CentresAfterM[joint]), Rate: last.ChangeMm(joint) / last.Years)).ToList();
        if (changes.Count < 2) return;
        var (mean, spread) = changes.Select(change => change.Rate).MeanStandardDeviation();
        foreach (var (here, rate) in changes)
        {
            if (here is not { } joint) continue;
            var reading = Now.Readings[joint];
            var sizing = Trend.ScatterFactor * ToolReadings.ScatterAt(reading.Corrosion) * reading.WallMm / last.Years;
            var lead = rate - mean;
            if (lead > StandsOut * Math.Max(spread, sizing)) rates[joint] = Math.Max(rates[joint], lead / 2);
        }
    }
}
