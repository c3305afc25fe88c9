using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Structures;

namespace Integrity.Tests.Verification.Probabilistic;

/// <summary>Reference: the same flaws calculated in full, in an inspection too small to have a table.</summary>
public class SizeTableVerification
{
    private static Structure Pipe(string more = "") => Flaws.Read($$"""
        { "id": "pipe", "kind": "pipeline", "geometry": { "outerDiameter": "610 mm", "wall": "10 mm" }, {{more}}
          "material": { "yield": "448 MPa", "tensile": "531 MPa", "toughness": "100 MPa*m^0.5" },
          "loads": { "pressure": "8 MPa" } }
        """);

    [Theory]
    [InlineData("", 1, 5, 20, 150)]
    [InlineData("", 6, 7.9, 100, 400)]
    [InlineData(""" "assessment": { "metalLoss": "dnv-rp-f101" }, """, 3, 6, 30, 200)]
    [InlineData(""" "uncertainty": { "depthError": { "distribution": "normal", "mean": 0, "sd": 0.03 } }, """, 3, 5, 60, 200)]
    public void Metal_loss_is_within_3_percent(string settings, double shallowest, double deepest, double shortest, double longest) =>
        Compare(Pipe(settings), Crowd(3000, shallowest, deepest, shortest, longest), 0.03, every: 10);

    // At 349 mm the formula changes its shape, and the pressure drops by a third.
    [Fact]
    public void The_jump_of_the_original_B31G_is_not_smoothed_over() => Compare(
        Pipe("""
            "assessment": { "metalLoss": "b31g" }, "uncertainty": { "lengthError": { "distribution": "normal", "mean": "0 mm", "sd": "6 mm" } },
            """),
        Crowd(1500, 3, 4, 200, 600),
        0.03,
        every: 5);

    // Both are sampled, each to a c.o.v. of 4 %, so they may differ by three deviations of the difference.
    [Fact]
    public void Cracks_are_within_the_scatter_of_their_samples() => Compare(
        Pipe(),
        [.. Crowd(1000, 2, 3, 30, 50).Select(flaw => flaw with { Type = DefectType.SurfaceCrack, Orientation = Orientation.Axial, Surface = Surface.External })],
        0.17,
        every: 20);

    [Fact]
    public void A_flaw_that_differs_in_more_than_its_size_does_not_take_the_crowds_figures()
    {
        var like = Flaws.Loss(3.5, 80);
        Defect[] odd =
        [
            like with { WallMm = 9 }, like with { YieldMPa = 380, TensileMPa = 460 }, like with { Growth = new(0.4, 0.1) },
            like with { DepthToleranceMm = 2 }, like with { DepthProfileMm = [0, 3.5, 1, 0] }, like with { Type = DefectType.SurfaceCrack },
            like with { LengthMm = 5, WidthMm = 1800, DepthMm = 7.5 },
        ];
        odd = [.. odd.Select((flaw, index) => flaw with { Row = 9000 + index, Id = $"odd{index}", DistanceM = 900_000 + 100 * index })];

        var crowded = Flaws.Assess(Pipe(), [.. Crowd(1200, 3, 4, 60, 100), .. odd]);

        Assert.Contains(crowded.Methods, method => method.Id == "size-table");
        Assert.Equal(Flaws.Assess(Pipe(), odd).Defects.Select(flaw => flaw.PfByYear), crowded.Defects.TakeLast(odd.Length).Select(flaw => flaw.PfByYear));
    }

    [Fact]
    public void The_figures_do_not_depend_on_the_threads()
    {
        var input = Flaws.Case(Pipe(), Crowd(1500, 2, 4, 30, 90));
        var screened = Levels.Screen(input, Work.Quiet);
        IEnumerable<IReadOnlyList<double>> With(int threads) =>
            StructureProbability.Estimate(Pipe(), input, screened, Work.Quiet, threads).Defects.Select(flaw => flaw.PfByYear);

        Assert.Equal(With(1), With(4));
    }

    private static Defect[] Crowd(int count, double shallowest, double deepest, double shortest, double longest)
    {
        var random = new Random(count);
        return
        [
            .. Enumerable.Range(2, count).Select(row => Flaws.Loss(
                double.Lerp(shallowest, deepest, random.NextDouble()), shortest * Math.Pow(longest / shortest, random.NextDouble()), row)),
        ];
    }

    private static void Compare(Structure pipe, Defect[] crowd, double tolerance, int every)
    {
        var tabled = Flaws.Assess(pipe, crowd).Defects.Where((_, index) => index % every == 0).ToList();
        var full = Flaws.Assess(pipe, [.. crowd.Where((_, index) => index % every == 0)]);

        Assert.DoesNotContain(full.Methods, method => method.Id == "size-table");
        Assert.InRange(tabled.Zip(full.Defects).Count(pair => !pair.First.PfByYear.SequenceEqual(pair.Second.PfByYear)), tabled.Count / 3, tabled.Count);
        foreach (var (fast, slow) in tabled.Zip(full.Defects))
        {
            foreach (var year in Enumerable.Range(0, 11).Where(year => slow.PfByYear[year] >= 1e-8))
            {
                Assert.Equal(1, fast.PfByYear[year] / slow.PfByYear[year], Math.Min(tolerance, fast.Probability.RelativeError95 + slow.Probability.RelativeError95));
                Assert.Equal(slow.Probability.LeakPfByYear[year], fast.Probability.LeakPfByYear[year], tolerance * slow.PfByYear[year]);
                if (slow.AnnualPfByYear[year] >= 1e-8 && slow.Probability.Samples is null)
                    Assert.Equal(1, fast.AnnualPfByYear[year] / slow.AnnualPfByYear[year], 2 * tolerance);
            }

            Assert.Equal(1, fast.Probability.ReserveFactor.Mean / slow.Probability.ReserveFactor.Mean, 0.01);
            Assert.Equal(slow.Probability.RequiredReserveProbability, fast.Probability.RequiredReserveProbability, 0.01);
        }
    }
}
