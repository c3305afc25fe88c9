namespace Integrity.Engineering.Planning;

/// <summary>What recorded work means for every kind of asset.</summary>
internal static class CompletedRepairs
{
    /// <summary>The case without the work that was done after the as-of date.</summary>
    public static AssessmentCase UpToDate(AssessmentCase input) =>
        input.Repairs.Count == 0 ? input : input with { Repairs = [.. input.Repairs.Where(repair => repair.DoneOn <= input.AsOf)] };

    /// <summary>The examinations of the last inspection's defects, by defect id.</summary>
    public static ILookup<string, CompletedRepair> Examinations(AssessmentCase input) => input.Repairs
        .Where(repair => repair.Work.Measure == Measure.Examine && repair.InspectionId == input.Latest.Id)
        .SelectMany(repair => repair.Work.Defects, (repair, id) => (repair, id))
        .ToLookup(named => named.id, named => named.repair);

    public static bool IsCleared(CompletedRepair repair) => repair is { Work.Measure: Measure.Examine, Finding: Finding.Harmless };

    public static string ClearedBy(CompletedRepair repair) => $"examination of {repair.DoneOn:O}, which found it harmless";
}
