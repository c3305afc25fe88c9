using Integrity.Engineering.Materials;
using Integrity.Engineering.Screening;

namespace Integrity.Tests.Verification.Screening;

public class MaterialVerification
{
    // The median is 30 + 70·exp(0.019·(T − T0)). Tolerance: the general form rounds 10/ln(2)^¼ and 70/ln(2)^¼ to 11 and 77.
    [Fact]
    public void The_Master_Curve_has_its_published_median() => Reference.Agree(new[] { -50, 0, 50.0 }.Select(above =>
        new MasterCurve(-60, 0.5).Toughness(above - 60, 25.4) / (30 + 70 * Math.Exp(0.019 * above))), -0.5, 0.5);

    // By hand, for σy/σu = 0.8: m = 1.517 × 1.07373 = 1.62885, and K² = m × 400 × 0.0002 × 207000 / 0.91 = 29641.5.
    [Fact]
    public void Toughness_from_CTOD_agrees_with_a_hand_calculation() =>
        Reference.Same([LocalMaterial.FromCtod(0.2, 400, 500, 207_000) / Math.Sqrt(29641.5)]);

    // The ray passes B where Kmat = 0.8·σy·√(πc), and C where Kmat = σu·√(πc)/0.6. The table is a straight line, so both invert.
    [Fact]
    public void The_critical_temperatures_agree_with_the_closed_form()
    {
        var plate = Reference.Plate(1e9, 10, 100);
        plate = plate with
        {
            Material = plate.Material with { Toughness = null, ByTemperature = [new(-100, 450, 535, 30), new(100, 450, 535, 230)] },
            Loads = plate.Loads with { Celsius = 0 },
        };
        var root = Math.Sqrt(Math.PI * 0.01);

        var unfolding = Unfolding.Of(plate, Flaw.ThroughCrack(new(20)));

        Reference.Same(
            [unfolding.BrittlenessCelsius.Value / (360 * root - 130), unfolding.DuctilityCelsius.Value / (535 * root / 0.6 - 130)]);
        Reference.Same([unfolding.Points[0].FailureLoadMPa / (30 / root), unfolding.Points[^1].FailureLoadMPa / 535]);
    }
}
