using System.Runtime.Intrinsics;
using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Reliability;
using MathNet.Numerics.Distributions;

namespace Integrity.Tests.Verification.Probabilistic;

public class SharedFateVerification
{
    [Fact]
    public void The_exponential_in_vectors_is_the_runtimes() => Assert.All(
        Enumerable.Range(-7000, 14_001).Select(step => step / 10.0),
        power => Assert.Equal(1, VectorMath.Exp(Vector512.Create(power))[3] / Math.Exp(power), 1e-12));

    // Reference: Math.NET's error function.
    [Fact]
    public void The_normal_distribution_in_vectors_is_as_accurate_as_it_states() => Assert.All(
        Enumerable.Range(-3000, 4500).Select(step => step / 100.0),
        score => Assert.Equal(1, VectorMath.NormalCdf(Vector512.Create(score))[7] / StandardNormal.Cdf(score), 1.2e-7));

    // Reference: Sheppard's closed form for two normal variables, P(both below their medians) = 1/4 + asin(ρ)/2π.
    [Fact]
    public void Two_even_chances_agree_with_the_closed_form() =>
        Assert.Equal(0.75 - Math.Asin(SharedFate.Correlation) / (2 * Math.PI), SharedFate.AnyOf([0.5, 0.5]), 1e-6);

    // Reference: plain sampling, whose own error is 0.7 %.
    [Fact]
    public void Many_unlike_chances_agree_with_sampling()
    {
        double[] chances = [0.03, 0.02, 0.02, 0.01, 0.005, 1e-4, 1e-9, 0];
        var scores = Array.ConvertAll(chances, chance => Normal.InvCDF(0, 1, chance));
        var random = new Random(1);

        var sampled = Enumerable.Range(0, 400_000).Select(_ => Normal.Sample(random, 0, Math.Sqrt(SharedFate.Correlation)))
            .Average(shared => scores.Any(score => Normal.Sample(random, shared, Math.Sqrt(1 - SharedFate.Correlation)) < score) ? 1.0 : 0);

        Assert.InRange(SharedFate.AnyOf(chances) / sampled, 0.98, 1.02);
    }

    [Fact]
    public void A_certain_failure_stays_certain() => Assert.Equal(1, SharedFate.AnyOf([1, 0.2]));
}
