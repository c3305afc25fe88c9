namespace Integrity.Engineering.Reliability;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Work is cut into numbered streams of one seed, so it does not matter which thread runs which.
/// </summary>
internal sealed class RandomStream(long seed, long stream = 0)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((ulong)seed + Golden) + (ulong)stream);
    private double spare = double.NaN;

    public ulong Bits() => Mix(state += Golden);

    /// <summary>A seed for a stage of its own.</summary>
    public long NextSeed() => (long)Bits();

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform() => ((Bits() >> 12) + 0.5) / (1L << 52);

    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(spare))
        {
            (var kept, spare) = (spare, double.NaN);
            return kept;
        }

        double x, y, square;
        do
        {
            (x, y) = (2 * Uniform() - 1, 2 * Uniform() - 1);
            square = x * x + y * y;
        }
        while (square >= 1);

        var factor = Math.Sqrt(-2 * Math.Log(square) / square);
        spare = y * factor;
        return x * factor;
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
