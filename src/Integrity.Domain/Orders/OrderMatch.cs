using Integrity.Domain.Structures;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Orders;

/// <param name="Work">As the plan has it.</param>
/// <param name="Order">The open order for the same work, if there is one.</param>
internal sealed record PlannedWork(PlannedRepair Work, RepairOrder? Order)
{
    public bool IsBroughtForward => Work.Due < Order?.Work.Due;

    /// <summary>The date that holds once the plan is approved. An order is never put off by a plan, only by a deferral.</summary>
    public DateOnly Due => Order is null || IsBroughtForward ? Work.Due : Order.Due();
}

/// <summary>A plan set against the open orders. The approver sees this, and the approval carries it out.</summary>
/// <param name="Planned">In the plan's order.</param>
/// <param name="Dropped">The open orders that the plan no longer has.</param>
internal sealed record OrderMatch(IReadOnlyList<PlannedWork> Planned, IReadOnlyList<RepairOrder> Dropped)
{
    public IEnumerable<PlannedRepair> New => Planned.Where(planned => planned.Order is null).Select(planned => planned.Work);

    public IEnumerable<RepairOrder> Kept => Planned.Select(planned => planned.Order).OfType<RepairOrder>();

    public static OrderMatch Of(StructureRecord state, string inspectionId, IEnumerable<PlannedRepair> plan)
    {
        var unmatched = OpenFor(state, inspectionId).GroupBy(order => order.Work.Identity())
            .ToDictionary(same => same.Key, same => new Queue<RepairOrder>(same));
        List<PlannedWork> planned = [.. plan.Select(work => new PlannedWork(work, Take(work)))];
        var kept = planned.Select(each => each.Order?.Number).ToHashSet();
        return new OrderMatch(planned, state.Orders.FindAll(order => order.IsOpen() && !kept.Contains(order.Number)));

        RepairOrder? Take(PlannedRepair work) => unmatched.TryGetValue(work.Identity(), out var same) && same.TryDequeue(out var order)
            ? order
            : null;
    }

    /// <summary>An order names its defects as one inspection did, so it means nothing to a plan for another.</summary>
    public static IEnumerable<RepairOrder> OpenFor(StructureRecord state, string inspectionId) =>
        state.Orders.Where(order => order.IsOpen() && order.InspectionId == inspectionId);
}
