using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Probabilistic;

namespace Integrity.Tests.Verification.Probabilistic;

public class StructureProbabilityTests
{
    private static readonly Defect[] Mixed =
    [
        .. Enumerable.Range(2, 120).Select(row => Flaws.Loss(0.5 + row % 15 * 0.5, 10 + row * 3, row) with
        {
            Type = row % 7 == 0 ? DefectType.SurfaceCrack : DefectType.MetalLoss,
            YieldMPa = row % 5 == 0 ? 414 : null,
            Growth = row % 3 == 0 ? new GrowthRate(0.002 * row, 0.05) : null,
        }),
    ];

    [Fact]
    public void Every_defect_gets_a_curve_that_is_above_0_and_never_falls() =>
        Assert.All(Flaws.Assess(Flaws.Pipe(), Mixed).Defects, result =>
    {
        Assert.Equal(11, result.PfByYear.Count);
        Assert.Equal(result.PfByYear.Order(), result.PfByYear);
        Assert.InRange(result.PfByYear[0], 1e-15, 1);
        Assert.InRange(result.PfByYear[^1], result.PfCi95[0], result.PfCi95[1]);
        Assert.Equal(1, (result.Probability.LeakPfByYear[^1] + result.Probability.BurstPfByYear[^1]) / result.PfByYear[^1], 0.01);
    });

    [Fact]
    public void A_defects_figures_depend_on_neither_threads_nor_other_rows_nor_a_trip_through_JSON()
    {
        var (pipe, input) = (Flaws.Pipe(), Flaws.Case(Flaws.Pipe(), Mixed));
        var screened = Levels.Screen(input, Work.Quiet);

        var one = StructureProbability.Estimate(pipe, input, screened, Work.Quiet, threads: 1);
        var four = StructureProbability.Estimate(pipe, input, Parse(Json(screened)) with { IsUnshared = true }, Work.Quiet, threads: 4);

        Assert.All(screened.Defects, defect => Assert.Null(defect.PfByYear));
        Assert.Equal(Json(one), Json(four));
        Assert.Equal(Json(one), Json(Parse(Json(one))));
        var fewer = Flaws.Assess(pipe, [.. Mixed.Skip(60).Reverse()]).Defects.Select(defect => defect with { Standing = null });
        Assert.Equal(Json(one.Defects.Skip(60).Reverse().Select(defect => defect with { Standing = null })), Json(fewer));
    }

    [Fact]
    public void Deeper_or_longer_metal_loss_is_never_safer()
    {
        var deeper = Flaws.Assess(Flaws.Pipe(), [.. Enumerable.Range(2, 78).Select(row => Flaws.Loss(row / 10.0, 150, row))]).Defects;
        var longer = Flaws.Assess(Flaws.Pipe(), [.. Enumerable.Range(2, 78).Select(row => Flaws.Loss(4, 8 * row, row))]).Defects;

        Assert.All([deeper, longer], series =>
            Assert.Equal(series.Select(result => result.PfByYear[5]).Order(), series.Select(result => result.PfByYear[5])));
    }

    [Fact]
    public void A_repaired_defect_gets_bare_metal_figures_and_is_left_out_of_the_totals()
    {
        var result =
            Flaws.Assess(Flaws.Pipe(), Flaws.Loss(7, 300) with { RepairedBy = "sleeve" }, Flaws.Loss(4, 100, 3), Flaws.Loss(5, 100, 4));

        var (small, large) = (result.Defects[1].PfByYear[10], result.Defects[2].PfByYear[10]);
        Assert.Equal(Flaws.Assess(Flaws.Pipe(), Flaws.Loss(7, 300)).Defects[0].PfByYear, result.Defects[0].PfByYear);
        Assert.Equal(1, result.Probability.PfByYear[10] / (1 - (1 - small) * (1 - large)), 1e-5);
        Assert.Equal(large, result.Probability.WorstPfByYear[10]);
    }

    [Fact]
    public void A_group_counts_once_as_its_combined_flaw()
    {
        var result = Flaws.Assess(Flaws.Pipe(), Flaws.Loss(4, 90), Flaws.Loss(4, 100, 3) with { DistanceM = 200.1 });

        var whole = Flaws.Assess(Flaws.Pipe(), Flaws.Loss(4, 200)).Defects[0].PfByYear[10];
        Assert.Equal([false, true], result.Defects.Select(defect => defect.Probability.IsOfGroup));
        Assert.Equal(1, result.Defects[1].PfByYear[10] / whole, 1e-4);
        Assert.Equal(result.Defects[1].PfByYear, result.Probability.PfByYear);
    }

    [Fact]
    public void A_pit_beyond_the_formulas_range_is_never_given_a_small_probability()
    {
        var result = Flaws.Assess(Flaws.PipeWithOnly(), Flaws.Loss(8.2, 5), Flaws.Loss(9, 0, 3) with { LengthMm = null });

        Assert.All(result.Defects, defect =>
        {
            Assert.All(defect.AnnualPfByYear, annual => Assert.InRange(annual, 0.01, 1));
            Assert.Equal((ProbabilityMethod.BeyondRange, false), (defect.Probability.Method, defect.Probability.FitForPurpose));
        });
    }

    [Fact]
    public void The_result_lists_the_defaults_that_were_used_and_no_others()
    {
        var result = Flaws.Assess(Flaws.Pipe("""{ "wall": { "distribution": "fixed", "value": 1 } }"""), Flaws.Loss(3, 50));

        Assert.Contains(new Setting("uncertainty.lengthError", "normal, mean 0 mm, sd 12 mm"), result.Defaults);
        Assert.Contains(new Setting("uncertainty.wall", "fixed at 1"), result.Probability.Variables);
        Assert.DoesNotContain(result.Defaults, setting =>
            setting.Key is "uncertainty.wall" or "uncertainty.toughness" or "uncertainty.fatigueRate");
    }

    [Theory]
    [InlineData("""{ "yield": { "distribution": "normal", "mean": 490, "sd": 20 } }""", "not a factor")]
    [InlineData("""{ "depthError": { "distribution": "normal", "mean": 0, "sd": 7.8 } }""", "fraction of the wall")]
    [InlineData("""{ "lengthError": { "distribution": "normal", "mean": 0, "sd": 10 } }""", "no unit")]
    [InlineData("""{ "growth": { "distribution": "fixed", "value": "-1 mm/year" } }""", "negative")]
    [InlineData("""{ "grwoth": { "distribution": "fixed", "value": 0 } }""", "Did you mean \"growth\"")]
    public void A_slip_in_the_uncertainty_section_is_refused(string uncertainty, string words) =>
        Assert.Contains(words, Assert.Throws<BadInputException>(() => Flaws.Pipe(uncertainty)).Message);

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, AssessmentJson.Options);

    private static Assessment Parse(string json) => JsonSerializer.Deserialize<Assessment>(json, AssessmentJson.Options);
}
