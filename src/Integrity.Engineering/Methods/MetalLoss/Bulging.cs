namespace Integrity.Engineering.MetalLoss;

/// <summary>The parts of the NG-18 equation that the formulas share. Source: Kiefner and Vieth (1989), in ASME B31G.</summary>
internal static class Bulging
{
    public const double TenKsi = 10_000 * Stress.MegapascalsPerPsi;

    public static double Flow(FlowStress convention, double yield, double tensile, Working? working = null)
    {
        var (flow, equation) = convention switch
        {
            FlowStress.YieldPlus10Ksi => (yield + TenKsi, "Sf = σy + 68.9476"),
            FlowStress.YieldTimes1Point1 => (Math.Min(1.1 * yield, tensile), "Sf = min(1.1·σy, σu)"),
        };
        working?.From("following ASME B31G").Step("Flow stress", equation, flow, "MPa")
            .InUs(convention == FlowStress.YieldPlus10Ksi ? "σy + 10000" : null);
        return flow;
    }

    /// <summary>The bulging factor at z = L²/(Dt).</summary>
    public static double Folias(double z, Working? working = null)
    {
        var bulging = z <= 50 ? Math.Sqrt(1 + 0.6275 * z - 0.003375 * z * z) : 0.032 * z + 3.3;
        working?.Step("Bulging factor", z <= 50 ? "M = √(1 + 0.6275·z − 0.003375·z²)" : "M = 0.032·z + 3.3", bulging);
        return bulging;
    }

    /// <summary>The share of the strength that is left when this share of the section is lost.</summary>
    public static double Remaining(double lost, double bulging) => lost < 1 ? (1 - lost) / (1 - lost / bulging) : 0;
}
