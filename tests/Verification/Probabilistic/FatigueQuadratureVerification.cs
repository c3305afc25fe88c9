using Integrity.Engineering.Inspections;
using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Reliability;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;

namespace Integrity.Tests.Verification.Probabilistic;

public class FatigueQuadratureVerification
{
    // Reference: 400,000 plain samples by tests/Benchmarks/Reliability/fatigue_peer.py. Tolerance: 5 %, and three of the count's deviations.
    [Fact]
    public void Agrees_with_crude_Monte_Carlo_in_NumPy()
    {
        double[] failures = [88, 141, 270, 502, 947, 1640, 2620, 3979, 5701, 7765];
        var (pipe, crack) = RandomCracks.Plain(depthMm: 3, lengthMm: 80);

        var result = Flaws.Assess(pipe, crack).Defects[0];

        Assert.Equal(ProbabilityMethod.Quadrature, result.Probability.Method);
        Assert.All(failures, (count, index) => Assert.Equal(count, 400_000 * result.PfByYear[index + 1], 0.05 * count + 3 * Math.Sqrt(count)));
    }

    // Reference: the sampler, which grows each draw by itself. Tolerance: the two stated intervals together.
    [Theory]
    [InlineData(1), InlineData(2), InlineData(3), InlineData(4), InlineData(5), InlineData(11), InlineData(17), InlineData(20)]
    [InlineData(117)] // A short crack, which runs away only where it is deeper, longer and faster at once.
    [InlineData(461)] // In seawater and under a widely scattered load, which changes the path.
    public void Agrees_with_the_sampler_in_every_year_that_matters(int seed)
    {
        var (pipe, crack) = RandomCracks.Case(seed);
        var flaw = Flaw(pipe, crack, new(pipe.Uncertainty, seed));

        var (summed, sampled) = (flaw.Scatter.Fatigue.Estimate(flaw, 10), FlawSampler.Estimate(flaw, 10));

        var tolerance = double.Hypot(summed.RelativeError95, sampled.RelativeError95);
        Assert.All(Enumerable.Range(0, 11), year =>
        {
            var allowed = tolerance * Math.Max(sampled.Total(year), FailureCurves.SmallestThatMatters);
            Assert.Equal(sampled.Total(year), summed.Total(year), allowed);
            Assert.Equal(sampled.Leak[year], summed.Leak[year], allowed);
        });
    }

    [Fact]
    public void A_crack_gets_the_same_figures_whichever_crack_filled_the_tables()
    {
        var (pipe, crack) = RandomCracks.Plain(depthMm: 2, lengthMm: 40);
        var shared = new Scatter(pipe.Uncertainty, 1);
        Defect[] others =
        [
            crack with { DepthMm = 5, LengthMm = 70 }, crack with { Surface = Surface.Internal }, crack with { WallMm = 7 },
            crack with { YieldMPa = 360 },
        ];
        var theirs = others.Select(other => Curve(pipe, other, shared)).ToList();

        var own = Curve(pipe, crack, shared);

        Assert.Equal(Curve(pipe, crack, new(pipe.Uncertainty, 2)), own);
        Assert.All(theirs, other => Assert.NotEqual(own[10], other[10]));
    }

    [Fact]
    public void A_larger_crack_or_a_later_year_is_never_safer()
    {
        var (pipe, crack) = RandomCracks.Plain(depthMm: 1, lengthMm: 10);
        var (scatter, random) = (new Scatter(pipe.Uncertainty, 1), new Random(1));
        var before = new double[11];
        while (crack.DepthMm < 6.8)
        {
            var curve = Curve(pipe, crack, scatter);

            Assert.Equal(curve.Order(), curve);
            Assert.All(curve, (pf, year) => Assert.True(pf >= before[year], $"{crack.DepthMm} × {crack.LengthMm} mm in year {year}"));
            before = curve;
            crack = random.Next(2) == 0 ? crack with { DepthMm = crack.DepthMm + 0.1 } : crack with { LengthMm = crack.LengthMm + 1 };
        }
    }

    [Fact]
    public void It_leaves_to_the_sampler_what_it_cannot_resolve()
    {
        var (pipe, crack) = RandomCracks.Plain(depthMm: 2, lengthMm: 40);
        var given = pipe.Uncertainty;
        (Structure Pipe, Defect Crack)[] cases =
        [
            (pipe, crack with { Growth = new(0.2, 0.1) }),
            (pipe with { Loads = pipe.Loads with { Cycles = new([(0.5, 1e6)]) } }, crack),
            (pipe with { Uncertainty = given with { FatigueRate = Distribution.Fixed(1) } }, crack),
            (pipe with { Uncertainty = given with { DepthError = Distribution.Uniform(-0.1, 0.1) } }, crack),
            (pipe with { Uncertainty = given with { Model = Distribution.Fixed(1) } }, crack),
        ];

        Assert.All(cases, each => Assert.Null(
            new FatigueQuadrature().Estimate(Flaw(each.Pipe, each.Crack, new(each.Pipe.Uncertainty, 1)), 10)));
    }

    private static RandomFlaw Flaw(Structure pipe, Defect crack, Scatter scatter) => new(LimitStates.All(pipe, crack), null, scatter);

    private static double[] Curve(Structure pipe, Defect crack, Scatter scatter) =>
        [.. Enumerable.Range(0, 11).Select(scatter.Fatigue.Estimate(Flaw(pipe, crack, scatter), 10).Total)];
}
