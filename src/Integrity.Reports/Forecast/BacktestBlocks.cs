using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Reports.Content;

namespace Integrity.Reports.Forecast;

/// <summary>How well the forecast of the last inspection would have done.</summary>
internal static class BacktestBlocks
{
    private const int Shown = 10;

    // The share of joints above their 95 % bound that we accept as a forecast that held.
    private const double FewestAbove = 0.02;
    private const double MostAbove = 0.09;
    private const int EnoughJoints = 100;
    private const double ClearlyShallowerPercent = -2;

    /// <param name="backtest">The backtest, with or without its joints.</param>
    public static IEnumerable<Block> Of(Backtest backtest)
    {
        yield return new Heading("How well the forecast would have done");
        yield return Outcome(backtest);
        yield return Table.Of(
            backtest.Scores,
            ("Forecast", score => Name(score.Rule)),
            (Column.Number("Above the 95 % bound"), score => $"{100 * score.ShareAboveP95:0.0} %"),
            (Column.Number("Loss, median"), score => Format.Number(score.LossP50, 3)),
            (Column.Number("Loss, bound"), score => Format.Number(score.LossP95, 3)),
            (Column.Number("Mean loss"), score => Format.Number(score.Loss, 3)));
        yield return new Paragraph(
            $"The inspection of {backtest.On:O} was forecast from those up to {backtest.From:O}, and nothing was learned from it. "
            + "Losses are pinball losses in per cent of the wall; lower is better."
            + (backtest.JointsLeftOut > 0
                ? $" Joints left out, because they were repaired or not reached: {backtest.JointsLeftOut:N0}."
                : ""),
            IsNote: true);
        if (backtest.UsualChangePercent is <= ClearlyShallowerPercent and var change)
        {
            yield return new Paragraph(
                $"That inspection read the usual corroded joint {-change:0.#} % of the wall shallower than the one before. Metal does "
                + "not grow back, so the tools size differently, which no forecast can know in advance. Check the depths with digs.");
        }

        if (backtest.Joints is not { } joints) yield break;
        yield return new Figure(ForecastPlots.AgainstFound(joints));
        var surprises = joints.Where(joint => joint.FoundPercent > joint.DeepestPercent.P95)
            .OrderByDescending(joint => joint.FoundPercent - joint.DeepestPercent.P95).ToList();
        if (surprises.Count == 0) yield break;

        yield return new Heading($"Furthest above their bound: {Math.Min(Shown, surprises.Count)} of {surprises.Count:N0}", 2);
        yield return Table.Of(
            surprises.Take(Shown),
            ($"Joint, as on {backtest.From:O}", joint => Cell.Of(ForecastBlocks.Place(joint.FromM, joint.ToM))),
            (Column.Number("Before [%]"), joint => Format.Number(joint.LastPercent, 0)),
            (Column.Number("Median [%]"), joint => Format.Number(joint.DeepestPercent.P50, 0)),
            (Column.Number("95 % bound [%]"), joint => Format.Number(joint.DeepestPercent.P95, 0)),
            (Column.Number("Found [%]"), joint => Format.Number(joint.FoundPercent, 0)));
    }

    private static Banner Outcome(Backtest backtest)
    {
        var (ours, best) = (backtest.Scores[0], backtest.Scores.MinBy(score => score.Loss)!);
        var text =
            $"Of {Format.Count(backtest.JointsScored, "joint")}, {100 * ours.ShareAboveP95:0.0} % were deeper than their 95 % bound; "
            + "about 5 % should be. "
            + (best == ours ? "No simple rule did better." : $"A simple rule did better: {Name(best.Rule).ToLowerInvariant()}.");
        return ours.ShareAboveP95 switch
        {
            > MostAbove => new(Tone.Warning, "The line was worse than forecast", text),
            _ when backtest.JointsScored < EnoughJoints => new(Tone.Plain, "Too few joints to judge the forecast", text),
            < FewestAbove => new(Tone.Plain, "The forecast's bounds were seldom reached", text),
            _ => new(Tone.Plain, "The forecast held", text),
        };
    }

    private static string Name(ForecastRule rule) => rule switch
    {
        ForecastRule.Integrity => "Integrity",
        ForecastRule.NoGrowth => "No growth",
        ForecastRule.DefaultRate => "The default rate",
        _ => "As in the interval before",
    };
}
