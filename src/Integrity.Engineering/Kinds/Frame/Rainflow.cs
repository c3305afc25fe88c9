namespace Integrity.Engineering.Fatigue;

internal static class Rainflow
{
    /// <summary>The cycles of a series that happened once, in the order in which they close, then the residue.</summary>
    public static List<Cycle> Count(ReadOnlySpan<double> series) => Count(series, []);

    /// <summary>The cycles of one pass of a series that repeats, in which the residue closes on the next pass.</summary>
    /// <remarks>
    /// Source: ASTM E1049, simplified counting for repeating histories: start and end at the highest peak.
    /// Verified by: RainflowVerification.
    /// </remarks>
    public static List<Cycle> CountRepeating(ReadOnlySpan<double> series)
    {
        if (series.IsEmpty) return [];

        var peak = 0;
        for (var index = 1; index < series.Length; index++)
        {
            if (series[index] > series[peak]) peak = index;
        }

        return Count(series[peak..], series[..(peak + 1)]);
    }

    private static List<Cycle> Count(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var cycles = new List<Cycle>();
        var counter = new RainflowCounter(cycles.Add);
        foreach (var reading in first) counter.Add(reading);
        foreach (var reading in second) counter.Add(reading);
        counter.Finish();
        return cycles;
    }
}
