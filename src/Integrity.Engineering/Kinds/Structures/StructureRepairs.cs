namespace Integrity.Engineering.Kinds;

/// <summary>What recorded work does to a structure and its defects.</summary>
internal static class StructureRepairs
{
    /// <summary>How far inside a span a defect that the order does not name must lie to be covered.</summary>
    private const double ClearanceM = 0.05;

    public static AssessmentCase Apply(Structure structure, AssessmentCase input)
    {
        if (input.Repairs.Count == 0 || input.Inspections.Count == 0) return input;
        var defects = input.Latest.Defects.ToArray();
        foreach (var (index, repair) in Reached(input, structure, repair => repair.Work.Measure != Measure.Recoat))
        {
            var defect = defects[index];
            var answersDispute = repair.Work.ReasonCode == Disputes.Order;
            if (answersDispute && (CompletedRepairs.IsCleared(repair) || repair.Work.Measure != Measure.Examine))
                defects[index] = defect = defect with { IsSettled = true };

            // Its size stands after such an examination, so it is still judged, and still grows.
            if (defect.RepairedBy is not null || (answersDispute && repair.Work.Measure == Measure.Examine)) continue;
            defect = defect with { IsRepairedSince = repair.DoneOn >= input.InspectedOn };
            if (structure.Traits.Cures(repair.Work.Measure, defect, structure))
                defects[index] = defect with { RepairedBy = $"{repair.Work.Measure.Word()} of {repair.DoneOn:O}" };
            else if (CompletedRepairs.IsCleared(repair)) defects[index] = defect with { RepairedBy = CompletedRepairs.ClearedBy(repair) };
        }

        return input with
        {
            Asset = Derated(structure, input),
            Inspections = [.. input.Inspections.SkipLast(1), input.Latest with { Defects = defects }],
        };
    }

    public static Assessment MarkRecoats(Structure structure, AssessmentCase input, Assessment assessment)
    {
        if (input.Repairs.Count == 0) return assessment;
        var results = assessment.Defects.ToArray();
        foreach (var (index, recoat) in Reached(input, structure, repair => repair.Work.Measure == Measure.Recoat))
        {
            var defect = input.Latest.Defects[index];
            var wasRecoatedBefore = results[index].RecoatedOn <= recoat.DoneOn;
            if (defect.Traits.RecoatStops(defect) && !wasRecoatedBefore) results[index] = results[index] with { RecoatedOn = recoat.DoneOn };
        }

        return assessment with { Defects = results };
    }

    // A reduction outlasts the inspection that led to it, and sets the pressure at which the next one finds its defects.
    private static Structure Derated(Structure structure, AssessmentCase input)
    {
        var reductions = input.Repairs.Where(repair => repair.Work.Measure == Measure.PressureReduction);
        foreach (var repair in reductions.OrderBy(repair => repair.DoneOn))
        {
            if (repair.Work.PressureLimitMPa is not { } limit || !(limit < structure.Loads.Pressure?.Megapascals)) continue;
            structure = repair.DoneOn < input.InspectedOn ? structure.AtPressure(new(limit)) : structure.TurnedTo(new(limit));
        }

        return structure;
    }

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
            var hasSpan = structure.Traits.IsLine && work is { FromM: not null, ToM: not null };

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
