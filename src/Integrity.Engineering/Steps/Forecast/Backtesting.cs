using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Growth;

/// <summary>Forecasts the last run from those before it. The last run gives only its date, its distances and the answer.</summary>
internal static class Backtesting
{
    private const int JointsForChange = 20;

    /// <summary>Null where no joint can be scored.</summary>
    public static Backtest? Of(Structure structure, IReadOnlyList<RunInterval> intervals, Work work)
    {
        if (intervals is not [.., var scored] || scored.Compared.ToList() is not [_, ..] joints) return null;
        List<RunInterval> history = [.. intervals.SkipLast(1)];
        var forecaster = new Forecaster(structure, scored.Before, history);
        var ours = forecaster.After(scored.Years, work);
        double Found(int joint) => Math.Round(100 * scored.After[joint]!.Value.Deepest, 1);

        List<(ForecastRule Rule, Func<int, DepthBand> Band)> rules =
        [
            (ForecastRule.Integrity, joint => ours[joint].DeepestPercent),
            (ForecastRule.NoGrowth, joint => AtRate(structure, scored, joint, Distribution.Fixed(0))),
            (ForecastRule.DefaultRate, joint => AtRate(structure, scored, joint, structure.Uncertainty.GrowthMmPerYear)),
        ];
        if (history is [.., var previous] && previous.Compared.Any())
            rules.Add((ForecastRule.PreviousInterval, AsBefore(previous, scored)));

        return new Backtest
        {
            Inspection = scored.Match.Later.Name,
            From = scored.Match.Earlier.Date!.Value,
            On = scored.Match.Later.Date!.Value,
            JointsScored = joints.Count,
            JointsLeftOut = ours.Length - joints.Count,
            Trend = forecaster.Trend,
            UsualChangePercent = UsualChange(scored, joints),
            Scores = rules.ConvertAll(rule => Score(rule.Rule, joints.ConvertAll(joint => (rule.Band(joint), Found(joint))))),
            Joints = joints.ConvertAll(joint =>
                new ScoredJoint(ours[joint].FromM, ours[joint].ToM, ours[joint].LastPercent, ours[joint].DeepestPercent, Found(joint))),
        };
    }

    /// <summary>The loss of a quantile forecast, which is least on average for the true quantile.</summary>
    /// <remarks>Source: Koenker and Bassett (1978).</remarks>
    public static double Pinball(double forecast, double found, double chance) =>
        found >= forecast ? chance * (found - forecast) : (1 - chance) * (forecast - found);

    private static double? UsualChange(RunInterval scored, List<int> joints)
    {
        var changes = joints.Select(joint => (Before: scored.Before.Readings[joint].Corrosion, After: scored.After[joint]!.Value.Corrosion))
            .Where(joint => joint is { Before: > 0, After: > 0 }).Select(joint => joint.After - joint.Before).ToList();
        return changes.Count >= JointsForChange ? Math.Round(100 * changes.Median(), 1) : null;
    }

    private static ForecastScore Score(ForecastRule rule, List<(DepthBand Band, double Found)> joints) => new(
        rule,
        Math.Round(joints.Average(joint => joint.Found > joint.Band.P95 ? 1.0 : 0), 4),
        Math.Round(joints.Average(joint => Pinball(joint.Band.P50, joint.Found, 0.5)), 4),
        Math.Round(joints.Average(joint => Pinball(joint.Band.P95, joint.Found, 0.95)), 4));

    // The simple rules get a bound too, from the tools' stated error and the rate's, so that the contest is fair.
    private static DepthBand AtRate(Structure structure, RunInterval scored, int joint, Distribution mmPerYear)
    {
        var reading = scored.Before.Readings[joint];
        if (reading.Deepest == 0) return new(0, 0);
        var perRate = reading.Corrosion > 0 ? scored.Years / reading.WallMm : 0;
        var median = reading.Deepest + perRate * mmPerYear.Mean;
        var sd = double.Hypot(structure.Uncertainty.DepthErrorSd, perRate * mmPerYear.Sd);
        return Percent(median, median + StandardNormal.Quantile(0.95) * sd);
    }

    private static Func<int, DepthBand> AsBefore(RunInterval previous, RunInterval scored)
    {
        var changes = previous.Compared.ToLookup(
            joint => previous.Before.Readings[joint].Deepest > 0,
            joint => (previous.After[joint]!.Value.Deepest - previous.Before.Readings[joint].Deepest) * scored.Years / previous.Years);
        var quantiles = changes.ToDictionary(alike => alike.Key, alike => (Median: alike.Quantile(0.5), High: alike.Quantile(0.95)));
        return joint =>
        {
            var depth = scored.Before.Readings[joint].Deepest;
            var (median, high) = quantiles.GetValueOrDefault(depth > 0);
            return Percent(depth + median, depth + high);
        };
    }

    private static DepthBand Percent(double median, double high) =>
        new(Math.Round(100 * Math.Clamp(median, 0, 1), 1), Math.Round(100 * Math.Clamp(high, 0, 1), 1));
}
