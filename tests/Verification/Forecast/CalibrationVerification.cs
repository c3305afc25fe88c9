using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Kinds;

namespace Integrity.Tests.Verification.Forecast;

// Reference: the last run of made-up lines that corrode otherwise than the forecast assumes. The scored run's own bias moves every
// joint at once, so the share above the bound is judged over several lines.
public class CalibrationVerification(ITestOutputHelper output)
{
    public static TheoryData<string> Scenarios => [.. CorrodingLine.Scenarios.Keys];

    [Theory, MemberData(nameof(Scenarios))]
    public void Its_bounds_hold_and_it_is_level_with_the_best_simple_rule(string scenario) => Check(scenario, 1, 4);

    [Theory(Explicit = true), MemberData(nameof(Scenarios))]
    public void The_same_on_twenty_further_lines(string scenario) => Check(scenario, 101, 20);

    private void Check(string scenario, int firstSeed, int lines)
    {
        var scores = Enumerable.Range(firstSeed, lines)
            .Select(seed => Forecasts.Backtest(CorrodingLine.Scenarios[scenario](new(seed)).Case(), Work.Quiet))
            .SelectMany(backtest => backtest.Scores).ToLookup(score => score.Rule);
        var above = scores[ForecastRule.Integrity].Select(score => score.ShareAboveP95).ToList();
        var losses = scores.Select(rule => rule.Average(score => score.Loss)).ToList();
        output.WriteLine($"| {scenario} | {above.Average():P1} | {above.Min():P1} to {above.Max():P1} | "
            + string.Join(" | ", losses.Select(loss => $"{loss:0.00}")));

        Assert.InRange(above.Average(), 0.02, 0.09);

        // The default rate is these lines' true mean, so that rule is hard to beat. Level is within 5 %.
        Assert.True(losses[0] < losses[1] && losses[0] < 1.05 * losses.Skip(1).Min(), string.Join(", ", losses));
    }
}
