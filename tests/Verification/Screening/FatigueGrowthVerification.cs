using Integrity.Engineering.Fracture;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;

namespace Integrity.Tests.Verification.Screening;

public class FatigueGrowthVerification
{
    // With m = 3 and K = σ√(πc), N = 2·(c0^−½ − c1^−½)/(A·(Δσ√π)³). The crack is brittle, so c1 = (Kmat/(n·σ))²/π.
    // Tolerance: the midpoint rule's error at steps of 4 % is of the order of 0.04².
    [Fact]
    public void Life_agrees_with_the_closed_form()
    {
        var result = Cycled(Reference.Plate(1e9, 10, 150), ParisLaw.Air, (100, 5_000), (50, 40_000)).Screen(Flaw.ThroughCrack(new(10)));
        double Years(double reserve) => 2 * (1 / Math.Sqrt(5) - 1 / Math.Sqrt(1000 * Math.Pow(100 / (reserve * 150), 2) / Math.PI))
            / (5.21e-13 * Math.Pow(Math.PI, 1.5) * (5_000 * 1e6 + 40_000 * 125_000.0));
        Reference.Agree([result.Limits.YearsToFailure.Value / Years(1), result.Limits.YearsToAction.Value / Years(1.5)], -0.16, 0.16);
    }

    // The knees that BS 7910 prints, in N/mm^1.5. Tolerance: the coefficients have three digits.
    [Theory]
    [InlineData("air-two-stage", 144), InlineData("air-two-stage-low-ratio", 315), InlineData("seawater", 748)]
    [InlineData("seawater-low-ratio", 993), InlineData("seawater-protected", 290), InlineData("seawater-protected-low-ratio", 434)]
    public void The_two_stage_laws_meet_at_their_knees(string name, double knee) =>
        Assert.Equal(1, ParisLaw.Presets.Single(law => law.Name == name).Knee * Math.Sqrt(1000) / knee, 0.005);

    [Fact]
    public void A_spectrum_grows_a_crack_as_its_cycles_do_one_by_one()
    {
        var random = new Random(5);
        var cycles = Enumerable.Range(0, 300).Select(_ => (Range: 200 * random.NextDouble(), PerYear: 10 * random.NextDouble())).ToList();
        var spectrum = new CycleSpectrum(cycles);
        Reference.Same(
            from law in ParisLaw.Presets
            from unit in new[] { 0.02, 0.1, 0.4 }
            let oneByOne = cycles.Where(cycle => cycle.Range * unit >= law.ThresholdMPaSqrtM).Sum(cycle =>
                cycle.PerYear * new[] { law.Low, law.High }.Min(line => line.Coefficient * Math.Pow(cycle.Range * unit, line.Exponent)))
            select spectrum.GrowthPerYear(law, unit) / oneByOne);
    }

    internal static Structure Cycled(Structure structure, ParisLaw law, params (double Range, double PerYear)[] cycles) =>
        structure with { Loads = structure.Loads with { Cycles = new(cycles) }, Settings = structure.Settings with { CrackGrowth = law } };
}
