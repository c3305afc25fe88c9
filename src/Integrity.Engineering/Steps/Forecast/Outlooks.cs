namespace Integrity.Engineering.Growth;

/// <summary>Adds to level 1 what is expected of the flaws that no inspection has reported.</summary>
internal static class Outlooks
{
    /// <param name="screened">Its defects begin with those of the last run.</param>
    /// <param name="runs">All the inspections.</param>
    /// <param name="lineages">The last run against those before it.</param>
    /// <param name="work">Stops the backtest.</param>
    public static Assessment AddTo(Assessment screened, ToolRuns runs, IEnumerable<Lineage> lineages, Work work)
    {
        if (LineHistory.LastForMetalLoss(runs) is not { } run) return MissedCracks.AddTo(screened, runs);

        var isLast = run == runs.Last;
        var lineage = LineHistory.OfMetalLoss(runs, isLast ? lineages : runs.Compare(run).Select(comparison => comparison.Lineage));
        var outlook = new Outlook
        {
            FastestNewDefect = lineage is null ? null : NewCorrosion.Fastest(runs.Structure, lineage, isLast ? screened.Defects : null),
        };
        if (runs.IsLine)
        {
            var history = new LineHistory(runs, run, lineage);
            outlook = outlook with { Trend = history.Forecaster.Trend, Since = run.Date, Backtest = history.Backtest(work)?.ScoresAlone() };
        }

        if (outlook != new Outlook()) screened = screened.Using([GrowthMethods.Forecast.Used()]) with { Forecast = outlook };
        return MissedCracks.AddTo(screened, runs);
    }
}
