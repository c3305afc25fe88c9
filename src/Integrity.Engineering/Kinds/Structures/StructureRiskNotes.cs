namespace Integrity.Engineering.Kinds;

/// <summary>The assumptions behind a structure's ranking that a reader must see.</summary>
internal static class StructureRiskNotes
{
    public static IEnumerable<Statement> On(Structure structure, RiskModel model) =>
        [.. OnStandIns(model), .. OnThinnerWalls(structure, model), .. OnOldSleeves(model.Input), .. OnClasses(structure, model)];

    private static IEnumerable<Statement> OnStandIns(RiskModel model)
    {
        var ids = model.Defects.Where(defect => defect.PfByYear is null && model.DutyOf(defect) == Duty.Immediate).Select(defect => defect.Id);
        var taken = $"no computed probability, so {RiskModel.UnquantifiedImmediatePf} a year stands in for the ranking";
        return Phrases.Listing("probability-stands-in", [.. ids], "immediate defect", $"has {taken}", $"have {taken}");
    }

    private static IEnumerable<Statement> OnThinnerWalls(Structure structure, RiskModel model)
    {
        var ids = model.Flaws
            .Where(flaw => flaw.Segment.Place.WallMm < 0.99 * (model.Defects[flaw.Leader].WallMm ?? structure.Geometry.Wall.Millimetres))
            .Select(flaw => model.Defects[flaw.Leader].Id);
        const string Thicker = "assessed with a thicker wall than the segment table gives (put the true wall in the inspection file)";
        return Phrases.Listing("thinner-in-table", [.. ids], "defect", $"was {Thicker}", $"were {Thicker}");
    }

    private static IEnumerable<Statement> OnOldSleeves(AssessmentCase input)
    {
        if (!input.Repairs.Any(repair => repair.Work.Measure == Measure.Sleeve && repair.InspectionId != input.Latest.Id)) yield break;
        yield return new(
            "earlier-sleeves", "A sleeve fitted after an earlier run counts only where this run reports it, or keeps the ids and distances.");
    }

    private static IEnumerable<Statement> OnClasses(Structure structure, RiskModel model)
    {
        var highest = model.Layout.Segments.Max(segment => segment.Place.LocationClass);
        var screened = structure.Settings.ScreenedClass;
        if (model.Kind.IsLine && highest < screened)
        {
            yield return Statement.Of(
                "classes-differ",
                $"The defects were screened for location class {screened}, but the consequences assume class {highest} at most.");
        }

        if (model.Settings.Stretches is not { Count: > 0 } table) yield break;
        var uncovered = Quantity.Km(model.Layout.LengthKm - table.Sum(stretch => stretch.ToM - stretch.FromM) / 1000);
        var assumed = model.Settings.Surroundings.LocationClass;
        if (uncovered.Value >= 0.001)
            yield return Statement.Of("table-leaves-out", $"The segment table leaves out {uncovered:0.000}, taken as location class {assumed}.");
    }
}
