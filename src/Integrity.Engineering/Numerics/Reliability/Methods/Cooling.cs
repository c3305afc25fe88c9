namespace Integrity.Engineering.Reliability;

/// <summary>
/// Widens the distribution until failures are common, then narrows it back while keeping only failing points (sequential Monte Carlo).
/// It asks only whether a point fails, so plateaus, steps and misleading slopes, which stop subset simulation, do not matter.
/// </summary>
internal static class Cooling
{
    private const int Trials = 4096;
    private const int MostStages = 200;
    private const int MovesPerStage = 4;

    private static readonly double[] Widths = [1, 1.5, 2, 3, 4.5, 7];

    public static SampleSet Run(StandardSpace space, RandomStream seeds, int size)
    {
        var random = new VectorRandom(seeds.NextSeed());
        var (sd, points) = Widen(space, random);
        if (points.Length == 0) return SampleSet.Empty;

        var probability = (double)points.Length / Trials;
        var moves = new MarkovMoves(space, random);
        for (var stage = 0; stage < MostStages; stage++)
        {
            var squares = Array.ConvertAll(points, point => Points.Dot(point, point));
            var narrower = Narrower(squares, sd);
            var (weights, logScale) = Weights(squares, sd, narrower);
            probability *= weights.Average() * Math.Exp(logScale + space.Dimension * Math.Log(sd / narrower));
            (points, sd) = (Resample(points, weights, size, seeds.Uniform()), narrower);

            var margins = space.At(points);
            for (var move = 0; move < MovesPerStage; move++) moves.Move(points, margins, -double.Epsilon, sd);
            if (sd == 1) return probability > 0 ? new SampleSet(probability, points, margins) : SampleSet.Empty;
        }

        return SampleSet.Empty;
    }

    /// <summary>The least width at which one point in twenty fails, or else the one at which most do.</summary>
    private static (double Sd, double[][] Failing) Widen(StandardSpace space, VectorRandom random)
    {
        (double Sd, double[][] Failing) best = (1, []);
        foreach (var sd in Widths)
        {
            var points = Points.Normal(random, Trials, space.Dimension, sd);
            var margins = space.At(points);
            var failing = points.Where((_, index) => StandardSpace.Fails(margins[index])).ToArray();
            if (failing.Length > best.Failing.Length) best = (sd, failing);
            if (failing.Length >= Trials / 20) break;
        }

        return best;
    }

    /// <summary>As far towards 1 as leaves 60 % of the points effective.</summary>
    private static double Narrower(double[] squares, double sd)
    {
        for (var narrower = Math.Max(1, 0.7 * sd); ; narrower = (narrower + sd) / 2)
        {
            var weights = Weights(squares, sd, narrower).Weights;
            if (Math.Pow(weights.Sum(), 2) >= 0.6 * weights.Length * Points.Dot(weights, weights)) return narrower;
        }
    }

    private static (double[] Weights, double LogScale) Weights(double[] squares, double sd, double narrower)
    {
        var (rate, least) = (0.5 / (narrower * narrower) - 0.5 / (sd * sd), squares.Min());
        return (Array.ConvertAll(squares, square => Math.Exp(rate * (least - square))), -rate * least);
    }

    private static double[][] Resample(double[][] points, double[] weights, int size, double offset)
    {
        var chosen = new double[size][];
        var (spacing, source, reached) = (weights.Sum() / size, 0, weights[0]);
        for (var index = 0; index < size; index++)
        {
            while (reached < (index + offset) * spacing && source < points.Length - 1) reached += weights[++source];
            chosen[index] = points[source];
        }

        return chosen;
    }
}
