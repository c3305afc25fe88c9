namespace Integrity.Engineering.Reliability;

/// <summary>
/// A search visits points so improbable that a sound formula may be NaN there. They count as failures, and are an error
/// as soon as they carry any real part of the answer.
/// </summary>
internal sealed class UndefinedShare(StandardSpace space)
{
    private const double Tolerated = 0.001;

    private double total;
    private double undefined;
    private double[]? nearest;

    public void Add(double[] point, double margin, double weight)
    {
        total += weight;
        if (!double.IsNaN(margin)) return;
        undefined += weight;
        if (nearest is null || Points.Norm(point) < Points.Norm(nearest)) nearest = point;
    }

    public ReliabilityResult Check(ReliabilityResult result)
    {
        if (nearest is null) return result;
        return undefined > Tolerated * total
            ? throw space.NotANumber(nearest)
            : result.Warn(
                "The limit state is NaN at some very improbable values. They count as failures, and make under 0.1 % of the answer.");
    }
}
