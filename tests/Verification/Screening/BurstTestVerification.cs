using Integrity.Engineering.Assessments;
using Integrity.Engineering.BurstTests;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Methods;
using Integrity.Engineering.Reliability;
using Integrity.Engineering.Screening;
using Integrity.Import;
using Integrity.Import.BurstTests;
using Integrity.Tests.Verification.Probabilistic;

namespace Integrity.Tests.Verification.Screening;

// Reference: 77 full-scale bursts, compiled by Cai and others (2022).
public class BurstTestVerification
{
    private static IReadOnlyList<BurstTest> Tests =>
        BurstTestReader.Read(SourceFile.Open(Repository.SharedData("reference/burst_tests.csv"))).Tests;

    [Fact]
    public void No_method_accepts_a_pipe_at_its_burst_pressure_though_modified_B31G_alone_would()
    {
        var trials = BurstTrials.Of(Tests).ToDictionary(trial => trial.Name);

        Assert.All(trials.Values, trial => Assert.Equal(77, trial.Predictions.Count));
        Assert.Equal(["modified-b31g-alone"], trials.Values.Where(trial => trial.AcceptableAtBurst > 0).Select(trial => trial.Name));
        Assert.InRange(trials["modified-b31g"].All.Mean / trials["modified-b31g-alone"].All.Mean, 1, 1.1);
    }

    [Theory]
    [InlineData(20), InlineData(60), InlineData(150), InlineData(600)]
    public void Entered_as_a_crack_none_is_acceptable_or_stronger_than_the_metal_loss(double toughness) => Assert.All(Tests, test =>
    {
        var pipe = BurstTrials.PipeOf(test);
        pipe = pipe with { Material = pipe.Material with { Toughness = new(toughness) } };

        var crack = pipe.Screen(BurstTrials.FlawOf(test, DefectType.SurfaceCrack));

        Assert.True(crack.Zone >= Zone.Action, test.Id);
        Assert.InRange(
            crack.ReserveFactor.Value, 0, (1 + 1e-9) * pipe.Screen(BurstTrials.FlawOf(test, DefectType.MetalLoss)).ReserveFactor.Value);
    });

    // The default factors take the measured strengths for minima and raise them, which is the harder test.
    [Theory]
    [InlineData(DefectType.MetalLoss), InlineData(DefectType.SurfaceCrack)]
    public void With_exact_sizes_none_is_improbable_at_its_burst_pressure(DefectType type) => Assert.All(Tests, test =>
    {
        var exact = Distribution.Fixed(0);
        var pipe = BurstTrials.PipeOf(test) with
        {
            Uncertainty = new() { DepthError = exact, LengthErrorMm = exact, GrowthMmPerYear = exact },
            Settings = new() { HorizonYears = 1 },
        };

        Assert.InRange(Flaws.Assess(pipe, BurstTrials.FlawOf(test, type)).Defects[0].PfByYear[0], 2e-3, 1);
    });

    // Tolerance: the catalogue rounds to three places.
    [Fact]
    public void Each_model_error_has_the_median_of_the_tests_and_no_less_scatter_below_it()
    {
        var tested = BurstTrials.Of(Tests).Where(trial => trial.ModelError?.Tests > 0).ToList();

        Assert.Equal(5, tested.Count);
        Assert.All(tested, trial =>
        {
            var below = trial.Predictions.Select(test => Math.Log(test.Ratio / trial.All.Median)).Where(log => log < 0);
            Assert.Equal(trial.All.Tests, trial.ModelError.Tests);
            Assert.Equal(trial.All.Median, trial.ModelError.Factor.FromNormal(0), 0.002);
            Assert.InRange(Math.Sqrt(below.Average(log => log * log)), 0.1, ModelError.LogScatter);
        });
    }

    // Reference: with only the model error uncertain, the probability at the burst pressure is that error's distribution function.
    [Fact]
    public void Level_2_takes_the_error_of_the_method_that_ran() => Assert.All(
        BurstTrials.Of(Tests).Where(trial => trial.ModelError is not null),
        trial => Assert.All(trial.Predictions, test => Assert.Equal(trial.ModelError.Factor.Cdf(test.Ratio), test.Pf.Value, 0.005)));

    // Test 2DI. By hand, modified B31G gives 8.16 MPa and the flat bottom 6.26 MPa; it burst at 5.45.
    [Fact]
    public void The_standards_pressure_stays_and_the_result_says_what_governs()
    {
        var test = new BurstTest("2DI", 76.2, 2.04, 260, 309, 5.45) { DepthMm = 1.44, LengthMm = 75, IsReal = false };

        var result = BurstTrials.PipeOf(test).Screen(BurstTrials.FlawOf(test, DefectType.MetalLoss));

        Assert.Equal(8.16, result.FailurePressureMPa.Value, 0.01);
        Assert.Equal(6.26, result.SecondCheckPressureMPa.Value, 0.01);
        Assert.Equal((DefectStatus.Assessed, Zone.Action), (result.Status, result.Zone));
        Assert.True(result.Assumes("flat-bottom-governs"));
    }

    [Fact]
    public void A_profile_lifts_the_second_check_only_where_it_shows_a_rounded_bottom()
    {
        var test = new BurstTest("2DI", 76.2, 2.04, 260, 309, 5.45) { DepthMm = 1.44, LengthMm = 75, IsReal = false };
        double? Check(params double[] depths) => BurstTrials.PipeOf(test)
            .Screen(BurstTrials.FlawOf(test, DefectType.MetalLoss) with { DepthProfileMm = depths }).SecondCheckPressureMPa;

        Assert.Equal(6.26, Check(1.44, 1.44, 1.44).Value, 0.01);
        Assert.Null(Check(0, 0.7, 1.44, 0.7, 0));
    }
}
