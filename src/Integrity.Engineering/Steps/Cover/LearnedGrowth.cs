namespace Integrity.Engineering.Inspections;

/// <summary>What the inspections before one run say of its defects. Each defect takes the comparison that saw it last.</summary>
internal sealed class LearnedGrowth
{
    private readonly List<RunComparison> comparisons;

    public LearnedGrowth(ToolRuns runs, ToolRun run, IReadOnlyList<Defect> defects)
    {
        comparisons = runs.Compare(run);
        Defects = comparisons switch
        {
            [] => defects,
            [var only] => only.Defects,
            _ => [.. defects.Select((_, index) => BestFor(index)!.Defects[index])],
        };

        // A rate that was set before is not learned again.
        Defect WithVendorsHistory(Defect defect, int index) =>
            defects[index].Growth is null && VendorHistory.FasterRate(runs.Structure, defect, run.Date) is { } rate
                ? defect with { Growth = rate }
                : defect;
        HasVendorHistory = defects.Any(defect => defect.EarlierDepths is not null || defect.VendorRateMmPerYear is not null);
        if (HasVendorHistory) Defects = [.. Defects.Select(WithVendorsHistory)];
    }

    public bool HasVendorHistory { get; }

    /// <summary>With their rates.</summary>
    public IReadOnlyList<Defect> Defects { get; }

    public IEnumerable<Lineage> Lineages => comparisons.Select(comparison => comparison.Lineage);

    /// <summary>The defect with the lasting facts of the calls that it surely continues.</summary>
    public Defect Inheriting(Structure structure, Defect defect, int index)
    {
        for (var track = BestFor(index)?.Lineage.Latest[index]; track is { Before: not null, Confidence: >= RunDifference.SureConfidence };
            track = track.Before)
            defect = LastingFacts.Between(structure, track.Before.Defect, defect)?.Fill(defect) ?? defect;
        return defect;
    }

    public DefectHistory? HistoryOf(int index) => BestFor(index)?.HistoryOf(index);

    /// <summary>Rows of the previous inspection come from the first comparison only, so that they are all rows of one file.</summary>
    public DefectResult WithHistory(DefectResult result, int index) => comparisons.Count == 0
        ? result with { Growth = result.Growth ?? Defects[index].Growth }
        : comparisons[0].WithPreviousRows(result, index)
            with
        { Growth = result.Growth ?? Defects[index].Growth, History = HistoryOf(index) };

    public Assessment AddTo(Assessment screened) =>
        Enumerable.Reverse(comparisons).Aggregate(
            HasVendorHistory ? screened.Using([GrowthMethods.Comparison.Used()]) : screened,
            (result, comparison) => comparison.AddTo(result));

    // A defect that none of them saw takes the fastest of their rates, since each may be the one that looked there.
    private RunComparison? BestFor(int index) => comparisons.Count == 1
        ? comparisons[0]
        : comparisons.Find(comparison => comparison.Lineage.Latest[index].Before is not null)
            ?? comparisons.MaxBy(comparison => comparison.Defects[index].Growth?.MeanMmPerYear ?? 0);
}
