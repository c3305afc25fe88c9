namespace Integrity.Engineering.Planning;

/// <summary>The best plan at one pressure.</summary>
internal sealed class Draft
{
    private const int MostOffers = 2000;

    private readonly List<WorkSite> sites;
    private readonly Dictionary<WorkSite, Remedy> chosen;

    public Draft(RiskModel model, double? money, Work work)
    {
        Model = model;
        sites = Sites.Of(model);
        List<PlannedRepair> others = [.. Orders.ForUnknowns(model)];
        others.AddRange(UnseenDamage.Of(model.Input).Select(damage => Orders.ForDamage(model, damage)));
        if (model.Deadline.Date < model.Input.AsOf) others.Add(Orders.OverdueInspection(model));
        else if (model.Assessment.BlockingGaps.Any()) others.Add(Orders.InspectionOfGaps(model));
        MandatoryCost = others.Sum(order => order.Cost) + sites.Where(site => site.Mandatory).Sum(site => site.Repair.Cost);

        var cheapest = Selection.Best(model, sites, money - MandatoryCost, work);
        WholeCost = MandatoryCost + cheapest.Cost + Selection.ExtraInspections(model, cheapest.Until);
        (chosen, Proven, Schedule) = (cheapest.Chosen, cheapest.Proven, new Schedule(model, sites, cheapest.Chosen));
        Options = Offer();

        var bought = Options.FindAll(option => option.Needed);
        if (money is { } budget)
        {
            var (picked, exact) = BudgetChoice.Choose([Options], Math.Max(0, budget - MandatoryCost));
            (bought, Proven) = (picked[0], Proven && exact);
            chosen = RemediesOf(bought);
            Schedule = new Schedule(model, sites, chosen);
        }

        if (model.Input.OnlyMandatoryAnd is { } onOrder)
        {
            var ordered = onOrder.Select(order => order.Identity()).ToHashSet();
            var byOrdered = bought.ToLookup(option => ordered.Contains(option.Repair.Identity()));
            LeftOut = [.. byOrdered[false].Select(option => option.Repair).OrderBy(repair => repair.Due)];
            chosen = RemediesOf(byOrdered[true]);
            Schedule = new Schedule(model, sites, chosen);
            bought = [.. byOrdered[true].Select(InTime)];
        }

        var mandatory = sites.Where(site => site.Mandatory).Select(site => Orders.Mandatory(model, site, NeededBy(site)));
        Repairs =
        [
            .. mandatory.Concat(others).Concat(bought.Select(option => option.Repair))
                .Select(order => order with { Due = Timeline.Earlier(order.Due, Schedule.NextInspection) })
                .OrderBy(order => order.Due).ThenByDescending(order => order.Mandatory).ThenByDescending(order => order.RiskRemoved),
        ];

        // Only now, because the inspection of the gaps need not see the known defects again, and so puts off no repair.
        if (model.Assessment.BlockingGaps.Any()) Schedule.Limit(Orders.Soon(model), new("measure", "the gaps in what has been inspected"));
    }

    public RiskModel Model { get; }

    public Schedule Schedule { get; }

    public List<PlannedRepair> Repairs { get; }

    public List<PlanOption> Options { get; }

    /// <summary>Null unless the plan is held to the mandatory work.</summary>
    public List<PlannedRepair>? LeftOut { get; }

    public double MandatoryCost { get; }

    /// <summary>What staying acceptable costs, earlier inspections included.</summary>
    public double WholeCost { get; }

    public bool Proven { get; }

    /// <summary>What each segment carries at the as-of date, had every measure been done.</summary>
    public SegmentLoad[] LoadsAfter()
    {
        var shareLeft = new Dictionary<RankedFlaw, double>();
        foreach (var site in sites)
        {
            var remedy = site.Mandatory ? site.Repair : chosen.GetValueOrDefault(site);
            if (remedy is null or { Measure: Measure.Recoat }) continue;
            var before = site.Risk.At(Model.Now);
            foreach (var flaw in site.Flaws) shareLeft[flaw] = before > 0 ? remedy.RiskLeft.At(Model.Now) / before : 0;
        }

        return SegmentLoad.Of(Model, flaw => shareLeft.GetValueOrDefault(flaw, 1));
    }

    private static Remedy RemedyOf(WorkSite site, Measure measure) => measure == Measure.Recoat ? site.Recoat! : site.Repair;

    private Dictionary<WorkSite, Remedy> RemediesOf(IEnumerable<PlanOption> options) =>
        options.ToDictionary(option => sites[option.Site], option => RemedyOf(sites[option.Site], option.Repair.Measure));

    // Without the work that is left out, its reach passes the limit sooner.
    private PlanOption InTime(PlanOption option) =>
        option with { Repair = option.Repair with { Due = Timeline.Earlier(option.Repair.Due, NeededBy(sites[option.Site])) } };

    private DateOnly? NeededBy(WorkSite site) => Schedule.NeededBy.TryGetValue(site, out var date) ? date : null;

    private List<PlanOption> Offer()
    {
        var needed = sites.Index().Where(site => chosen.ContainsKey(site.Item)).ToList()
            .Map(site => new PlanOption(site.Index, Needed(site.Item), Needed: true));

        double Removed(WorkSite site) => site.Risk.At(Model.Now) - site.Repair.RiskLeft.At(Model.Now);
        var offers = sites.Index()
            .Where(site => !site.Item.Mandatory && chosen.GetValueOrDefault(site.Item) != site.Item.Repair)
            .Where(site => Removed(site.Item) > Sites.LeastReturn * site.Item.Repair.Cost)
            .OrderByDescending(site => Removed(site.Item) / site.Item.Repair.Cost)
            .Take(MostOffers)
            .Select(site => new PlanOption(site.Index, Orders.For(
                Model, site.Item, site.Item.Repair, Timeline.Earlier(Orders.Soon(Model), NeededBy(site.Item)),
                Statement.Of("budget", $"Lowers the risk of {site.Item.Reach.Name} within the budget.")), Needed: false));
        return [.. needed, .. offers];
    }

    private PlannedRepair Needed(WorkSite site)
    {
        var (lifeEnds, due) = (Model.Timeline.DateAt(site.LifeYears), Timeline.Earlier(Schedule.NextInspection, NeededBy(site)));
        var share = site.Reach.ShareAt(Model.Now);
        var reason = lifeEnds <= due
            ? Statement.Of("safe-life", $"The safe life of {site.ShortestLived(Model)} ends on {lifeEnds:O}, before the next inspection.")
            : share > 1 && (due <= Model.Input.AsOf || site.Reach.BaseRiskTooHigh)
                ? Statement.Of("risk", $"The risk of {site.Reach.Name} is {share:0.0#} times the acceptable risk.{Orders.Culprit(Model, site)}")
                : Statement.Of(
                    "risk",
                    $"The risk of {site.Reach.Name} would pass the acceptable risk before the next inspection.{Orders.Culprit(Model, site)}");
        return Orders.For(Model, site, chosen[site], due, reason);
    }
}
