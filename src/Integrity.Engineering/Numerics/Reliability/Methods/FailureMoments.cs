namespace Integrity.Engineering.Reliability;

/// <summary>
/// A variable's share in failure is how far failure moves its distribution: mean² + |variance − 1| of its normal score among failing
/// samples. For a plane that is FORM's α²; unlike α², it also holds for several regions and for opposite ones.
/// </summary>
internal sealed class FailureMoments(StandardSpace space)
{
    private readonly Func<double[], double[]> decorrelate = space.Decorrelation();
    private readonly double[] sums = new double[space.Dimension];
    private readonly double[] squares = new double[space.Dimension];
    private double total;

    public void Add(double[] point, double weight)
    {
        var scores = decorrelate(point);
        total += weight;
        for (var axis = 0; axis < scores.Length; axis++)
        {
            sums[axis] += weight * scores[axis];
            squares[axis] += weight * scores[axis] * scores[axis];
        }
    }

    public IReadOnlyDictionary<string, double>? Shares() => total > 0 ? space.Shares([.. sums.Select(Movement)]) : null;

    private double Movement(double sum, int axis)
    {
        var mean = sum / total;
        return mean * mean + Math.Abs(squares[axis] / total - mean * mean - 1);
    }
}
