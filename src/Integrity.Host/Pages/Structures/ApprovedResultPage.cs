using Integrity.Application;
using Integrity.Application.Runs;
using Integrity.Application.Structures;
using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Host.Security;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using Microsoft.AspNetCore.Authorization;

namespace Integrity.Host.Pages.Structures;

/// <summary>The stored result that an approval names, however many runs have followed it. Nothing is assessed again.</summary>
[Authorize(Policy = Policies.Reader)]
internal sealed class ApprovedResultPage : StructurePage
{
    /// <summary>A larger result takes too long to load within a request. Its PDF is at hand.</summary>
    private const int MostDefects = 50_000;

    public Run Approved { get; private set; } = null!;

    /// <summary>Null while it is still being issued, or if the inputs changed before it was.</summary>
    public DocumentView? Document { get; private set; }

    public bool Stands => Document?.Status is DocumentStatus.Valid or DocumentStatus.Report;

    public IReadOnlyList<Block>? Report { get; private set; }

    public override bool IsLive => false;

    public async Task OnGetAsync(int run)
    {
        Approved = State.FindRun(run) is { Approval: not null } approved
            ? approved
            : throw RefusedException.NotFound($"{Id} has no approved run {run}. Follow an approval in its timeline.");
        Document = State.Documents.Find(issued => issued.Run == run) is { } document ? DocumentView.Of(document, State, Today) : null;
        if (approved.Screening?.Defects > MostDefects) return;

        using var room = await Get<ResultAllowance>().ReserveAsync(approved, Cancel);
        var (input, result) = await Results.WholeAsync(Id, run, Cancel);
        var replayed = await Get<CaseLoader>().StructureAsync(Id, Cancel);
        var signOff = new SignOff
        {
            Number = Certification.NumberOf(Id, approved),
            Author = approved.Author,
            Approver = approved.Approval.By,
            ApprovedAt = approved.Approval.At,
            ResultDigest = approved.Result!.Digest,
            Disclosures = DisclosureWords.Of(replayed, approved, Units.Name),
        };

        // The approval stands at the head of this page, and the boxes to sign in belong on paper.
        var paperOnly = SigningSection.Blocks(signOff).Count();
        Report = [.. AssessmentReport.Compose(input, result.In(Units), signOff).Blocks.SkipLast(paperOnly)
            .Where(block => block is not Heading { Text: "Approval" })];
    }
}
