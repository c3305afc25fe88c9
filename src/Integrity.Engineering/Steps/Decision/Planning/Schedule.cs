namespace Integrity.Engineering.Planning;

/// <summary>The dates that follow from a set of measures: when each is needed, and how long they last.</summary>
internal sealed class Schedule
{
    /// <summary>Keeps a date on the safe side of a crossing that rounding might move.</summary>
    private const double Margin = 1 - 1e-10;

    public Schedule(RiskModel model, List<WorkSite> sites, Dictionary<WorkSite, Remedy> optional)
    {
        (NextInspection, GovernedBy) = (model.Deadline.Date, model.Deadline.GovernedBy);
        var left = model.Layout.Reaches.ConvertAll(reach => reach.DefectRisk.ToArray());
        var done = new HashSet<RankedFlaw>();

        // The sites of a reach are dealt with one by one, worst first. Each is needed when the reach would otherwise pass its limit.
        var end = model.Timeline.YearsAt(model.Deadline.Date);
        var planned = sites.Where(site => site.Mandatory || optional.ContainsKey(site))
            .OrderByDescending(site => (site.Duty > Duty.Scheduled, site.Risk.At(model.Now), site.Risk.At(end)));
        foreach (var site in planned)
        {
            var passes = site.Flaws.Select(flaw => flaw.Reach).Distinct().Min(reach => left[reach.Index].Passes(Margin * reach.Allowance));
            if (double.IsFinite(passes)) NeededBy[site] = Timeline.NotBefore(model.Input.AsOf, model.Timeline.DateAt(passes));
            List<SharedJoint> joints = [.. SharedJoint.Of(site.Flaws)];
            foreach (var joint in joints) left[joint.Reach.Index].Add(joint.Overcount(flaw => !done.Contains(flaw)));
            done.UnionWith(site.Flaws);
            foreach (var joint in joints) left[joint.Reach.Index].Add(joint.Overcount(flaw => !done.Contains(flaw)), -1);
            foreach (var flaw in site.Flaws) left[flaw.Reach.Index].Add(flaw.AsRuptures, -flaw.Segment.Consequence);
            left[site.Reach.Index].Add((site.Mandatory ? site.Repair : optional[site]).RiskLeft);
        }

        foreach (var reach in model.Layout.Reaches)
        {
            var passes = left[reach.Index].Passes(Margin * reach.Allowance);
            if (left[reach.Index].At(model.Now) > reach.Allowance) StillTooHigh.Add(reach);
            if (double.IsFinite(passes))
            {
                var why = Statement.Of("risk", $"the risk of {reach.Name}, which then reaches the acceptable risk");
                Limit(model.Timeline.DateAt(passes), why);
            }
        }

        if (sites.Where(site => !site.Mandatory && !optional.ContainsKey(site)).MinBy(site => site.LifeYears) is { } shortest
            && double.IsFinite(shortest.LifeYears))
        {
            Limit(model.Timeline.DateAt(shortest.LifeYears), new("safe-life", $"the safe life of {shortest.ShortestLived(model)}"));
        }

        if (model.Deadline.Date < model.Input.AsOf)
            GovernedBy = Statement.Of("inspection-overdue", $"{model.Deadline.GovernedBy}, which ran out on {model.Deadline.Date:O}");
        NextInspection = Timeline.NotBefore(model.Input.AsOf, NextInspection);
    }

    public DateOnly NextInspection { get; private set; }

    public Statement GovernedBy { get; private set; }

    /// <summary>For each site that risk calls for, the last day for its work.</summary>
    public Dictionary<WorkSite, DateOnly> NeededBy { get; } = [];

    /// <summary>The reaches whose defects would carry too much risk even now.</summary>
    public List<Reach> StillTooHigh { get; } = [];

    public void Limit(DateOnly date, Statement why)
    {
        if (date < NextInspection) (NextInspection, GovernedBy) = (date, why);
    }
}
