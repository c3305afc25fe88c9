namespace Integrity.Import.Records;

/// <summary>Tells the number that a logger writes for "no reading", such as -9999, from a load that happens to have that value.</summary>
/// <param name="opening">The record's first values, so that a mark among the first rows can be judged too.</param>
internal sealed class NoDataMarks(IEnumerable<double> opening)
{
    // A mark stands far from the true readings. If they come this near to it, it is one of them.
    private const double Near = 0.8;

    private double lowest = opening.Where(value => !IsUsual(value)).DefaultIfEmpty().Min();
    private (int Count, double Value) seen;

    public string? Note => seen.Count == 0 ? null : $"{seen.Value} is taken as the logger's mark for no reading: {seen.Count:N0}.";

    public bool Holds(double value)
    {
        if (value >= lowest) return false;
        if (!IsUsual(value) || lowest <= Near * value)
        {
            lowest = value;
            return false;
        }

        seen = (seen.Count + 1, value);
        return true;
    }

    private static bool IsUsual(double value) =>
        value is -999 or -999.9 or -999.99 or -999.25 or -9999 or -9999.9 or -9999.99 or -99999 or -99999.9 or -999999 or -9999999;
}
