namespace Integrity.Engineering.Planning;

/// <summary>The measures, the conditions and the next inspection.</summary>
internal static class Planner
{
    private static readonly int[] ReductionsPercent = [5, 10, 15, 20, 30];

    public static Assessment Plan(AssessmentCase input, Assessment ranked, Work work)
    {
        work.Report("Plan", 0);
        var model = new RiskModel(input, ranked, Work.Quiet with { Cancellation = work.Cancellation });
        var budget = model.Settings.Planning.Budget;
        var (draft, reduction) = WithBestPressure(new Draft(model, budget, work), work);
        List<PlannedRepair> repairs = reduction is null ? draft.Repairs : [reduction, .. draft.Repairs];

        var after = draft.AnnualPfAfter();
        List<SegmentRisk> segments = [.. SegmentRanking.InOrder(model).Zip(ranked.Segments!, (segment, risk) =>
        {
            var (annualPf, consequence) = (after[segment.Index], draft.Model.Layout.Segments[segment.Index].Consequence);
            return risk with { RiskAfter = annualPf * consequence, CellAfter = model.Settings.Matrix.CellOf(annualPf, consequence) };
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
            InspectionGovernedBy = draft.Schedule.GovernedBy,
            TemporaryPressureLimitMPa = model.Kind.TemporaryPressureMPa(model),
            ConditionFindings = [.. PlanWording.Conditions(model, repairs, draft.Schedule.NextInspection)],
            UnresolvedFindings = [.. PlanWording.Unresolved(draft)],
            MandatoryCost = mandatoryCost,
            Budget = budget,
            BudgetShortfall = mandatoryCost > budget ? mandatoryCost - budget : null,
            ProvenOptimal = draft.Proven,
            Options = draft.Options,
        };
        work.Report("Plan", 1);
        return ranked.Using([DecisionMethods.Plan.Used()]).Noting(PlanWording.Notes(model, summary)) with
        {
            Segments = segments,
            Repairs = repairs,
            NextInspection = draft.Schedule.NextInspection,
            Plan = summary,
        };
    }

    // Each reduction runs levels 1 and 2 again, so one is tried only while its price alone is below the best plan's.
    private static (Draft Draft, PlannedRepair? Reduction) WithBestPressure(Draft atFullPressure, Work work)
    {
        var (input, planning) = (atFullPressure.Model.Input, atFullPressure.Model.Settings.Planning);
        (Draft Draft, PlannedRepair? Reduction) best = (atFullPressure, null);
        if (input.Kind.Pressure(input.Asset) is not { } pressure) return best;
        if (planning.Costs.PressureReductionPerPercent is not { } price) return best;

        static bool Enough(Draft draft) => !draft.Model.Layout.Reaches.Exists(reach => reach.BaseRiskTooHigh);
        foreach (var percent in ReductionsPercent)
        {
            var (cost, toBeat) = (price * percent, best.Draft.WholeCost + (best.Reduction?.Cost ?? 0));
            if (cost >= toBeat && Enough(best.Draft)) break;

            var limit = Rounding.Down(pressure.Megapascals * (100 - percent) / 100);
            var lowered = input with { Asset = input.Kind.AtPressure(input.Asset, new Stress(limit)) };
            var estimated = input.Kind.Estimate(lowered, input.Kind.Screen(lowered, work), work);
            var draft = new Draft(new RiskModel(lowered, input.Kind.MarkWork(lowered, estimated), work), planning.Budget - cost, work);
            if ((!Enough(draft), cost + draft.WholeCost).CompareTo((!Enough(best.Draft), toBeat)) >= 0) continue;

            best = (draft, new PlannedRepair
            {
                Measure = Measure.PressureReduction,
                Defects = [],
                Due = input.AsOf,
                Cost = cost,
                Mandatory = true,
                Reason = $"Lowering the pressure by {percent} % is the cheapest way to an acceptable risk. The plan relies on it.",
                ReasonCode = "cheapest-way",
                PressureLimitMPa = limit,
                RiskRemoved = Math.Max(0, atFullPressure.Model.TotalRisk() - draft.Model.TotalRisk()),
            });
        }

        return best;
    }
}
