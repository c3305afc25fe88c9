using System.Collections.Concurrent;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// The odds of like flaws against their reported size. A cell of the table is calculated in full at its corners, the middles of its
/// sides and its centre. It is used only if the corners alone predict the other five; if not, its quarters are tried. A flaw in a
/// cell that fails, or that holds too few to be worth it, is calculated in full. Safe to share between threads.
/// </summary>
/// <param name="allowedShortfall">One less the guaranteed probability.</param>
/// <param name="calculate">Null where a flaw of that size is not like the others.</param>
internal sealed class SizeTable(double allowedShortfall, Func<SizeTable.Size, FlawOdds?> calculate)
{
    /// <summary>Sizes are counted in the finest steps. The widest cell is 0.1 of the wall by 0.4 in ln(1 + length/wall).</summary>
    private const int WidestCell = 16;

    private const double DepthStep = 0.1 / WidestCell;
    private const double LengthStep = 0.4 / WidestCell;

    /// <summary>A cell shares most of its nine points with its neighbours, so it pays from about this many flaws.</summary>
    private const int FewestInCell = 8;

    private readonly ConcurrentDictionary<(int Depth, int Length), Lazy<TablePoint?>> points = new();

    public static Cell CellOf(Size size) => Cell.Around(size, WidestCell);

    /// <summary>Gives each member of a cell its patch, where it can have one.</summary>
    public void Cover(Cell cell, int[] members, Entry[] entries)
    {
        if (members.Length < FewestInCell || cell.Side == 1) return;

        var miss = WorstMiss(cell);
        foreach (var quarter in members.GroupBy(index => Cell.Around(entries[index].Size, cell.Side / 2)))
        {
            if (miss is null)
            {
                Cover(quarter.Key, [.. quarter], entries);
                continue;
            }

            var patch = new Patch(quarter.Key, CornersOf(quarter.Key)!, miss.Value);
            foreach (var index in quarter) entries[index].Patch = patch;
        }
    }

    /// <summary>The largest relative miss of a probability; null where the cell fails.</summary>
    private double? WorstMiss(Cell cell)
    {
        if (CornersOf(cell) is not { } corners) return null;

        var (coarse, half, worst) = (new Patch(cell, corners, 0), cell.Side / 2, 0.0);
        foreach (var (across, along) in new[] { (1, 1), (1, 0), (0, 1), (2, 1), (1, 2) })
        {
            var (depth, length) = (cell.Depth + across * half, cell.Length + along * half);
            if (PointAt(depth, length) is not { } point) return null;
            if (point.MissOf(coarse.At(new(depth, length)), allowedShortfall) is not { } miss) return null;
            worst = Math.Max(worst, miss);
        }

        return worst;
    }

    private TablePoint[]? CornersOf(Cell cell)
    {
        var (deeper, longer) = (cell.Depth + cell.Side, cell.Length + cell.Side);
        TablePoint?[] corners =
            [PointAt(cell.Depth, cell.Length), PointAt(deeper, cell.Length), PointAt(cell.Depth, longer), PointAt(deeper, longer)];
        return Array.TrueForAll(corners, corner => corner is not null && corner.IsLike(corners[0]!.Odds)) ? [.. corners!] : null;
    }

    private TablePoint? PointAt(int depth, int length) => points.GetOrAdd(
        (depth, length), _ => new(() => calculate(new(depth, length)) is { } odds ? new TablePoint(odds) : null)).Value;

    /// <summary>A flaw's place in the table, in steps.</summary>
    public readonly record struct Size(float Depth, float Length)
    {
        public static Size Of(FlawState flaw) =>
            new((float)(flaw.DepthMm / flaw.WallMm / DepthStep), (float)(Math.Log(1 + flaw.LengthMm / flaw.WallMm) / LengthStep));

        public (double DepthMm, double LengthMm) In(double wallMm) =>
            (wallMm * Depth * DepthStep, wallMm * (Math.Exp(Length * LengthStep) - 1));
    }

    /// <summary>A square, by its least corner and its side.</summary>
    public readonly record struct Cell(int Depth, int Length, int Side)
    {
        public static Cell Around(Size size, int side) => new((int)size.Depth / side * side, (int)size.Length / side * side, side);
    }

    public record struct Entry(Size Size, Patch? Patch);

    /// <summary>A square within which the odds are interpolated between the corners.</summary>
    public sealed class Patch(Cell cell, TablePoint[] corners, double miss)
    {
        private readonly double error = corners.Max(corner => corner.Odds.Curves.RelativeError95) + miss;
        private readonly int? samples = corners.Max(corner => corner.Odds.Curves.Samples);
        private readonly Method[] methods = [.. corners.SelectMany(corner => corner.Odds.Methods).Distinct(), ProbabilityMethods.SizeTable];

        public FlawOdds At(Size size)
        {
            var (deeper, longer) = ((size.Depth - cell.Depth) / cell.Side, (size.Length - cell.Length) / cell.Side);
            Span<double> figures = stackalloc double[corners[0].Figures.Length];
            for (var figure = 0; figure < figures.Length; figure++)
            {
                var atShorter = double.Lerp(corners[0].Figures[figure], corners[1].Figures[figure], deeper);
                var atLonger = double.Lerp(corners[2].Figures[figure], corners[3].Figures[figure], deeper);
                figures[figure] = double.Lerp(atShorter, atLonger, longer);
            }

            var (leak, burst, asFound) = corners[0].Unpack(figures);
            var like = corners[0].Odds;
            return new(new(leak, burst, error, samples), asFound, like.CanLeak) { Methods = methods, DoubtsProof = like.DoubtsProof };
        }
    }
}
