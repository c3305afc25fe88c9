using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Risk;

/// <summary>The assumptions behind a ranking that a reader must see.</summary>
internal static class RiskNotes
{
    public static IEnumerable<string> On(RiskModel model)
    {
        if (model.Settings.Illustrative)
            yield return "Consequences, rates, costs and the acceptable risk are illustrative wherever the owner gave none.";
        if (model.Now > model.Deadline.HorizonYears)
            yield return "The as-of date is beyond the horizon of the probabilities. Risks are those of its last year, so they are too low.";
        if (model.Input.Asset is not Structure structure) yield break;

        var standIns = model.Defects.Where(defect => defect.PfByYear is null && model.DutyOf(defect) == Duty.Immediate).Select(defect => defect.Id);
        var taken = $"no computed probability, so {RiskModel.UnquantifiedImmediatePf} a year stands in for the ranking";
        foreach (var note in Phrases.Listing([.. standIns], "immediate defect", $"has {taken}", $"have {taken}")) yield return note;

        var thinner = model.Flaws
            .Where(flaw => flaw.Segment.Place.WallMm < 0.99 * (model.Defects[flaw.Leader].WallMm ?? structure.Geometry.Wall.Millimetres))
            .Select(flaw => model.Defects[flaw.Leader].Id);
        const string Thicker = "assessed with a thicker wall than the segment table gives; if the table is right, put the wall in the inspection file";
        foreach (var note in Phrases.Listing([.. thinner], "defect", $"was {Thicker}", $"were {Thicker}")) yield return note;

        var highest = model.Layout.Segments.Max(segment => segment.Place.LocationClass);
        if (highest > structure.Settings.LocationClass)
        {
            yield return $"Part of the line is in location class {highest}, but its defects were screened for class {structure.Settings.LocationClass}. "
                + "Set assessment.locationClass to screen them for the higher class.";
        }

        if (model.Settings.Stretches is not { Count: > 0 } table) yield break;
        var uncovered = model.Layout.LengthKm - table.Sum(stretch => stretch.ToM - stretch.FromM) / 1000;
        if (uncovered >= 0.001)
            yield return $"The segment table leaves out {uncovered:0.000} km, which is taken as location class {model.Settings.Surroundings.LocationClass}.";
    }
}
