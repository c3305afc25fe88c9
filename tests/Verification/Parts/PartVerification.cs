using Integrity.Engineering.Assessments;
using Integrity.Engineering.Parts;

namespace Integrity.Tests.Verification.Parts;

public class PartVerification
{
    [Theory]
    [InlineData(8.0, null, 9, 0.5), InlineData(8.0, null, 11, -0.5), InlineData(null, 14.0, 14, 1)]
    [InlineData(8.0, 14.0, 8, -1), InlineData(8.0, 14.0, 12, 0.5), InlineData(8.0, 14.0, 10, 0)]
    public void A_deviation_is_a_share_of_the_way_to_the_limit(double? lower, double? upper, double actual, double deviation) =>
        Assert.Equal(deviation, new Parameter { Name = "x", Nominal = 10, Lower = lower, Upper = upper }.Deviation(actual), 1e-12);

    // δ = 0.5 and −0.2, weights 0.75 and 0.25, C = 0.5·1 + 0.3·0.5 + 0.2·0 = 0.65. Logistic: 1/(1 + e⁰) and 1/(1 + e³).
    [Theory]
    [InlineData("\"linear\"", 0.65 * (0.375 + 0.05)), InlineData("\"quadratic\"", 0.65 * (0.1875 + 0.01))]
    [InlineData("\"logistic\", \"steepness\": 10, \"midpoint\": 0.5", 0.65 * (0.375 + 0.25 * 0.04742587))]
    public void The_integral_risk_follows_each_function(string function, double risk)
    {
        var structure = $$"""
            { "id": "p", "kind": "part", "assessment": { "admissibleRisk": 1, "riskFunction": {{function}} },
              "severity": { "safety": 1, "economic": 0.5, "environmental": 0,
                "weights": { "safety": 0.5, "economic": 0.3, "environmental": 0.2 } },
              "parameters": [{ "name": "a", "nominal": 10, "lower": 8, "weight": 0.75 },
                             { "name": "b", "nominal": 0, "lower": -5, "upper": 1, "weight": 0.25 }] }
            """;

        Assert.Equal(risk, RecordCases.Of(structure, "id,a,b\np,9,-1\n").Assess(1).Records.Part.Parts[0].IntegralRisk.Value, 1e-8);
    }

    // Reference: the upper 5 %, 1 % and 0.1 % points of χ² in the tables. Tolerance: three times the engine's 2 % target.
    [Theory]
    [InlineData(2, 5.991, 0.05, false), InlineData(3, 11.345, 0.01, false), InlineData(5, 20.515, 0.001, false)]
    [InlineData(3, 11.345, 0.01, true)]
    public void A_centred_batch_fails_with_the_chi_square_tail(int count, double chiSquare, double tail, bool asExpression)
    {
        const double Sd = 0.2;
        var names = Enumerable.Range(0, count).Select(index => $"x{index}").ToList();
        var limit = asExpression
            ? $"\"expression\": \"{chiSquare * Sd * Sd} - {string.Join(" - ", names.Select(name => $"delta_{name}^2"))}\""
            : $"\"radius\": {Sd * Math.Sqrt(chiSquare)}";

        // A part on each side of the nominal along each axis gives μ = 0 and Σ = s²I exactly.
        var step = 2 * Sd * Math.Sqrt((2 * count - 1) / 2.0);
        var rows = Enumerable.Range(0, 2 * count).Select(row =>
            $"p{row},{string.Join(',', names.Select((_, axis) => axis != row / 2 ? 10 : row % 2 == 0 ? 10 + step : 10 - step))}\n");
        var batch = Case(names, "", limit, $"id,{string.Join(',', names)}\n{string.Concat(rows)}").Assess(2).Records.Part.Batch;

        Assert.Equal(Sd * Sd, batch.Covariance[0][0], 1e-12);
        Assert.Equal(1, batch.Probability.Pf / tail, 0.06);
    }

    // The deviations are (−0.5, 0, 0.5) and (−0.25, 0.25, 0); the gauge adds (0.2/2)² to each variance.
    // Their sum has variance 0.26 + 0.0725 + 2·0.0625, so it passes 1.5 with probability Φ(−2.2177) = 0.01329.
    [Fact]
    public void The_batch_keeps_its_correlation_and_gains_the_gauges_uncertainty()
    {
        var batch = Case(
            ["a", "b"], ", \"measurementSd\": 0.2", "\"expression\": \"1.5 - delta_a - delta_b\"", "id,a,b\n1,9,9.5\n2,10,10.5\n3,11,10\n")
            .Assess(2).Records.Part.Batch;

        Assert.Equal([0.26, 0.0625, 0.0625, 0.0725], batch.Covariance.SelectMany(row => row).Select(value => Math.Round(value, 10)));
        Assert.Equal(1, batch.Probability.Pf / 0.01329, 0.06);
    }

    // Each reading is well inside its limit, but their sum is one sd of 0.1·√2 from the limit state: Φ(−1).
    [Fact]
    public void Doubt_about_the_readings_rejects_a_part_that_screening_passes()
    {
        var input = Case(
            ["a", "b"], ", \"measurementSd\": 0.1", $"\"expression\": \"{21 + 0.1 * Math.Sqrt(2)} - a - b\"", "id,a,b\n1,10.5,10.5\n");

        var part = input.Assess(2).Records.Part.Parts[0];

        Assert.Equal(PartVerdict.Fit, input.Assess(1).Records.Part.Parts[0].Verdict);
        Assert.Equal(PartVerdict.Reject, part.Verdict);
        Assert.Equal(1, part.Nonconformity.Pf / 0.1587, 0.3);
    }

    // With B = I and r = 1 the limit state is a circle, which the part nears on the diagonal, where each limit is far.
    // Tolerance: three times the 10 % to which the engine is asked, which also covers the circle's curvature.
    [Theory]
    [InlineData(2, 0.02275), InlineData(4.5, 3.398e-6)]
    public void A_part_near_the_quadratic_limit_state_fails_with_the_normal_tail(double distanceInSd, double tail)
    {
        var reading = 10 + 2 * (1 - 0.01 * distanceInSd) / Math.Sqrt(2);

        var part = Case(["a", "b"], ", \"measurementSd\": 0.02", "", $"id,a,b\n1,{reading},{reading}\n").Assess(2).Records.Part.Parts[0];

        Assert.Equal(1, part.Nonconformity.Pf / tail, 0.3);
    }

    // λ = 1e-6·(1 + 2·0.5) + 1e-6·(1 + 2·0.25) = 3.5e-6 an hour, so Pf reaches 1 % at −ln(0.99)/λ = 2,871.5 h.
    [Fact]
    public void Failure_rates_rise_with_deviation_and_limit_the_life()
    {
        var result = Case(["a", "b"], ", \"failuresPerHour\": 1e-6, \"sensitivity\": 2", "", "id,a,b\n1,11,9.5\n").Assess(2);

        Assert.Equal(1 - Math.Exp(-3.5e-6 * 15_000), result.Defects[0].PfByYear[3], 1e-12);
        Assert.Equal(PartVerdict.LimitLife, result.Records.Part.Parts[0].Verdict);
        Assert.Equal(2871.5, result.Records.Part.Parts[0].LifeHours.Value, 0.05);
    }

    // δ runs from −0.25 to 0.5 in three years, so ∫|δ| dt = 0.125 + 0.5; it reaches the limit in five.
    [Fact]
    public void Drift_is_integrated_and_ends_at_the_limit()
    {
        var result = Case(["a"], ", \"failuresPerHour\": 1e-8, \"sensitivity\": 2, \"driftPerYear\": 0.5", "", "id,a\n1,9.5\n").Assess(2);

        Assert.Equal(1 - Math.Exp(-5e-5 * (3 + 2 * 0.625)), result.Defects[0].PfByYear[3], 1e-12);
        Assert.Equal(5, result.Records.Part.Parts[0].LifeYears.Value, 1e-9);
        Assert.Equal(1, result.Defects[0].PfByYear[6]);
    }

    // The groups fail at 0.002, 0.008 and 0.004 an hour, so the parameters add 0.006 and 0.002.
    [Fact]
    public void Fitted_weights_are_the_shares_of_the_added_failure_rate()
    {
        static IEnumerable<ServiceRecord> Group(double a, double b, int failures) =>
            Enumerable.Range(0, 50).Select(index => new ServiceRecord([a, b], 100, index < failures));
        Parameter[] parameters = [new() { Name = "a", Nominal = 0, Upper = 1 }, new() { Name = "b", Nominal = 0, Upper = 1 }];

        var weights = WeightFit.Of(
            parameters, new RiskFunction(RiskShape.Linear), [.. Group(0, 0, 10), .. Group(1, 0, 40), .. Group(0, 1, 20)], "");

        Assert.Equal(0.75, weights[0], 1e-6);
        Assert.Equal(0.25, weights[1], 1e-6);
    }

    private static AssessmentCase Case(IEnumerable<string> names, string more, string limitState, string rows) => RecordCases.Of(
        $$"""
        { "id": "p", "kind": "part", "assessment": { "admissibleRisk": 1, "hoursPerYear": 5000 }, "limitState": { {{limitState}} },
          "parameters": [{{string.Join(',', names.Select(name =>
            $$"""{ "name": "{{name}}", "nominal": 10, "lower": 8, "upper": 12{{more}} }"""))}}] }
        """,
        rows);
}
