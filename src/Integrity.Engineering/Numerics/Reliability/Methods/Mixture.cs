using System.Runtime.Intrinsics;

namespace Integrity.Engineering.Reliability;

/// <summary>One normal part of a mixture, with independent axes.</summary>
internal sealed record Component(double Weight, double[] Mean, double[] Variance)
{
    public static Component Round(double weight, double[] mean, double variance = 1) =>
        new(weight, mean, Array.ConvertAll(mean, _ => variance));
}

/// <summary>A mixture of normal distributions to draw from in place of the standard one.</summary>
internal sealed class Mixture
{
    private readonly int dimension;
    private readonly double[] cumulative;
    private readonly double[][] sds;

    // Eight components lie side by side in each vector.
    private readonly Vector512<double>[] means;
    private readonly Vector512<double>[] halfPrecisions;
    private readonly Vector512<double>[] logScales;

    public Mixture(IEnumerable<Component> components)
    {
        var given = components.Where(component => component.Weight > 0).ToList();
        var total = given.Sum(component => component.Weight);
        Components = given.ConvertAll(component => component with { Weight = component.Weight / total });
        dimension = given[0].Mean.Length;
        sds = [.. given.Select(component => Array.ConvertAll(component.Variance, Math.Sqrt))];
        cumulative = new double[given.Count];

        var groups = (given.Count + Columns.Lanes - 1) / Columns.Lanes;
        (means, halfPrecisions) = (new Vector512<double>[groups * dimension], new Vector512<double>[groups * dimension]);
        logScales = new Vector512<double>[groups];
        for (var index = 0; index < given.Count; index++)
        {
            var (component, (group, lane)) = (Components[index], Math.DivRem(index, Columns.Lanes));
            cumulative[index] = component.Weight + (index == 0 ? 0 : cumulative[index - 1]);
            logScales[group] = logScales[group].WithElement(lane, Math.Log(component.Weight) - sds[index].Sum(Math.Log));
            for (var axis = 0; axis < dimension; axis++)
            {
                var cell = group * dimension + axis;
                means[cell] = means[cell].WithElement(lane, component.Mean[axis]);
                halfPrecisions[cell] = halfPrecisions[cell].WithElement(lane, 0.5 / component.Variance[axis]);
            }
        }
    }

    public IReadOnlyList<Component> Components { get; }

    /// <summary>The same components, together weighing <paramref name="share"/>.</summary>
    public IEnumerable<Component> Weighing(double share) =>
        Components.Select(component => component with { Weight = share * component.Weight });

    public double[][] Draw(VectorRandom random, int count)
    {
        var points = Points.Normal(random, count, dimension);
        var choices = new double[count];
        random.FillUniform(choices);
        for (var index = 0; index < count; index++) Place(points[index], choices[index]);
        return points;
    }

    /// <summary>Turns a standard normal point, in place, into one of the component that a uniform number chooses.</summary>
    public void Place(double[] point, double choice)
    {
        var place = Array.BinarySearch(cumulative, choice);
        var chosen = Math.Min(place < 0 ? ~place : place, cumulative.Length - 1);
        var (mean, sd) = (Components[chosen].Mean, sds[chosen]);
        for (var axis = 0; axis < point.Length; axis++) point[axis] = mean[axis] + sd[axis] * point[axis];
    }

    /// <summary>The standard normal density over this one.</summary>
    public double Weight(double[] point) => Weight(point, stackalloc double[cumulative.Length]);

    /// <summary>Also gives the share of the density at the point that each component makes.</summary>
    public double Weight(double[] point, Span<double> shares)
    {
        var largest = double.NegativeInfinity;
        for (var group = 0; group < logScales.Length; group++)
        {
            var logDensity = logScales[group];
            for (var axis = 0; axis < point.Length; axis++)
            {
                var offset = Vector512.Create(point[axis]) - means[group * dimension + axis];
                logDensity -= offset * offset * halfPrecisions[group * dimension + axis];
            }

            for (var index = group * Columns.Lanes; index < Math.Min(shares.Length, (group + 1) * Columns.Lanes); index++)
                largest = Math.Max(largest, shares[index] = logDensity[index % Columns.Lanes]);
        }

        var total = 0.0;
        foreach (ref var share in shares) total += share = share == largest ? 1 : share < largest - 40 ? 0 : Math.Exp(share - largest);
        foreach (ref var share in shares) share /= total;
        return Math.Exp(-0.5 * Points.Dot(point, point) - largest) / total;
    }
}
