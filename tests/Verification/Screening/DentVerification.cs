using Integrity.Engineering.Dents;

namespace Integrity.Tests.Verification.Screening;

public class DentVerification
{
    [Fact]
    public void Strain_agrees_with_another_program() => Reference.Same(StrainRows("2020").SelectMany(row =>
    {
        var (inside, outside) = DentStrain.AtSurfaces(ShapeOf(row), 1 / row["R1_in"], 1 / row["R2_in"]);
        return new[] { inside / row["exp_inside"], outside / row["exp_outside"] };
    }));

    // We do not offer the older edition's sum, which can be half as much. Its cases still check the three parts.
    [Fact]
    public void Its_parts_agree_with_a_program_of_the_older_edition() => Reference.Same(StrainRows("older").SelectMany(row =>
    {
        var (hoop, axial, stretch) = DentStrain.Parts(ShapeOf(row), 1 / row["R1_in"], 1 / row["R2_in"]);
        static double Older(double x, double y) => Math.Sqrt(x * x - x * y + y * y);
        return new[] { Older(hoop, stretch + axial) / row["exp_inside"], Older(-hoop, stretch - axial) / row["exp_outside"] };
    }));

    // Reference: at the apex of a bell H·exp(−s²/2σ²) the depth's second derivative is −H/σ². Tolerance: steps of σ/8 lose 0.4 % of it.
    [Fact]
    public void The_curvatures_of_a_profile_agree_with_the_closed_form()
    {
        const double Depth = 20, Sigma = 40, Radius = 305;
        double[] bell = [.. Enumerable.Range(-24, 49).Select(step => Depth * Math.Exp(-step * step / 128.0))];
        var (apex, bend) = (Radius - Depth, Depth * Radius * Radius / (Sigma * Sigma));

        Reference.Agree(
            [
                DentStrain.AxialCurvature(bell, 6 * Sigma) / (-Depth / (Sigma * Sigma)),
                DentStrain.HoopCurvature(bell, 6 * Sigma, Radius) / (1 / apex - bend / (apex * apex)),
            ],
            -0.6, 0);
    }

    [Fact]
    public void EPRG_lives_agree_with_another_program() => Reference.Same(Reference.Rows("dent_fatigue_eprg.csv").Select(row =>
    {
        var dent = new DentShape(row["D_mm"], row["t_mm"], row["depth_mm"], row["length_mm"], row["width_mm"]);
        var fatigue = new DentFatigue(dent, row["tensile_MPa"], row["gouge_mm"]);
        var (amplitude, mean) = ((row["hoop_max_MPa"] - row["hoop_min_MPa"]) / 2, (row["hoop_max_MPa"] + row["hoop_min_MPa"]) / 2);
        var cycles = row.Cells["model"] == "EPRG-1995" ? fatigue.Eprg1995(amplitude, mean) : fatigue.Eprg2000(amplitude, mean);
        return cycles / row["exp_cycles"];
    }));

    [Fact]
    public void Level_0_factors_agree_with_another_program() => Reference.Same(Reference.Rows("dent_fatigue_level0.csv").Select(row =>
    {
        var restraint = row.Cells["restraint"] switch
        {
            "shallow restrained" => DentRestraint.Shallow,
            "deep restrained" => DentRestraint.Deep,
            _ => row["pressure_percent_smys"] <= 20 ? DentRestraint.NoneAtLowPressure : DentRestraint.None,
        };
        return DentFatigue.Level0Factor(row["D_in"] / row["t_in"], restraint) / row["exp_K"];
    }));

    [Fact]
    public void A_dent_with_a_gouge_agrees_with_another_program() => Reference.Same(Reference.Rows("dent_gouge.csv").Select(row =>
        DentGouge.HoopStress(
            new(row["D_mm"], row["t_mm"], row["dent_mm"], null, null), row["gouge_depth_mm"], row["gouge_length_mm"], row["flow_MPa"],
            DentGouge.Toughness(row["charpy_two_thirds_J"], row["E_MPa"])) / row["exp_hoop_MPa"]));

    private static IEnumerable<Reference> StrainRows(string form) =>
        Reference.Rows("dent_strain.csv").Where(row => row.Cells["form"] == form);

    private static DentShape ShapeOf(Reference row) => new(row["D_in"], row["t_in"], row["depth_in"], row["length_in"], null);
}
