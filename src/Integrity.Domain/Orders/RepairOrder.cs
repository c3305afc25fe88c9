using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Orders;

internal sealed record RepairOrder(int Number, int Run, string InspectionId, PlannedRepair Work)
{
    public OrderStage Stage { get; init; } = OrderStage.Issued;

    public DateOnly? ScheduledFor { get; init; }

    /// <summary>Replaces the work's own due date, once a second person has approved it.</summary>
    public DateOnly? DeferredUntil { get; init; }

    public DeferralRequest? PendingDeferral { get; init; }

    /// <summary>The last request, if it lapsed and none has followed it.</summary>
    public LapsedDeferral? LapsedDeferral { get; init; }

    /// <summary>How often its due date or stage has changed. Calendars need this to know which entry is the newer.</summary>
    public int Revision { get; init; }

    public RepairDone? Done { get; init; }

    public string? VerifiedBy { get; init; }

    public RepairOrder RevisedFrom(RepairOrder before) =>
        (Due(), Stage) == (before.Due(), before.Stage) ? this : this with { Revision = before.Revision + 1 };

    /// <summary>Photographs and reports from the field.</summary>
    public IReadOnlyList<StoredFile>? Files { get; init; }

    public DateOnly Due() => DeferredUntil ?? Work.Due;

    public bool IsOpen() => Stage is OrderStage.Issued or OrderStage.Scheduled;

    public bool IsOverdue(DateOnly today) => IsOpen() && today > Due();

    public CompletedRepair AsCompleted() => Done is { } done
        ? new CompletedRepair(InspectionId, Work with { Measure = done.Measure }, done.On) { Finding = done.Finding }
        : throw new InvalidOperationException($"Order {Number} is not done.");

    /// <summary>The one word that lists and exports show.</summary>
    public string StatusOn(DateOnly today) =>
        IsOverdue(today) ? "overdue" : Stage == OrderStage.Issued && DeferredUntil is not null ? "deferred" : Stage.Word();

    /// <summary>Decides on the order, if there is one of this number and it is at one of these stages.</summary>
    public static Decision At(StructureRecord state, int number, OrderStage[] allowed, Func<RepairOrder, Decision> decide) =>
        state.FindOrder(number) switch
        {
            null => new Refused(Refusal.NotFound, $"{state.Id} has no order {number}. List its orders, and take the number from there."),
            var order when allowed.Contains(order.Stage) => decide(order),
            var order => new Refused(Refusal.OrderNotOpen,
                $"Order {number} is {order.Stage.Word()}. This needs one that is {string.Join(" or ", allowed.Select(stage => stage.Word()))}."),
        };

    public static Decision WhileOpen(StructureRecord state, int number, Func<RepairOrder, Decision> decide) =>
        At(state, number, [OrderStage.Issued, OrderStage.Scheduled], decide);
}

internal enum OrderStage
{
    Issued,
    Scheduled,
    Done,
    Verified,
    Cancelled,
}

internal sealed record RepairDone(string By, DateOnly On, Measure Measure, Finding? Finding, string? Note);

/// <param name="By">Who asks.</param>
/// <param name="Until">The due date asked for.</param>
/// <param name="Reason">Why.</param>
/// <param name="Risk">What waiting risks.</param>
internal sealed record DeferralRequest(string By, DateOnly Until, string Reason, RiskOfWaiting Risk);
