namespace Integrity.Engineering.Probabilistic;

/// <summary>Counts from the last inspection the probabilities of a flaw that was measured on another day.</summary>
internal static class AgedCurves
{
    /// <summary>How many years of curve it takes, from the measurement, to reach the horizon.</summary>
    public static int YearsNeeded(int horizon, double ageYears) => horizon + Math.Max(0, (int)Math.Ceiling(ageYears));

    /// <summary>Before a dig, the flaw has the probability of its size as dug.</summary>
    public static FailureCurves Shifted(this FailureCurves curves, int horizon, double ageYears)
    {
        return curves with { Leak = Shift(curves.Leak), Burst = Shift(curves.Burst) };

        double[] Shift(double[] byYear) => [.. Enumerable.Range(0, horizon + 1).Select(year => At(byYear, Math.Max(0, year + ageYears)))];
    }

    // Probabilities rise by factors, so their logarithm is interpolated.
    private static double At(double[] byYear, double years)
    {
        var year = Math.Min((int)years, byYear.Length - 1);
        var (before, after, share) = (byYear[year], byYear[Math.Min(year + 1, byYear.Length - 1)], years - year);
        return before > 0 && after > 0 ? before * Math.Pow(after / before, share) : double.Lerp(before, after, share);
    }
}
