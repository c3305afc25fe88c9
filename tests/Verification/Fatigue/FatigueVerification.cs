using CsCheck;
using Integrity.Engineering.Fatigue;

namespace Integrity.Tests.Verification.Fatigue;

// The expected values are closed forms, worked by hand.
public class FatigueVerification
{
    // On N = 1e6·(100/σ)³, 200 MPa lasts 125,000 cycles and 80 MPa would last 1,953,125.
    private static readonly DamageRules TwoLevels = new(new LoadBlock([new(80, 9_000), new(200, 1_000), new(40, 0)], 3), 100, 1e6);

    [Fact]
    public void The_linear_rule_sums_the_damage()
    {
        Assert.Equal(125, TwoLevels.Linear(), 1e-9);
        Assert.Equal(1 / (0.008 + 0.004608), TwoLevels.LinearWithoutCutOff(), 1e-9);
    }

    // The mean amplitude is 92 MPa, so the critical sum is (92 − 50)/(200 − 50).
    [Fact]
    public void The_corrected_rule_scales_by_the_critical_sum() => Assert.Equal(0.28 * 125, TwoLevels.CorrectedLinear(), 1e-9);

    [Fact]
    public void The_critical_sum_is_at_least_a_tenth() =>
        Assert.Equal(0.1, new DamageRules(new LoadBlock([new(51, 1e6), new(200, 1)], 3), 100, 1e6).CriticalSum());

    // The limit reaches 80 MPa at D = 1 − 0.8³. Tolerance: one step of a thousandth, on the short side only.
    [Fact]
    public void The_falling_limit_brings_in_the_lower_level()
    {
        var exact = 0.488 / 0.008 + 0.512 / 0.012608;

        Assert.InRange(TwoLevels.FallingEndurance(), exact * 0.999, exact);
    }

    [Fact]
    public void The_falling_endurance_life_lies_between_the_linear_lives() =>
        Gen.Select(Gen.Select(Gen.Int[1, 300], Gen.Int[1, 100_000]).Array[1, 12], Gen.Int[3, 12]).Sample(
            (levels, slope) =>
            {
                var rules = new DamageRules(
                    new LoadBlock(levels.Select(level => new LoadLevel(level.Item1, level.Item2)), slope), 100, 2e6);
                Assert.InRange(rules.FallingEndurance(), rules.LinearWithoutCutOff() * (1 - 1e-12), rules.Linear() * (1 + 1e-12));
            },
            seed: "0000000000001", threads: 1);

    [Theory]
    [InlineData(120, 70), InlineData(20, 50), InlineData(-900, 0)]
    public void A_cycle_is_reduced_to_the_common_mean(double mean, double amplitude) =>
        Assert.Equal(amplitude, LoadLevel.Reduced(new Cycle(100, mean, 1), 0.2, 20).AmplitudeMPa, 1e-12);

    [Theory]
    [InlineData(1, 5, 12), InlineData(2, 100, 900), InlineData(3.4, 0, 50_000)]
    public void The_fit_recovers_the_law_of_an_exact_series(double m, double a, double b)
    {
        var series = Enumerable.Range(1, 500).Select(rank => new LoadLevel(Math.Pow(a - b * Math.Log(rank / 501.0), 1 / m), 1)).ToList();

        var fit = SpectrumFit.Of(series);

        Assert.Equal(m, fit.M, 1e-4);
        Assert.Equal(1, fit.B / b, 1e-3);
        Assert.Equal(a, fit.A, 1e-3 * b);
    }

    // For σ² exponential with mean B, the mean of σ⁴ is 2B². Tolerance: the tail beyond one cycle in a million, and the classes' width.
    [Fact]
    public void The_fitted_block_has_the_moments_of_its_law()
    {
        var levels = new SpectrumFit(2, 0, 900, 1).Levels(1e6).ToList();

        Assert.Equal(1e6, levels.Sum(level => level.Cycles), 1e-6);
        Assert.Equal(1, levels.Sum(level => level.Cycles * Math.Pow(level.AmplitudeMPa, 4)) / (1e6 * 2 * 900 * 900), 2e-3);
    }
}
