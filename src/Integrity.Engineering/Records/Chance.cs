using Integrity.Engineering.Reliability;
using MathNet.Numerics;
using MathNet.Numerics.Random;

namespace Integrity.Engineering.Records;

/// <summary>Arithmetic on probabilities that keeps the digits of small ones.</summary>
internal static class Chance
{
    /// <summary>1 − exp(−hazard): of at least one event, where this many are expected.</summary>
    public static double OfAny(double hazard) => hazard > 40 ? 1 : 0.0 - SpecialFunctions.Expm1(-hazard);

    /// <summary>The inverse of <see cref="OfAny"/>.</summary>
    public static double Hazard(double probability) => probability >= 1 ? double.PositiveInfinity : 0.0 - SpecialFunctions.Log1p(-probability);

    /// <summary>Of either of two independent events.</summary>
    public static double OfEither(double first, double second) => Math.Min(1, first + second * (1 - first));

    /// <summary>A seeded source for the samplers of Math.NET.</summary>
    public static Random Generator(long seed, int stream) => new MersenneTwister((int)new RandomStream(seed, stream).Bits(), threadSafe: false);
}
