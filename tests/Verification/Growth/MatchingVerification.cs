using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;

namespace Integrity.Tests.Verification.Growth;

// Reference: synthetic runs, whose true pairs and rates are known.
public class MatchingVerification
{
    private const string Coarse = "coarse tools";

    public static TheoryData<string> Scenarios => [.. SyntheticRuns.Scenarios(0, 0).Select(scenario => scenario.Name).Except([Coarse])];

    [Theory, MemberData(nameof(Scenarios))]
    public void Precision_and_recall_reach_95_percent(string name)
    {
        var (earlier, later, _) = SyntheticRuns.Scenarios(2000, seed: 1).Single(scenario => scenario.Name == name).Runs.Make();

        var match = new RunMatch(SyntheticRuns.Line, earlier, [], later, [], Work.Quiet);

        var (precision, recall) = SyntheticRuns.Score(earlier, later, index => match.Partners[index]?.Index);
        Assert.True(precision >= 0.95 && recall >= 0.95, $"Precision {precision:P1}, recall {recall:P1}.");
    }

    public static TheoryData<string> Reboxings => [.. Reboxing.Scenarios(0, 0).Select(scenario => scenario.Name)];

    [Theory, MemberData(nameof(Reboxings))]
    public void Calls_keep_their_history_however_the_vendors_box_them(string name)
    {
        var runs = Reboxing.Scenarios(500, seed: 1).Single(scenario => scenario.Name == name).Runs;
        var (earlier, later) = runs.Make();

        var match = new RunMatch(SyntheticRuns.Line, earlier, [], later, [], Work.Quiet);

        var (withHistory, right) = Reboxing.Score(earlier, later, match.Partners);
        Assert.True(withHistory >= 0.95 && right >= 0.97, $"With history {withHistory:P1}, right {right:P1}.");
        Assert.Equal(runs.References, match.References);
        Assert.True(match.IsCredible);
    }

    // Tools this coarse cannot tell a colony's members apart, and precision falls just short of 95 %. The confidence must show it.
    [Fact]
    public void With_coarse_tools_the_sure_pairs_are_still_right()
    {
        var (earlier, later, _) = SyntheticRuns.Scenarios(2000, seed: 1).Single(scenario => scenario.Name == Coarse).Runs.Make();

        var partners = new RunMatch(SyntheticRuns.Line, earlier, [], later, [], Work.Quiet).Partners;

        var sure = SyntheticRuns.Score(earlier, later, index => partners[index]?.Confidence >= RunDifference.SureConfidence
            ? partners[index]?.Index : null);
        Assert.InRange(sure.Precision, 0.95, 1);
    }

    [Fact]
    public void Runs_of_two_different_lines_are_not_believed() => Assert.False(
        new RunMatch(SyntheticRuns.Line, new SyntheticRuns(1000, Seed: 1).Make().Earlier, [], new SyntheticRuns(1000, Seed: 2).Make().Later,
            [], Work.Quiet).IsCredible);

    [Theory]
    [InlineData(0.05), InlineData(0.15), InlineData(0.4)]
    public void Learned_rates_beat_raw_differences_and_cover_the_truth(double meanRate)
    {
        var (earlier, later, rates) = new SyntheticRuns(3000) { MeanRate = meanRate }.Make();
        var lineage = new Lineage(
            SyntheticRuns.Line, new AssessmentCase(SyntheticRuns.Line, [earlier, later], later.Date.Value), Work.Quiet);
        var estimator = new GrowthEstimator(SyntheticRuns.Line, lineage);

        var found = lineage.Latest.Where(track => track.Before is not null).Select(track => (
            Truth: rates[track.Defect.Id], Raw: (track.DepthMm - track.Before.DepthMm).Value / SyntheticRuns.Years,
            estimator.Of(track).Learned)).ToList();

        Assert.True(
            found.Sum(rate => Math.Pow(rate.Learned.MeanMmPerYear - rate.Truth, 2)) < 0.8 * found.Sum(
                rate => Math.Pow(rate.Raw - rate.Truth, 2)));
        // Two standard deviations above the mean should leave at most 5 % of the true rates higher.
        Assert.InRange(found.Average(rate => rate.Truth > rate.Learned.MeanMmPerYear + 2 * rate.Learned.SdMmPerYear ? 1.0 : 0), 0, 0.05);
    }
}
