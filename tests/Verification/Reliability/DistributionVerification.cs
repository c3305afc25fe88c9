using System.Runtime.Intrinsics;
using Integrity.Engineering;
using Integrity.Engineering.Reliability;

namespace Integrity.Tests.Verification.Reliability;

public class DistributionVerification
{
    // Reference: scipy.stats, ppf(Φ(−6)), median and isf(Φ(−6)). Tolerance: the gamma table's interpolation error is below 1e-6.
    [Theory]
    [InlineData("normal", -3, 2, -15, -3, 9)]
    [InlineData("lognormal", 2, 3, 0.00164480568797305, 1.10940039245046, 748.27636333469)]
    [InlineData("gumbel", -1, 2, -6.62804498095519, -1.32856851151472, 30.4366784205736)]
    [InlineData("weibull", 5, 0.2, 2.62663202530393, 5.02956603408867, 5.60530423125788)]
    [InlineData("weibull", 1, 2, 1.46242992674375e-17, 0.292786543106297, 153.520925435886)]
    [InlineData("gamma", 1, 2, 2.55792034553664e-36, 0.174695209411494, 69.0861655296074)]
    [InlineData("gamma", 10, 3, 0.737485821469026, 9.70165292441934, 39.467529761185)]
    [InlineData("gamma", 1, 0.01, 0.941161782105328, 0.999966666864205, 1.06117144940294)]
    [InlineData("exponential", 3, 0, 2.95976293657312e-09, 2.07944154167984, 62.2103068499241)]
    [InlineData("uniform", 0, 4, 3.94635058015078e-09, 2, 3.99999999605365)]
    public void Quantiles_agree_with_SciPy_in_both_tails(string family, double first, double second, double low, double median, double high)
    {
        var distribution = Of(family, first, second);

        foreach (var (u, expected) in new[] { (-6.0, low), (0.0, median), (6.0, high) })
        {
            Assert.Equal(1, distribution.FromNormal(u) / expected, 1e-6);
            Assert.Equal(u, distribution.ToNormal(expected), 1e-4);
        }
    }

    // Tolerance: Kolmogorov's distance exceeds 1.95/√n once in a thousand.
    [Theory]
    [InlineData("normal", -3, 2), InlineData("lognormal", 2, 3), InlineData("gumbel", -1, 2), InlineData("weibull", 5, 1)]
    [InlineData("gamma", 1, 2), InlineData("exponential", 3, 0), InlineData("uniform", -1, 4)]
    public void Draws_follow_the_distribution(string family, double first, double second)
    {
        var (distribution, draws) = (Of(family, first, second), new double[200_003]);

        distribution.Draw(new VectorRandom(1), draws);

        var distance = draws.Order().Select((value, rank) => Math.Abs(distribution.Cdf(value) - (rank + 0.5) / draws.Length)).Max();
        Assert.InRange(distance * Math.Sqrt(draws.Length), 0, 1.95);
        Assert.Equal(distribution.Mean, draws.Average(), 4 * distribution.Sd / Math.Sqrt(draws.Length));
    }

    [Fact]
    public void The_vector_logarithm_agrees_with_the_runtime()
    {
        var random = new RandomStream(1);
        foreach (var x in Enumerable.Range(0, 10_000).Select(_ => Math.Exp(20 * random.Normal())).Append(1 - 1e-16))
            Assert.Equal(1, VectorMath.Log(Vector512.Create(x))[3] / Math.Log(x), 1e-13);
    }

    private static Distribution Of(string family, double first, double second) =>
        Distribution.Of(Enum.GetValues<DistributionFamily>().Single(value => value.Word() == family), first, second);
}
