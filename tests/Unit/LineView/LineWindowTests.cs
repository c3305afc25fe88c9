using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;
using Integrity.Reports.LineView;

namespace Integrity.Tests.Unit.LineView;

public class LineWindowTests
{
    private static readonly DateOnly Day = new(2026, 12, 1);

    [Theory]
    [InlineData(1), InlineData(2), InlineData(3)]
    public void A_crowd_is_thinned_and_the_worst_by_every_measure_are_kept(int seed)
    {
        var random = new Random(seed);
        var line = LineOf(Enumerable.Range(0, 60_000).Select(_ => new LineCall
        {
            AtM = 50_000 * random.NextDouble(),
            AngleDeg = 360 * random.NextSingle(),
            DepthPercent = 60 * random.NextSingle(),
            PercentPerYear = 3 * random.NextSingle(),
            Reserve = 1 + random.NextSingle(),
            GrowthMmPerYear = random.NextSingle(),
            Pf = random.NextSingle(),
            Grade = random.Next(3_000) == 0 ? Grade.Immediate : Grade.Monitored,
        }).Select(Ranked));
        var (from, to) = (10_000 * random.NextDouble(), 40_000.0);
        var within = line.Defects.Calls.Zip(line.Defects.Ids, (call, id) => (Call: call, Id: id))
            .Where(each => each.Call.AtM >= from && each.Call.AtM <= to).ToList();

        var window = LineWindow.Of(line, from, to, Day, years: 10);

        Assert.True(window.IsThinned);
        Assert.InRange(window.Calls.Count, 400, 3_200);
        Assert.Equal((within.Count, within.Count(each => each.Call.Grade == Grade.Immediate)),
            (window.Defects, window.Counts[Grade.Immediate]));
        Func<LineCall, double>[] measures =
            [call => call.DepthPercent + 10 * call.PercentPerYear, call => -call.Reserve, call => call.GrowthMmPerYear, call => call.Pf];
        Assert.All(measures, measure => Assert.Contains(within.MaxBy(each => measure(each.Call)).Id, window.Calls.Select(call => call.Id)));
        Assert.All(
            within.Where(each => each.Call.Grade == Grade.Immediate),
            urgent => Assert.Contains(window.Calls, call =>
                call.Grade == Grade.Immediate && Math.Abs(call.AtM - urgent.Call.AtM) <= (to - from) / 400));
        Assert.Equal(within.Where(each => each.Call.Grade == Grade.Immediate).MinBy(each => each.Call.Reserve).Id, window.Worst[0].Id);
    }

    [Fact]
    public void The_worst_list_shows_a_group_once()
    {
        var line = LineOf([Call(1, 1.2f, 7), Call(2, 1.1f, 7), Call(3, 1.3f, 0), Call(4, 1.15f, 7)]);

        Assert.Equal(["1", "2"], LineWindow.Of(line, 0, 10, Day, 0).Worst.Select(call => call.Id));

        static LineCall Call(double at, float reserve, int group) =>
            Ranked(new() { AtM = at, Reserve = reserve, Group = group, Grade = Grade.Monitored });
    }

    [Theory]
    [InlineData(5, 0, 12, true)]
    [InlineData(12, 12, 23.5, true)]
    [InlineData(40, 35.5, 47.5, false)]
    [InlineData(499, 491.5, 500, false)]
    [InlineData(-1, -12, 0, false)]
    public void A_joint_needs_a_weld_at_both_ends(double at, double from, double to, bool isListed)
    {
        var joint = Joint.At([new GirthWeld(0), new GirthWeld(12), new GirthWeld(23.5), new GirthWeld(500)], at);

        Assert.Equal((from, to, isListed), (joint.FromM, joint.ToM, joint.Start is not null));
    }

    // The sample's generator stretches the earlier odometer by 0.12 %, which is 8 m at this defect, and scatters places by 15 mm.
    [Fact]
    public void The_sample_s_counts_are_its_standings_and_its_earlier_run_lies_on_the_same_defects()
    {
        var input = Samples.Pipeline;
        var line = Line.Of(input.Case, input.Result);

        var (window, joint) = (LineWindow.Of(line, line.Facts.FromM, line.Facts.ToM, Day, 0), JointView.Of(line, 6893.3));

        Assert.Equal(input.Result.Defects.Count, window.Defects);
        Assert.Equal(input.Result.Defects.Count(defect => defect.Stands.Class == ResponseClass.Immediate), window.Counts[Grade.Immediate]);
        Assert.Equal(input.Result.Defects.Count(defect => defect.Stands.Class == ResponseClass.Scheduled), window.Counts[Grade.Scheduled]);
        Assert.Equal(6893.3, joint.Calls[0].AtM);
        Assert.Contains(joint.Calls, call => call.Run == 1 && Math.Abs(call.AtM - 6893.3) < 0.05 && call.AlongMm > 150);
        Assert.Contains(window.Bands, band => band is { Lane: Lane.Work, Label: "Sleeve", FromM: 3411, ToM: 3413 });
    }

    private static LineCall Ranked(LineCall call) => call with { Severity = 10 * (int)call.Grade - call.Reserve };

    private static Line LineOf(IEnumerable<LineCall> calls) => new(
        new LineFacts { FromM = 0, ToM = 50_000, DiameterMm = 610, Unplaced = 0, Welds = [], Landmarks = [], Route = [], Bands = [] },
        [RunCalls.Of(calls.Select((call, index) => (call, $"{index}")))]);
}
