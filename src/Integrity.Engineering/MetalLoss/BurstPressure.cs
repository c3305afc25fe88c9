using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;

namespace Integrity.Engineering.MetalLoss;

/// <summary>The failure pressure of a cylinder with blunt metal loss of depth d and full axial length L. In mm and MPa.</summary>
/// <remarks>
/// Valid for: internal pressure, ductile steel, d/t ≤ 0.8; the caller enforces the depth. Verified by: MetalLossVerification.
/// </remarks>
internal static class BurstPressure
{
    private const double TenKsi = 10_000 * Stress.MegapascalsPerPsi;

    /// <summary>Source: ASME B31G. The result jumps down at z = 20.</summary>
    public static double B31g(double diameter, double wall, double depth, double length, double yield, Working? working = null)
    {
        var (x, z) = Ratios(diameter, wall, depth, length, working?.From("following ASME B31G"));
        var intact = 2 * wall / diameter * 1.1 * yield;
        if (z > 20)
        {
            working?.Step("Failure pressure, for z > 20", "Pf = 2·t/D·1.1·σy·(1 − x)", intact * (1 - x), "MPa");
            return intact * (1 - x);
        }

        var bulging = Math.Sqrt(1 + 0.8 * z);
        var pressure = intact * Remaining(2 * x / 3, bulging);
        working?.Step("Bulging factor", "M = √(1 + 0.8·z)", bulging)
            .Step("Failure pressure, for z ≤ 20", "Pf = 2·t/D·1.1·σy·(1 − 2/3·x)/(1 − 2/3·x/M)", pressure, "MPa");
        return pressure;
    }

    /// <summary>Source: Kiefner and Vieth's 0.85dL method, in ASME B31G.</summary>
    public static double ModifiedB31g(double diameter, double wall, double depth, double length, double flow, Working? working = null)
    {
        var (x, z) = Ratios(diameter, wall, depth, length, working?.From("following ASME B31G, modified (0.85dL)"));
        var pressure = 2 * wall / diameter * flow * Remaining(0.85 * x, Folias(z, working));
        working?.Step("Failure pressure", "Pf = 2·t/D·Sf·(1 − 0.85·x)/(1 − 0.85·x/M)", pressure, "MPa");
        return pressure;
    }

    /// <summary>One interval of a depth profile, given its mean depth. Source: the effective-area method of ASME B31G.</summary>
    public static double EffectiveArea(double diameter, double wall, double meanDepth, double length, double flow, Working? working = null)
    {
        var (x, z) = Ratios(diameter, wall, meanDepth, length, working?.From("following ASME B31G, effective area"));
        var pressure = 2 * wall / diameter * flow * Remaining(x, Folias(z, working));
        working?.Step("Failure pressure", "Pf = 2·t/D·Sf·(1 − x)/(1 − x/M)", pressure, "MPa");
        return pressure;
    }

    /// <summary>Source: DNV-RP-F101 Part B.</summary>
    public static double Dnv(double diameter, double wall, double depth, double length, double tensile, Working? working = null)
    {
        var (x, z) = Ratios(diameter, wall, depth, length, working?.From("following DNV-RP-F101 Part B"));
        var bulging = Math.Sqrt(1 + 0.31 * z);
        var pressure = 2 * wall * tensile / (diameter - wall) * Remaining(x, bulging);
        working?.Step("Length correction", "Q = √(1 + 0.31·z)", bulging)
            .Step("Failure pressure", "Pf = 2·t·σu/(D − t)·(1 − x)/(1 − x/Q)", pressure, "MPa");
        return pressure;
    }

    /// <summary>Source: Stephens and Leis. Also needs a Charpy energy of 61 J. Some programs round the decay constant to 0.16.</summary>
    public static double Pcorrc(
        double diameter, double wall, double depth, double length, double tensile, Working? working = null, double decay = 0.157)
    {
        var kept = depth < wall ? Math.Exp(-decay * length / Math.Sqrt(diameter / 2 * (wall - depth))) : 0;
        var pressure = 2 * wall * tensile / diameter * (1 - depth / wall * (1 - kept));
        working?.From("PCORRC (Stephens and Leis)")
            .Step("Failure pressure", $"Pf = 2·t·σu/D·(1 − d/t·(1 − exp(−{decay}·L/√(D/2·(t − d)))))", pressure, "MPa");
        return pressure;
    }

    /// <summary>Source: Ritchie and Last's Shell-92.</summary>
    public static double Shell92(double diameter, double wall, double depth, double length, double tensile, Working? working = null)
    {
        var (x, z) = Ratios(diameter, wall, depth, length, working?.From("Shell-92"));
        var bulging = Math.Sqrt(1 + 0.805 * z);
        var pressure = 1.8 * wall * tensile / diameter * Remaining(x, bulging);
        working?.Step("Bulging factor", "M = √(1 + 0.805·z)", bulging)
            .Step("Failure pressure", "Pf = 1.8·t·σu/D·(1 − x)/(1 − x/M)", pressure, "MPa");
        return pressure;
    }

    public static double Flow(FlowStress convention, double yield, double tensile, Working? working = null)
    {
        var added = convention == FlowStress.YieldPlus10Ksi;
        var flow = added ? yield + TenKsi : Math.Min(1.1 * yield, tensile);
        working?.From("following ASME B31G").Step("Flow stress", added ? "Sf = σy + 68.9476" : "Sf = min(1.1·σy, σu)", flow, "MPa");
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

    private static (double X, double Z) Ratios(double diameter, double wall, double depth, double length, Working? working)
    {
        var (x, z) = (depth / wall, length * length / (diameter * wall));
        working?.Step("Relative depth", "x = d/t", x).Step("Relative length", "z = L²/(D·t)", z);
        return (x, z);
    }
}
