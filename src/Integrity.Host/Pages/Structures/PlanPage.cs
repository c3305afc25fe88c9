using Integrity.Application.Portal;
using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

/// <summary>An approval that waits for its confirmation.</summary>
internal sealed record Confirming(ResultTerms Terms, bool MandatoryOnly, string? Comment);

/// <summary>What changed since the last approval, what is proposed and at what cost; and the operator's decision on it.</summary>
[Authorize(Policy = Policies.Reader)]
internal sealed class PlanPage : StructurePage
{
    public ChangeReview? Review { get; private set; }

    public Paged<ReviewedWork> Measures => WindowOf(25).Of(Review!.Measures);

    /// <summary>The run whose result is on this page.</summary>
    public Run Shown { get; private set; } = null!;

    /// <summary>True only while the result on this page is one that an operator can decide on.</summary>
    public bool IsOpen { get; private set; }

    public string? WhyNotYou => Inbox.WhyNotToApprove(State, Shown, Caller.Name);

    public Confirming? Confirming { get; private set; }

    private string Reviewed => Posted(PostFormTagHelper.KeyField) ?? "";

    [For(Policies.Operator)]
    public Task<IActionResult> OnPostApproveAsync() => ApproveAsync(Review?.Proposed, mandatoryOnly: false, Posted("comment"));

    [For(Policies.Operator)]
    public Task<IActionResult> OnPostApproveMandatoryAsync() =>
        ApproveAsync(Review?.MandatoryOnly, mandatoryOnly: true, Posted("why") ?? throw Missing("why"));

    [For(Policies.Operator)]
    public Task<IActionResult> OnPostRejectAsync() =>
        ChangeAsync(new RejectAssessment(Id, Caller, Reviewed, Posted("reason") ?? ""), Link());

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        if (Latest is null) return;

        var (cases, shown) = (Get<CaseLoader>(), await Results.PlanAsync(Id, Cancel));
        var state = await cases.StructureAsync(Id, Cancel);
        Shown = state.Runs[Latest.Run - 1];

        // The read model follows an approval of part of a plan a moment later, and a new result may have come since the heading was read.
        var isInStep = shown.Run == Latest.Run && shown.Measures.Length == Shown.Result!.Measures;
        var plan = isInStep ? shown.Measures : await cases.MeasuresAsync(Shown.Result!, Cancel);
        Review = ChangeReview.Of(state, Shown.Number, plan, Units.Say);
        IsOpen = Shown.Stage is Stage.AwaitingApproval or Stage.Unchanged;
    }

    // The first post only asks. The second names the sum, and the decision refuses any greater one.
    private async Task<IActionResult> ApproveAsync(ResultTerms? terms, bool mandatoryOnly, string? comment)
    {
        var agreed = PostedNumber("commit");
        if (agreed is null && IsOpen && terms?.Result == Reviewed && (mandatoryOnly || terms.New?.Cost > 0))
        {
            Confirming = new Confirming(terms, mandatoryOnly, comment);
            return Page();
        }

        // Without new work there is nothing to agree to, even where an earlier release did not record which work is new.
        var limit = agreed ?? (terms?.Result == Reviewed ? null : 0);
        var approval = new ApproveAssessment(Id, Caller, Reviewed, comment, new() { MandatoryOnly = mandatoryOnly, Commit = limit });
        return await ChangeAsync(approval, Link());
    }
}
