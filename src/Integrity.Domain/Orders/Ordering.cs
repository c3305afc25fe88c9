using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Orders;

internal sealed record RepairOrdered(int Order, int Run, string InspectionId, PlannedRepair Work) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state with { Orders = state.Orders.Add(new RepairOrder(Order, Run, InspectionId, Work)) };

    public override string Describe() => Says().ToString();

    public override Statement Says() => Statement.Of(Work.Why.Code, $"Order {Order} issued: {Work.Measure.Word()} by {Work.Due:O}. {Work.Why}");
}

internal sealed record OrderBroughtForward(int Order, int Run, PlannedRepair Work) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state.WithOrder(Order, order => order with { Work = Work, DeferredUntil = null, PendingDeferral = null });

    public override string Describe() => $"Order {Order} brought forward to {Work.Due:O} by run {Run}.";
}

internal sealed record OrderCancelled(int Order, string Because) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state.WithOrder(Order, order => order with { Stage = OrderStage.Cancelled, PendingDeferral = null });

    public override string Describe() => $"Order {Order} cancelled: {Because}.";
}

/// <param name="Run">The run's number.</param>
/// <param name="Stage">The stage reached.</param>
/// <param name="InspectionId">The inspection that this one is to follow.</param>
/// <param name="Date">The latest day for it.</param>
/// <param name="Scope">What it must cover.</param>
/// <param name="GovernedBy">What sets the date.</param>
internal sealed record InspectionScheduled(int Run, Stage Stage, string InspectionId, DateOnly Date, string Scope, string GovernedBy)
    : RunEvent(Run, Stage)
{
    public override StructureRecord ApplyTo(StructureRecord state) => base.ApplyTo(state) with { NextInspection = this };

    /// <summary>Null in an event of format 1, as is <see cref="GovernorFinding"/>.</summary>
    public Statement? ScopeFinding { get; init; }

    public Statement? GovernorFinding { get; init; }

    public Statement Covers() => Statement.Behind(Scope, ScopeFinding);

    public Statement Governor() => Statement.Behind(GovernedBy, GovernorFinding);

    public override string Describe() => Says().ToString();

    public override Statement Says() => Statement.Of(Governor().Code, $"Next inspection scheduled for {Date:O}, set by {Governor()}.");
}

internal static class Ordering
{
    /// <summary>
    /// Makes the open orders match the approved plan. Work that is already on order keeps its number, and its date unless the
    /// plan's is earlier, so that a reassessment can neither double an order nor put it off.
    /// </summary>
    public static Decision Order(StructureRecord state, StepKey step, IReadOnlyList<PlannedRepair> plan, WorkflowCatalogue workflows)
    {
        if (step.DueIn(state) is not { } run) return new Accepted();
        if (run is not { Approval: not null, Result: { } result }) throw new InvalidOperationException("Only an approved plan is ordered.");

        var match = OrderMatch.Of(state, run.InspectionId, plan);
        var events = new List<StructureEvent>();
        var number = state.Orders.Count;

        foreach (var planned in match.Planned)
        {
            if (planned.Order is not { } order)
            {
                events.Add(new RepairOrdered(++number, run.Number, run.InspectionId, planned.Work));
            }
            else if (planned.IsBroughtForward)
            {
                events.AddRange(DeferralLapse.Of(order, $"run {run.Number} brought the order forward"));
                events.Add(new OrderBroughtForward(order.Number, run.Number, planned.Work));
            }
        }

        foreach (var order in match.Dropped)
        {
            events.AddRange(DeferralLapse.Of(order, $"the plan of run {run.Number} replaces the order"));
            events.Add(new OrderCancelled(order.Number, $"the plan of run {run.Number} replaces it"));
        }

        return step.Complete(state, Certification.IsFit(run) ? Trigger.RiskAcceptable : Trigger.RiskUnacceptable, workflows, stage =>
        [
            .. events,
            new InspectionScheduled(
                run.Number, stage, run.InspectionId, result.NextInspection, result.Plan.InspectionScope, result.Plan.InspectionGovernedBy)
            {
                ScopeFinding = result.Plan.ScopeFinding,
                GovernorFinding = result.Plan.GovernorFinding,
            },
        ]);
    }

    /// <summary>The open order for each measure of a plan that has been ordered, in the plan's order.</summary>
    public static IReadOnlyList<RepairOrder> OrdersFor(StructureRecord state, Run run, IReadOnlyList<PlannedRepair> plan) =>
    [
        .. OrderMatch.Of(state, run.InspectionId, plan).Planned
            .Select(planned => planned.Order ?? throw new InvalidOperationException("A measure of the plan has no order.")),
    ];
}
