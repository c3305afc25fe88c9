namespace Integrity.Engineering.Growth;

/// <summary>Statistics that a few wrong pairs do not upset.</summary>
internal static class Robust
{
    private const double SdPerMedianDeviation = 1.4826;

    public static double Median(IEnumerable<double> values)
    {
        var all = values.ToArray();
        return all.Length == 0 ? 0 : MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(all);
    }

    /// <summary>The scatter about zero.</summary>
    public static double Spread(IEnumerable<double> values) => SdPerMedianDeviation * Median(values.Select(Math.Abs));

    /// <summary>The density of Student's t with four degrees of freedom, whose tails forgive an odd measurement.</summary>
    public static double Density(double value, double scale)
    {
        var bulk = 1 + value * value / (4 * scale * scale);
        return 0.375 / (scale * bulk * bulk * Math.Sqrt(bulk));
    }

    /// <summary>The turn from one angle to another, from -180 to 180 degrees.</summary>
    public static double Turn(double degrees) => degrees - 360 * Math.Round(degrees / 360);

    /// <summary>The index of the first value that is not below the given one.</summary>
    public static int FirstFrom(double[] sorted, double value)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (sorted[middle] < value) low = middle + 1;
            else high = middle;
        }

        return low;
    }
}
