namespace Integrity.Engineering.Materials;

internal sealed partial record MasterCurve
{
    private const double Floor = 20;

    /// <summary>Colder than its range the curve gives its floor; warmer, its value at the end of the range.</summary>
    public double Toughness(double celsius, double frontMm, Working? working = null)
    {
        working?.From("Master Curve, following ASTM E1921").Given("Reference temperature", "T0", T0, "°C");
        if (celsius < T0 - RangeCelsius)
        {
            working?.Step("Colder than the curve's range, so its floor", "Kmc = 20", Floor, "MPa√m")
                .InUs("18201");
            return Floor;
        }

        var scale = 11 + 77 * Math.Exp(0.019 * Math.Min(celsius - T0, RangeCelsius));
        var toughness = Floor + scale * Math.Pow(SpecimenMm / frontMm * -Math.Log(1 - Probability), 0.25);
        working?.Given("Length of the crack front, at least a specimen's", "B", frontMm, "mm").Given("Probability level", "P", Probability)
            .Step("Cleavage toughness", "Kmc = 20 + (11 + 77·exp(0.019·min(T − T0, 50)))·(−ln(1 − P)·25.4/B)^0.25", toughness, "MPa√m")
            .InUs("910.048·(20 + (11 + 77·exp(0.019·min((T − T0)/1.8, 50)))·(−ln(1 − P)/B)^0.25)");
        return toughness;
    }
}
