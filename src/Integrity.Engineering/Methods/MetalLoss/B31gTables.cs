namespace Integrity.Engineering.MetalLoss;

/// <summary>The hand checks of ASME B31G-1991, which the working shows beside the failure pressure.</summary>
/// <remarks>Valid for: d/t ≤ 0.8. Verified by: MetalLossVerification.</remarks>
internal static class B31gTables
{
    /// <summary>The longest metal loss of this depth that the standard's tables accept at the design pressure.</summary>
    public static double AllowableLength(double diameter, double wall, double depth)
    {
        var x = depth / wall;
        var factor = x <= 0.175 ? 4 : Math.Min(4, Math.Sqrt(Math.Pow(x / (1.1 * x - 0.15), 2) - 1));
        return 1.12 * factor * Math.Sqrt(diameter * wall);
    }

    /// <summary>Unlike the safe pressure behind the repair factor, this never exceeds the design pressure.</summary>
    public static double SafePressure(double diameter, double wall, double depth, double length, double yield, double designFactor) =>
        designFactor * Math.Min(MetalLossFormulas.B31g.FailurePressure(new(diameter, wall, depth, length), yield), 2 * yield * wall / diameter);
}
