namespace Integrity.Engineering.Risk;

/// <summary>
/// A yearly rate against time: element n is for the year that starts n years after the inspection. A curve never falls, is
/// straight between its elements and level after the last, so curves can be added element by element.
/// </summary>
internal static class Curve
{
    private const double ProbablyFailed = 0.5;

    /// <summary>
    /// The annual probability of failure, conditional on survival, of the worst year so far. The first year includes the chance
    /// that the defect had failed when it was inspected. Otherwise a defect whose probability is high and level would look safe.
    /// </summary>
    public static double[] Annual(IReadOnlyList<double> curve, int years)
    {
        var pfByYear = curve as double[] ?? [.. curve];
        var annual = new double[years];
        var last = pfByYear.Length - 1;
        annual[0] = pfByYear[Math.Min(1, last)];
        for (var year = 1; year < years; year++)
        {
            var (start, end) = (pfByYear[Math.Min(year, last)], pfByYear[Math.Min(year + 1, last)]);
            annual[year] = Math.Max(annual[year - 1], start >= ProbablyFailed ? end : (end - start) / (1 - start));
        }

        return annual;
    }

    public static double[] Level(double value, int years)
    {
        var curve = new double[years];
        Array.Fill(curve, value);
        return curve;
    }

    public static double At(this double[] curve, double years)
    {
        if (years >= curve.Length - 1) return curve[^1];
        if (years <= 0) return curve[0];
        var whole = (int)years;
        return curve[whole] + (years - whole) * (curve[whole + 1] - curve[whole]);
    }

    /// <summary>The time at which it passes the limit, or infinity.</summary>
    public static double Passes(this double[] curve, double limit)
    {
        var year = Array.FindIndex(curve, value => value > limit);
        if (year <= 0) return year < 0 ? double.PositiveInfinity : 0;
        return year - 1 + (limit - curve[year - 1]) / (curve[year] - curve[year - 1]);
    }

    /// <summary>The curve if growth stops at the given time.</summary>
    public static double[] HeldFrom(this double[] curve, double years)
    {
        var held = curve.At(years);
        return Array.ConvertAll(curve, value => Math.Min(value, held));
    }

    public static void Add(this double[] sum, double[] curve, double factor = 1)
    {
        for (var year = 0; year < sum.Length; year++) sum[year] += factor * curve[year];
    }

    public static void RaiseTo(this double[] worst, double[] curve)
    {
        for (var year = 0; year < worst.Length; year++) worst[year] = Math.Max(worst[year], curve[year]);
    }

    /// <summary>The expected number of failures between two times.</summary>
    public static double Between(this double[] curve, double from, double to)
    {
        var total = 0.0;
        for (var start = from; start < to; start = Math.Floor(start) + 1)
        {
            var end = Math.Min(to, Math.Floor(start) + 1);
            total += (end - start) * (curve.At(start) + curve.At(end)) / 2;
        }

        return total;
    }
}
