namespace Integrity.Engineering.Fracture;

/// <summary>A year's load cycles: ranges of pressure in a shell, or of membrane stress in a plate, in MPa.</summary>
internal sealed class CycleSpectrum
{
    private readonly double[] ranges;
    private readonly double[] counts;
    private Sums? sums;

    public CycleSpectrum(IEnumerable<(double Range, double PerYear)> cycles)
    {
        var merged = cycles.Where(cycle => cycle.Range > 0 && cycle.PerYear > 0).GroupBy(cycle => cycle.Range).OrderBy(group => group.Key)
            .ToList();
        ranges = [.. merged.Select(group => group.Key)];
        counts = [.. merged.Select(group => group.Sum(cycle => cycle.PerYear))];
    }

    public double CyclesPerYear => counts.Sum();

    public IEnumerable<(double Range, double PerYear)> Cycles => ranges.Zip(counts);

    public double GreatestRange => ranges.LastOrDefault();

    /// <summary>Growth in mm a year where each MPa of range gives this ΔK. The threshold and the knee apply cycle by cycle.</summary>
    public double GrowthPerYear(ParisLaw law, double kPerMPa)
    {
        if (!(kPerMPa > 0)) return 0;

        // Threads that race here build equal tables, so whichever is kept will do.
        if (sums is not { } table || !ReferenceEquals(table.Law, law)) sums = table = new(law, Running(law.Low), Running(law.High));
        var first = FirstAtLeast(law.ThresholdMPaSqrtM / kPerMPa);
        var knee = Math.Max(first, FirstAtLeast(law.Knee / kPerMPa));
        var low = knee > first ? Math.Pow(kPerMPa, law.Low.Exponent) * (table.Low[knee] - table.Low[first]) : 0;
        return low + Math.Pow(kPerMPa, law.High.Exponent) * (table.High[^1] - table.High[knee]);
    }

    private int FirstAtLeast(double range) => Array.BinarySearch(ranges, range) is var index && index < 0 ? ~index : index;

    private double[] Running(ParisLine line)
    {
        var running = new double[ranges.Length + 1];
        for (var index = 0; index < ranges.Length; index++)
            running[index + 1] = running[index] + line.Coefficient * counts[index] * Math.Pow(ranges[index], line.Exponent);
        return running;
    }

    private sealed record Sums(ParisLaw Law, double[] Low, double[] High);
}
