using Integrity.Engineering.Fleets;

namespace Integrity.Tests.Verification.Fleets;

public class FleetVerification
{
    // Four vehicles run 4,000 h. Three failures take 2 h each; one accident takes 20 h.
    private const string Log = """
        vehicle,running [h],storage [h],event,repair [h]
        1,1000,500,,
        1,,,failure,1
        1,,,failure,3
        2,1000,500,failure,2
        3,1000,500,accident,20
        4,1000,500,,

        """;

    private static readonly FleetRates Rates = new() { FailuresPerHour = 2e-3, StorageFailuresPerHour = 2e-4, RepairsPerHour = 0.2 };

    // Reference: the example in the Bulletin of KhNAHU, no. 75 (2016), recomputed from its inputs.
    [Fact]
    public void The_three_factors_are_as_recomputed()
    {
        var factors = RecordCases.Sample("fleet/published").Assess(1).Records.Fleet.Models[0].Factors;

        Assert.Equal(6.77e-5, factors.NoFailure, 5e-8);
        Assert.Equal(0.8647, factors.Restored, 5e-5);
        Assert.Equal(0.9085, factors.SurvivesStorage, 5e-5);
        Assert.Equal(Factor.Failures, factors.Limiting);
    }

    [Fact]
    public void The_printed_factors_multiply_as_recomputed()
    {
        Assert.Equal(0.81, new Factors(0.99, 0.87, 0.94).K, 5e-3);
        Assert.Equal(0.456, new Factors(0.99, 0.49, 0.94).K, 5e-4);
    }

    // Over the log's own period the published formula holds as it stands: P1 = 1 − exp(−0.75) and P2 = 1/4.
    [Fact]
    public void Vehicles_without_failures_count()
    {
        var (p1, p2) = (1 - Math.Exp(-0.75), 0.25);

        var model = Rate(Log, "");

        Assert.Equal(1 - (p1 + p2 - p1 * p2), model.Factors.NoFailure, 1e-12);
        Assert.Equal(Math.Exp(-0.75e-3 / 10 * 500), model.Factors.SurvivesStorage, 1e-12);
    }

    [Fact]
    public void Repairs_mix_by_their_shares_or_sum_on_request()
    {
        Assert.Equal(0.75 * (1 - Math.Exp(-2)) + 0.25 * (1 - Math.Exp(-0.2)), Rate(Log, "").Factors.Restored, 1e-12);
        Assert.Equal(1 - Math.Exp(-2.2), Rate(Log, ", \"repairModel\": \"sum\"").Factors.Restored, 1e-12);
    }

    // Reference: tables of χ² (6 degrees: 1.237 and 14.449; 8 degrees: 17.535) and of Clopper and Pearson's limits for 1 in 4.
    [Fact]
    public void The_intervals_are_the_exact_ones()
    {
        var model = Rate(Log, "");

        Assert.Equal(1.237, model.FailuresPerHour.Low * 8000, 5e-4);
        Assert.Equal(17.535, model.FailuresPerHour.High * 8000, 5e-4);
        Assert.Equal(14.449, model.RepairsPerHour.High * 12, 5e-4);
        Assert.Equal(0.0063, model.ShareInAccidents.Low, 5e-5);
        Assert.Equal(0.8059, model.ShareInAccidents.High, 5e-5);
    }

    // With repairs instant and no accident among 2,000 vehicles, nearly only λ is uncertain: 20 failures give 12.22 to 30.89.
    // Tolerance: the accidents that might have been add one failure, and sampling 2 %.
    [Fact]
    public void The_interval_of_K_reduces_to_that_of_the_failure_rate()
    {
        var log = string.Concat(Enumerable.Range(0, 2000).Select(index => index < 20 ? $"{index},100,failure,0.01\n" : $"{index},100,,\n"));

        var k = Rate($"vehicle,running [h],event,repair [h]\n{log}", ", \"storageRatio\": 1e6").K;

        Assert.InRange(-200 * Math.Log(k.Low), 30.89, 32.6);
        Assert.Equal(12.22, -200 * Math.Log(k.High), 0.4);
    }

    // λ runs from 0.00075 to 0.0015 over 400 h, so 0.45 failures are expected of each of four vehicles.
    [Fact]
    public void The_forecast_integrates_a_rising_rate()
    {
        var forecast = Rate(Log, "").Forecast;

        Assert.Equal(1.8, forecast.Failures, 1e-12);
        Assert.Equal(Math.Exp(-0.45) * Math.Pow(0.75, 0.4), forecast.Factors.NoFailure, 1e-12);
    }

    // Now K = e^−0.2 · (1 − e^−2) · e^−0.02 = 0.694.
    [Fact]
    public void The_needed_rates_invert_the_factors()
    {
        var needed = NeededRates.For(0.75, Rates, new Mission(100, 10, 100), RepairModel.Mix);

        Assert.Equal((Math.Log((1 - Math.Exp(-2)) / 0.75) - 0.02) / 100, needed.FailuresPerHour.Value, 1e-12);
        Assert.Equal(-Math.Log(1 - 0.75 * Math.Exp(0.22)) / 10, needed.RepairsPerHour.Value, 1e-10);
        Assert.Null(needed.StorageFailuresPerHour);
        Assert.Equal(0.75, Math.Exp(-0.22 / needed.Together.Value) * (1 - Math.Exp(-2 * needed.Together.Value)), 1e-10);
    }

    // Nine or more of ten failures fall to one of two equal models with probability 2·11/1024.
    [Fact]
    public void Models_are_compared_by_an_exact_test()
    {
        var log = "vehicle,model,running [h],event,repair [h]\n1,A,9000,,\n2,B,9000,failure,1\n" + string.Concat(
            Enumerable.Repeat("1,,,failure,1\n", 9));

        var worse = Rate(log, "");

        Assert.Equal((2, "B"), (worse.Rank, worse.AgainstBest.Model));
        Assert.Equal(9, worse.AgainstBest.FailureRateRatio.Value, 1e-12);
        Assert.Equal(22.0 / 1024, worse.AgainstBest.PValue, 1e-12);
    }

    // One repair took 4 h. The other has lasted 36 h by the end of the log's day.
    [Fact]
    public void An_open_repair_counts_its_time_so_far() => Assert.Equal(
        1 / 40.0,
        Rate("vehicle,running [h],event,failed,restored\n1,900,,,\n"
            + "1,,failure,2026-05-01 22:00,2026-05-02 02:00\n1,,failure,2026-11-30 12:00,\n", "")
            .RepairsPerHour.Value,
        1e-12);

    private static ModelResult Rate(string log, string settings) => RecordCases.Of(
        $$"""
        { "id": "f", "kind": "fleet", "duty": { "running": "1000 h", "restoreWithin": "4 h", "storage": "500 h" },
          "forecast": { "running": "400 h", "storage": "0 h", "rateRise": 1 }, "assessment": { "targetK": 0.8{{settings}} } }
        """,
        log).Assess(1).Records.Fleet.Models[0];
}
