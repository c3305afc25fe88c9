using MathNet.Numerics.Random;

namespace Integrity.Engineering.Records;

/// <summary>Arithmetic on probabilities that keeps the digits of small ones.</summary>
internal static class Chance
{
    /// <summary>1 − exp(−hazard): of at least one event, where this many are expected.</summary>
    /// <remarks>As 2·tanh(h/2)/(1 + tanh(h/2)), which subtracts nothing. Math.NET's Expm1 is good to only seven digits near 0.05.</remarks>
    public static double OfAny(double hazard) => 2 * Math.Tanh(hazard / 2) / (1 + Math.Tanh(hazard / 2));

    /// <summary>The inverse of <see cref="OfAny"/>.</summary>
    public static double Hazard(double probability) =>
        probability >= 1 ? double.PositiveInfinity : 2 * Math.Atanh(probability / (2 - probability));

    /// <summary>Of either of two independent events.</summary>
    public static double OfEither(double first, double second) => Math.Min(1, first + second * (1 - first));

    /// <summary>A seeded source for the samplers of Math.NET.</summary>
    public static Random Generator(long seed, int stream) =>
        new MersenneTwister((int)new RandomStream(seed, stream).Bits(), threadSafe: false);
}
