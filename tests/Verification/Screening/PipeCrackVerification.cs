using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Materials;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;

namespace Integrity.Tests.Verification.Screening;

public class PipeCrackVerification
{
    private const double Psi = Stress.MegapascalsPerPsi;
    private const double FootPound = 1.3558179483314004;

    // Tolerance: the reference rounds Jc to whole lbf/in, which is 0.23 % at 1 ft·lbf, and the pressure goes with its root at most.
    [Fact]
    public void CorLAS_agrees_with_another_program_through_level_1() => Reference.Agree(
        Reference.Rows("crack_corlas.csv").Where(row => row["D_in"] > 0).Select(row =>
        {
            var steel = new Material(Stress.FromPsi(row["yield_psi"]), Stress.FromPsi(row["tensile_psi"]))
            {
                Modulus = Stress.FromPsi(row["E_psi"]),
                Charpy = new(row["charpy_ftlb"] * FootPound, CharpyCorrelation.Lowest),
            };
            var pipe = Structure.Pipeline(Length.FromInches(row["D_in"]), Length.FromInches(row["t_in"]), steel, Stress.FromPsi(500));
            var crack = Flaw.SurfaceCrack(
                Length.FromInches(row["depth_in"]), Length.FromInches(row["length_in"]), Surface.External, Orientation.Axial);
            return (pipe with { Cracks = new() { Model = CrackModel.Corlas } }).Screen(crack).FailurePressureMPa.Value / Psi
                / row["exp_pressure_psi"];
        }),
        -0.12, 0.12);

    [Fact]
    public void Its_local_stress_agrees_with_a_second_program() => Reference.Same(
        Reference.Rows("crack_corlas.csv").Where(row => row["n"] > 0).Select(row => Corlas.LocalStress(
            new(0, row["t_in"], row["depth_in"], row["length_in"], row["yield_psi"], row["tensile_psi"], row["E_psi"], row["Jc_lb_per_in"]),
            row["n"]) / row["exp_local_stress_psi"]));

    [Fact]
    public void Modified_ln_secant_agrees_with_another_program() => Reference.Same(Reference.Rows("crack_ln_secant.csv").Select(row =>
    {
        var crack = new PipeCrack(
            25.4 * row["D_in"], 25.4 * row["t_in"], 25.4 * row["depth_in"], 0, Psi * row["yield_psi"], 0, Psi * row["E_psi"],
            PipeCrackModel.EnergyOfCharpy(FootPound * row["charpy_ftlb"]));
        return LnSecant.HoopStress(crack, 25.4 * row["c_in"], null) / Psi / row["exp_hoop_psi"];
    }));
}
