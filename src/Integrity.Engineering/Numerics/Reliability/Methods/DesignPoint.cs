namespace Integrity.Engineering.Reliability;

/// <summary>A point of the failure surface that is locally nearest the origin.</summary>
/// <param name="Point">In standard normal space.</param>
/// <param name="Normal">The unit vector that points into failure.</param>
/// <param name="Slope">How fast the limit state falls along it.</param>
internal sealed record DesignPoint(double[] Point, double[] Normal, double Slope)
{
    private const int MaxIterations = 120;
    private const double Difference = 1e-6;
    private const double LongestStep = 4;

    /// <summary>Negative where the origin itself lies on the failing side.</summary>
    public double Beta { get; } = Points.Dot(Point, Normal);

    public bool Covers(double[] point) => Points.Dot(point, Normal) >= Beta - 1e-3;

    /// <summary>Null where the search does not converge, as at a kink or on a plateau.</summary>
    /// <remarks>Source: Hasofer, Lind, Rackwitz and Fiessler's iteration, with Zhang and Der Kiureghian's line search (1995).</remarks>
    public static DesignPoint? Find(StandardSpace space, double[] start)
    {
        var (point, margin) = (start, space.At(start));
        for (var iteration = 0; iteration < MaxIterations && double.IsFinite(margin); iteration++)
        {
            var gradient = Gradient(space, point, margin);
            var slope = Points.Norm(gradient);
            if (slope is not (> 0 and < double.PositiveInfinity)) return null;

            var normal = Points.Times(gradient, -1 / slope);
            var gap = margin / slope;
            var target = Points.Times(normal, Points.Dot(point, normal) + gap);
            var step = Points.Along(target, point, -1);
            var length = Points.Norm(step);
            if (Math.Abs(gap) < 1e-5 && length < 2e-3) return new DesignPoint(target, normal, slope);

            var penalty = (2 * Math.Max(Points.Norm(point), Math.Min(Points.Norm(target), Points.Norm(point) + LongestStep)) + 1) / slope;
            if (LineSearch(space, point, margin, step, penalty) is not { } next) return null;
            (point, margin) = next;
            if (Points.Norm(point) > 2 * StandardNormal.Limit) return null;
        }

        return null;
    }

    private static (double[] Point, double Margin)? LineSearch(
        StandardSpace space, double[] point, double margin, double[] step, double penalty)
    {
        var merit = Merit(point, margin);
        var descent = Points.Dot(point, step) - penalty * Math.Abs(margin);
        var share = Math.Min(1, LongestStep / Points.Norm(step));
        for (var halving = 0; halving < 14; halving++, share /= 2)
        {
            var next = Points.Along(point, step, share);
            var nextMargin = space.At(next);
            if (Merit(next, nextMargin) <= merit + 0.1 * share * descent) return (next, nextMargin);
        }

        return null;

        double Merit(double[] at, double value) => 0.5 * Points.Dot(at, at) + penalty * Math.Abs(value);
    }

    private static double[] Gradient(StandardSpace space, double[] point, double margin)
    {
        var neighbours = new double[point.Length][];
        for (var axis = 0; axis < point.Length; axis++)
        {
            neighbours[axis] = [.. point];
            neighbours[axis][axis] += Difference;
        }

        var gradient = space.At(neighbours);
        foreach (ref var slope in gradient.AsSpan()) slope = (slope - margin) / Difference;
        return gradient;
    }
}
