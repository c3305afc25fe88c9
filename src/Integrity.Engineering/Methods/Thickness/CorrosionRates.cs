namespace Integrity.Engineering.Thickness;

/// <summary>The rates that one location's readings give, in millimetres a year. A gain counts as no loss.</summary>
/// <remarks>Source: API 570, clause 7.1. Verified by: ThicknessLifeVerification.</remarks>
/// <param name="First">The start of the long term.</param>
/// <param name="Previous">The start of the short term.</param>
/// <param name="Latest">The end of both.</param>
internal sealed record CorrosionRates(ThicknessReading First, ThicknessReading Previous, ThicknessReading Latest)
{
    /// <summary>Over less than this, the gauge's error outweighs the corrosion.</summary>
    public const int FewestDays = 180;

    public double LongTerm => From(First);

    public double ShortTerm => From(Previous);

    public CorrosionRate Greater => ShortTerm > LongTerm ? new(ShortTerm, RateBasis.ShortTerm) : new(LongTerm, RateBasis.LongTerm);

    public static double YearsBetween(DateOnly earlier, DateOnly later) => (later.DayNumber - earlier.DayNumber) / 365.25;

    public static double Rate(double earlierMm, double laterMm, double years) => Math.Max(0, (earlierMm - laterMm) / years);

    public static double Life(double wallMm, double limitMm, double mmPerYear) =>
        wallMm < limitMm ? 0 : mmPerYear > 0 ? (wallMm - limitMm) / mmPerYear : double.PositiveInfinity;

    /// <summary>
    /// Null where no earlier reading can start a rate. One under six months old can, if the loss since is more than twice the error
    /// of a difference: fast corrosion must not hide behind frequent readings.
    /// </summary>
    public static CorrosionRates? Of(IReadOnlyList<ThicknessReading> readings, double measurementSdMm)
    {
        if (readings is not [_, .., var latest]) return null;
        bool StartsRate(ThicknessReading earlier) => latest.On!.Value.DayNumber - earlier.On!.Value.DayNumber >= FewestDays
            || earlier.Mm - latest.Mm > 2 * Math.Sqrt(2) * measurementSdMm;
        return readings.LastOrDefault(StartsRate) is { } previous ? new(readings.First(StartsRate), previous, latest) : null;
    }

    private double From(ThicknessReading earlier) => Rate(earlier.Mm, Latest.Mm, YearsBetween(earlier.On!.Value, Latest.On!.Value));
}
