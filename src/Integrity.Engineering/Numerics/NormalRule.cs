namespace Integrity.Engineering.Probabilistic;

/// <param name="Score">The standard normal score of the variable.</param>
/// <param name="Weight">The probability that the node stands for.</param>
/// <param name="Alarm">The rule is trusted while the mean of this over failures stays between −1 and 1.</param>
internal readonly record struct RuleNode(double Score, double Weight, double Alarm);

/// <summary>Nodes for integrating over one variable, in rising order of harm, that tell when they are too few.</summary>
internal sealed class NormalRule(RuleNode[] nodes, NormalRule? finer)
{
    private const double FineStep = 0.25;

    public static NormalRule Fixed { get; } = new([new(0, 1, 0)], null);

    public static NormalRule Fine { get; } = SplitAt(0);

    /// <summary>Gauss and Hermite's rules are too coarse once failure crowds onto their last node.</summary>
    public static NormalRule SevenNodes { get; } = Symmetric(
        [0, 1.154405394739968, 2.366759410734541, 3.750439717725742],
        [0.457142857142857, 0.240123178605013, 0.030757123967586, 0.000548268855972],
        mostOnLast: 0.2,
        Fine);

    public static NormalRule ThreeNodes { get; } = Symmetric([0, 1.732050807568877], [2.0 / 3, 1.0 / 6], mostOnLast: 0.55, SevenNodes);

    public RuleNode[] Nodes => nodes;

    public NormalRule? Finer => finer;

    /// <summary>
    /// Narrow slices, one of which ends where the limit state jumps. They are too coarse once the odd and the even ones disagree.
    /// </summary>
    public static NormalRule SplitAt(double score)
    {
        var first = score - FineStep * Math.Ceiling((score + 3.5) / FineStep);
        var nodes = new RuleNode[(int)((7.5 - first) / FineStep)];
        for (var slice = 0; slice < nodes.Length; slice++)
        {
            var low = slice == 0 ? -StandardNormal.Limit : first + slice * FineStep;
            var high = slice == nodes.Length - 1 ? StandardNormal.Limit : first + (slice + 1) * FineStep;
            var weight = StandardNormal.Tail(low) - StandardNormal.Tail(high);
            nodes[slice] =
                new RuleNode((StandardNormal.Density(low) - StandardNormal.Density(high)) / weight, weight, slice % 2 == 0 ? 1.7 : -1.7);
        }

        return new NormalRule(nodes, null);
    }

    private static NormalRule Symmetric(double[] scores, double[] weights, double mostOnLast, NormalRule finer) => new(
        [
            .. Enumerable.Range(1 - scores.Length, 2 * scores.Length - 1).Select(index =>
                new RuleNode(
                    Math.Sign(index) * scores[Math.Abs(index)], weights[Math.Abs(index)], index == scores.Length - 1 ? 1 / mostOnLast : 0)),
        ],
        finer);
}
