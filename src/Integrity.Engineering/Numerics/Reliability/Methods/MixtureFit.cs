namespace Integrity.Engineering.Reliability;

internal readonly record struct WeightedPoint(double[] Point, double Weight);

/// <summary>Fits a mixture to failing points by expectation–maximisation, which is the cross-entropy method's update.</summary>
internal static class MixtureFit
{
    /// <summary>At a variance of one half or less, the weights of an unbounded failure region have infinite variance.</summary>
    private const double LeastVariance = 0.65;

    /// <summary>Each component is drawn towards unit variance as if by this many points.</summary>
    private const double PriorPoints = 10;

    private static readonly int[] Sizes = [1, 2, 4, 8, 16, 32, 64];

    /// <summary>Fits each size to one set of points, and keeps the one that would sample an independent set with least variance.</summary>
    public static Mixture Choose(WeightedPoint[] training, WeightedPoint[] checking, RandomStream random, CancellationToken cancellation)
    {
        (Mixture? best, var leastMoment) = (null, double.PositiveInfinity);
        foreach (var size in Sizes)
        {
            cancellation.ThrowIfCancellationRequested();
            var mixture = Improve(Scatter(training, size, random), training, 5);
            var moment = checking.Sum(point => point.Weight * mixture.Weight(point.Point));
            if (best is null || moment < 0.9 * leastMoment) (best, leastMoment) = (mixture, moment);
        }

        return Improve(best!, [.. training, .. checking], 3);
    }

    public static Mixture Improve(Mixture mixture, WeightedPoint[] points, int iterations)
    {
        for (var iteration = 0; iteration < iterations; iteration++) mixture = Update(mixture, points);
        return mixture;
    }

    private static Mixture Update(Mixture mixture, WeightedPoint[] points)
    {
        var (count, dimension) = (mixture.Components.Count, points[0].Point.Length);
        var tallies = Enumerable.Range(0, count).Select(_ => new Tally(dimension)).ToArray();
        var (shares, total) = (new double[count], points.Sum(point => point.Weight));
        foreach (var (point, weight) in points)
        {
            mixture.Weight(point, shares);
            for (var index = 0; index < count; index++)
            {
                if (shares[index] > 1e-4) tallies[index].Add(point, shares[index] * weight / total);
            }
        }

        return new Mixture(tallies.Where(tally => tally.Total > 1e-9).Select(tally => tally.Component()));
    }

    /// <summary>First centres, each chosen far from those before it (k-means++).</summary>
    private static Mixture Scatter(WeightedPoint[] points, int size, RandomStream random)
    {
        var centres = new List<Component>();
        var distances = Array.ConvertAll(points, _ => 1e4);
        while (centres.Count < size)
        {
            var (left, chosen) = (random.Uniform() * points.Select((point, index) => point.Weight * distances[index]).Sum(), 0);
            while (chosen < points.Length - 1 && (left -= points[chosen].Weight * distances[chosen]) > 0) chosen++;

            var centre = points[chosen].Point;
            centres.Add(Component.Round(1, centre));
            for (var index = 0; index < points.Length; index++)
            {
                var point = points[index].Point;
                var square = Points.Dot(point, point) - 2 * Points.Dot(point, centre) + Points.Dot(centre, centre);
                distances[index] = Math.Clamp(square, 0, distances[index]);
            }
        }

        return new Mixture(centres);
    }

    private sealed class Tally(int dimension)
    {
        private readonly double[] sums = new double[dimension];
        private readonly double[] squares = new double[dimension];
        private double squaredWeights;

        public double Total { get; private set; }

        public void Add(double[] point, double weight)
        {
            Total += weight;
            squaredWeights += weight * weight;
            for (var axis = 0; axis < point.Length; axis++)
            {
                sums[axis] += weight * point[axis];
                squares[axis] += weight * point[axis] * point[axis];
            }
        }

        /// <summary>What could be noise is shrunk away, or in many dimensions its small errors would multiply.</summary>
        public Component Component()
        {
            var effective = Total * Total / squaredWeights;
            var (means, variances) = (new double[dimension], new double[dimension]);
            for (var axis = 0; axis < dimension; axis++)
            {
                var mean = sums[axis] / Total;
                var excess = (squares[axis] / Total - mean * mean - 1) * effective / (effective + PriorPoints);
                means[axis] = Shrink(mean, 1 / effective);
                variances[axis] = Math.Max(LeastVariance, 1 + Shrink(excess, 2 / effective));
            }

            return new Component(Total, means, variances);
        }

        private static double Shrink(double value, double noise) => value * value > 2 * noise ? value - 2 * noise / value : 0;
    }
}
