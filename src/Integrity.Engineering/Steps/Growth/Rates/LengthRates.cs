namespace Integrity.Engineering.Growth;

/// <summary>How fast metal loss lengthens, where the runs show it beyond the difference between the two tools.</summary>
internal sealed class LengthRates
{
    private const int EnoughPairs = 15;

    // In standard deviations of the difference between two readings.
    private const double BeyondTools = 3;

    // Of the logarithm of the ratio of two tools' lengths.
    private const double UsualScatter = 0.3;
    private const double LeastScatter = 0.1;

    private readonly Lineage lineage;
    private readonly double errorMm;
    private readonly double toolsRatio = 1;
    private readonly double scatter = UsualScatter;

    public LengthRates(Structure structure, Lineage lineage)
    {
        this.lineage = lineage;
        errorMm = Math.Sqrt(2) * structure.Uncertainty.LengthErrorMm.Sd;
        var ratios = lineage.Latest.Where(IsComparable).Select(track => Math.Log(LengthOf(track) / LengthOf(track.Before!))).ToList();
        if (ratios.Count < EnoughPairs) return;

        var median = Robust.Median(ratios);
        toolsRatio = Math.Exp(median);
        scatter = Math.Max(LeastScatter, Robust.Spread(ratios.Select(ratio => ratio - median)));
    }

    /// <summary>Of the full length; null where the runs show none.</summary>
    public GrowthRate? Of(Track track)
    {
        if (!IsComparable(track)) return null;
        var (now, before) = (LengthOf(track), toolsRatio * LengthOf(track.Before!));
        if (Math.Log(now / before) < BeyondTools * scatter || now - before < BeyondTools * errorMm) return null;

        var rate = Math.Round((now - before - errorMm) / (lineage.YearOf(track.Run) - lineage.YearOf(track.Before!.Run)), 3);
        return new GrowthRate(rate, rate / 2);
    }

    private static double LengthOf(Track track) => track.Defect.LengthMm!.Value;

    // A box over several earlier calls is longer because it was drawn so.
    private static bool IsComparable(Track track) =>
        track is { Defect: { IsMetalLoss: true, IsManufacturing: not true, LengthMm: > 0 }, Before.Defect.LengthMm: > 0 }
        && track is { Continues.Count: 1, IsLesserPart: false } && track.Confidence >= RunDifference.SureConfidence;
}
