using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Integrity.Engineering.Reliability;

/// <summary>
/// Functions for inner loops. Unlike the runtime's, they handle no special cases and give the same bits on every processor.
/// </summary>
internal static class VectorMath
{
    /// <summary>The natural logarithm of positive, finite numbers, to a relative error below 1e-13.</summary>
    /// <remarks>With x = 2^k·m and s = (m − 1)/(m + 1), ln m = 2(s + s³/3 + s⁵/5 + …). Verified by: DistributionVerification.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log(Vector512<double> x)
    {
        const ulong RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000, TwoTo52 = 0x4330000000000000;
        var shifted = x.AsUInt64() + Vector512.Create(One - RootHalf);
        var exponent = ((shifted >> 52) | Vector512.Create(TwoTo52)).AsDouble() - Vector512.Create((1L << 52) + 1023.0);
        var mantissa = ((shifted & Vector512.Create((1UL << 52) - 1)) + Vector512.Create(RootHalf)).AsDouble();

        var s = (mantissa - Vector512<double>.One) / (mantissa + Vector512<double>.One);
        var square = s * s;
        var fourth = square * square;
        var low = square * (2.0 / 3) + Vector512.Create(2.0) + fourth * (square * (2.0 / 7) + Vector512.Create(2.0 / 5));
        var high = square * (2.0 / 11) + Vector512.Create(2.0 / 9) + fourth * (square * (2.0 / 15) + Vector512.Create(2.0 / 13));
        return exponent * 0.6931471805599453 + s * (low + fourth * fourth * high);
    }

    /// <summary>e to a power from −700 to 700, to a relative error below 1e-12.</summary>
    /// <remarks>With x = k·ln 2 + r, it is 2^k times the series of e^r. Verified by: SharedFateVerification.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exp(Vector512<double> x)
    {
        // Adding this rounds to a whole number, which then stands in the lowest bits as an exponent needs it.
        var rounder = Vector512.Create((3L << 51) + 1023.0);
        var shifted = x * 1.4426950408889634 + rounder;
        var r = x - (shifted - rounder) * 0.6931471805599453;

        var series = Vector512<double>.One;
        for (var term = 10; term > 0; term--) series = Vector512<double>.One + series * r * (1.0 / term);
        return series * (shifted.AsUInt64() << 52).AsDouble();
    }

    /// <summary>The standard normal distribution function, to a relative error of 1.2e-7.</summary>
    /// <remarks>Source: the Chebyshev fit of erfc by Press and others, Numerical Recipes (1992), 6.2. Verified by: SharedFateVerification.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> NormalCdf(Vector512<double> u)
    {
        ReadOnlySpan<double> highestFirst =
            [0.17087277, -0.82215223, 1.48851587, -1.13520398, 0.27886807, -0.18628806, 0.09678418, 0.37409196, 1.00002368, -1.26551223];
        var z = Vector512.Min(Vector512.Abs(u) * MathNet.Numerics.Constants.Sqrt1Over2, Vector512.Create(25.0));
        var t = Vector512<double>.One / (Vector512<double>.One + 0.5 * z);
        var series = Vector512<double>.Zero;
        foreach (var coefficient in highestFirst) series = series * t + Vector512.Create(coefficient);
        var tail = 0.5 * t * Exp(series - z * z);
        return Vector512.ConditionalSelect(Vector512.IsNegative(u), tail, Vector512<double>.One - tail);
    }
}
