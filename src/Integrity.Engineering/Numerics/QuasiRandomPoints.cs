namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// Halton's evenly spread points, with their digits shuffled by the seed, as standard normal scores. Every defect takes the same
/// ones, so its result depends on no other row, and two like defects rank as they should.
/// </summary>
internal sealed class QuasiRandomPoints
{
    public const int Most = 32 * PerPage;

    private const int PerPage = 2048;

    /// <summary>One for choosing a mixture's component, then one for each variable of a flaw.</summary>
    private static readonly int[] Bases = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

    private readonly int[][][] shuffles;
    private readonly Lazy<double[]>[] pages;

    public QuasiRandomPoints(long seed)
    {
        var random = new RandomStream(seed);
        shuffles = Array.ConvertAll(Bases, radix => Enumerable.Range(0, (int)Math.Ceiling(30 / Math.Log2(radix)))
            .Select(_ => Enumerable.Range(0, radix).OrderBy(_ => random.Bits()).ToArray()).ToArray());
        pages = [.. Enumerable.Range(0, Most / PerPage).Select(page => new Lazy<double[]>(() => Page(page), LazyThreadSafetyMode.PublicationOnly))];
    }

    /// <summary>Element 0 is uniform between 0 and 1, and the rest are normal.</summary>
    public ReadOnlySpan<double> this[int index] => pages[index / PerPage].Value.AsSpan(index % PerPage * Bases.Length, Bases.Length);

    private double[] Page(int page)
    {
        var values = new double[PerPage * Bases.Length];
        for (var cell = 0; cell < values.Length; cell++)
        {
            var (rest, axis) = (page * PerPage + cell / Bases.Length, cell % Bases.Length);
            var (uniform, place) = (0.0, 1.0);
            foreach (var shuffle in shuffles[axis])
            {
                (rest, var digit) = Math.DivRem(rest, Bases[axis]);
                uniform += shuffle[digit] * (place /= Bases[axis]);
            }

            values[cell] = axis == 0 ? uniform : StandardNormal.Quantile(uniform + place / 2);
        }

        return values;
    }
}
