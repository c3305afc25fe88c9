namespace Integrity.Engineering.Fracture;

/// <summary>One line of da/dN = A·ΔK^m, in mm per cycle with ΔK in MPa√m.</summary>
internal readonly record struct ParisLine(double Coefficient, double Exponent)
{
    /// <summary>From a coefficient for ΔK in N/mm^1.5, as BS 7910 prints them.</summary>
    public static ParisLine FromNewtons(double coefficient, double exponent) => new(coefficient * Math.Pow(1000, exponent / 2), exponent);
}

/// <summary>The lower of two lines, and no growth in a cycle whose ΔK is below the threshold.</summary>
/// <remarks>Source: following BS 7910, mean plus two standard deviations. Verified by: FatigueGrowthVerification.</remarks>
internal sealed record ParisLaw(string Name, ParisLine Low, ParisLine High, double ThresholdMPaSqrtM)
{
    private static readonly double WeldThreshold = 63 / Math.Sqrt(1000);

    public static ParisLaw Air { get; } = Published("air", 5.21e-13, 3, 5.21e-13, 3, WeldThreshold);

    /// <summary>The two-stage laws are those for a stress ratio of 0.5 or more, as in welds, unless the name says otherwise.</summary>
    public static IReadOnlyList<ParisLaw> Presets { get; } =
    [
        Air,
        Published("marine", 2.3e-12, 3, 2.3e-12, 3, 0),
        Published("air-two-stage", 2.10e-17, 5.10, 1.29e-12, 2.88, WeldThreshold),
        Published("air-two-stage-low-ratio", 4.37e-26, 8.16, 6.77e-13, 2.88, WeldThreshold),
        Published("seawater", 1.72e-13, 3.42, 7.48e-7, 1.11, 0),
        Published("seawater-low-ratio", 8.55e-14, 3.42, 1.93e-7, 1.30, 0),
        Published("seawater-protected", 2.10e-17, 5.10, 2.02e-11, 2.67, WeldThreshold),
        Published("seawater-protected-low-ratio", 4.37e-26, 8.16, 1.32e-11, 2.67, WeldThreshold),
    ];

    /// <summary>The ΔK at which the two lines meet.</summary>
    public double Knee { get; } = Low == High ? 0 : Math.Pow(High.Coefficient / Low.Coefficient, 1 / (Low.Exponent - High.Exponent));

    private static ParisLaw Published(string name, double lowA, double lowM, double highA, double highM, double threshold) =>
        new(name, ParisLine.FromNewtons(lowA, lowM), ParisLine.FromNewtons(highA, highM), threshold);
}
