using Integrity.Application.Orders;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Import;
using Integrity.Reports.Documents;
using MediatR;

namespace Integrity.Application.Certificates;

/// <summary>Renders the approved result as a certificate or a report, and stores it as issued.</summary>
internal sealed record IssueDocument(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed class IssueDocumentHandler(Journal journal, CaseLoader cases, WorkflowCatalogue workflows) : IRequestHandler<IssueDocument>
{
    public async Task Handle(IssueDocument request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.Key.StructureId, cancellationToken);
        if (request.Key.DueIn(seen) is not { Approval: { } approval, Result: { } approved } run) return;

        var (input, result) = (await cases.OfRunAsync(seen.Id, run, cancellationToken), await cases.ResultAsync(run, cancellationToken));
        var signOff = new SignOff
        {
            Number = Certification.NumberOf(seen.Id, run),
            Author = run.Author,
            Approver = approval.By,
            ApprovedAt = approval.At,
            Comment = approval.Comment,
            ResultDigest = approved.Digest,
            ValidUntil = Certification.IsFit(run) ? approved.NextInspection : null,
            DemoAccounts = Actors.IsDemo(run.Author) || Actors.IsDemo(approval.By),
            OrderNumbers = [.. Ordering.OrdersFor(seen, run, result.Repairs ?? []).Select(order => PlanFiles.NumberOf(seen.Id, order))],
        };
        var pdf = PackedFile.Of(new SourceFile($"{signOff.Number}.pdf", AssessmentReport.Pdf(input, result, signOff)));

        await journal.ChangeAsync<StructureRecord>(
            seen.Id, Caller.Workflow, (state, _) => Certification.Issue(state, request.Key, pdf.File, workflows), (commit, _) => commit.PutAsync(pdf), cancellationToken);
    }
}
