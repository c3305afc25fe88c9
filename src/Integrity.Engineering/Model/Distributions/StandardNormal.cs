using MathNet.Numerics;

namespace Integrity.Engineering.Reliability;

/// <summary>The standard normal distribution, with full relative accuracy in both tails.</summary>
internal static class StandardNormal
{
    /// <summary>Beyond this the tail underflows a double.</summary>
    public const double Limit = 37;

    /// <summary>The half-width of a 95 % interval, in standard deviations.</summary>
    public const double Z95 = 1.959963984540054;

    public static double Density(double u) => Math.Exp(-0.5 * u * u) * Constants.InvSqrt2Pi;

    public static double Cdf(double u) => Tail(-u);

    public static double Tail(double u) => 0.5 * SpecialFunctions.Erfc(u * Constants.Sqrt1Over2);

    /// <summary>Held within <see cref="Limit"/>, so that 0 and 1 give a finite index.</summary>
    public static double Quantile(double probability) =>
        Math.Clamp(-Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability), -Limit, Limit) + 0.0;

    /// <summary>−ln Φ(u), which a direct logarithm would round to 0 in the upper tail.</summary>
    public static double MinusLogCdf(double u) =>
        u > 0 ? MinusLogOfRest(Tail(Math.Min(u, Limit))) : -Math.Log(Cdf(Math.Max(u, -Limit)));

    /// <summary>−ln(1 − p). The ratio takes out the rounding of 1 − p, several times faster than a series does.</summary>
    private static double MinusLogOfRest(double p) => 1 - p is var rest && rest == 1 ? p : -Math.Log(rest) * p / (1 - rest);
}
