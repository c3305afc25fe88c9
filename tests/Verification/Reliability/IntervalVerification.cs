using Integrity.Engineering.Reliability;

namespace Integrity.Tests.Verification.Reliability;

public class IntervalVerification
{
    // Reference: tables of Φ. Tolerance: three standard deviations of a binomial count about 95 %; the top is kept below 100 %.
    [Theory]
    [InlineData("MonteCarlo", "2 - x1", 2.275013e-2, 400, null)]
    [InlineData("Importance", "min(5 - x1, 5 + x1)", 5.733031e-7, 400, null)]
    [InlineData("Subset", "3.5 - x1", 2.326291e-4, 200, 8000)]
    [InlineData("Auto", "max(3 - x1, 3 - x2)", 1.822225e-6, 100, null)]
    public void About_95_percent_of_intervals_hold_the_exact_answer(string method, string limitState, double exact, int seeds, int? samples)
    {
        var problem = Problems.Over(2, limitState);
        var options = new ReliabilityOptions
        {
            Method = Enum.Parse<ReliabilityMethod>(method),
            TargetCov = samples is null ? 0.05 : null,
            Samples = samples,
        };

        var held = Enumerable.Range(1, seeds).Select(seed => ReliabilityEngine.Solve(problem, options with { Seed = seed }).Ci95)
            .Count(interval => interval[0] <= exact && exact <= interval[1]);

        Assert.InRange(held, 0.95 * seeds - 3 * Math.Sqrt(0.0475 * seeds), seeds - 1);
    }

    // Reference: with no failure in n, Clopper and Pearson's upper limit is 1 − 0.025^(1/n).
    [Theory]
    [InlineData(1), InlineData(1000), InlineData(1_000_000)]
    public void No_failure_gives_an_upper_bound(int samples)
    {
        var result =
            ReliabilityEngine.Solve(Problems.Over(1, "9 - x1"), new() { Method = ReliabilityMethod.MonteCarlo, Samples = samples });

        Assert.True(result.IsUpperBound);
        Assert.Equal(1, result.Pf / (1 - Math.Pow(0.025, 1.0 / samples)), 1e-6);
        Assert.Equal([0, result.Pf], result.Ci95);
        Assert.Equal(samples, result.Evaluations);
    }

    [Theory]
    [InlineData("Auto"), InlineData("Form"), InlineData("Importance"), InlineData("Subset")]
    public void A_limit_state_that_cannot_fail_gets_a_bound_from_every_method(string method)
    {
        var result = Problems.Over(2, "3 - x1 - x2", Distribution.Uniform(0, 1)).Solve(Enum.Parse<ReliabilityMethod>(method));

        Assert.True(result.IsUpperBound);
        Assert.InRange(result.Pf, 1e-8, 1e-6);
    }
}
