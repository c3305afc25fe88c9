using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Orders;

internal sealed record DeferralRequested(int Order, DateOnly Until, string Reason, RiskOfWaiting Risk) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state.WithOrder(
            Order, order => order with { PendingDeferral = new DeferralRequest(By, Until, Reason, Risk), LapsedDeferral = null });

    public override string Describe() => Says().ToString();

    public override Statement Says() =>
        Statement.Of(Risk.Says.Code, $"Deferral of order {Order} to {Until:O} requested. {Risk.Says} Reason: {Reason}");
}

internal sealed record DeferralApproved(int Order, DateOnly Until) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state.WithOrder(Order, order =>
        order with { Stage = OrderStage.Issued, ScheduledFor = null, DeferredUntil = Until, PendingDeferral = null });

    public override string Describe() => $"Deferral of order {Order} to {Until:O} approved.";
}

internal sealed record DeferralRejected(int Order, string Reason) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state.WithOrder(Order, order => order with { PendingDeferral = null });

    public override string Describe() => $"Deferral of order {Order} rejected. Reason: {Reason}";
}

/// <summary>An order is put off only with a reason, the risk of waiting, and a second person's approval.</summary>
internal static class Deferring
{
    public static Decision Request(StructureRecord state, int number, DateOnly until, string reason, Func<RepairOrder, RiskOfWaiting?> riskOf, Act act) =>
        RepairOrder.WhileOpen(state, number, order =>
        {
            if (string.IsNullOrWhiteSpace(reason)) return Refusals.ReasonRequired;
            if (until <= order.Due() || until < act.Today)
                return Refusals.Invalid($"Order {number} is due by {order.Due():O}. A deferral needs a coming day after that.");
            return riskOf(order) is { } risk
                ? new Accepted(new DeferralRequested(number, until, reason, risk))
                : new Refused(Refusal.ResultChangedSinceReview,
                    $"The inputs have changed since order {number} was issued, so the risk of waiting is unknown. Assess the structure again first.");
        });

    /// <param name="state">The structure.</param>
    /// <param name="number">The order.</param>
    /// <param name="reviewed">The date that the approver saw, in case the request has been replaced since.</param>
    /// <param name="act">Who and when.</param>
    public static Decision Approve(StructureRecord state, int number, DateOnly reviewed, Act act) => Pending(state, number, request =>
    {
        var asked = state.History().OfType<DeferralRequested>().Last(requested => requested.Order == number);
        if (act.Hand.RefusalAfter(asked.Hand(), "asked for this deferral", "approve") is { } refusal) return refusal;
        if (state.CurrentRun()?.Result is null)
        {
            return new Refused(Refusal.ResultChangedSinceReview,
                $"The inputs of {state.Id} have changed, and no new result has yet confirmed the risk of waiting. Finish a run first.");
        }

        return request.Until == reviewed
            ? new Accepted(new DeferralApproved(number, request.Until))
            : new Refused(Refusal.ResultChangedSinceReview, $"The request is for {request.Until:O}, not {reviewed:O}. Review it again.");
    });

    public static Decision Reject(StructureRecord state, int number, string reason) => Pending(state, number, _ =>
        string.IsNullOrWhiteSpace(reason) ? Refusals.ReasonRequired : new Accepted(new DeferralRejected(number, reason)));

    private static Decision Pending(StructureRecord state, int number, Func<DeferralRequest, Decision> decide) =>
        RepairOrder.WhileOpen(state, number, order => order.PendingDeferral is { } request
            ? decide(request)
            : new Refused(Refusal.NotAwaitingApproval, $"No deferral of order {number} awaits approval."));
}
