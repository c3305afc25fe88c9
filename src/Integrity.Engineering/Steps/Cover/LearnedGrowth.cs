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
    }

    /// <summary>With their rates.</summary>
    public IReadOnlyList<Defect> Defects { get; }

    public DefectHistory? HistoryOf(int index) => BestFor(index)?.HistoryOf(index);

    /// <summary>Rows of the previous inspection come from the first comparison only, so that they are all rows of one file.</summary>
    public DefectResult WithHistory(DefectResult result, int index) => comparisons.Count == 0
        ? result
        : comparisons[0].WithPreviousRows(result, index) with { Growth = result.Growth ?? Defects[index].Growth, History = HistoryOf(index) };

    public Assessment AddTo(Assessment screened) =>
        Enumerable.Reverse(comparisons).Aggregate(screened, (result, comparison) => comparison.AddTo(result));

    // A defect that none of them saw takes the fastest of their rates, since each may be the one that looked there.
    private RunComparison? BestFor(int index) => comparisons.Count == 1
        ? comparisons[0]
        : comparisons.Find(comparison => comparison.Lineage.Latest[index].Before is not null)
            ?? comparisons.MaxBy(comparison => comparison.Defects[index].Growth?.MeanMmPerYear ?? 0);
}
