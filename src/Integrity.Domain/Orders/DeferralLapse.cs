using Integrity.Domain.Inspections;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Orders;

internal sealed record DeferralLapsed(int Order, string AskedBy, DateOnly Until, string Because) : StructureEvent, ISystemEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) =>
        state.WithOrder(
            Order, order => order with { PendingDeferral = null, LapsedDeferral = new LapsedDeferral(AskedBy, Until, Because) });

    public override string Describe() =>
        $"The request of {AskedBy} to defer order {Order} to {Until:O} lapsed, because {Because}. Nobody rejected it.";
}

internal sealed record LapsedDeferral(string AskedBy, DateOnly Until, string Because)
{
    public string Describe() => $"The request of {AskedBy} to defer it to {Until:O} lapsed, because {Because}.";
}

/// <summary>A request to defer states the risk of waiting. It lapses when that statement may no longer be true.</summary>
internal static class DeferralLapse
{
    /// <summary>An incident this near to the work may be of the same pipe.</summary>
    private const double NearM = 100;

    /// <summary>The request's figure is shown with two digits, and sampling moves it a little.</summary>
    private const double ToleratedRise = 1.1;

    /// <summary>The requests that these changes touch. No changes at all means that a method was withdrawn, which touches all.</summary>
    public static IEnumerable<StructureEvent> After(StructureRecord state, IReadOnlyList<StructureEvent> changes, string because) =>
        state.Orders.Where(order => order.PendingDeferral is not null)
            .Where(order => !changes.Any(change => change is RepairRecorded done && done.Order == order.Number))
            .Where(order => changes.Count == 0 || changes.Any(change => Touches(change, order, state)))
            .SelectMany(order => Of(order, because));

    /// <summary>A change elsewhere can still raise the risk, as a dig does that shows the tool to read too shallow.</summary>
    public static IEnumerable<StructureEvent> UnderNewResult(StructureRecord state, int run, Assessment result) =>
        state.Orders.Where(
            order => order.PendingDeferral is { } request && HasRisen(request.Risk, Deferral.Assess(result, order.Work, request.Until)))
            .SelectMany(order => Of(order, $"run {run} finds a higher risk of waiting"));

    /// <summary>Nothing if the order has no request.</summary>
    public static IEnumerable<StructureEvent> Of(RepairOrder order, string because) =>
        order.PendingDeferral is { } request ? [new DeferralLapsed(order.Number, request.By, request.Until, because)] : [];

    private static bool HasRisen(RiskOfWaiting asked, RiskOfWaiting now) => (asked.AddedPf is not null && now.AddedPf is null)
        || now.AddedPf > asked.AddedPf * ToleratedRise || now.ExpectedLoss > asked.ExpectedLoss * ToleratedRise
        || now.Warnings.Count > asked.Warnings.Count;

    // Any other change is judged by the new result, which compares the figures.
    private static bool Touches(StructureEvent change, RepairOrder order, StructureRecord state) => change switch
    {
        InspectionRecorded recorded => !state.Inspections.Exists(known => known.Date > recorded.Date),
        InspectionWithdrawn withdrawn => withdrawn.InspectionId == order.InspectionId,
        StructureCorrected corrected => corrected.Definition.KeysChangedFrom(state.Definition!).Any(key => key != "name"),
        DefectMeasured dig => order.Work.Defects.Contains(dig.Measurement.DefectId),
        IncidentRecorded recorded => IsNear(recorded.Incident, order.Work),
        _ => false,
    };

    private static bool IsNear(Incident incident, PlannedRepair work) =>
        !(incident.DistanceM < work.FromM - NearM || incident.DistanceM > work.ToM + NearM);
}
