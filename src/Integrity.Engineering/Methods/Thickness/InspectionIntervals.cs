namespace Integrity.Engineering.Thickness;

/// <summary>The longest time to the next inspection, in years, from the remaining life.</summary>
/// <remarks>Source: API 510, section 6; API 570, clause 6.3; API 653, section 6. Verified by: ThicknessLifeVerification.</remarks>
internal static class InspectionIntervals
{
    /// <summary>Our own cap for a vessel or pipe whose rate is only assumed.</summary>
    private const double UntilRateIsKnown = 2;

    public static double Vessel(double lifeYears, bool rateIsKnown) =>
        Math.Min(lifeYears < 4 ? Math.Min(lifeYears, 2) : lifeYears / 2, rateIsKnown ? 10 : UntilRateIsKnown);

    public static double Piping(double lifeYears, bool rateIsKnown, int pipingClass, bool isInjectionPoint)
    {
        var cap = isInjectionPoint ? 3 : pipingClass == 1 ? 5 : 10;
        return Math.Min(lifeYears / 2, rateIsKnown ? cap : UntilRateIsKnown);
    }

    public static double TankShell(double lifeYears, bool rateIsKnown) => Math.Min(lifeYears / 2, rateIsKnown ? 15 : 5);

    public static double TankFloor(double lifeYears, bool rateIsKnown) => Math.Min(lifeYears, rateIsKnown ? 20 : 10);

    /// <summary>The visual inspection from outside.</summary>
    public static double External(InspectionCode code, double lifeYears, int pipingClass) => code switch
    {
        InspectionCode.Api510 => Math.Min(5, Vessel(lifeYears, rateIsKnown: true)),
        InspectionCode.Api570 => pipingClass <= 2 ? 5 : 10,
        InspectionCode.Api653 => Math.Min(5, lifeYears / 4),
        _ => throw new ArgumentOutOfRangeException(nameof(code)),
    };
}
