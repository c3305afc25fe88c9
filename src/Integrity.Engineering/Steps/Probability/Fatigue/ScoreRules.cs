namespace Integrity.Engineering.Probabilistic;

/// <summary>A value of a variable, and the probability that it stands for.</summary>
internal readonly record struct Weighted(double Value, double Weight);

/// <summary>Values for summing over one variable. Even steps of its normal score are nearly exact for anything smooth.</summary>
internal static class ScoreRules
{
    /// <summary>Scores on the harmless side beyond this add nothing, and those on the harmful side beyond the other add under 1e-11.</summary>
    private const double Harmless = 3;

    private const double Harmful = 7;

    /// <param name="variable">What is summed over.</param>
    /// <param name="step">In standard deviations; negative where lower values do the harm.</param>
    /// <returns>In rising order of harm.</returns>
    public static Weighted[] Even(Distribution variable, double step)
    {
        var size = Math.Abs(step);
        var scores = Enumerable.Range(0, (int)((Harmless + Harmful) / size) + 1).Select(index => (index * size - Harmless) * Math.Sign(step));
        return Scaled(variable, scores.Select(score => (score, StandardNormal.Density(score))));
    }

    /// <summary>
    /// For a strength or the wall. Where it scatters little, Gauss and Hermite's three nodes do, once they are moved one deviation
    /// towards failure.
    /// </summary>
    public static Weighted[] OfResistance(Distribution variable, double littleSd)
    {
        if (variable.Sd > littleSd || variable.Family is not (DistributionFamily.Normal or DistributionFamily.Lognormal))
            return Even(variable, -0.9);

        return Scaled(variable, NormalRule.ThreeNodes.Nodes.Select(node =>
            (-node.Score - 1, node.Weight * StandardNormal.Density(node.Score + 1) / StandardNormal.Density(node.Score))));
    }

    /// <summary>The probability that each of some rising values stands for, by the trapezium rule in the normal score.</summary>
    public static double[] AtValues(Distribution variable, IReadOnlyList<double> values)
    {
        var scores = values.Select(value => Math.Clamp(variable.ToNormal(value), -StandardNormal.Limit, StandardNormal.Limit)).ToArray();
        var weights = new double[scores.Length];
        for (var index = 0; index < scores.Length; index++)
        {
            var width = scores[Math.Min(index + 1, scores.Length - 1)] - scores[Math.Max(index - 1, 0)];
            weights[index] = StandardNormal.Density(scores[index]) * width / 2;
        }

        // The first value also stands for all below it, and takes up the rule's small error in the total.
        var beyond = StandardNormal.Tail(scores[^1]);
        weights[0] += StandardNormal.Cdf(scores[0]);
        var scale = (1 - beyond) / Math.Max(weights.Sum(), double.Epsilon);
        return Array.ConvertAll(weights, weight => weight * scale);
    }

    private static Weighted[] Scaled(Distribution variable, IEnumerable<(double Score, double Weight)> nodes)
    {
        if (variable.IsFixed) return [new(variable.Mean, 1)];
        var all = nodes.ToList();
        var total = all.Sum(node => node.Weight);
        return [.. all.Select(node => new Weighted(variable.FromNormal(node.Score), node.Weight / total))];
    }
}
