namespace Integrity.Engineering.Planning;

/// <summary>Gives each defect its one standing. It reads the model behind the verdict and the plan's orders, so all three agree.</summary>
internal static class Standings
{
    private static readonly Standing Repaired = new(ResponseClass.Monitored, null, "It is repaired.");
    private static readonly Standing Planned = new(ResponseClass.Monitored, null, "Nothing is due before the next inspection.");
    private static readonly Standing Unplanned = new(ResponseClass.Monitored, null, "Neither a rule nor its growth so far calls for work.");

    /// <param name="model">Its defects take their standing in place.</param>
    /// <param name="orders">The plan's; null below level 3.</param>
    public static void Give(RiskModel model, IReadOnlyList<PlannedRepair>? orders)
    {
        var orderOf = (orders ?? []).OrderBy(order => order.Due).SelectMany(order => order.Defects, (order, id) => (Id: id, Order: order))
            .DistinctBy(named => named.Id).ToDictionary(named => named.Id, named => named.Order);
        foreach (var defect in model.Defects) defect.Take(Repaired);
        var byOrder = new Dictionary<PlannedRepair, Standing>(ReferenceEqualityComparer.Instance);
        foreach (var order in orders ?? [])
            byOrder[order] = new(ResponseClass.Scheduled, order.Due, $"The plan's {Name(order)} takes it in. {order.Reason}");

        Batches.For(model.Flaws.Count, index =>
        {
            var flaw = model.Flaws[index];
            foreach (var member in flaw.Members)
            {
                var defect = model.Defects[member];
                var order = orderOf.GetValueOrDefault(defect.Id);
                defect.Take(OwnOf(model, flaw, defect, order) ?? (order is not null ? byOrder[order] : orders is null ? Unplanned : Planned));
            }
        });
    }

    /// <summary>Null where the defect itself calls for nothing.</summary>
    private static Standing? OwnOf(RiskModel model, RankedFlaw flaw, DefectResult defect, PlannedRepair? order)
    {
        if (flaw.Duty == Duty.Immediate) return new(ResponseClass.Immediate, model.Input.AsOf, Why(model, flaw, defect));
        if (flaw.Duty != Duty.None) return new(ResponseClass.Scheduled, order?.Due ?? DueWithoutPlan(model, flaw), Why(model, flaw, defect));

        if (defect.Disputed == true)
        {
            var due = defect.ReasonCode == Disputes.Urgent ? model.Input.AsOf : Orders.Soon(model);
            return new(ResponseClass.Scheduled, order?.Due ?? due, "Its file speaks against our result.");
        }

        var isUnknown = model.Assessment.Level == 1 ? defect.Status == DefectStatus.NotAssessable : Duties.IsUnknown(defect);
        return isUnknown ? new(ResponseClass.Scheduled, order?.Due ?? Orders.Soon(model), "Nothing shows that it is safe.") : null;
    }

    private static DateOnly DueWithoutPlan(RiskModel model, RankedFlaw flaw)
    {
        var due = flaw.Duty switch
        {
            Duty.Overdue => model.Input.AsOf,
            Duty.Action => Orders.Soon(model),
            _ => model.Deadline.Date,
        };
        if (double.IsFinite(flaw.LifeYears)) due = Timeline.Earlier(due, model.Timeline.DateAt(flaw.LifeYears));
        return Timeline.NotBefore(model.Input.AsOf, Timeline.Earlier(due, flaw.RuleDue));
    }

    private static string Why(RiskModel model, RankedFlaw flaw, DefectResult defect)
    {
        if (model.DutyOf(defect) < flaw.Duty) return $"It is one flaw with {model.Defects[flaw.Leader].Id}.";
        if (defect.Item?.Proposal is { } proposal) return proposal.Reason;

        var rule = model.Assessment.RuleSet?.Fired.FirstOrDefault(fired => fired.Id == defect.Response?.Rule)?.Says;
        var ruleDue = Duties.RuleDue(defect, model.Assessment);
        return flaw.Duty switch
        {
            Duty.Immediate when defect.Response?.Class == ResponseClass.Immediate && rule is not null => rule,
            Duty.Immediate when model.HasGrownUnacceptable(defect) => "It has grown unacceptable since it was measured.",
            Duty.Immediate => "It is in the unacceptable zone.",
            Duty.Overdue when ruleDue < model.Input.AsOf => $"Its repair is overdue since {ruleDue:O}. {rule}".TrimEnd(),
            Duty.Overdue => "Its repair is overdue: growth has used up its safe life.",
            Duty.MissesTarget => "It misses the owner's probability target.",
            _ when ruleDue is not null && rule is not null => rule,
            _ => "It lacks the required margin.",
        };
    }

    private static string Name(PlannedRepair order) => order.Measure == Measure.Examine ? "examination" : order.Measure.Word().Replace('-', ' ');
}
