using Integrity.Engineering.Reliability;

namespace Integrity.Tests.Verification.Reliability;

// Reference: tables of Φ, and Breitung's formula worked by hand.
public class ApproximationVerification
{
    [Theory]
    [InlineData("Form"), InlineData("Sorm")]
    public void A_mean_that_already_fails_gives_a_negative_index(string method)
    {
        var result = Problems.Over(1, "x1 - 2", Distribution.Normal(1, 1)).Solve(Enum.Parse<ReliabilityMethod>(method));

        Assert.Equal(method, result.Method.ToString());
        Assert.Equal(0.841345, result.Pf, 1e-6);
        Assert.Equal(-1, result.Beta, 1e-6);
    }

    [Fact]
    public void Form_is_exact_for_a_ratio_of_lognormals_and_gives_the_shares()
    {
        var result = Problems.Read("""
            { "variables": { "r": { "distribution": "lognormal", "mean": 10, "sd": 1 },
                             "s": { "distribution": "lognormal", "mean": 3, "sd": 0.6 } },
              "limitState": "r - s" }
            """).Solve(ReliabilityMethod.Form);

        var (ofR, ofS) = (Math.Log(1.01), Math.Log(1.04));
        Assert.Equal((Math.Log(10.0 / 3) + (ofS - ofR) / 2) / Math.Sqrt(ofR + ofS), result.Beta, 1e-4);
        Assert.Equal(ofS / (ofR + ofS), result.Shares["s"], 1e-3);
        Assert.Equal(result.DesignPoint["r"], result.DesignPoint["s"], 1e-3);
        Assert.Null(result.Ci95);
    }

    [Theory]
    [InlineData("Auto", 4), InlineData("Subset", 4), InlineData("MonteCarlo", 1)]
    public void Sampling_gives_the_same_shares_as_a_plane(string method, double beta)
    {
        var shares = Problems.Over(3, $"{beta} - 0.6*x1 + 0.8*x2").Solve(Enum.Parse<ReliabilityMethod>(method)).Shares;

        Assert.Equal(0.36, shares["x1"], 0.04);
        Assert.Equal(0, shares["x3"]);
    }

    [Fact]
    public void Sorm_uses_every_curvature() =>
        Assert.Equal(1.349898e-3 / Math.Sqrt((1 + 3 * 0.4) * (1 - 3 * 0.1)), Problems.Over(
            3, "3 - x1 + 0.2*x2^2 - 0.05*x3^2").Solve(ReliabilityMethod.Sorm).Pf, 1e-7);

    [Theory]
    [InlineData("Sorm", "16 - x1^2 - x2^2", 3.354626e-4, "singular")]
    [InlineData("Form", "if(x1 > 4, -1, 1)", 3.167124e-5, "did not converge")]
    public void A_method_that_cannot_answer_says_so_and_hands_over(string method, string limitState, double exact, string warning)
    {
        var result = Problems.Over(2, limitState).Solve(Enum.Parse<ReliabilityMethod>(method));

        Assert.Equal(ReliabilityMethod.Importance, result.Method);
        Assert.InRange(result.Pf / exact, 0.9, 1.1);
        Assert.Contains(warning, Assert.Single(result.Warnings));
    }

    [Fact]
    public void Form_warns_of_a_second_design_point() =>
        Assert.Contains("2 design points", Assert.Single(Problems.Over(1, "9 - x1^2").Solve(ReliabilityMethod.Form).Warnings));
}
