using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Records;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Planning;

/// <summary>The sentences of a plan.</summary>
internal static class PlanWording
{
    private const int MostListed = 10;

    public static string Scope(RiskModel model)
    {
        if (model.Input.Asset is RecordAsset records) return records.InspectionScope;

        var types = model.Input.Latest.Defects.Select(defect => defect.Type).ToHashSet();
        var cracks = types.Overlaps([DefectType.SurfaceCrack, DefectType.ThroughCrack, DefectType.EmbeddedCrack, DefectType.EdgeCrack]);
        if (!model.Layout.IsLine)
        {
            return "Visual inspection and wall thickness of the whole structure, with "
                + (cracks ? "crack detection of the welds and of each known or repaired crack." : "each known or repaired defect.");
        }

        var tools = "metal loss" + (cracks ? ", cracks" : "") + (types.Overlaps([DefectType.Dent, DefectType.Gouge]) ? ", geometry" : "");
        return $"In-line inspection of the whole line, {model.Layout.LengthKm:0.0##} km: {tools}.";
    }

    public static IEnumerable<string> Conditions(RiskModel model, List<PlannedRepair> repairs, DateOnly nextInspection)
    {
        if (model.Input.Asset is Structure && model.Defects.Count == 0)
            yield return $"{model.Input.Latest.Name} lists no defects at all. This result holds only if that file is the complete report.";

        if (TemporaryLimit.PressureMPa(model) is { } limit)
            yield return $"Keep the pressure at or below {limit} MPa until the immediate repairs are done.";
        else if (TemporaryLimit.Share(model) is { } share)
            yield return $"Keep the load at or below {Math.Floor(100 * share)} % of the assessed one until the immediate repairs are done.";
        if (TemporaryLimit.Unproven(model) is [_, ..] unproven)
            yield return $"The present strength of {Phrases.Some(unproven)} is not known, so that limit is not shown to be safe.";
        if (model.Assessment.Comparisons is [.., var last]
            && last.Missing.Where(defect => defect.NeedsExplaining).Select(defect => defect.Id).ToList() is [_, ..] missing)
            yield return $"Find out what became of {Phrases.Some(missing)} in {last.Earlier}: no longer reported, and not assessed.";

        if (model.Input.Asset is Structure { Loads: var loads })
        {
            var highest = repairs.Min(repair => repair.PressureLimitMPa) ?? loads.Pressure?.Megapascals;
            yield return highest is { } pressure ? $"Operate at no more than {pressure:0.####} MPa." : "Do not exceed the assessed loads.";
        }

        var work = repairs.FindAll(repair => repair.Measure is not (Measure.Inspect or Measure.PressureReduction));
        foreach (var repair in work.Take(MostListed))
        {
            var place = model.Layout.IsLine && repair.FromM is not null ? $" at {repair.FromM:0.00} to {repair.ToM:0.00} m" : "";
            yield return $"{Verb(repair.Measure)} {Phrases.Some(repair.Defects)}{place} by {repair.Due:O}.";
        }

        if (work.Count > MostListed)
            yield return $"Carry out the plan's {Phrases.Count(work.Count - MostListed, "other measure")}, each by its date.";
        if (model.Defects.Any(defect => defect is { RecoatedOn: not null, Status: DefectStatus.Assessed }))
            yield return "Keep the coating sound where defects were recoated: they are taken to have stopped growing.";
        yield return $"Inspect again by {nextInspection:O}.";
    }

    public static IEnumerable<string> Unresolved(Draft draft)
    {
        var model = draft.Model;
        if (model.Deadline.Date < model.Input.AsOf) yield return "Only a new inspection can show the asset to be fit.";
        if (model.Layout.Segments.Count == 0) yield return "The records hold nothing to assess.";

        var threatened = model.Layout.Reaches.FindAll(reach => reach.BaseRiskTooHigh).ConvertAll(reach => reach.Name);
        if (threatened.Count > 0)
        {
            var leading = model.Layout.Threats!.MaxBy(threat => threat.UpdatedPerYear)!.Threat.Word();
            yield return $"No repair makes {Phrases.Some(threatened, "; ")} acceptable, because the base rates alone are too high. "
                + $"Lower the threats ({leading} leads) or the consequences, and update the answers.";
        }

        if (draft.Schedule.StillTooHigh.ConvertAll(reach => reach.Name) is { Count: > 0 } left)
        {
            var why = model.Settings.Planning.Budget is null ? "No measure brings" : "The budget does not bring";
            yield return $"{why} the risk of {Phrases.Some(left, "; ")} down to the acceptable risk.";
        }
    }

    public static IEnumerable<string> Notes(RiskModel model, PlanSummary plan)
    {
        if (plan.BudgetShortfall is { } shortfall)
            yield return $"The budget is {shortfall:N0} {plan.Currency} too small for the mandatory measures, which stay in the plan.";
        if (model.Settings.Planning.InspectOn is { } booked && booked > model.Deadline.Date)
            yield return $"The inspection booked for {booked:O} is too late, by {model.Deadline.GovernedBy}.";
        foreach (var unresolved in plan.Unresolved) yield return unresolved;
    }

    private static string Verb(Measure measure) => measure switch
    {
        Measure.CutOut => "Cut out",
        Measure.WeldRepair => "Weld-repair",
        Measure.Grind => "Grind out",
        _ => measure.ToString(),
    };
}
