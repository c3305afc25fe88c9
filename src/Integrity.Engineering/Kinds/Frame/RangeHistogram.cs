namespace Integrity.Engineering.Fatigue;

/// <summary>Sums cycles as they stream past, in classes of range that widen to hold the largest.</summary>
internal sealed class RangeHistogram
{
    private const int MostClasses = 20;
    private readonly double[] counts = new double[MostClasses];
    private double width;

    public double Cycles { get; private set; }

    public double LargestRange { get; private set; }

    /// <summary>Σ n·range³, to which the damage of a weld is proportional.</summary>
    public double SumOfCubes { get; private set; }

    public IEnumerable<(double Above, double UpTo, double Count)> Classes =>
        counts.Select((count, index) => (index * width, (index + 1) * width, count)).Where(rangeClass => rangeClass.count > 0);

    public void Add(Cycle cycle)
    {
        if (width == 0) width = Math.ScaleB(1, Math.Max(-1000, Math.ILogB(cycle.Range) - 3));
        while (cycle.Range > width * MostClasses) Widen();

        counts[Math.Max(0, (int)Math.Ceiling(cycle.Range / width) - 1)] += cycle.Count;
        Cycles += cycle.Count;
        LargestRange = Math.Max(LargestRange, cycle.Range);
        SumOfCubes += cycle.Count * cycle.Range * cycle.Range * cycle.Range;
    }

    private void Widen()
    {
        for (var index = 0; index < MostClasses; index++)
            counts[index] = 2 * index < MostClasses ? counts[2 * index] + counts[2 * index + 1] : 0;
        width *= 2;
    }
}
