namespace Integrity.Engineering.Growth;

/// <summary>The earlier depths or the rate that a vendor lists beside a call. They can raise its rate, and never lower it.</summary>
internal static class VendorHistory
{
    private const double FewestYears = 0.5;

    /// <summary>Null where the row gives no rate or dated earlier depth, or shows no faster growth than is taken already.</summary>
    public static GrowthRate? FasterRate(Structure structure, Defect defect, DateOnly inspectedOn)
    {
        // Where depths of two runs are known, they show how much of the vendor's rate is sizing error.
        if (defect is { VendorRateMmPerYear: { } stated, Growth: null } && defect.EarlierDepths?.Any(call => call.Year is not null) != true)
        {
            var usual = structure.Uncertainty.GrowthMmPerYear;
            if (defect.IsCrackLike) return new(stated, stated / 2);
            return stated > usual.Mean ? new(stated, Math.Max(stated / 2, usual.Sd)) : null;
        }

        if (defect is not { IsMetalLoss: true, EarlierDepths: { } earlier } || Track.DepthOf(defect) is not { } depth) return null;
        var taken = defect.Growth ?? new(structure.Uncertainty.GrowthMmPerYear.Mean, structure.Uncertainty.GrowthMmPerYear.Sd);
        var error = Math.Sqrt(2) * structure.Uncertainty.DepthErrorSd * FlawSizes.Wall(structure, defect);
        GrowthRate? fastest = null;
        foreach (var (year, before) in earlier)
        {
            if (year is not (>= 1 and <= 9999)) continue;

            // Only the year is known, so its middle stands for the day. What sizing error could give is taken off.
            var years = Math.Max(FewestYears, new Timeline(new DateOnly(year.Value, 7, 1)).YearsAt(inspectedOn));
            var rate = (depth - before - error) / years;
            if (depth - before < 2 * error || rate <= (fastest ?? taken).MeanMmPerYear) continue;
            var doubt = Math.Max(error / years, taken.SdMmPerYear);
            fastest = taken with { MeanMmPerYear = Math.Round(rate, 6), SdMmPerYear = Math.Round(doubt, 6) };
        }

        return fastest;
    }
}
