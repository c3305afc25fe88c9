using System.Text.Json.Serialization;
using Integrity.Domain.Certificates;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;

namespace Integrity.Application.Structures;

/// <summary>A structure as the command line and the API show it. Other programs read these fields.</summary>
internal sealed record StructureStatus(
    string Id, string Kind, string? Name, bool Synthetic, long Version, IReadOnlyList<InspectionStatus> Inspections, RunStatus? Run,
    int OpenOrders, DateOnly? NextInspection, IReadOnlyList<DocumentView> Documents, IReadOnlyList<Deadline> Due)
{
    /// <summary>The open orders whose last request for a deferral lapsed; null if there is none.</summary>
    public IReadOnlyList<OrderView>? Lapses { get; init; }

    public Labels? Labels { get; init; }

    public Fitness? Fitness { get; init; }

    /// <summary>As in the portfolio's line.</summary>
    public DateOnly? InspectionDue { get; init; }

    /// <summary>The lowest that is in force.</summary>
    public double? PressureLimitMPa { get; init; }

    [JsonIgnore]
    public string? ShownIn { get; init; }

    public static StructureStatus Of(StructureRecord state, DateOnly today) => new(
        state.Id, state.Definition!.Kind, state.Definition.Name, state.Definition.Synthetic, state.Version,
        [.. state.Inspections.Select(inspection => new InspectionStatus(inspection.Date, inspection.File.Name, inspection.File.Sha256, inspection.Rows))],
        state.CurrentRun() is { } run ? RunStatus.Of(run) : null,
        state.Orders.Count(order => order.IsOpen()),
        Deadline.PendingInspection(state)?.Date,
        [.. state.Documents.Select(document => DocumentView.Of(document, state, today))],
        [.. Deadline.Of(state, today)])
    {
        Labels = state.Definition.Labels,
        Fitness = state.FitnessOn(today),
        InspectionDue = Deadline.InspectionDue(state),
        PressureLimitMPa = state.PressureLimitMPa(),
        ShownIn = state.Definition.ShownIn(),
        Lapses = state.Orders.FindAll(order => order.IsOpen() && order.LapsedDeferral is not null) is { Count: > 0 } lapsed
            ? lapsed.ConvertAll(order => OrderView.Of(order, state.Id, today))
            : null,
    };
}

internal sealed record InspectionStatus(DateOnly Date, string File, string Sha256, RowTally Rows);

/// <summary><c>Result</c> is the digest that an approval names.</summary>
internal sealed record RunStatus(
    int Number, Stage Stage, int WorkflowVersion, DateOnly AsOf, long Seed, string Author, ScreeningSummary? Screening, Verdict? Verdict,
    IReadOnlyList<string>? VerdictReasons, double? Risk, WorstSegment? WorstSegment, string? Result, int? Measures, DateOnly? NextInspection,
    PlanSummary? Plan, Review? Approval, Review? Rejection, string? EndedBecause)
{
    /// <summary>Those who cannot approve it.</summary>
    public IReadOnlyList<string>? Contributors { get; init; }

    public IReadOnlyList<Disclosure>? Disclosures { get; init; }

    [JsonIgnore]
    public IReadOnlyList<Statement> Grounds { get; init; } = [];

    /// <summary>Why a person must decide, against the last approval.</summary>
    public IReadOnlyList<string>? Material => Changes is null ? null : Statement.Sentences(Changes);

    [JsonIgnore]
    public IReadOnlyList<Statement>? Changes { get; init; }

    /// <summary>What approving it orders beyond the open orders.</summary>
    public WorkTotal? NewWork { get; init; }

    public WorkTotal? OrderedWork { get; init; }

    /// <summary>The result that <c>approve --mandatory-only</c> would approve.</summary>
    public Runs.ResultTerms? MandatoryOnly { get; init; }

    /// <summary>The document that this run checked, and found to hold.</summary>
    public string? Upheld { get; init; }

    public static RunStatus Of(Run run) => new(
        run.Number, run.Stage, run.WorkflowVersion, run.AsOf, run.Seed, run.Author, run.Screening, run.Risk?.Verdict, run.Risk?.Reasons,
        run.Risk?.Risk, run.Risk?.Worst, run.Result?.Digest, run.Result?.Measures, run.Result?.NextInspection, run.Result?.Plan,
        run.Approval, run.Rejection, run.EndedBecause)
    {
        Contributors = run.Contributors,
        Grounds = run.Risk?.Grounds() ?? [],
        Disclosures = run.Disclosures,
        Changes = run.Result?.Changes?.Material,
        NewWork = run.Result?.Changes?.New,
        OrderedWork = run.Result?.Changes?.Ordered,
        MandatoryOnly = run.MandatoryOnly is { } limited ? Runs.ResultTerms.Of(run, limited) : null,
        Upheld = run.Upheld,
    };
}

internal sealed record DocumentView(
    string Number, string StructureId, int Run, bool IsCertificate, DocumentStatus Status, DateTimeOffset IssuedAt, DateOnly? ValidUntil,
    string? ApprovedBy, string Sha256, string? SupersededBecause)
{
    public static DocumentView Of(IssuedDocument document, StructureRecord state, DateOnly today) => new(
        document.Number, state.Id, document.Run, document.IsCertificate(), Certification.StatusOf(document, state, today), document.IssuedAt,
        document.ValidUntil, state.FindRun(document.Run)?.Approval?.By, document.File.Sha256, document.SupersededBecause);
}

internal sealed record OrderView(
    string StructureId, int Number, int Run, string Status, DateOnly Due, PlannedRepair Work, DateOnly? ScheduledFor, DeferralRequest? PendingDeferral,
    RepairDone? Done, string? VerifiedBy)
{
    public LapsedDeferral? LapsedDeferral { get; init; }

    public IReadOnlyList<Domain.StoredFile>? Files { get; init; }

    public static OrderView Of(RepairOrder order, string structureId, DateOnly today) => new(
        structureId, order.Number, order.Run, order.StatusOn(today), order.Due(), order.Work, order.ScheduledFor, order.PendingDeferral,
        order.Done, order.VerifiedBy)
    {
        LapsedDeferral = order.LapsedDeferral,
        Files = order.Files,
    };
}
