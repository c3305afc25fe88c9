namespace Integrity.Engineering.Reliability;

/// <summary>Failing points, spread as failure really is, and the rough probability that the way to them gave.</summary>
internal sealed record SampleSet(double Pf, double[][] Points, double[] Margins)
{
    public static SampleSet Empty { get; } = new(0, [], []);
}

/// <summary>
/// Markov moves that keep a normal distribution unchanged in any dimension (preconditioned Crank–Nicolson), and stay inside a set.
/// The stride adapts to accept about 44 %, after Papaioannou, Betz, Zwirglmaier and Straub (2015).
/// </summary>
internal sealed class MarkovMoves(StandardSpace space, VectorRandom random)
{
    private double stride = 0.6;

    /// <summary>Moves each point once, in place, where that leaves its margin at or below <paramref name="threshold"/>.</summary>
    public void Move(double[][] points, double[] margins, double threshold, double sd = 1)
    {
        var proposals = Points.Normal(random, points.Length, space.Dimension, stride * sd);
        var kept = Math.Sqrt(1 - stride * stride);
        for (var index = 0; index < points.Length; index++)
        {
            var (proposal, point) = (proposals[index], points[index]);
            for (var axis = 0; axis < point.Length; axis++) proposal[axis] += kept * point[axis];
        }

        var proposed = space.At(proposals);
        var accepted = 0;
        for (var index = 0; index < points.Length; index++)
        {
            if (proposed[index] > threshold) continue;
            (points[index], margins[index]) = (proposals[index], proposed[index]);
            accepted++;
        }

        stride = Math.Clamp(stride * Math.Exp((accepted - 0.44 * points.Length) / (points.Length + 50)), 1e-4, 1);
    }
}
