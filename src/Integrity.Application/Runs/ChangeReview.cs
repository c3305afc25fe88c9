using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Certificates;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;

namespace Integrity.Application.Runs;

/// <summary>A result beside the last approval and the open orders. Other programs read these fields.</summary>
internal sealed record ChangeReview
{
    public required string StructureId { get; init; }

    public required Stage Stage { get; init; }

    public required string Currency { get; init; }

    public required ResultTerms Proposed { get; init; }

    /// <summary>The other result that may be approved, where there is one.</summary>
    public required ResultTerms? MandatoryOnly { get; init; }

    public required LastApproval? LastApproval { get; init; }

    /// <summary>Why a person must decide. Null where an earlier release made the result.</summary>
    public required IReadOnlyList<string>? Material { get; init; }

    /// <summary>What was recorded since, apart from the disclosures. Empty before the first approval.</summary>
    public required IReadOnlyList<HistoryLine> Inputs { get; init; }

    public required IReadOnlyList<Disclosure> Disclosures { get; init; }

    public required IReadOnlyList<MethodChange> Methods { get; init; }

    /// <summary>In the order of <see cref="WorkStatus"/>, and then the earliest first.</summary>
    public required IReadOnlyList<ReviewedWork> Measures { get; init; }

    /// <param name="state">Replayed from its events.</param>
    /// <param name="number">A run with a result. One that is decided is shown as it stood then, but with any orders that stand.</param>
    /// <param name="plan">That result's measures.</param>
    /// <param name="say">Words a finding in the reader's units.</param>
    public static ChangeReview Of(StructureRecord state, int number, IReadOnlyList<PlannedRepair> plan, Func<Statement, string> say)
    {
        var (run, then) = (state.Runs[number - 1], BeforeDecision(state, number));
        var result = run.Result ?? throw RefusedException.NotFound($"Run {number} of {state.Id} has no result.");
        var changes = result.Changes ?? ResultChanges.Of(null, [], OrderMatch.Of(then, run.InspectionId, plan));
        var document = then.Documents.LastOrDefault();
        var approved = document is null ? null : then.FindRun(document.Run);
        var disclosures = Provenance.DisclosuresOf(state, run);
        var measures = run.Stage is Stage.Certifying or Stage.Reporting or Stage.Certified or Stage.AwaitingRepairs
            ? WorkOf(OrderMatch.Of(state, run.InspectionId, plan)).Select(Since)
            : WorkOf(OrderMatch.Of(then, run.InspectionId, plan));
        return new ChangeReview
        {
            StructureId = state.Id,
            Stage = run.Stage,
            Currency = result.Plan.Currency,
            Proposed = ResultTerms.Of(run, result with { Changes = changes }),
            MandatoryOnly = run.MandatoryOnly is { } limited ? ResultTerms.Of(run, limited) : null,
            LastApproval = approved is { Approval: { } approval }
                ? new(approval.By, approval.At, document!.Number, ResultTerms.Of(approved, approved.Result! with { Changes = null }))
                : null,
            Material = result.Changes?.Material.Select(say).ToList(),
            Inputs = approved is null ? [] : InputsBetween(state, approved, run, disclosures),
            Disclosures = disclosures,
            Methods = approved is null ? [] : [.. NewVersions(approved.Result!, result)],
            Measures = [.. measures.OrderBy(work => work.Status).ThenBy(work => work.Due)],
        };
    }

    private static StructureRecord BeforeDecision(StructureRecord state, int run) => Storage.Journal.Fold(
        state.Id,
        state.History().TakeWhile(next =>
            !(next is AssessmentApproved or AssessmentRejected or RunSuperseded && ((RunEvent)next).Run == run)));

    private static IEnumerable<ReviewedWork> WorkOf(OrderMatch match) =>
        match.Planned.Select(ReviewedWork.Of)
            .Concat(match.Dropped.Select(order => new ReviewedWork(WorkStatus.Dropped, order.Work, order.Due()) { Order = order.Number }));

    // Every measure of an approved plan was ordered, so one without an open order has been carried out.
    private static ReviewedWork Since(ReviewedWork work) => work.Status == WorkStatus.New ? work with { Status = WorkStatus.Done } : work;

    private static IEnumerable<MethodChange> NewVersions(RunResult before, RunResult now) =>
        from old in before.MethodsRun()
        join used in now.MethodsRun() on old.Id equals used.Id
        where old.Version != used.Version
        select new MethodChange(old.Id, old.Version, used.Version);

    private static List<HistoryLine> InputsBetween(StructureRecord state, Run approved, Run run, IReadOnlyList<Disclosure> disclosed) =>
    [
        .. state.History().Index().Take((int)approved.InputsVersion..(int)run.InputsVersion)
            .Where(entry => IsInput(entry.Item) && disclosed.All(disclosure => disclosure.Entry != entry.Index + 1))
            .Select(entry => HistoryLine.Of(entry.Item, entry.Index)),
    ];

    // Named by what is no input, so that a new kind of input cannot be forgotten.
    private static bool IsInput(RecordedEvent recorded) => recorded is not (
        ISystemEvent or RunStarted or RunEvent or RunEnrolled or EnrolmentFailed or Domain.Inspections.RunInputsRenewed
        or RepairOrdered or OrderBroughtForward or OrderCancelled or RepairScheduled or RepairVerified or FieldFilesAttached
        or DeferralRequested or DeferralRejected or DocumentSuperseded or DeadlineNoticed or MaterialRecorded or LoadsRecorded);
}

internal sealed record LastApproval(string By, DateTimeOffset At, string Document, ResultTerms Terms);

/// <summary>What one result says, and what approving it does to the orders. <c>Result</c> is its digest.</summary>
internal sealed record ResultTerms(
    int Run, string Result, DateOnly AsOf, Verdict? Verdict, DateOnly NextInspection, double? TemporaryPressureLimitMPa, double RiskBefore,
    double RiskAfter, IReadOnlyList<string> Unresolved)
{
    public WorkTotal? New { get; init; }

    public WorkTotal? Ordered { get; init; }

    public WorkTotal? Dropped { get; init; }

    /// <summary>Of a plan of only the mandatory work.</summary>
    public WorkTotal? SentBack { get; init; }

    public static ResultTerms Of(Run run, RunResult result) => new(
        run.Number, result.Digest, run.AsOf, run.Risk?.Verdict, result.NextInspection, result.Plan.TemporaryPressureLimitMPa,
        result.Plan.RiskBefore, result.Plan.RiskAfter, result.Plan.Unresolved)
    {
        New = result.Changes?.New,
        Ordered = result.Changes?.Ordered,
        Dropped = result.Changes?.Dropped,
        SentBack = result.Plan.LeftOut is { } rest ? WorkTotal.Of(rest) : null,
    };
}

internal enum WorkStatus
{
    New,
    BroughtForward,
    Dropped,
    Deferred,
    Ordered,
    Done,
}

/// <summary><c>Due</c> is the date that holds after an approval, which for work on order is the order's own.</summary>
internal sealed record ReviewedWork(WorkStatus Status, PlannedRepair Work, DateOnly Due)
{
    public int? Order { get; init; }

    /// <summary>The date before it was brought forward or deferred.</summary>
    public DateOnly? WasDue { get; init; }

    public static ReviewedWork Of(PlannedWork planned) => planned.Order switch
    {
        null => new(WorkStatus.New, planned.Work, planned.Due),
        var order when planned.IsBroughtForward =>
            new(WorkStatus.BroughtForward, planned.Work, planned.Due) { Order = order.Number, WasDue = order.Due() },
        { DeferredUntil: not null } order =>
            new(WorkStatus.Deferred, order.Work, planned.Due) { Order = order.Number, WasDue = order.Work.Due },
        var order => new(WorkStatus.Ordered, order.Work, planned.Due) { Order = order.Number },
    };
}
