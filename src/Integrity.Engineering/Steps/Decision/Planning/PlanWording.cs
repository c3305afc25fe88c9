namespace Integrity.Engineering.Planning;

/// <summary>The sentences of a plan.</summary>
internal static class PlanWording
{
    private const int MostListed = 10;

    public static IEnumerable<Statement> Conditions(RiskModel model, List<PlannedRepair> repairs, DateOnly nextInspection)
    {
        foreach (var condition in model.Kind.OperatingConditions(model, repairs)) yield return condition;

        var work = repairs.FindAll(repair => repair.Measure is not (Measure.Inspect or Measure.PressureReduction));
        foreach (var repair in work.Take(MostListed))
        {
            var place = model.Kind.IsLine && repair is { FromM: { } from, ToM: { } to }
                ? Statement.Of("place", $" at {Quantity.M(from).Bare:0.00} to {Quantity.M(to):0.00}")
                : null;
            var what = repair.Defects.Count > 0 ? Phrases.Some(repair.Defects) : "the incident's damage";
            yield return Statement.Of("measure", $"{Verb(repair.Measure)} {what}{place} by {repair.Due:O}.");
        }

        if (work.Count > MostListed)
        {
            yield return Statement.Of(
                "other-measures", $"Carry out the plan's {Phrases.Count(work.Count - MostListed, "other measure")}, each by its date.");
        }

        if (model.Defects.Any(defect => defect is { RecoatedOn: not null, Status: DefectStatus.Assessed }))
            yield return new("keep-coating", "Keep the coating sound where defects were recoated: they are taken to have stopped growing.");
        var since = model.Input.Incidents.Union(model.Settings.Incidents)
            .Where(incident => !UnseenDamage.IsJudged(model.Input) && incident.On > model.Input.InspectedOn
                && incident.On <= model.Input.AsOf);
        foreach (var day in since.Select(incident => incident.On).Distinct().Order())
        {
            yield return Statement.Of(
                "incident-since", $"Examine and repair the damage of the incident of {day:O} before operating: no inspection has seen it.");
        }

        foreach (var condition in InterimDates.Before(model, nextInspection)) yield return condition;
        yield return Statement.Of("inspect-again", $"Inspect again by {nextInspection:O}.");
    }

    public static IEnumerable<Statement> Unresolved(Draft draft)
    {
        var model = draft.Model;
        if (model.Deadline.Date < model.Input.AsOf) yield return new("needs-inspection", "Only a new inspection can show the asset to be fit.");
        if (model.Assessment.BlockingGaps.Any())
        {
            yield return new(
                "needs-cover",
                "Only an inspection of the gaps can show the structure to be fit. If one has already covered them, import it "
                + "with the stretch that it covers and the kinds of flaw that it finds.");
        }

        if (model.Assessment.Contradictions is not null)
            yield return new(
                "needs-settling", "The files speak against the structure as it was judged. The verdict says how to answer them.");
        if (model.Layout.Segments.Count == 0) yield return new("nothing-to-assess", "The records hold nothing to assess.");

        if (model.Kind.WallRemedy(model) is (_, var advice)) yield return advice;

        var threatened = model.Layout.Reaches.FindAll(reach => reach.BaseRiskTooHigh).ConvertAll(reach => reach.Name);
        if (threatened.Count > 0)
        {
            var leading = model.Layout.Threats!.MaxBy(threat => threat.UpdatedPerYear)!.Threat.Word();
            yield return Statement.Of(
                "base-rates-too-high",
                $"No repair makes {Phrases.Some(threatened)} acceptable, because the base rates alone are too high. "
                + $"Lower the threats ({leading} leads) or the consequences, and update the answers.");
        }

        if (draft.Schedule.StillTooHigh.ConvertAll(reach => reach.Name) is { Count: > 0 } left)
        {
            var why = draft.LeftOut is not null ? "The mandatory work does not bring"
                : model.Settings.Planning.Budget is null ? "No measure brings"
                : "The budget does not bring";
            yield return Statement.Of("risk-stays-too-high", $"{why} the risk of {Phrases.Some(left)} down to the acceptable risk.");
        }
    }

    public static IEnumerable<Statement> Notes(RiskModel model, PlanSummary plan)
    {
        if (plan.LeftOut is { } leftOut)
        {
            var rest = $"{Phrases.Count(leftOut.Count, "further measure")} costing {leftOut.Sum(work => work.Cost):N0} {plan.Currency}";
            yield return Statement.Of(
                "mandatory-only",
                $"This plan holds only the mandatory work and the work already on order. Its dates do not rely on {rest}.");
        }

        if (plan.BudgetShortfall is { } shortfall)
        {
            yield return Statement.Of(
                "budget-too-small",
                $"The budget is {shortfall:N0} {plan.Currency} too small for the mandatory measures, which stay in the plan.");
        }

        if (model.Settings.Planning.InspectOn is { } booked && booked > model.Deadline.Date)
            yield return Statement.Of("booked-too-late", $"The inspection booked for {booked:O} is too late, by {model.Deadline.GovernedBy}.");
        foreach (var unresolved in plan.Shortcomings) yield return unresolved;
    }

    private static string Verb(Measure measure) => measure switch
    {
        Measure.CutOut => "Cut out",
        Measure.WeldRepair => "Weld-repair",
        Measure.Grind => "Grind out",
        _ => measure.ToString(),
    };
}
