using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Orders;

internal sealed record RepairScheduled(int Order, DateOnly For) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state.WithOrder(Order, order => order with { Stage = OrderStage.Scheduled, ScheduledFor = For });

    public override string Describe() => $"Order {Order} scheduled for {For:O}.";
}

internal sealed record RepairRecorded(int Order, DateOnly DoneOn, Measure Measure, Finding? Finding, string? Note) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state.WithOrder(Order, ApplyTo);

    public RepairOrder ApplyTo(RepairOrder order) =>
        order with { Stage = OrderStage.Done, Done = new RepairDone(By, DoneOn, Measure, Finding, Note), PendingDeferral = null };

    public override string Describe() =>
        $"Order {Order} done on {DoneOn:O}: {Measure.Word()}{(Finding is { } found ? $", {found.Word()}" : "")}.{(Note is null ? "" : $" {Note}")}";
}

internal sealed record RepairVerified(int Order, string? Note) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state.WithOrder(Order, order => order with { Stage = OrderStage.Verified, VerifiedBy = By });

    public override string Describe() => $"Order {Order} verified{(Note is null ? "." : $": {Note}")}";
}

internal sealed record RepairWithdrawn(int Order, string Reason) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state.WithOrder(Order, order => order with { Stage = OrderStage.Issued, ScheduledFor = null, Done = null, VerifiedBy = null });

    public override string Describe() => $"The repair recorded for order {Order} is withdrawn, and the order is open again. Reason: {Reason}";
}

/// <param name="DoneOn">The day the work ended.</param>
/// <param name="Measure">What was done, where it is not what was ordered.</param>
/// <param name="Finding">What an examination established.</param>
/// <param name="Note">For the history.</param>
internal sealed record RepairReport(DateOnly DoneOn, Measure? Measure, Finding? Finding, string? Note);

internal static class RepairRecording
{
    public static Decision Schedule(StructureRecord state, int number, DateOnly day, Act act) => RepairOrder.WhileOpen(state, number, order =>
    {
        if (day < act.Today.AddDays(-1)) return Refusals.Invalid($"{day:O} has passed. Give a coming day, or record the repair as done.");
        if (day > order.Due()) return Refusals.Invalid($"Order {number} is due by {order.Due():O}. Choose an earlier day, or ask for a deferral.");
        return order.ScheduledFor == day ? new Accepted() : new Accepted(new RepairScheduled(number, day));
    });

    /// <summary>A repair only improves the structure, so a certificate stands while it is assessed again. Bad news ends it.</summary>
    public static Decision Record(
        StructureRecord state, IReadOnlyList<int> numbers, RepairReport report, Func<RepairOrder, CompletedRepair, string?> whyNot,
        WorkflowCatalogue workflows, Act act)
    {
        if (numbers.Count == 0)
            return new Refused(Refusal.NothingToDo, $"No order of {state.Id} was named, or none is open. Choose an open one.");
        if (act.IsFuture(report.DoneOn)) return Refusals.Invalid($"{report.DoneOn:O} is in the future. Record a repair when it is done, or schedule it.");

        var recorded = new List<StructureEvent>();
        foreach (var number in numbers.Distinct())
        {
            var decision = RepairOrder.WhileOpen(state, number, order => RecordOne(order, report, whyNot));
            if (decision is not Accepted accepted) return decision;
            recorded.AddRange(accepted.Events.Cast<StructureEvent>());
        }

        if (recorded.Exists(done => done is RepairRecorded { Finding: Finding.Confirmed }))
            return InputChange.Reassess(state, recorded, "an examination confirmed a defect", workflows, act);

        const string because = "a repair was recorded";
        List<StructureEvent> restart =
            [.. InputChange.SupersedeRun(state, because, workflows), .. InputChange.Restart(state, recorded, because, workflows, act)];
        return new Accepted([.. recorded, .. StandingApproval.AsCheck(state, restart, workflows)]);
    }

    public static Decision Verify(StructureRecord state, int number, string? note, Act act) =>
        RepairOrder.At(state, number, [OrderStage.Done], _ =>
        {
            var recorded = state.History().OfType<RepairRecorded>().Last(repair => repair.Order == number);
            return act.Hand.RefusalAfter(recorded.Hand(), "recorded this repair", "verify")
                ?? (Decision)new Accepted(new RepairVerified(number, note));
        });

    public static Decision Withdraw(StructureRecord state, int number, string reason, WorkflowCatalogue workflows, Act act) =>
        RepairOrder.At(state, number, [OrderStage.Done, OrderStage.Verified], _ => string.IsNullOrWhiteSpace(reason)
            ? Refusals.ReasonRequired
            : InputChange.Reassess(state, [new RepairWithdrawn(number, reason)], $"the repair of order {number} was withdrawn", workflows, act));

    /// <summary>An order to inspect is closed by the inspection itself.</summary>
    public static IEnumerable<StructureEvent> CloseInspectOrders(StructureRecord state, DateOnly inspectedOn) =>
        state.Orders.Where(order => order.IsOpen() && order.Work.Measure == Measure.Inspect && state.Inspections.TrueForAll(known => known.Date < inspectedOn))
            .Select(order => new RepairRecorded(order.Number, inspectedOn, Measure.Inspect, null, "The inspection was imported."));

    private static Decision RecordOne(RepairOrder order, RepairReport report, Func<RepairOrder, CompletedRepair, string?> whyNot)
    {
        if (order.Work.Measure == Measure.Inspect)
            return new Refused(Refusal.MeasureDoesNotServe, $"Order {order.Number} asks for an inspection. Import it, and the order closes.");

        var measure = report.Measure ?? order.Work.Measure;
        var recorded = new RepairRecorded(order.Number, report.DoneOn, measure, measure == Measure.Examine ? report.Finding : null, report.Note);
        return whyNot(order, recorded.ApplyTo(order).AsCompleted()) is { } objection
            ? new Refused(Refusal.MeasureDoesNotServe, $"Order {order.Number}: {objection}")
            : new Accepted(recorded);
    }
}
