using Integrity.Application.ResultViews;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Host.Web;
using Integrity.Import.Records;
using Integrity.Reports.Content;
using MediatR;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

/// <summary>What every page of one structure knows: its state, its latest result, and whether that result still stands.</summary>
internal abstract class StructurePage : PortalPage
{
    public string Id => (string)RouteData.Values["id"]!;

    public StructureRecord State { get; private set; } = null!;

    public ResultHeading? Latest { get; private set; }

    public Run? Run => State.CurrentRun();

    public bool IsWorking => Get<WorkflowCatalogue>().PendingStep(Run) is not null;

    /// <summary>Given while a long step is under way.</summary>
    public StageProgress? StepProgress { get; private set; }

    /// <summary>Judged by its flaws, as a pipeline is and a fleet is not.</summary>
    public bool HasFlaws => !RecordAssets.Kinds.Contains(State.Definition!.Kind);

    public int NotAssessable => CountOf(kind => kind.Status == DefectStatus.NotAssessable);

    public DocumentStatus? Certificate =>
        State.Documents.FindLast(document => document.IsCertificate()) is { } last ? Certification.StatusOf(last, State, Today) : null;

    /// <summary>Why the latest result no longer stands; null while it does.</summary>
    public string? Lapse => Latest is null ? null : State.Runs[Latest.Run - 1] switch
    {
        var run when IsWorking && StandingApproval.Backs(State, run) => null,
        { Stage: Stage.Rejected, Rejection: { } review } => $"{review.By} rejected it: {review.Comment}",
        { Stage: Stage.Superseded or Stage.Failed, EndedBecause: { } because } => because,
        var run when run != Run => $"run {Run!.Number} follows it",
        _ => null,
    };

    /// <summary>Given where the latest result only checked an approval, whose date is then the one that holds.</summary>
    public string? InspectionInForce => Latest is not null && State.Runs[Latest.Run - 1] is { Upheld: { } document, Approval: null } run
        ? $"{State.FindRun(run.Checks!.Value)!.Result!.NextInspection:O}, as approved with {document}"
        : null;

    /// <summary>It is green only while a valid certificate rests on this very result, or on one that this result has upheld.</summary>
    public Banner? VerdictBanner => Latest?.Result is not { } result ? null : result.Verdict switch
    {
        var verdict when Lapse is not null =>
            new(Tone.Plain, "No current verdict", $"Run {Latest.Run} found it {Format.Spaced(verdict?.Word() ?? "")}, and no longer stands."),
        Verdict.NotFit => new(Tone.Bad, "Not fit for service", "No certificate can be issued until the measures are taken."),
        Verdict.Fit when !StandingApproval.Backs(State, State.Runs[Latest.Run - 1]) =>
            new(Tone.Plain, "Proposed as fit", "It is not certified until an operator approves it."),
        Verdict.Fit when Certificate == DocumentStatus.Valid =>
            new(Tone.Good, "Fit for service", $"Certified until {State.Documents[^1].ValidUntil:O}, on the plan's conditions."),
        Verdict.Fit => new(Tone.Bad, $"The certificate is {Certificate?.Word()}", "Carry out what is overdue, and assess it again."),
        _ => new(Tone.Warning, "Fitness not shown", "Not everything is inspected and assessed. No certificate can be issued until it is."),
    };

    public override bool IsLive => IsWorking && Error is null;

    protected override bool HasOwnUnits => true;

    protected ResultReader Results => Get<ResultReader>();

    public string Link(string? tail = null) => Links.Structure(Id, tail);

    public int CountOf(Func<DefectClass, bool> admits) => Latest?.Counts.Where(count => admits(count.Class)).Sum(count => count.Count) ?? 0;

    protected override async Task LoadAsync()
    {
        // In this order, the state knows the result's run, and any change between the two reads makes the result look older, not newer.
        Latest = await Results.FindAsync(Id, Cancel);
        State = await Portfolio.GetAsync(Id, Cancel);
        DisplayUnits.Prefer(HttpContext, State.Definition?.ShownIn());
        if (Run?.Result is not null && Latest?.Run != Run.Number)
            (Latest, State) = (await Results.FindAsync(Id, Cancel), await Portfolio.GetAsync(Id, Cancel));
        if (IsWorking) StepProgress = await Get<StepProgress>().FindAsync(new(Id, Run!.Number, Run.Stage), Cancel);
    }

    protected async Task<IReadOnlyList<PlotImage>> PlotsAsync(params string[] names) => Latest is null
        ? []
        : [.. (await Results.PlotsAsync(Id, Cancel)).Where(plot => names.Contains(plot.Name)).OrderBy(plot => Array.IndexOf(names, plot.Name))];

    /// <summary>Sends the command, and tells what was recorded and which approvals had relied on what it corrected.</summary>
    protected async Task<IActionResult> ChangeAsync(IRequest<Changed<StructureRecord>> command, string? address = null)
    {
        var changed = await SendAsync(command);
        if (changed.Events.Count == 0) return Done("That is already so; nothing was recorded.", address);

        var relied = (await Get<Reliances>().OnChangeAsync(changed, Cancel)).Select(reliance => reliance.Document ?? $"run {reliance.Run}").ToList();
        var first = changed.Events.FirstOrDefault(recorded => recorded is RunStarted && command is StartRun)
            ?? changed.Events.OfType<AssessmentApproved>().FirstOrDefault() ?? changed.Events[0];
        var alike = changed.Events.Count(recorded => recorded.GetType() == first.GetType()) - 1;
        return Done(
            (relied.Count > 0 ? $"Approvals that relied on the old values: {Format.Some(relied, 5)}. " : "")
                + Units.Say(first.Says()) + (alike > 0 ? $" And {alike:N0} more." : ""),
            address);
    }
}
