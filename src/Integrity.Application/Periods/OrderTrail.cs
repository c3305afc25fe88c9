using Integrity.Domain;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Engineering.Planning;
using Integrity.Reports.Periods;

namespace Integrity.Application.Periods;

/// <summary>One order with every date that it has had. The state keeps only the last, which would hide how late the work was.</summary>
internal sealed class OrderTrail
{
    /// <summary>Two inspections seldom give a defect the very same distance.</summary>
    private const double PlaceToleranceM = 3;

    private readonly string structureId;
    private readonly RepairOrdered ordered;
    private readonly List<(DateOnly Since, DateOnly Due)> laterDates = [];
    private readonly List<OrderTrail> replaces = [];
    private readonly List<int> replacedBy = [];
    private RepairRecorded? recorded;
    private string? verifiedBy;
    private DateOnly firstDueWhenCancelled;

    private OrderTrail(string structureId, RepairOrdered ordered) => (this.structureId, this.ordered) = (structureId, ordered);

    public DateOnly OrderedOn => Days.Of(ordered.At);

    /// <summary>Null where the record of the work has been withdrawn.</summary>
    public DateOnly? DoneOn => recorded?.DoneOn;

    public DateOnly? CancelledOn { get; private set; }

    /// <summary>Order n is element n − 1.</summary>
    public static IReadOnlyList<OrderTrail> Of(StructureRecord state)
    {
        var trails = new List<OrderTrail>();
        var ofThisPlan = new List<OrderTrail>();
        foreach (var next in state.History())
        {
            switch (next)
            {
                case RepairOrdered order:
                    trails.Add(new OrderTrail(state.Id, order));
                    ofThisPlan.Add(trails[^1]);
                    break;
                case OrderCancelled cancelled:
                    trails[cancelled.Order - 1].Cancel(cancelled, ofThisPlan);
                    break;
                case InspectionScheduled:
                    // The last event of every plan's orders.
                    ofThisPlan.Clear();
                    break;
                case OrderBroughtForward moved:
                    trails[moved.Order - 1].laterDates.Add((Days.Of(moved.At), moved.Work.Due));
                    break;
                case DeferralApproved deferred:
                    trails[deferred.Order - 1].laterDates.Add((Days.Of(deferred.At), deferred.Until));
                    break;
                case RepairRecorded done:
                    trails[done.Order - 1].recorded = done;
                    break;
                case RepairVerified verified:
                    trails[verified.Order - 1].verifiedBy = verified.By;
                    break;
                case RepairWithdrawn withdrawn:
                    trails[withdrawn.Order - 1].recorded = null;
                    trails[withdrawn.Order - 1].verifiedBy = null;
                    break;
            }
        }

        return trails;
    }

    public bool IsOpenAtEndOf(DateOnly day) => OrderedOn <= day && !(DoneOn <= day) && !(CancelledOn <= day);

    public OrderLine On(DateOnly day) => new(structureId, ordered.Order, OrderedOn, ordered.Work, FirstDueOn(day), DueOn(day), day)
    {
        Replaces = replaces.ConvertAll(earlier => earlier.ordered.Order),
        ReplacedBy = CancelledOn <= day ? replacedBy : [],
    };

    public OrderLine AsDone() => On(recorded!.DoneOn) with
    {
        DoneAs = recorded.Measure,
        RecordedOn = Days.Of(recorded.At),
        RecordedBy = recorded.By,
        VerifiedBy = verifiedBy,
    };

    // A deferral that was approved after the work was done does not make the work punctual.
    private IEnumerable<DateOnly> DatesUpTo(DateOnly day) =>
        laterDates.Where(date => date.Since <= day).Select(date => date.Due).Prepend(ordered.Work.Due);

    private DateOnly DueOn(DateOnly day) => DatesUpTo(day).Last();

    private DateOnly FirstDueOn(DateOnly day) => DatesUpTo(day).Concat(replaces.Select(earlier => earlier.firstDueWhenCancelled)).Min();

    // A new inspection cancels every open order and orders the work afresh. That must not start the clock again.
    private void Cancel(RecordedEvent cancelled, List<OrderTrail> newOrders)
    {
        CancelledOn = Days.Of(cancelled.At);
        firstDueWhenCancelled = FirstDueOn(CancelledOn.Value);
        foreach (var successor in newOrders.Where(IsSameWorkAs))
        {
            successor.replaces.Add(this);
            replacedBy.Add(successor.ordered.Order);
        }
    }

    private bool IsSameWorkAs(OrderTrail other)
    {
        var (mine, theirs) = (ordered.Work, other.ordered.Work);
        if (IsStopgap(mine) || IsStopgap(theirs)) return mine.Measure == theirs.Measure;

        // Each inspection names its defects anew, so across two of them the place decides, where there is one.
        var comparesPlaces = ordered.InspectionId != other.ordered.InspectionId && mine.FromM is not null && theirs.FromM is not null;
        return comparesPlaces
            ? mine.FromM - PlaceToleranceM <= (theirs.ToM ?? theirs.FromM) && theirs.FromM - PlaceToleranceM <= (mine.ToM ?? mine.FromM)
            : mine.Defects.Intersect(theirs.Defects).Any();
    }

    private static bool IsStopgap(PlannedRepair work) => work.Measure is Measure.PressureReduction or Measure.Inspect;
}
