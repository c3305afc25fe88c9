using Integrity.Engineering.Planning;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Risk;

/// <summary>The assumptions behind a ranking that a reader must see.</summary>
internal static class RiskNotes
{
    public static IEnumerable<string> On(RiskModel model)
    {
        foreach (var note in model.Settings.Notes) yield return note;
        if (model.Settings.Illustrative)
            yield return "Consequences, rates, costs and the acceptable risk are illustrative wherever the owner gave none.";
        if (model.Now > model.Deadline.HorizonYears)
            yield return "The as-of date is beyond the horizon of the probabilities. The risks are its last year's, so they are too low.";
        if (model.Input.Asset is not Structure structure) yield break;

        var standIns = model.Defects.Where(defect => defect.PfByYear is null && model.DutyOf(defect) == Duty.Immediate)
            .Select(defect => defect.Id);
        var taken = $"no computed probability, so {RiskModel.UnquantifiedImmediatePf} a year stands in for the ranking";
        foreach (var note in Phrases.Listing([.. standIns], "immediate defect", $"has {taken}", $"have {taken}")) yield return note;

        var thinner = model.Flaws
            .Where(flaw => flaw.Segment.Place.WallMm < 0.99 * (model.Defects[flaw.Leader].WallMm ?? structure.Geometry.Wall.Millimetres))
            .Select(flaw => model.Defects[flaw.Leader].Id);
        const string Thicker = "assessed with a thicker wall than the segment table gives (put the true wall in the inspection file)";
        foreach (var note in Phrases.Listing([.. thinner], "defect", $"was {Thicker}", $"were {Thicker}")) yield return note;

        if (model.Input.Repairs.Any(repair => repair.Work.Measure == Measure.Sleeve && repair.InspectionId != model.Input.Latest.Id))
            yield return "A sleeve fitted after an earlier run counts only where this run reports it, or keeps the ids and distances.";

        var highest = model.Layout.Segments.Max(segment => segment.Place.LocationClass);
        var screened = structure.Settings.ScreenedClass;
        if (model.Layout.IsLine && highest < screened)
            yield return $"The defects were screened for location class {screened}, but the consequences assume class {highest} at most.";

        if (model.Settings.Stretches is not { Count: > 0 } table) yield break;
        var uncovered = model.Layout.LengthKm - table.Sum(stretch => stretch.ToM - stretch.FromM) / 1000;
        var assumed = model.Settings.Surroundings.LocationClass;
        if (uncovered >= 0.001) yield return $"The segment table leaves out {uncovered:0.000} km, taken as location class {assumed}.";
    }
}
