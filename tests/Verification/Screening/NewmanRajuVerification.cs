using Integrity.Engineering.Fracture;
using Integrity.Engineering.Screening;

namespace Integrity.Tests.Verification.Screening;

public class NewmanRajuVerification
{
    [Fact]
    public void Agrees_with_another_program_at_both_points() => Reference.Same(Reference.Rows("newman_raju_surface.csv").Select(row =>
    {
        var plate = Reference.Plate(row["W_mm"], row["t_mm"], row["sigma_m_MPa"], row["sigma_b_MPa"]);
        var result = plate.Screen(Flaw.SurfaceCrack(new(row["a_mm"]), new(2 * row["c_mm"])));
        return (row["phi_deg"] == 90 ? result.KDeepestMPaSqrtM : result.KSurfaceMPaSqrtM).Value / row["K_MPa_sqrt_m"];
    }));

    // API 579's finite-element table for a flat plate is independent of the equations. Tolerance: the equations are quoted
    // as good to 5 % of their own finite elements, and the two sets of elements differ by a few per cent.
    [Theory]
    [InlineData("deep", -8, 8), InlineData("surface", -8, 8)]
    public void Deep_narrow_cracks_agree_with_finite_elements_in_tension(string point, double lowest, double highest) =>
        Reference.Agree(
            Narrow().Select(each => (point == "deep" ? each.Unit.Deepest : each.Unit.Surface) / each.Root / each.Row[$"G0_{point}"]),
            lowest, highest, $"a/c = 2, tension, {point}");

    // Bending is the stress 1 − 2x/t, so its coefficient is G0 − 2(a/t)·G1. It passes through zero, so the error is taken against tension.
    [Theory]
    [InlineData("deep"), InlineData("surface")]
    public void Deep_narrow_cracks_agree_with_finite_elements_in_bending(string point) => Reference.Agree(Narrow().Select(each =>
        1 + (point == "deep" ? each.Unit.DeepestBending : each.Unit.SurfaceBending)
        - (1 - 2 * each.Row["a_over_t"] * each.Row[$"G1_{point}"] / each.Row[$"G0_{point}"])), -8, 8, $"a/c = 2, bending, {point}");

    // The two branches are separate fits that meet at a semicircle, so a mistyped coefficient in either opens a gap.
    [Theory]
    [InlineData(2), InlineData(5), InlineData(8)]
    public void The_branches_meet_at_a_semicircle(double depth)
    {
        var (shallow, deep) = (NewmanRaju.Surface(depth, depth, 10, 1e9), NewmanRaju.Surface(depth, depth * (1 - 1e-12), 10, 1e9));
        Assert.Equal(1, deep.Deepest / shallow.Deepest, 0.003);
        Assert.Equal(1, deep.Surface / shallow.Surface, 0.003);
        Assert.Equal(shallow.DeepestBending, deep.DeepestBending, 1e-9);
        Assert.Equal(shallow.SurfaceBending, deep.SurfaceBending, 1e-9);
    }

    // Irwin's exact ellipse, with E(k) = 1.211056 for axes of 1 to 2, and Sneddon's penny. Q approximates E² to 0.13 %.
    [Theory]
    [InlineData(1, 2, 1.211056), InlineData(2, 1, 1.211056), InlineData(1, 1, Math.PI / 2)]
    public void A_buried_ellipse_agrees_with_the_exact_solution(double a, double c, double ellipticIntegral)
    {
        var (minor, major) = (Math.Min(a, c), Math.Max(a, c));
        var atMinorAxis = Math.Sqrt(Math.PI * minor / 1000) / ellipticIntegral;
        var unit = NewmanRaju.Embedded(a, c, 1e4, 1e9);
        var (ours, oursAtMajor) = a <= c ? (unit.Deepest, unit.Surface) : (unit.Surface, unit.Deepest);
        Reference.Agree([ours / atMinorAxis, oursAtMajor / (atMinorAxis * Math.Sqrt(minor / major))], -0.15, 0.15);
    }

    private static IEnumerable<(Reference Row, UnitK Unit, double Root)> Narrow() =>
        from row in Reference.Rows("api579_axial_G0_G1.csv")
        where row.Cells["side"] == "inside" && row["t_over_Ri"] == 0 && row["a_over_c"] == 2
        let depth = Math.Max(10 * row["a_over_t"], 1e-3)
        select (row, NewmanRaju.Surface(depth, depth / 2, 10, 1e9), Math.Sqrt(Math.PI * depth / 1000) / 1.211056);
}
