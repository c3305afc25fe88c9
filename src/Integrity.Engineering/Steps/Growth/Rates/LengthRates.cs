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

    // In standard errors: how surely the corrosion must have outgrown what cannot grow.
    private const double Surely = 2;

    // The standard error of a median, over that of a mean.
    private const double OfMedian = 1.25;

    // Vendors draw one flaw up to this many times as long as each other. Our own figure.
    private const double MostBoxing = 2;

    private readonly Lineage lineage;
    private readonly double errorMm;
    private readonly double usualRatio = 1;
    private readonly double scatter = UsualScatter;

    /// <summary>The share of its present length that all corrosion has gained in a year.</summary>
    private readonly double sharedPerYear;

    public LengthRates(Structure structure, Lineage lineage)
    {
        this.lineage = lineage;
        errorMm = Math.Sqrt(2) * structure.Uncertainty.LengthErrorMm.Sd;
        var ratios = lineage.Latest.Where(IsComparable).Where(track => !ToolBiases.CannotGrow(track)).Select(LogRatio).ToList();
        if (ratios.Count < EnoughPairs) return;

        var median = Robust.Median(ratios);
        usualRatio = Math.Exp(median);
        scatter = Math.Max(LeastScatter, Robust.Spread(ratios.Select(ratio => ratio - median)));

        var controls = lineage.Latest.Where(track => IsSamePiece(track) && ToolBiases.CannotGrow(track)).Select(LogRatio).ToList();
        var (tools, doubt) = controls.Count >= ToolBiases.FewestControls
            ? (Robust.Median(controls), OfMedian * scatter * Math.Sqrt(1.0 / controls.Count + 1.0 / ratios.Count))
            : (Math.Log(MostBoxing), 0);
        if (median - tools > Surely * doubt) sharedPerYear = (1 - Math.Exp(tools - median)) / lineage.Matches[^1].Years;
        else if (controls.Count < ToolBiases.FewestControls) UnexplainedRatio = usualRatio;
    }

    /// <summary>How many times as long the corrosion is reported, where nothing tells whether the tools or growth made it so.</summary>
    public double UnexplainedRatio { get; } = 1;

    /// <summary>Of the full length; null where the runs show none.</summary>
    public GrowthRate? Of(Track track)
    {
        if (track.Defect is not { IsMetalLoss: true, IsManufacturing: not true, LengthMm: > 0 and var length }) return null;
        var rate = Math.Round(Math.Min(sharedPerYear * length + Own(track), length / lineage.Matches[^1].Years), 3);
        return rate > 0 ? new GrowthRate(rate, rate / 2) : null;
    }

    // Beyond what the line's usual defect did.
    private double Own(Track track)
    {
        if (!IsComparable(track)) return 0;
        var (now, before) = (LengthOf(track), usualRatio * LengthOf(track.Before!));
        if (Math.Log(now / before) < BeyondTools * scatter || now - before < BeyondTools * errorMm) return 0;
        return (now - before - errorMm) / (lineage.YearOf(track.Run) - lineage.YearOf(track.Before!.Run));
    }

    private static double LogRatio(Track track) => Math.Log(LengthOf(track) / LengthOf(track.Before!));

    private static double LengthOf(Track track) => track.Defect.LengthMm!.Value;

    private static bool IsComparable(Track track) => track.Defect.IsManufacturing != true && IsSamePiece(track);

    // A box over several earlier calls is longer because it was drawn so.
    private static bool IsSamePiece(Track track) =>
        track is { Defect: { IsMetalLoss: true, LengthMm: > 0 }, Before.Defect.LengthMm: > 0 }
        && track is { Continues.Count: 1, IsLesserPart: false } && track.Confidence >= RunDifference.SureConfidence;
}
