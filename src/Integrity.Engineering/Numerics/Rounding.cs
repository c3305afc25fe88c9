namespace Integrity.Engineering;

internal static class Rounding
{
    /// <summary>To three significant figures, and never upward: for limits.</summary>
    public static double Down(double value)
    {
        if (value <= 0) return 0;
        var scale = Math.Pow(10, Math.Max(0, 2 - Math.Floor(Math.Log10(value))));
        return Math.Floor(value * scale + 1e-9) / scale;
    }
}
