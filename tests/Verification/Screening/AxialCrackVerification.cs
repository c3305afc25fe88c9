using Integrity.Engineering.Assessments;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;

namespace Integrity.Tests.Verification.Screening;

/// <summary>Our fit may be at most 3 % unsafe and 15 % too safe.</summary>
public class AxialCrackVerification
{
    [Fact]
    public void K_at_the_deepest_point_agrees_with_HELPR() =>
        Reference.Agree(Cases().Select(each => each.Ours.KDeepestMPaSqrtM.Value / each.Row["K_deep_MPa_sqrt_m"]), -3, 15);

    [Fact]
    public void K_at_the_surface_agrees_with_HELPR() =>
        Reference.Agree(Cases().Select(each => each.Ours.KSurfaceMPaSqrtM.Value / each.Row["K_surface_MPa_sqrt_m"]), -3, 15);

    [Fact]
    public void The_reference_stress_agrees_with_HELPR() =>
        Reference.Same(Cases().Select(each => each.Ours.ReferenceStressMPa.Value / each.Row["sigma_ref_MPa"]));

    [Theory]
    [InlineData("deep"), InlineData("surface")]
    public void The_fit_is_on_the_safe_side_of_the_whole_table(string point) => Reference.Agree(Table().Select(row =>
        Ours(row, point, row["t_over_Ri"], row["a_over_c"], row["a_over_t"]) / Tabulated(row, point)), 0, 15, $"table, {point}");

    // HELPR reads the table by linear interpolation, so at the centre of a cell it gives the mean of the eight corners.
    [Theory]
    [InlineData("deep"), InlineData("surface")]
    public void The_fit_is_on_the_safe_side_between_the_points_of_the_table(string point)
    {
        var table = Table().ToDictionary(row => (row.Cells["side"], row["t_over_Ri"], row["a_over_c"], row["a_over_t"]));
        IEnumerable<double[]> Steps(string column) =>
            table.Values.Select(row => row[column]).Distinct().Order().ToList() is var all
                ? all.Zip(all.Skip(1), (low, high) => new[] { low, high })
                : [];

        Reference.Agree(
            from side in new[] { "inside", "outside" }
            from walls in Steps("t_over_Ri")
            from shapes in Steps("a_over_c")
            from depths in Steps("a_over_t")
            let corners = (from wall in walls from shape in shapes from depth in depths select table[(side, wall, shape, depth)]).ToList()
            select Ours(corners[0], point, walls.Average(), shapes.Average(), depths.Average())
                / corners.Average(corner => Tabulated(corner, point)), 0, 15, $"between, {point}");
    }

    private static List<Reference> Table() => Reference.Rows("api579_axial_G0_G1.csv");

    private static double Ours(Reference row, string point, double wall, double shape, double depth) =>
        AxialInfluence.At(row.Cells["side"] == "inside", wall, shape, depth) is var fit && point == "deep"
            ? fit.Deepest
            : fit.Surface;

    private static double Tabulated(Reference row, string point)
    {
        var overInnerRadius = row["a_over_t"] * row["t_over_Ri"];
        var slope = row.Cells["side"] == "inside" ? -overInnerRadius : overInnerRadius / (1 + row["t_over_Ri"]);
        return row[$"G0_{point}"] + slope * row[$"G1_{point}"];
    }

    private static IEnumerable<(Reference Row, DefectResult Ours)> Cases() =>
        from row in Reference.Rows("cylinder_axial_surface_api579.csv")
        let surface = row.Cells["side"] == "inside" ? Surface.Internal : Surface.External
        let crack = Flaw.SurfaceCrack(new(row["a_mm"]), new(2 * row["c_mm"]), surface, Orientation.Axial)
        select (row, Reference.Pipe(row["Ri_mm"], row["t_mm"], row["p_MPa"]).Screen(crack));
}
