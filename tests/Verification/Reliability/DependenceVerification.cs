using Integrity.Engineering.Reliability;

namespace Integrity.Tests.Verification.Reliability;

// Reference: closed forms for sums of normal variables. Tolerance: FORM is exact for these, and 8 % is four standard errors of auto.
public class DependenceVerification
{
    [Theory]
    [InlineData("[[1, 0.6], [0.6, 1]]", 0.6)]
    [InlineData("""[{ "between": ["s", "r"], "coefficient": -0.5 }]""", -0.5)]
    public void Correlated_lognormals_follow_the_closed_form_of_Nataf(string correlation, double coefficient)
    {
        var problem = Problems.Read($$"""
            { "variables": { "r": { "distribution": "lognormal", "mean": 10, "sd": 3 },
                             "s": { "distribution": "lognormal", "mean": 2, "sd": 1 } },
              "correlation": {{correlation}}, "limitState": "r - s" }
            """);

        var (ofR, ofS) = (Math.Log(1.09), Math.Log(1.25));
        AssertIndex(problem, (Math.Log(5) + (ofS - ofR) / 2) / Math.Sqrt(ofR + ofS - 2 * Math.Log(1 + coefficient * 0.3 * 0.5)));
    }

    [Fact]
    public void Like_correlated_variables_have_equal_shares_and_a_fixed_one_has_none()
    {
        var problem = Problems.Read("""
            { "variables": { "a": { "distribution": "normal", "mean": 0, "sd": 1 }, "k": { "distribution": "fixed", "value": 8 },
                             "b": { "distribution": "normal", "mean": 0, "sd": 1 } },
              "correlation": [[1, 0, 0.8], [0, 1, 0], [0.8, 0, 1]], "limitState": "k - a - b" }
            """);

        AssertIndex(problem, 8 / Math.Sqrt(3.6));
        Assert.Equal([0.5, 0, 0.5], problem.Solve(ReliabilityMethod.Form).Shares.Values, (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Theory]
    [InlineData(4), InlineData(12)]
    public void A_conditional_variable_follows_its_parent(double limit) => AssertIndex(
        Problems.Read($$"""
            { "variables": { "h": { "distribution": "normal", "mean": 1, "sd": 1 },
                             "t": { "distribution": "normal", "mean": "2*h", "sd": 1.5 } },
              "limitState": "{{limit}} - t" }
            """),
        (limit - 2) / 2.5);

    [Theory]
    [InlineData("normal"), InlineData("gumbel")]
    public void A_negative_mean_with_a_coefficient_of_variation_has_a_positive_sd(string family)
    {
        var problem = Problems.Read(
            $$"""{ "variables": { "x": { "distribution": "{{family}}", "mean": -10, "cov": 0.2 } }, "limitState": "-4 - x" }""");

        Assert.Equal(2, problem.Variables[0].Distribution.Sd);
        AssertIndex(problem, family == "normal" ? 3 : 2.26020);
    }

    private static void AssertIndex(ReliabilityProblem problem, double beta)
    {
        Assert.Equal(beta, problem.Solve(ReliabilityMethod.Form).Beta, 1e-4);
        Assert.InRange(problem.Solve().Pf / StandardNormal.Tail(beta), 0.92, 1.08);
    }
}
