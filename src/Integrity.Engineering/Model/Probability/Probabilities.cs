namespace Integrity.Engineering.Probabilistic;

/// <summary>How a defect's probabilities are stated.</summary>
internal static class Probabilities
{
    /// <summary>Anything smaller is given as this, which is then an upper bound. No distribution is known that far into its tail.</summary>
    public const double Least = 1e-15;

    private static readonly double[] Tens = [.. Enumerable.Range(0, 23).Select(power => double.Parse($"1e{power}"))];

    /// <summary>Six digits by default: more than are right, so that the step from one year to the next keeps some.</summary>
    public static double Round(double value, int digits = 6)
    {
        if (!(value > 0)) return value;
        var scale = ScaleFor(value, digits).Scale;
        return Math.Round(value * scale) / scale;
    }

    /// <summary>The power of ten of a positive number's first digit, and the factor that makes so many of its digits whole.</summary>
    public static (int Exponent, double Scale) ScaleFor(double value, int digits)
    {
        // The power of two gives that of ten, or one less, much faster than a logarithm does. 1233/4096 is log10(2).
        var powerOfTwo = (int)(BitConverter.DoubleToInt64Bits(value) >> 52) - 1023;
        var exponent = Math.Clamp((powerOfTwo * 1233) >> 12, -Tens.Length + 1, Tens.Length - 2);
        if (exponent >= -1 ? value >= Tens[exponent + 1] : value * Tens[-exponent - 1] >= 1) exponent++;
        return (exponent, Tens[Math.Clamp(digits - 1 - exponent, 0, Tens.Length - 1)]);
    }

    public static float Short(double value) => (float)Round(value, 4);

    /// <summary>Within range and never falling, whatever the rounding of the method that gave it.</summary>
    public static double[] Curve(ReadOnlySpan<double> byYear)
    {
        var (curve, highest) = (new double[byYear.Length], Least);
        for (var year = 0; year < curve.Length; year++)
        {
            if (double.IsNaN(byYear[year])) throw new InvalidOperationException("A probability came out as NaN.");
            curve[year] = Round(highest = Math.Clamp(byYear[year], highest, 1));
        }

        return curve;
    }

    public static double[] Annual(IReadOnlyList<double> curve)
    {
        var byYear = curve as double[] ?? [.. curve];
        var annual = new double[byYear.Length];
        for (var year = 0; year < annual.Length; year++) annual[year] = Round(Annual(byYear, year), 4);
        return annual;
    }

    /// <summary>(P(n) − P(n − 1)) / (1 − P(n − 1)).</summary>
    public static double Annual(double[] byYear, int year) =>
        year == 0 ? byYear[0] : byYear[year - 1] >= 1 ? 1 : (byYear[year] - byYear[year - 1]) / (1 - byYear[year - 1]);
}
