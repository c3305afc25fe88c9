using System.Runtime.CompilerServices;

namespace Integrity.Engineering.Probabilistic;

/// <summary>A table's columns, one for each of a ladder of crack lengths. Each is worked out when a crack first needs it.</summary>
internal sealed class LengthColumns
{
    /// <summary>In the logarithm of the length plus half the wall.</summary>
    private const double Step = 0.14;

    /// <summary>The last is longer than 30,000 walls.</summary>
    private const int Count = 80;

    private readonly double halfWall;
    private readonly Lazy<float[]>[] columns;

    public LengthColumns(double wallMm, Func<double, float[]> atLength)
    {
        halfWall = wallMm / 2;
        columns = [.. Enumerable.Range(0, Count).Select(index => new Lazy<float[]>(() => atLength(halfWall * (Math.Exp(index * Step) - 1))))];
    }

    /// <summary>The columns on each side of a length, and how far it lies towards the longer.</summary>
    public (float[] Shorter, float[] Longer, float Share) Around(double lengthMm)
    {
        var place = Math.Min(Math.Log(1 + Math.Max(0, lengthMm) / halfWall) / Step, Count - 1);
        var index = Math.Min((int)place, Count - 2);
        return (columns[index].Value, columns[index + 1].Value, (float)(place - index));
    }
}

/// <summary>√(−2·ln P). It is close to the reliability index, which is nearly straight in a crack's size, so tables hold it instead of P.</summary>
internal static class Rarity
{
    private const double LeastProbability = 1e-30;

    public static float Of(double probability) => (float)Math.Sqrt(-2 * Math.Log(Math.Clamp(probability, LeastProbability, 1)));

    public static double Probability(float rarity) => Math.Exp(-0.5 * rarity * rarity);

    /// <summary>Adds the probability of each rarity, times a weight, to its sum.</summary>
    /// <param name="rarities">Are overwritten. Their length is that of <see cref="Room"/>.</param>
    /// <param name="weight">The same for all.</param>
    /// <param name="sums">One for each rarity that is in use.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProbabilities(Span<double> rarities, double weight, Span<double> sums)
    {
        foreach (ref var vector in Columns.Vectors(rarities)) vector = VectorMath.Exp(-0.5 * vector * vector);
        for (var index = 0; index < sums.Length; index++) sums[index] += weight * rarities[index];
    }

    /// <summary>The length of whole vectors that holds so many.</summary>
    public static int Room(int count) => (count + Columns.Lanes - 1) / Columns.Lanes * Columns.Lanes;
}
