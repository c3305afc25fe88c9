using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Kinds;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;
using Integrity.Import;
using Integrity.Import.Inspections;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Integrity.Tests.Verification.Forecast;

// References: plain sampling, a made-up line whose truth is known, and the later runs of two real lines.
public class ForecastVerification
{
    private const int Joints = 1500;

    [Theory]
    [InlineData(0.3, 0, 0), InlineData(0.12, 0, 0.3), InlineData(0, 0, 0), InlineData(0, 0.15, 0.3)]
    public void A_joints_band_agrees_with_sampling(double known, double mill, double lost)
    {
        var outlook = new JointOutlook
        {
            Threshold = 0.1,
            Known = known,
            Mill = mill,
            Growth = 0.09,
            GrowthVariation = 1,
            Scatter = 0.04,
            ChanceLost = lost,
            ChanceNew = 0.3,
        };
        var random = new Random(1);
        var growth = LogNormal.WithMeanVariance(0.09, 0.09 * 0.09, random);
        double Read(double depth) => random.NextDouble() < lost ? 0 : Normal.Sample(random, depth, 0.04);
        var reports = Enumerable.Range(0, 100_000)
            .Select(_ => Math.Max(
                mill > 0 ? Read(mill) : 0, known > 0 ? Read(known + growth.Sample()) : random.NextDouble() < 0.3
                    ? 0.1 + growth.Sample()
                    : 0))
            .Select(depth => depth < 0.1 ? 0 : 100 * depth).ToList();

        // Half a per cent of the wall covers the sampling error and our forty points.
        Assert.Equal(reports.Quantile(0.5), outlook.Band().P50, 0.5);
        Assert.Equal(reports.Quantile(0.95), outlook.Band().P95, 0.5);
    }

    [Theory]
    [InlineData(0.05), InlineData(0.3)]
    public void On_a_made_up_line_it_learns_the_rate_and_its_bounds_hold(double mmPerYear)
    {
        var backtest = Forecasts.Backtest(MadeUp(mmPerYear), Work.Quiet);

        // New pits start part of the way through an interval, so the mean is a little lower than the old pits'. A slow line may have
        // had a kinder tool, so it moves only part of the way from the prior of 0.1.
        Assert.InRange(backtest.Trend.GrowthMmPerYear, 0.7 * mmPerYear, Math.Max(1.1 * mmPerYear, 0.09));
        Assert.InRange(backtest.Scores[0].ShareAboveP95, 0.02, 0.09);
        Assert.All(backtest.Scores.Where(score => score.Rule is ForecastRule.NoGrowth or ForecastRule.DefaultRate),
            simple => Assert.True(backtest.Scores[0].Loss < simple.Loss, $"{backtest.Scores[0]} against {simple}"));
    }

    [Fact]
    public void The_backtest_is_the_forecast_that_was_possible_without_the_scored_run()
    {
        var input = MadeUp(0.2);

        var then = Forecasts.On(input with { Inspections = [.. input.Inspections.SkipLast(1)] }, input.InspectedOn, Work.Quiet);
        var backtest = Forecasts.Backtest(input, Work.Quiet);

        Assert.Equal(then.Trend, backtest.Trend);
        Assert.Equal(then.Joints.Select(joint => joint.DeepestPercent), backtest.Joints.Select(joint => joint.DeepestPercent));
    }

    [Theory]
    [InlineData(0.1), InlineData(0.15)]
    public void It_finds_a_threshold_that_the_file_does_not_state_despite_a_stray_call(double threshold)
    {
        var run = new CorrodingLine(1) { Thresholds = [threshold] }.Case().Latest;
        var stray = run.Defects[0] with { DepthMm = 0.02 * SyntheticRuns.WallMm };

        Assert.Equal(threshold, new LineState(SyntheticRuns.Line, run with { Defects = [stray, .. run.Defects] }).Threshold, 0.01);
    }

    [Fact]
    public void A_repaired_defect_is_not_forecast()
    {
        var input = MadeUp(0.1);
        var sleeved = input.Latest with { Defects = [.. input.Latest.Defects.Select(defect => defect with { RepairedBy = "sleeve" })] };

        var forecast = Forecasts.On(input with { Inspections = [sleeved] }, input.InspectedOn.AddYears(1), Work.Quiet);

        Assert.All(forecast.Joints, joint => Assert.Equal(0, joint.DeepestPercent.P50));
    }

    [Theory]
    [InlineData(8.7376, "line24-2007.csv=2007-06-19", "line24-2015.csv=2015-05-06")]
    [InlineData(7.1, "four-runs-year1.csv=2001-01-01", "four-runs-year3.csv=2003-01-01", "four-runs-year5.csv=2005-01-01",
        "four-runs-year7.csv=2007-01-01")]
    public void On_a_real_line_its_bounds_hold_and_it_beats_the_simple_rules(double wallMm, params string[] files)
    {
        var line = SyntheticRuns.Line with { Geometry = new Geometry(new Length(wallMm), new Length(610)) };
        var runs = files.Select(file => file.Split('=')).Select(file => InspectionReader.Read(
            line, SourceFile.Open(Repository.SharedData($"inspections/{file[0]}")),
                new ImportOptions { Date = DateOnly.Parse(file[1]) })[0]).ToList();

        var scores = Forecasts.Backtest(new AssessmentCase(line, runs, runs[^1].Date.Value), Work.Quiet).Scores;

        Assert.InRange(scores[0].ShareAboveP95, 0.02, 0.09);
        Assert.Equal(runs.Count > 2 ? 4 : 3, scores.Count);
        Assert.All(scores.Skip(1), simple => Assert.True(scores[0].Loss < simple.Loss, $"{scores[0]} against {simple}"));
    }

    /// <summary>Three runs, four years apart, with odometers that differ. A third of the joints has a pit, and others gain one.</summary>
    private static AssessmentCase MadeUp(double mmPerYear)
    {
        const double Wall = SyntheticRuns.WallMm;
        var random = new Random(3);
        var welds = new double[Joints + 1];
        for (var joint = 1; joint <= Joints; joint++) welds[joint] = welds[joint - 1] + 11 + random.NextDouble();
        var depths = welds.Select(_ => random.NextDouble() < 0.33 ? Wall * (0.12 + 0.2 * random.NextDouble()) : 0).ToArray();
        var rate = LogNormal.WithMeanVariance(mmPerYear, 0.5 * mmPerYear * mmPerYear, random);
        List<Inspection> runs = [];
        for (var run = 0; run < 3; run++)
        {
            var odometer = 1 + 0.002 * run;
            var pits = Enumerable.Range(0, Joints).Where(joint => depths[joint] > 0)
                .Select(joint => new Defect
                {
                    Row = joint + 2,
                    Id = $"P{joint}",
                    Type = DefectType.MetalLoss,
                    DistanceM = (welds[joint] + 1 + joint % 9) * odometer,
                    AngleDeg = joint * 37 % 360,
                    LengthMm = 30,
                    DepthMm = Math.Min(Wall, Normal.Sample(random, depths[joint], 0.03 * Wall)),
                })
                .Where(pit => pit.DepthMm >= 0.1 * Wall).ToList();
            runs.Add(new Inspection
            {
                Name = $"run {run}",
                Id = $"run {run}",
                Date = new DateOnly(2004 + 4 * run, 1, 1),
                Rows = new RowTally(pits.Count, pits.Count, 0, 0),
                Defects = pits,
                Welds = [.. welds.Select(weld => new GirthWeld(weld * odometer))],
            });
            depths = Array.ConvertAll(depths, depth => depth > 0 ? depth + 4 * rate.Sample()
                : random.NextDouble() < 0.15 ? 0.1 * Wall + 4 * random.NextDouble() * rate.Sample() : 0);
        }

        return new AssessmentCase(SyntheticRuns.Line, runs, runs[^1].Date.Value);
    }
}
