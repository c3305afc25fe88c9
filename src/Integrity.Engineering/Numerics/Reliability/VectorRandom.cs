using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Integrity.Engineering.Reliability;

/// <summary>
/// Eight xoshiro256++ generators (Blackman and Vigna, 2021) side by side. Where the processor has narrower vectors, or none,
/// the runtime splits each operation and the stream is the same.
/// </summary>
/// <remarks>Verified by: DistributionVerification.</remarks>
internal sealed class VectorRandom
{
    private State state;

    public VectorRandom(long seed, long stream = 0)
    {
        var source = new RandomStream(seed, stream);
        state = new State { A = Lanes(), B = Lanes(), C = Lanes(), D = Lanes() };

        Vector512<ulong> Lanes()
        {
            Span<ulong> lanes = stackalloc ulong[Columns.Lanes];
            foreach (ref var lane in lanes) lane = source.Bits();
            return Vector512.Create<ulong>(lanes);
        }
    }

    /// <summary>Strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillUniform(Span<double> values)
    {
        var local = state;
        foreach (ref var vector in Columns.Vectors(values)) vector = Uniform(local.Next());
        if (values.Length % Columns.Lanes is > 0 and var rest)
        {
            var last = Uniform(local.Next());
            for (var lane = 0; lane < rest; lane++) values[values.Length - rest + lane] = last[lane];
        }

        state = local;
    }

    /// <summary>Of mean 1.</summary>
    public void FillExponential(Span<double> values)
    {
        FillUniform(values);
        MinusLog(values);
    }

    /// <summary>Box and Muller's method, which has no branches. It reaches 8.5 standard deviations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillNormal(Span<double> values)
    {
        const int Pair = 2 * Columns.Lanes;
        var half = values.Length / Pair * Columns.Lanes;
        FillExponential(values[..half]);
        Turn(Columns.Vectors(values[..half]), Columns.Vectors(values.Slice(half, half)));
        if (values.Length == 2 * half) return;

        Span<double> rest = stackalloc double[Pair];
        FillNormal(rest);
        rest[..(values.Length - 2 * half)].CopyTo(values[(2 * half)..]);
    }

    /// <summary>Replaces each half-square radius by the two coordinates of a point at a random angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turn(Span<Vector512<double>> first, Span<Vector512<double>> second)
    {
        var local = state;
        for (var index = 0; index < first.Length; index++)
        {
            // A short series gives the sine within ±45°; doubling the angle and a random sign cover the circle.
            var bits = local.Next();
            var angle = (Uniform(bits) - Vector512.Create(0.5)) * (Math.PI / 2);
            var square = angle * angle;
            var series = square * (1.0 / 6227020800) - Vector512.Create(1.0 / 39916800);
            series = series * square + Vector512.Create(1.0 / 362880);
            series = series * square - Vector512.Create(1.0 / 5040);
            series = series * square + Vector512.Create(1.0 / 120);
            series = series * square - Vector512.Create(1.0 / 6);
            var sine = angle + angle * square * series;
            var cosineSquared = Vector512<double>.One - sine * sine;

            var radius = Vector512.Sqrt(first[index] + first[index]) ^ (bits << 63).AsDouble();
            first[index] = radius * (cosineSquared - sine * sine);
            second[index] = (radius + radius) * sine * Vector512.Sqrt(cosineSquared);
        }

        state = local;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MinusLog(Span<double> values)
    {
        foreach (ref var vector in Columns.Vectors(values)) vector = -VectorMath.Log(vector);
        foreach (ref var value in values[(values.Length / Columns.Lanes * Columns.Lanes)..]) value = -Math.Log(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Uniform(Vector512<ulong> bits) =>
        ((bits >> 12).AsDouble() | Vector512<double>.One) - Vector512.Create(1 - 1.0 / (1L << 53));

    private struct State
    {
        public Vector512<ulong> A, B, C, D;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<ulong> Next()
        {
            var sum = A + D;
            var result = ((sum << 23) | (sum >> 41)) + A;
            var shifted = B << 17;
            C ^= A;
            D ^= B;
            B ^= C;
            A ^= D;
            C ^= shifted;
            D = (D << 45) | (D >> 19);
            return result;
        }
    }
}
