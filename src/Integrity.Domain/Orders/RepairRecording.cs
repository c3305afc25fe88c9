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

internal sealed record RepairRecorded(int Order, DateOnly DoneOn, Measure Measure, string? Note) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state.WithOrder(Order, order =>
        order with { Stage = OrderStage.Done, Done = new RepairDone(By, DoneOn, Measure, Note), PendingDeferral = null });

    public override string Describe() => $"Order {Order} done on {DoneOn:O} by {Measure.Word()}{(Note is null ? "." : $": {Note}")}";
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

internal static class RepairRecording
{
    public static Decision Schedule(StructureRecord state, int number, DateOnly day, Act act) => RepairOrder.WhileOpen(state, number, order =>
    {
        if (day < act.Today.AddDays(-1)) return Refusals.Invalid($"{day:O} has passed. Give a coming day, or record the repair as done.");
        if (day > order.Due()) return Refusals.Invalid($"Order {number} is due by {order.Due():O}. Choose an earlier day, or ask for a deferral.");
        return order.ScheduledFor == day ? new Accepted() : new Accepted(new RepairScheduled(number, day));
    });

    /// <summary>A repair only improves the structure, so a certificate stands while the reassessment runs.</summary>
    public static Decision Record(
        StructureRecord state, IReadOnlyList<int> numbers, DateOnly doneOn, Measure? measure, string? note, WorkflowCatalogue workflows, Act act)
    {
        if (numbers.Count == 0) return new Refused(Refusal.NothingToDo, $"No order of {state.Id} was named, or none is open.");
        if (act.IsFuture(doneOn)) return Refusals.Invalid($"{doneOn:O} is in the future. Record a repair when it is done, or schedule it.");

        var recorded = new List<StructureEvent>();
        foreach (var number in numbers.Distinct())
        {
            var decision = RepairOrder.WhileOpen(state, number, order => RecordOne(state, order, doneOn, measure ?? order.Work.Measure, note));
            if (decision is not Accepted accepted) return decision;
            recorded.AddRange(accepted.Events.Cast<StructureEvent>());
        }

        const string because = "a repair was recorded";
        return new Accepted([
            .. recorded, .. InputChange.SupersedeRun(state, because, workflows), .. InputChange.Restart(state, recorded, because, workflows, act),
        ]);
    }

    public static Decision Verify(StructureRecord state, int number, string? note, Act act) =>
        RepairOrder.At(state, number, [OrderStage.Done], order => order.Done?.By == act.By
            ? new Refused(Refusal.AuthorCannotApprove, $"{act.By} recorded this repair, and cannot verify it. Another person must.")
            : new Accepted(new RepairVerified(number, note)));

    public static Decision Withdraw(StructureRecord state, int number, string reason, WorkflowCatalogue workflows, Act act) =>
        RepairOrder.At(state, number, [OrderStage.Done, OrderStage.Verified], _ => string.IsNullOrWhiteSpace(reason)
            ? Refusals.ReasonRequired
            : InputChange.Reassess(state, [new RepairWithdrawn(number, reason)], $"the repair of order {number} was withdrawn", workflows, act));

    private static Decision RecordOne(StructureRecord state, RepairOrder order, DateOnly doneOn, Measure measure, string? note)
    {
        var inspected = state.Inspections.Find(inspection => inspection.InspectionId == order.InspectionId)?.Date;
        if (doneOn < inspected)
            return Refusals.Invalid($"{doneOn:O} is before the inspection of {inspected:O}, which found the defects of order {order.Number}. Check the date.");

        return new Accepted(new RepairRecorded(order.Number, doneOn, measure, note));
    }
}
