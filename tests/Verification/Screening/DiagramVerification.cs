using Integrity.Engineering.Fracture;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;

namespace Integrity.Tests.Verification.Screening;

public class DiagramVerification
{
    [Theory]
    [InlineData("option1", DiagramKind.Bs7910Option1)]
    [InlineData("option1_plateau", DiagramKind.Bs7910Option1Plateau)]
    [InlineData("api579_level2_no_cutoff", DiagramKind.Api579Level2)]
    public void Lines_agree_with_other_programs(string curve, DiagramKind kind) => Reference.Same(
        from row in Reference.Rows("fad_curves.csv")
        where row.Cells["curve"] == curve
        let diagram = kind == DiagramKind.Api579Level2 ? Of(kind, 100, 400) : Of(kind, row["sy_MPa"], row["su_MPa"])
        select diagram.Line(row["Lr"]) / row["Kr"], curve);

    // Dugdale's model inverts in closed form: σf = (2/π)·σflow·acos(exp(−π·Kmat²/(8·c·σflow²))).
    [Fact]
    public void Strip_yield_agrees_with_Dugdale() => Reference.Same(new[] { 2, 10, 50, 400.0 }.Select(half =>
    {
        var plate = Reference.Plate(1e9, 10, 100) with { Settings = new() { Diagram = DiagramKind.StripYield } };
        var failure = 2 / Math.PI * 492.5 * Math.Acos(Math.Exp(-Math.PI * 100 * 100 / (8 * half / 1000 * 492.5 * 492.5)));
        return plate.Screen(Flaw.ThroughCrack(new(2 * half))).FailureStressMPa.Value / failure;
    }));

    // With σy/σu = 0.625, B is (0.5, 1) and C is (1, 0.6), so the middle of B–C is (0.75, 0.8).
    [Theory]
    [InlineData(0.1, 0.5, 2, FractureMode.Brittle)]
    [InlineData(0.25, 0.8 / 3, 3, FractureMode.QuasiBrittle)]
    [InlineData(0.8, 0.2, 1.25, FractureMode.Ductile)]
    [InlineData(1.5, 1.6, 0.5, FractureMode.QuasiBrittle)]
    public void The_two_criteria_diagram_agrees_with_its_geometry(double sr, double kr, double reserve, FractureMode mode)
    {
        var diagram = Of(DiagramKind.TwoCriteria, 250, 400);
        Assert.Equal(reserve, diagram.Reserve(kr, sr), 1e-12);
        Assert.Equal(reserve, diagram.Reserve(kr, sr, secondaryKr: 1e-12), 1e-9);
        Assert.Equal(mode, diagram.Mode(reserve * sr, reserve * kr));
    }

    // For a small through crack χ = Qm/σy = 1, so ρ = 0.1 − 0.007 + 0.00003; below point B failure is at n·Kp + Kq = (1 − ρ)·Kmat.
    [Fact]
    public void Residual_stress_agrees_with_a_hand_calculation()
    {
        var plate = Reference.Plate(1e9, 10, 100) with { Weld = new(StressConcentration: 1, ResidualStress: new(450)) };
        var root = Math.Sqrt(Math.PI * 0.006);
        var result = plate.Screen(Flaw.ThroughCrack(new(12)));
        Reference.Same([result.Kr.Value / (5.5 * root + 0.09303), result.ReserveFactor.Value / ((1 - 0.09303 - 4.5 * root) / root)]);
    }

    internal static Diagram Of(DiagramKind kind, double yield, double tensile) =>
        new(Reference.Plate(100, 10, 1) with { Settings = new() { Diagram = kind } }, yield, tensile);
}
