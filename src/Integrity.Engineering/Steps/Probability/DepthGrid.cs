using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// The sums of one year. Each smoothing is what one more blur would add; the blur is the grid's own variance, in steps squared.
/// </summary>
internal readonly record struct GridSums(
    double Burst, double Leak, double WallAlarm, double LengthAlarm, double BurstSmoothing, double LeakSmoothing, double Blur);

/// <summary>
/// The probability that a corroded shell fails, against its depth, on a grid that starts at the reported depth. Depths are shares of the
/// nominal wall. Each cell is one vector, whose first lanes are the first four of <see cref="GridSums"/>.
/// </summary>
internal sealed class DepthGrid(Scatter scatter)
{
    /// <summary>The formula is evaluated at this many steps of depth, which shorten towards the wall where it bends most.</summary>
    private const int Knots = 32;

    /// <summary>Rarer errors towards safety are lumped together; they change no probability by more than 3e-7 of itself.</summary>
    private const double SafeSideReach = 5;

    private static readonly double[] KnotShares =
        [.. Enumerable.Range(0, Knots + 1).Select(knot => Math.Min(RandomFlaw.AlmostThrough, 1 - Math.Pow(1 - (double)knot / Knots, 2)))];

    private readonly Uncertainty given = scatter.Uncertainty;
    private readonly double[] reserves = new double[Knots + 2];
    private readonly double shallowestError = scatter.Uncertainty.DepthError.FromNormal(-SafeSideReach);
    private readonly double thickest = scatter.Uncertainty.Wall.FromNormal(SafeSideReach);
    private Vector256<double>[] byTrueDepth = [];
    private Vector256<double>[] byGrowth = [];
    private (int Knot, double Share)[] edges = [];
    private double[] edgeReserves = [];
    private double[] averages = [];
    private double[] leaks = [];
    private double[] errorWeights = [];
    private int firstError;
    private int growthCells;
    private double step;

    public void Fill(
        CorrodedShell shell, double required, SurvivalTable demand, double step, NormalRule walls, Func<double, NormalRule> lengths)
    {
        if (step != this.step) WeighErrors(this.step = step);

        // Beyond these cells nothing changes: below is no depth at all, and above is through the thickest wall.
        var reported = Math.Min(shell.Nominal.DepthMm / shell.Nominal.WallMm, thickest - shallowestError);
        var first = Math.Max(firstError - 1, (int)Math.Floor(-reported / step) - 1);
        var count = Math.Max(1, (int)Math.Ceiling((thickest - reported) / step) + 2 - first);
        Resize(ref byTrueDepth, count).Clear();
        Resize(ref edges, count + 1);
        Resize(ref edgeReserves, count + 1);
        Resize(ref averages, count);
        Resize(ref leaks, count);

        var firstEdge = reported + (first - 0.5) * step;
        var thinness = scatter.Thinness.WalkFrom(-firstEdge);
        for (var cell = 0; cell < count; cell++) leaks[cell] = thinness.AverageTo(-firstEdge - (cell + 1) * step);

        var thinner = 0.0;
        for (var index = walls.Nodes.Length - 1; index >= 0; index--)
        {
            var node = walls.Nodes[index];
            var wall = Math.Max(1e-3, given.Wall.FromNormal(-node.Score));
            PlaceEdges(firstEdge / wall, step / wall, count);
            var burstAtWall = 0.0;
            foreach (var length in lengths(wall).Nodes)
            {
                Evaluate(shell, wall, given.LengthErrorMm.FromNormal(length.Score), required);
                AddBurst(demand, count, Vector256.Create(1, 0, node.Alarm, length.Alarm) * (node.Weight * length.Weight));
                burstAtWall += length.Weight * demand.Survival(reserves[Knots]);
            }

            // The chance that the wall is thinner than a depth is exact; each node takes its own slice of it.
            var leak = Vector256.Create(0, Math.Max(0, 1 - burstAtWall), 0, 0);
            for (var cell = 0; cell < count; cell++) byTrueDepth[cell] += leak * Math.Clamp(leaks[cell] - thinner, 0, node.Weight);
            thinner += node.Weight;
        }

        AddSizingError(first, count);
    }

    /// <summary>Over the growth rate, which times <paramref name="scale"/> is the depth gained.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GridSums After(SurvivalTable growth, double scale)
    {
        var (sum, smoothing, reached, blur) = (Vector256<double>.Zero, Vector256<double>.Zero, 1.0, 1.0 / 12 + ErrorBlur);
        var (walk, rateStep) = (growth.WalkFrom(0), step / scale);
        for (var cell = 1; cell <= growthCells && reached > 0; cell++)
        {
            var beyond = scale > 0 && cell < growthCells ? walk.AverageTo(cell * rateStep) : 0;
            sum += byGrowth[cell] * (reached - beyond);
            smoothing += (byGrowth[cell - 1] + byGrowth[cell + 1]) * (reached - beyond);
            if (cell == 1) blur += Math.Min(beyond, 1.0 / 6);
            reached = beyond;
        }

        smoothing = smoothing / 4 - sum / 2;
        return new GridSums(sum[0], sum[1], sum[2], sum[3], smoothing[0], smoothing[1], blur);
    }

    /// <summary>Sharing a value between its two nearest cells adds a sixth of a step squared, on average, to its variance.</summary>
    private double ErrorBlur => given.DepthError is { IsFixed: true, Mean: 0 } ? 0 : 1.0 / 6;

    private void WeighErrors(double step)
    {
        firstError = (int)Math.Floor(shallowestError / step);
        errorWeights = new double[(int)Math.Ceiling(Math.Min(scatter.DepthError.Highest, thickest + 1) / step) - firstError + 2];
        var (walk, reached) = (scatter.DepthError.WalkFrom(firstError * step), 1.0);
        for (var cell = 0; cell < errorWeights.Length; cell++)
        {
            var beyond = cell < errorWeights.Length - 1 ? Math.Min(reached, walk.AverageTo((firstError + cell + 1) * step)) : 0;
            (errorWeights[cell], reached) = (reached - beyond, beyond);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceEdges(double first, double spacing, int count)
    {
        var knot = 0;
        for (var edge = 0; edge <= count; edge++)
        {
            var share = Math.Max(0, first + edge * spacing);
            while (knot < Knots && KnotShares[knot + 1] <= share) knot++;
            edges[edge] = (knot, knot == Knots ? 0 : (share - KnotShares[knot]) / (KnotShares[knot + 1] - KnotShares[knot]));
        }
    }

    private void Evaluate(CorrodedShell shell, double wallFactor, double lengthError, double required)
    {
        var state =
            shell.Nominal with { WallMm = shell.Nominal.WallMm * wallFactor, LengthMm = Math.Max(0, shell.Nominal.LengthMm + lengthError) };
        var perPressure = 1 / (Math.Max(shell.Site.Pressure, 1e-6) * required);
        var inReach = reserves.AsSpan(edges[0].Knot..(Knots + 1));
        shell.BurstPressures(state, KnotShares.AsSpan(edges[0].Knot), inReach);
        foreach (ref var reserve in inReach) reserve *= perPressure;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBurst(SurvivalTable demand, int count, Vector256<double> weights)
    {
        var reserve = reserves;
        var atEdges = edgeReserves.AsSpan(0, count + 1);
        for (var edge = 0; edge < atEdges.Length; edge++)
        {
            var (knot, share) = edges[edge];
            atEdges[edge] = reserve[knot] + share * (reserve[knot + 1] - reserve[knot]);
        }

        var cells = byTrueDepth.AsSpan(0, count);
        var failures = averages.AsSpan(0, count);
        demand.Averages(atEdges, failures);
        for (var cell = 0; cell < cells.Length; cell++) cells[cell] += weights * failures[cell];
    }

    /// <summary>Cell 1 of the result is no growth; the cells on each side of its range are for the smoothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSizingError(int first, int count)
    {
        growthCells = Math.Max(1, first + count - firstError);
        Resize(ref byGrowth, growthCells + 2).Clear();
        for (var error = 0; error < errorWeights.Length; error++)
        {
            var (weight, shift) = (Vector256.Create(errorWeights[error]), firstError + error - 1 - first);
            var cells = byGrowth.AsSpan(0, growthCells + 2);
            var (from, to) = (Math.Clamp(-shift, 0, cells.Length), Math.Clamp(count - shift, 0, cells.Length));
            var (below, above) = (weight * byTrueDepth[0], weight * byTrueDepth[count - 1]);
            foreach (ref var cell in cells[..from]) cell += below;
            for (var cell = from; cell < to; cell++) cells[cell] += weight * byTrueDepth[cell + shift];
            foreach (ref var cell in cells[to..]) cell += above;
        }
    }

    private static Span<T> Resize<T>(ref T[] array, int length)
    {
        if (array.Length < length) array = new T[2 * length];
        return array.AsSpan(0, length);
    }
}
