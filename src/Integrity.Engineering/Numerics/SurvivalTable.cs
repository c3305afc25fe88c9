using System.Runtime.CompilerServices;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// P(X &gt; x) as straight lines between quantiles. It gives the exact average over any stretch, which is what lets a grid
/// treat a fixed value, a bounded variable and a smooth one alike.
/// </summary>
internal sealed class SurvivalTable
{
    /// <summary>Tables span this many standard deviations each way; what lies beyond is below 1e-17.</summary>
    public const double Reach = 8.5;

    /// <summary>Over less than this, an average would be mostly rounding error.</summary>
    private const double NoWidth = 1e-9;

    /// <summary>The leading bits of a positive number rise with it, and cut each doubling into 1,024 buckets.</summary>
    private const int BucketShift = 42;

    private static readonly Grid Fine = new(1.0 / 32);
    private static readonly Grid Coarse = new(1.0 / 16);

    private readonly Node[] nodes;
    private int[]? bucketStarts;
    private long firstBucket;

    private SurvivalTable(ReadOnlySpan<double> values, ReadOnlySpan<double> survivals)
    {
        // A node far out at each end spares every look-up a test for the ends.
        nodes = new Node[values.Length + 2];
        nodes[^1] = new Node(double.MaxValue, 0, 0, 0);
        for (var index = values.Length; index > 0; index--)
        {
            var (value, next) = (values[index - 1], nodes[index + 1]);
            var survival = index == values.Length ? 0 : Math.Max(survivals[index - 1], next.Survival);
            var width = index == values.Length ? 0 : Math.Max(0, next.Value - value);
            nodes[index] = new Node(value, survival, 0, next.Excess + width * (survival + next.Survival) / 2);
            nodes[index + 1] = next with { Slope = width > 0 ? (survival - next.Survival) / width : 0 };
        }

        nodes[1] = nodes[1] with { Survival = 1 };
        nodes[0] = new Node(double.MinValue, 1, 0, 0);
    }

    public double Highest => nodes[^2].Value;

    public bool IsFixed => nodes[1].Value == Highest;

    /// <summary>Of the variable, or of an increasing function of it.</summary>
    public static SurvivalTable Of(Distribution distribution, Func<double, double>? function = null) =>
        new(Array.ConvertAll(Fine.Scores, score => (function ?? (value => value))(distribution.FromNormal(score))), Fine.Survivals);

    /// <summary>Of a decreasing function of the variable.</summary>
    public static SurvivalTable OfDecreasing(Distribution distribution, Func<double, double> function) =>
        new(Array.ConvertAll(Fine.Scores, score => function(distribution.FromNormal(-score))), Fine.Survivals);

    /// <summary>A rate, with negative values taken as 0. It is coarser, as it may be built for every defect.</summary>
    public static SurvivalTable OfRate(Distribution distribution)
    {
        Span<double> values = stackalloc double[Coarse.Scores.Length];
        for (var index = 0; index < values.Length; index++) values[index] = Math.Max(0, distribution.FromNormal(Coarse.Scores[index]));
        return new SurvivalTable(values, Coarse.Survivals);
    }

    /// <summary>Of the sum of two independent variables, each tabulated by <see cref="Of"/> or its kin.</summary>
    public SurvivalTable Plus(SurvivalTable other)
    {
        var (values, survivals) = (new double[nodes.Length - 2], new double[nodes.Length - 2]);
        for (var index = 0; index < values.Length; index++)
        {
            var sum = values[index] = nodes[index + 1].Value + other.nodes[index + 1].Value;
            if (IsFixed || other.IsFixed)
            {
                survivals[index] = (IsFixed ? other : this).nodes[index + 1].Survival;
                continue;
            }

            var walk = other.WalkFrom(sum - nodes[1].Value);
            for (var piece = 2; piece < nodes.Length - 1; piece++)
                survivals[index] += (nodes[piece - 1].Survival - nodes[piece].Survival) * walk.AverageTo(sum - nodes[piece].Value);
        }

        return new SurvivalTable(values, survivals);
    }

    /// <summary>Of e to the power of the variable. Such tables are the ones read most, so they get an index.</summary>
    public SurvivalTable Exponential()
    {
        var inner = nodes[1..^1];
        var table =
            new SurvivalTable(Array.ConvertAll(inner, node => Math.Exp(node.Value)), Array.ConvertAll(inner, node => node.Survival));
        table.firstBucket = Bucket(table.nodes[1].Value) - 1;
        var starts = new int[Bucket(table.Highest) + 2 - table.firstBucket];
        for (var bucket = 0; bucket < starts.Length; bucket++)
            starts[bucket] = table.Above(BitConverter.Int64BitsToDouble((table.firstBucket + bucket) << BucketShift));
        table.bucketStarts = starts;
        return table;
    }

    public double Survival(double value) => nodes[Above(value)].SurvivalAt(value);

    public Walk WalkFrom(double value) => new(this, value);

    private static long Bucket(double value) => BitConverter.DoubleToInt64Bits(value) >> BucketShift;

    /// <summary>The first node above the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Above(double value)
    {
        if (bucketStarts is not { } starts) return Search(value);

        // The first step has no branch to mispredict, and is nearly always the last.
        var above = starts[Math.Min(Math.Max(Bucket(value) - firstBucket, 0), starts.Length - 1)];
        above += nodes[above].Value <= value ? 1 : 0;
        while (nodes[above].Value <= value) above++;
        return above;
    }

    private int Search(double value)
    {
        var (low, count) = (0, nodes.Length - 1);
        for (; count > 1; count -= count / 2) low += (nodes[low + count / 2].Value <= value ? 1 : 0) * (count / 2);
        return low + 1;
    }

    /// <summary>The average survival between each value and the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Averages(ReadOnlySpan<double> values, Span<double> averages)
    {
        var (position, excess) = (values[0], nodes[Above(values[0])].ExcessAt(values[0]));
        for (var index = 0; index < averages.Length; index++)
        {
            var value = values[index + 1];
            ref readonly var node = ref nodes[Above(value)];
            var (width, before) = (value - position, excess);
            (position, excess) = (value, node.ExcessAt(value));
            averages[index] = Math.Abs(width) > NoWidth ? (before - excess) / width : node.SurvivalAt(value);
        }
    }

    /// <summary>Steps along the table, up or down, for the price of the nodes it passes.</summary>
    public struct Walk
    {
        private readonly Node[] nodes;
        private int above;
        private double position;
        private double excess;

        internal Walk(SurvivalTable table, double value)
        {
            (nodes, above, position) = (table.nodes, table.Above(value), value);
            excess = nodes[above].ExcessAt(value);
        }

        /// <summary>The average survival between the last value and this one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double AverageTo(double value)
        {
            while (nodes[above].Value <= value) above++;
            while (nodes[above - 1].Value > value) above--;
            var (width, before) = (value - position, excess);
            (position, excess) = (value, nodes[above].ExcessAt(value));
            return Math.Abs(width) > NoWidth ? (before - excess) / width : nodes[above].SurvivalAt(value);
        }
    }

    /// <param name="Value">The quantile.</param>
    /// <param name="Survival">The probability of exceeding it.</param>
    /// <param name="Slope">The density on the stretch below it.</param>
    /// <param name="Excess">The integral of the survival from here up, summed from the top so that the tail keeps its digits.</param>
    private readonly record struct Node(double Value, double Survival, double Slope, double Excess)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double SurvivalAt(double below) => Survival + Slope * (Value - below);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double ExcessAt(double below) => Excess + (Value - below) * (Survival + 0.5 * Slope * (Value - below));
    }

    private sealed class Grid
    {
        public Grid(double step)
        {
            Scores = [.. Enumerable.Range(0, (int)(2 * Reach / step) + 1).Select(index => index * step - Reach)];
            Survivals = Array.ConvertAll(Scores, StandardNormal.Tail);
        }

        public double[] Scores { get; }

        public double[] Survivals { get; }
    }
}
