namespace Integrity.Engineering.Records;

/// <summary>An estimate with its 95 % interval.</summary>
internal sealed record Estimate(double Value, double Low, double High)
{
    /// <summary>From draws of the quantity, which are reordered.</summary>
    public static Estimate Around(double value, double[] draws)
    {
        Array.Sort(draws);
        var tail = (int)(0.025 * draws.Length);
        return new Estimate(value, Math.Min(value, draws[tail]), Math.Max(value, draws[^(tail + 1)]));
    }
}
