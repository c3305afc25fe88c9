using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;

namespace Integrity.Engineering.Planning;

/// <summary>What recorded work does to an assessment.</summary>
internal static class CompletedRepairs
{
    /// <summary>How far inside a span a defect that the order does not name must lie to be covered.</summary>
    private const double ClearanceM = 0.05;

    /// <summary>The case as the repairs leave it. Work done after the as-of date is left out.</summary>
    public static AssessmentCase Apply(AssessmentCase input)
    {
        if (input.Repairs.Count == 0) return input;
        input = input with { Repairs = [.. input.Repairs.Where(repair => repair.DoneOn <= input.AsOf)] };
        if (input.Asset is not Structure structure || input.Inspections.Count == 0) return input;

        var defects = input.Latest.Defects.ToArray();
        foreach (var (index, repair) in Reached(input, structure, repair => repair.Work.Measure != Measure.Recoat))
        {
            var defect = defects[index];
            if (defect.RepairedBy is not null) continue;
            if (Suitability.Cures(repair.Work.Measure, defect, structure))
                defects[index] = defect with { RepairedBy = $"{repair.Work.Measure.Word()} of {repair.DoneOn:O}" };
            else if (IsCleared(repair)) defects[index] = defect with { RepairedBy = ClearedBy(repair) };
        }

        return input with
        {
            Asset = Derated(structure, input.Repairs),
            Inspections = [.. input.Inspections.SkipLast(1), input.Latest with { Defects = defects }],
        };
    }

    /// <summary>Marks what levels 1 and 2 do not see: recoated defects, and items that an examination cleared.</summary>
    public static Assessment Mark(AssessmentCase input, Assessment assessment)
    {
        if (input.Repairs.Count == 0) return assessment;
        var results = assessment.Defects.ToArray();
        if (input.Asset is Structure structure)
        {
            foreach (var (index, recoat) in Reached(input, structure, repair => repair.Work.Measure == Measure.Recoat))
            {
                if (Suitability.RecoatStops(input.Latest.Defects[index]) && !(results[index].RecoatedOn <= recoat.DoneOn))
                    results[index] = results[index] with { RecoatedOn = recoat.DoneOn };
            }

            return assessment with { Defects = results };
        }

        var examined = Examinations(input);
        for (var index = 0; index < results.Length; index++)
        {
            if (results[index].Status == DefectStatus.NotAssessable && examined[results[index].Id].FirstOrDefault(IsCleared) is { } repair)
                results[index] = results[index] with { Status = DefectStatus.Repaired, Reason = ClearedBy(repair) };
        }

        return assessment with { Defects = results };
    }

    /// <summary>The examinations of the last inspection's defects, by defect id.</summary>
    public static ILookup<string, CompletedRepair> Examinations(AssessmentCase input) => input.Repairs
        .Where(repair => repair.Work.Measure == Measure.Examine && repair.InspectionId == input.Latest.Id)
        .SelectMany(repair => repair.Work.Defects, (repair, id) => (repair, id))
        .ToLookup(named => named.id, named => named.repair);

    private static bool IsCleared(CompletedRepair repair) => repair is { Work.Measure: Measure.Examine, Finding: Finding.Harmless };

    private static string ClearedBy(CompletedRepair repair) => $"examination of {repair.DoneOn:O}, which found it harmless";

    // A reduction outlasts the inspection that led to it.
    private static Structure Derated(Structure structure, IEnumerable<CompletedRepair> repairs) =>
        repairs.Where(repair => repair.Work.Measure == Measure.PressureReduction).Min(repair => repair.Work.PressureLimitMPa) is { } limit
        && limit < structure.Loads.Pressure?.Megapascals
            ? structure.AtPressure(new Stress(limit))
            : structure;

    /// <summary>Each defect of the last inspection that a piece of work reached, whether or not the measure suits it.</summary>
    private static IEnumerable<(int Index, CompletedRepair Repair)> Reached(
        AssessmentCase input, Structure structure, Func<CompletedRepair, bool> wanted)
    {
        var repairs = input.Repairs.Where(wanted).ToList();
        if (repairs.Count == 0) yield break;

        var defects = input.Latest.Defects;
        var byId = Enumerable.Range(0, defects.Count).ToLookup(index => defects[index].Id);
        var placed = Enumerable.Range(0, defects.Count).Where(index => defects[index] is { DistanceM: not null, LengthMm: not null })
            .ToArray();
        var starts = Array.ConvertAll(placed, index => defects[index].DistanceM!.Value);
        Array.Sort(starts, placed);

        foreach (var repair in repairs)
        {
            var (work, sameRun) = (repair.Work, repair.InspectionId == input.Latest.Id);
            var hasSpan = structure.Kind == "pipeline" && work is { FromM: not null, ToM: not null };

            // A later run sees afresh whatever was done before it, except the metal under a sleeve.
            if (!sameRun && work.Measure != Measure.Sleeve && repair.DoneOn <= input.InspectedOn) continue;

            // Odometers and ids both change between runs, so in another run a defect must agree in both.
            foreach (var index in work.Defects.SelectMany(id => byId[id]))
            {
                var placedInside = work is { FromM: not null, ToM: not null } && Inside(defects[index], work, 0);
                if (placedInside || (sameRun && (!hasSpan || defects[index].DistanceM is null))) yield return (index, repair);
            }

            if (!sameRun || !hasSpan || work.Measure is not (Measure.Sleeve or Measure.CutOut or Measure.Recoat)) continue;
            var first = Array.BinarySearch(starts, work.FromM!.Value);
            for (var at = first < 0 ? ~first : first; at < starts.Length && starts[at] <= work.ToM; at++)
            {
                if (Inside(defects[placed[at]], work, ClearanceM)) yield return (placed[at], repair);
            }
        }
    }

    private static bool Inside(Defect defect, PlannedRepair work, double clearance) =>
        defect.DistanceM >= work.FromM + clearance && defect.DistanceM + (defect.LengthMm ?? 0) / 1000 <= work.ToM - clearance;
}
