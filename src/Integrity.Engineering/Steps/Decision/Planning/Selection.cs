namespace Integrity.Engineering.Planning;

/// <summary>The work beyond the mandatory that keeps every reach acceptable until a date, at the least cost.</summary>
internal sealed record Selection(DateOnly Until, Dictionary<WorkSite, Remedy> Chosen, bool Proven)
{
    /// <summary>Keeps rounding from leaving a reach a hair over its limit.</summary>
    private const double Margin = 1 - 1e-9;

    private const int StepsInAll = 4_000_000;

    public double Cost { get; } = Chosen.Values.Sum(remedy => remedy.Cost);

    /// <summary>
    /// Weighs digs against inspecting earlier. A date costs its digs, plus the extra inspections that its interval would add over the
    /// longest one. Work already done then adds the same to every date, so doing a plan does not call up a longer one.
    /// </summary>
    public static Selection Best(RiskModel model, List<WorkSite> sites, double? money, Work work)
    {
        var byReach = sites.GroupBy(site => site.Reach).Select(reach => reach.ToList()).ToList();
        double Whole(Selection selection) => selection.Cost + ExtraInspections(model, selection.Until);

        Selection? best = null;
        foreach (var date in Dates(model))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var selection = For(model, byReach, date);
            if (best is not null && (selection.Cost > money || selection.Cost > Whole(best))) break;
            if (best is null || Whole(selection) <= Whole(best)) best = selection;
        }

        return best!;
    }

    /// <summary>Counted over the usual interval, so that a flaw which shortens the deadline does not make them look cheap.</summary>
    public static double ExtraInspections(RiskModel model, DateOnly date)
    {
        if (date >= model.Deadline.Date) return 0;
        var longest = model.Timeline.YearsAt(model.Deadline.Date);
        var span = Math.Max(longest, model.Deadline.UsualYears);
        return model.Kind.InspectionCost(model) * (span / Math.Max(0.1, model.Timeline.YearsAt(date)) - span / longest);
    }

    private static IEnumerable<DateOnly> Dates(RiskModel model)
    {
        var booked = model.Settings.Planning.InspectOn > model.Input.InspectedOn;
        for (var year = 1; !booked && year < model.Years && model.Timeline.DateAt(year) < model.Deadline.Date; year++)
        {
            if (model.Timeline.DateAt(year) > Orders.Soon(model)) yield return model.Timeline.DateAt(year);
        }

        yield return Timeline.NotBefore(model.Input.AsOf, model.Deadline.Date);
    }

    private static Selection For(RiskModel model, List<List<WorkSite>> byReach, DateOnly date)
    {
        var years = model.Timeline.YearsAt(date);
        var mostSteps = Math.Max(500, StepsInAll / Math.Max(1, byReach.Count));
        var each = byReach.Map(sites => InReach(sites, years, mostSteps), size: 16);
        return new Selection(date, each.SelectMany(reach => reach.Chosen).ToDictionary(), each.All(reach => reach.Proven));
    }

    private static (Dictionary<WorkSite, Remedy> Chosen, bool Proven) InReach(List<WorkSite> sites, double years, int mostSteps)
    {
        var (reach, chosen) = (sites[0].Reach, new Dictionary<WorkSite, Remedy>());
        var room = Margin * reach.Allowance - UnseenCorrosion.Reserved(reach, years)
            - sites.Where(site => site.Mandatory).Sum(site => site.Repair.RiskLeft.At(years));
        var open = sites.FindAll(site => !site.Mandatory);
        if (open.TrueForAll(site => site.LifeYears >= years) && open.Sum(site => site.Risk.At(years)) <= room) return (chosen, true);

        var remedies = open.ConvertAll(site => RemediesFor(site, years));
        var groups = open.Select((site, at) =>
            Array.ConvertAll(remedies[at], remedy => new Choice((remedy?.RiskLeft ?? site.Risk).At(years), -remedy?.Cost ?? 0)));
        var (picks, proven) = Knapsack.Solve([.. groups], room, mostSteps);
        for (var at = 0; at < open.Count; at++)
        {
            if (remedies[at][picks[at]] is { } remedy) chosen[open[at]] = remedy;
        }

        if (SharedJoint.Of(open.SelectMany(site => site.Flaws)).Any()) proven &= !DropNeedless(open, chosen, room, years);
        return (chosen, proven);
    }

    /// <summary>
    /// The choice above adds the flaws of a joint in full, which is safe. This takes back the work, dearest first, that their shared
    /// fate makes needless. It returns whether any work is left.
    /// </summary>
    private static bool DropNeedless(List<WorkSite> open, Dictionary<WorkSite, Remedy> chosen, double room, double years)
    {
        var left = open.Where(site => !chosen.ContainsKey(site)).SelectMany(site => site.Flaws).ToHashSet();
        double Overcount(IEnumerable<RankedFlaw> flaws) => SharedJoint.Of(flaws).Sum(joint => joint.OvercountAt(years, left.Contains));
        var carried = open.Sum(site => (chosen.GetValueOrDefault(site)?.RiskLeft ?? site.Risk).At(years)) - Overcount(left);
        var optional = open.Where(site => chosen.ContainsKey(site) && site.LifeYears >= years);
        foreach (var site in optional.OrderByDescending(site => (chosen[site].Cost, -site.Risk.At(years))).ToList())
        {
            var without = carried + Overcount(site.Flaws) + site.Risk.At(years) - chosen[site].RiskLeft.At(years);
            left.UnionWith(site.Flaws);
            without -= Overcount(site.Flaws);
            if (without > room)
            {
                left.ExceptWith(site.Flaws);
                continue;
            }

            carried = without;
            chosen.Remove(site);
        }

        return open.Exists(chosen.ContainsKey);
    }

    // Null stands for doing nothing, which a site cannot do if its life ends first.
    private static Remedy?[] RemediesFor(WorkSite site, double years)
    {
        Remedy?[] measures = site.Recoat is null ? [site.Repair] : [site.Repair, site.Recoat];
        return site.LifeYears < years ? measures : [null, .. measures];
    }
}
