namespace Integrity.Engineering.Materials;

/// <summary>The cleavage toughness of a ferritic steel in the transition.</summary>
/// <remarks>Source: Wallin's Master Curve, following ASTM E1921. Valid for: T0 ± 50 °C. Verified by: MaterialVerification.</remarks>
/// <param name="T0">The reference temperature, °C.</param>
/// <param name="Probability">The share of specimens that fall below the toughness used.</param>
internal sealed partial record MasterCurve(double T0, double Probability)
{
    public const double RangeCelsius = 50;
    public const double SpecimenMm = 25.4;

    public bool Covers(double celsius) => Math.Abs(celsius - T0) <= RangeCelsius;
}
