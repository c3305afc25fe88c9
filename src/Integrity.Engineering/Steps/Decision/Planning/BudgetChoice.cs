namespace Integrity.Engineering.Planning;

internal static class BudgetChoice
{
    /// <summary>
    /// Buys the options of one or more plans that remove the most risk. If the money covers every needed option, none of those is
    /// given up: an acceptable segment comes before a lower total.
    /// </summary>
    public static (List<PlanOption>[] Bought, bool Proven) Choose(IReadOnlyList<IReadOnlyList<PlanOption>> plans, double money)
    {
        var coversNeeds = plans.Sum(options => options.Where(option => option.Needed).Sum(option => option.Repair.Cost)) <= money;
        List<(int Plan, PlanOption?[] Choices)> sites = [];
        foreach (var (plan, options) in plans.Index())
        {
            foreach (var site in options.GroupBy(option => option.Site))
                sites.Add((plan, coversNeeds && site.Any(option => option.Needed) ? [.. site] : [null, .. site]));
        }

        var groups = sites.ConvertAll(site =>
            Array.ConvertAll(site.Choices, option => new Choice(option?.Repair.Cost ?? 0, option?.Repair.RiskRemoved ?? 0)));
        var (picks, proven) = Knapsack.Solve(groups, money);

        var bought = plans.Select(_ => new List<PlanOption>()).ToArray();
        foreach (var (at, site) in sites.Index())
        {
            if (site.Choices[picks[at]] is { } option) bought[site.Plan].Add(option);
        }

        return (bought, proven);
    }
}
