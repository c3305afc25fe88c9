namespace Integrity.Engineering.Planning;

/// <summary>The measures, the conditions and the next inspection.</summary>
internal static class Planner
{
    private static readonly int[] ReductionsPercent = [5, 10, 15, 20, 30];

    public static Assessment Plan(AssessmentCase input, Assessment ranked, Work work)
    {
        work.Report("Plan", 0);
        var model = ranked.RankedBy?.For(input, ranked) ?? new RiskModel(input, ranked, Work.Quiet with { Cancellation = work.Cancellation });
        var budget = model.Settings.Planning.Budget;
        var (draft, reduction) = WithBestPressure(model, work);
        List<PlannedRepair> repairs = reduction is null ? draft.Repairs : [reduction, .. draft.Repairs];

        var after = draft.LoadsAfter();
        List<SegmentRisk> segments = [.. SegmentRanking.InOrder(model).Zip(ranked.Segments!, (segment, risk) =>
        {
            var (failures, riskLeft, consequence) = after[segment.Index];
            var cell = model.Settings.Matrix.CellOf(Math.Min(1, failures), consequence);
            return risk with { RiskAfter = riskLeft, CellAfter = cell };
        })];

        var mandatoryCost = draft.MandatoryCost + (reduction?.Cost ?? 0);
        var scope = model.Kind.InspectionScope(model);
        var summary = new PlanSummary
        {
            Currency = model.Settings.Currency,
            Cost = repairs.Sum(repair => repair.Cost),
            RiskBefore = segments.Sum(segment => segment.Risk),
            RiskAfter = segments.Sum(segment => segment.RiskAfter!.Value),
            InspectionScope = scope.ToString(),
            ScopeFinding = scope,
            InspectionGovernedBy = draft.Schedule.GovernedBy.ToString(),
            GovernorFinding = draft.Schedule.GovernedBy,
            TemporaryPressureLimitMPa = model.Kind.TemporaryPressureMPa(model),
            ConditionFindings = [.. PlanWording.Conditions(model, repairs, draft.Schedule.NextInspection)],
            UnresolvedFindings = [.. PlanWording.Unresolved(draft)],
            MandatoryCost = mandatoryCost,
            Budget = budget,
            BudgetShortfall = mandatoryCost > budget ? mandatoryCost - budget : null,
            ProvenOptimal = draft.Proven,
            Options = draft.Options,
            LeftOut = draft.LeftOut,
        };
        Standings.Give(model, repairs);
        work.Report("Plan", 1);
        return ranked.Using([DecisionMethods.Plan.Used()]).Noting(PlanWording.Notes(model, summary)) with
        {
            RankedBy = null,
            Segments = segments,
            Repairs = repairs,
            NextInspection = draft.Schedule.NextInspection,
            Plan = summary,
        };
    }

    // Each reduction runs levels 1 and 2 again, so one is tried only while its price alone is below the best plan's.
    private static (Draft Draft, PlannedRepair? Reduction) WithBestPressure(RiskModel model, Work work)
    {
        var (input, planning) = (model.Input, model.Settings.Planning);
        var pressure = input.Kind.Pressure(input.Asset)?.Megapascals;
        var price = planning.Costs.PressureReductionPerPercent;
        var best = input.Kind.WallRemedy(model) is ({ } allowed, var advice)
            ? Lowered(model, allowed, Math.Round((price ?? 0) * 100 * (1 - allowed / pressure!.Value)), advice, work)
            : (Draft: new Draft(model, planning.Budget, work), Reduction: null);
        if (pressure is null || price is null) return best;

        static bool Enough(Draft draft) => !draft.Model.Layout.Reaches.Exists(reach => reach.BaseRiskTooHigh);
        foreach (var percent in ReductionsPercent)
        {
            var (cost, toBeat) = (price.Value * percent, best.Draft.WholeCost + (best.Reduction?.Cost ?? 0));
            if (cost >= toBeat && Enough(best.Draft)) break;

            var limit = Rounding.Down(pressure.Value * (100 - percent) / 100);
            if (limit >= best.Reduction?.PressureLimitMPa) continue;
            var reason = Statement.Of("cheapest-way", $"Lowering the pressure by {percent} % is the cheapest way to an acceptable risk.");
            var tried = Lowered(model, limit, cost, reason, work);
            if ((!Enough(tried.Draft), cost + tried.Draft.WholeCost).CompareTo((!Enough(best.Draft), toBeat)) < 0) best = tried;
        }

        return best;
    }

    /// <summary>The plan at a lower pressure, and the order that lowers it.</summary>
    private static (Draft Draft, PlannedRepair? Reduction) Lowered(RiskModel model, double limit, double cost, Statement reason, Work work)
    {
        var input = model.Input;
        var lowered = input with { Asset = input.Kind.AtPressure(input.Asset, new Stress(limit)) };
        var estimated = input.Kind.Estimate(lowered, input.Kind.Screen(lowered, work), work);
        var money = model.Settings.Planning.Budget - cost;
        var draft = new Draft(new RiskModel(lowered, input.Kind.MarkWork(lowered, estimated), work), money, work);
        return (draft, new PlannedRepair
        {
            Measure = Measure.PressureReduction,
            Defects = [],
            Due = input.AsOf,
            Cost = cost,
            Mandatory = true,
            Reason = $"{reason} The plan relies on it.",
            ReasonCode = reason.Code,
            ReasonFinding = Statement.Of(reason.Code, $"{reason} The plan relies on it.").IfItHasUnits(),
            PressureLimitMPa = limit,
            RiskRemoved = Math.Max(0, model.TotalRisk() - draft.Model.TotalRisk()),
        });
    }
}
