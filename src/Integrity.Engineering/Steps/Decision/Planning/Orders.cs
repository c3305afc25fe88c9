namespace Integrity.Engineering.Planning;

/// <summary>Writes out the measures of a plan: what, where, by when and why.</summary>
internal static class Orders
{
    /// <summary>The due date of work that is needed now but is not immediate.</summary>
    public static DateOnly Soon(RiskModel model) => Timeline.Later(model.Input.AsOf, model.Settings.Planning.LeadDays);

    public static PlannedRepair Mandatory(RiskModel model, WorkSite site, DateOnly? riskDue = null)
    {
        var due = site.Duty switch
        {
            >= Duty.Overdue => model.Input.AsOf,
            _ when site.Flaws.Exists(flaw => flaw.Members.Any(member => CannotWait(model, member))) => model.Input.AsOf,
            Duty.Action => Soon(model),
            _ when site.Flaws.Exists(flaw => flaw.Unknown > 0) => Soon(model),
            _ => DateOnly.MaxValue,
        };
        due = Timeline.Earlier(due, site.Flaws.Min(flaw => flaw.RuleDue));
        var urgency = riskDue < due && riskDue <= model.Input.AsOf
            ? Statement.Of("risk", $" The risk of {site.Reach.Name} is unacceptable already.")
            : null;
        var worst = site.Flaws.MaxBy(flaw => (flaw.Duty, flaw.RiskAt(model.Now)))!;
        var why = Why(model, model.Defects[worst.Leader]);
        return For(model, site, site.Repair, Timeline.Earlier(due, riskDue), Statement.Of(why.Code, $"{why}{urgency}"));
    }

    public static PlannedRepair For(RiskModel model, WorkSite site, Remedy remedy, DateOnly due, Statement reason)
    {
        var (from, to) = Sites.Span(site.FromM, site.ToM);
        if (remedy.Measure == Measure.Recoat) due = Timeline.Earlier(due, Soon(model));
        if (double.IsFinite(site.LifeYears)) due = Timeline.Earlier(due, model.Timeline.DateAt(site.LifeYears));
        return new PlannedRepair
        {
            Measure = remedy.Measure,
            Defects = [.. WorstFirst(model, site).Select(defect => defect.Id)],
            FromM = from,
            ToM = to,
            Due = Timeline.NotBefore(model.Input.AsOf, due),
            Cost = remedy.Cost,
            Mandatory = site.Mandatory,
            Reason = reason.ToString(),
            ReasonCode = reason.Code,
            ReasonFinding = reason.IfItHasUnits(),
            RiskRemoved = Math.Max(0, site.Risk.At(model.Now) - remedy.RiskLeft.At(model.Now)) * site.ChanceThere(model.Now),
        };
    }

    /// <summary>Which defect calls for a dig that only the risk of its reach demands. It follows a sentence.</summary>
    public static Statement? Culprit(RiskModel model, WorkSite site)
    {
        var until = model.Timeline.YearsAt(model.Deadline.Date);
        var defect = model.Defects[site.Flaws.MaxBy(flaw => flaw.RiskAt(until))!.Leader];
        if (defect.Kept?.From?.IsDisputed() == true)
            return Statement.Of("culprit", $" The worst here is {defect.Id}, which counts until a dig or an engineer's ruling clears it.");
        if (defect is not { DepthMm: { } depth, WallMm: { } wall, Dent: null }) return null;

        var growing = defect.Growth is { MeanMmPerYear: > 0 and var rate }
            ? Statement.Of("growth", $" and growing by {Quantity.MmPerYear(rate):0.00}")
            : null;
        return Statement.Of("culprit", $" The worst here is {defect.Id}, {100 * depth / wall:0} % deep{growing}.");
    }

    /// <summary>An examination for each defect that nothing else settles, or its repair if an examination has already failed to.</summary>
    public static IEnumerable<PlannedRepair> ForUnknowns(RiskModel model)
    {
        var (examined, planning) = (CompletedRepairs.Examinations(model.Input), model.Settings.Planning);
        var unknown = model.Flaws.Where(flaw => flaw is { Duty: Duty.None, Unknown: > 0 })
            .SelectMany(flaw => flaw.Members)
            .Where(member => Duties.IsUnknown(model.Defects[member]))
            .OrderBy(member => model.Defects[member].DistanceM);

        Measure MeasureFor(int member) => examined.Contains(model.Defects[member].Id) ? model.Kind.Cure(model, member) : Measure.Examine;
        foreach (var sameMeasure in unknown.GroupBy(member => (Measure: MeasureFor(member), model.Defects[member].Disputed)))
        {
            List<int> dig = [];
            foreach (var member in sameMeasure)
            {
                var defect = model.Defects[member];
                var joins = dig.Count > 0 && model.Kind.IsLine
                    && defect.DistanceM - End(model.Defects[dig[^1]]) <= planning.JoinWithinM
                    && End(defect) - model.Defects[dig[0]].DistanceM <= planning.LongestDigM;
                if (dig.Count > 0 && !joins)
                {
                    yield return ForUnknown(model, sameMeasure.Key.Measure, dig);
                    dig = [];
                }

                dig.Add(member);
            }

            yield return ForUnknown(model, sameMeasure.Key.Measure, dig);
        }
    }

    public static PlannedRepair ForDamage(RiskModel model, UnseenDamage damage)
    {
        var (place, measure) = (damage.Incident.DistanceM, damage.IsConfirmed ? Measure.CutOut : Measure.Examine);
        var (from, to) = Sites.Span(place, place);
        return new PlannedRepair
        {
            Measure = measure,
            Defects = [],
            FromM = from,
            ToM = to,
            Due = model.Input.AsOf,
            Cost = model.Kind.CostOf(measure, model.Settings.Planning.Costs, place, place, 1),
            Mandatory = true,
            Reason = $"The damage of the incident of {damage.Incident.On:O} {(damage.IsConfirmed ? "is confirmed" : "has not been seen")}.",
            ReasonCode = UnseenDamage.Code,
        };
    }

    public static PlannedRepair OverdueInspection(RiskModel model) => new()
    {
        Measure = Measure.Inspect,
        Defects = [],
        Due = model.Input.AsOf,
        Cost = model.Kind.InspectionCost(model),
        Mandatory = true,
        Reason = $"The inspection was due on {model.Deadline.Date:O}. Import its results to assess again.",
        ReasonCode = "inspection-overdue",
    };

    public static PlannedRepair InspectionOfGaps(RiskModel model) => OverdueInspection(model) with
    {
        Due = Soon(model),
        Reason = "The inspections leave gaps that block a certificate. Inspect them, and import the results.",
        ReasonCode = "close-gaps",
    };

    // Summaries show only the first few. The order does not depend on the as-of date, so an order reads the same when planned again.
    private static IEnumerable<DefectResult> WorstFirst(RiskModel model, WorkSite site) =>
        site.Flaws.SelectMany(flaw => flaw.Members).Order().Select(member => model.Defects[member])
            .OrderByDescending(defect => (defect.Response?.Class, defect.Zone, defect.PfByYear is [.., var last] ? last : 0));

    private static PlannedRepair ForUnknown(RiskModel model, Measure measure, List<int> members)
    {
        var defects = members.ConvertAll(member => model.Defects[member]);
        var (start, end) = (defects[0].DistanceM, defects.Max(End));
        var (from, to) = Sites.Span(start, end);
        var isDisputed = defects[0].Disputed == true;
        var what = (isDisputed, measure == Measure.Examine) switch
        {
            (true, true) => "is disputed",
            (true, false) => "was examined, and what its file says was confirmed",
            (false, true) => "could not be assessed",
            (false, false) => "was examined and still cannot be assessed",
        };
        return new PlannedRepair
        {
            Measure = measure,
            Defects = [.. defects.Select(defect => defect.Id)],
            FromM = from,
            ToM = to,
            Due = members.Exists(member => CannotWait(model, member)) ? model.Input.AsOf : Soon(model),
            Cost = model.Kind.CostOf(measure, model.Settings.Planning.Costs, start, end, defects.Count),
            Mandatory = true,
            Reason = $"{defects[0].Id} {what}. {defects[0].Reason ?? "It has no probability of failure."}",
            ReasonCode = isDisputed ? Disputes.Order : "not-assessable",
        };
    }

    // Its file wants action at once; or, had the tool sized it, some depth would make it due today.
    private static bool CannotWait(RiskModel model, int member) => model.Defects[member].ReasonCode == Disputes.Urgent
        || (model.Kind.Found(model.Input) is { } found && member < found.Count && DefectCheck.IsBeyondSizing(found[member]));

    private static double? End(DefectResult defect) => defect.DistanceM + (defect.LengthMm ?? 0) / 1000;

    private static Statement Why(RiskModel model, DefectResult defect)
    {
        var late = Duties.RuleDue(defect, model.Assessment) is { } due && due < model.Input.AsOf ? $" It was due on {due:O}." : "";
        var (code, why) = defect switch
        {
            { Item.Proposal: { } proposal } => ("own-criterion", proposal.Reason),
            { Response: { Class: ResponseClass.Immediate } response } => ("rule", $"immediate, by the rule \"{response.Rule}\""),
            { Zone: Zone.Unacceptable or Zone.Action } when Duties.Reserve(defect) is { } reserve =>
                ("zone", $"{defect.Zone.Value.Word()} zone, reserve factor {Math.Floor(100 * reserve) / 100:0.00}"),
            { Zone: Zone.Action, Response: { } response } => ("rule", $"action zone, by the rule \"{response.Rule}\""),
            { Zone: Zone.Unacceptable or Zone.Action } => ("zone", $"{defect.Zone.Value.Word()} zone"),
            _ when model.DutyOf(defect) == Duty.MissesTarget => ("target", "it misses the owner's probability target"),
            { Response: { Class: ResponseClass.Scheduled } response } when late != "" || model.DutyOf(defect) == Duty.Scheduled =>
                ("rule", $"scheduled, by the rule \"{response.Rule}\""),
            { Item: not null } => ("own-criterion", "it fails its criterion"),
            _ => ("safe-life", $"growth used up its safe life on {model.Timeline.DateAt(Duties.LifeYears(defect)):O}"),
        };
        return Statement.Of(code, $"{defect.Id}: {why.TrimEnd('.')}.{late}");
    }
}
