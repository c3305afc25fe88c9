namespace Integrity.Engineering.Planning;

/// <param name="Currency">Of every figure.</param>
/// <param name="Budget">The money that was shared.</param>
/// <param name="MandatoryCost">What must be spent in any case.</param>
/// <param name="ProvenOptimal">False when the search was cut short.</param>
/// <param name="Structures">In the order given.</param>
internal sealed record BudgetShares(
    string Currency, double Budget, double MandatoryCost, bool ProvenOptimal, IReadOnlyList<BudgetShare> Structures)
{
    /// <summary>By how much the mandatory measures exceed the budget. They are kept all the same.</summary>
    public double Shortfall => Math.Max(0, MandatoryCost - Budget);

    public double Cost => Structures.Sum(share => share.Cost);

    public double RiskBefore => Structures.Sum(share => share.RiskBefore);

    public double RiskAfter => Structures.Sum(share => share.RiskAfter);
}

/// <param name="StructureId">Whose share it is.</param>
/// <param name="Repairs">The mandatory measures, and those that the budget buys.</param>
/// <param name="Unfunded">Measures that the structure needs to stay acceptable until its next inspection, and does not get.</param>
/// <param name="RiskBefore">The expected loss a year.</param>
/// <param name="RiskAfter">The same after <paramref name="Repairs"/>.</param>
internal sealed record BudgetShare(
    string StructureId, IReadOnlyList<PlannedRepair> Repairs, IReadOnlyList<PlannedRepair> Unfunded, double RiskBefore, double RiskAfter)
{
    public double Cost => Repairs.Sum(repair => repair.Cost);
}

internal static class CampaignBudget
{
    /// <summary>Shares one budget over planned assessments. It reads only their plans and repairs, not their defects.</summary>
    public static BudgetShares Share(IReadOnlyList<Assessment> assessments, double budget)
    {
        if (budget is not (>= 0 and < double.PositiveInfinity))
            throw new BadInputException("budget", $"{budget} is not an amount.", "Give 0 or more.");
        var plans = assessments.Select(assessment => assessment.Plan
            ?? throw new BadInputException(assessment.StructureId, "The assessment has no plan.", "Assess it at level 3.")).ToList();
        var currencies = plans.Select(plan => plan.Currency).Distinct().ToList();
        if (currencies.Count > 1)
            throw new BadInputException(
                "budget", $"The plans are in {string.Join(" and ", currencies)}.", "Share a budget within one currency.");

        var mandatoryCost = assessments.Sum(assessment => assessment.Repairs!.Where(repair => repair.Mandatory).Sum(repair => repair.Cost));
        var (bought, proven) = BudgetChoice.Choose([.. plans.Select(plan => plan.Options)], Math.Max(0, budget - mandatoryCost));
        return new BudgetShares(currencies.FirstOrDefault() ?? "", budget, mandatoryCost, proven, [.. assessments.Zip(bought, ShareOf)]);
    }

    private static BudgetShare ShareOf(Assessment assessment, List<PlanOption> bought)
    {
        var (plan, funded) = (assessment.Plan!, bought.Select(option => option.Site).ToHashSet());
        var afterMandatory = plan.RiskAfter + assessment.Repairs!.Where(repair => !repair.Mandatory).Sum(repair => repair.RiskRemoved ?? 0);
        return new BudgetShare(
            assessment.StructureId,
            [.. assessment.Repairs!.Where(repair => repair.Mandatory).Concat(bought.Select(option => option.Repair))
                .OrderBy(repair => repair.Due)],
            [.. plan.Options.Where(option => option.Needed && !funded.Contains(option.Site)).Select(option => option.Repair)],
            plan.RiskBefore,
            Math.Clamp(afterMandatory - bought.Sum(option => option.Repair.RiskRemoved ?? 0), 0, plan.RiskBefore));
    }
}
