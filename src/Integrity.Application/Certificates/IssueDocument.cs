using Hangfire;
using Integrity.Application.Evidence;
using Integrity.Application.Jobs;
using Integrity.Application.Keys;
using Integrity.Application.Orders;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Import;
using Integrity.Reports.Documents;
using MediatR;
using Microsoft.Extensions.Logging;

namespace Integrity.Application.Certificates;

/// <summary>Renders the approved result as a certificate or a report, signs it, and stores it as issued.</summary>
internal sealed record IssueDocument(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed partial class IssueDocumentHandler(
    Journal journal, CaseLoader cases, Keyring keyring, WorkflowCatalogue workflows, IBackgroundJobClient jobs, StepProgress progress,
    Libraries.Library library, Publishing.PublicAddress address, ILogger<IssueDocumentHandler> log) : IRequestHandler<IssueDocument>
{
    private static readonly TimeSpan WaitForKey = TimeSpan.FromSeconds(5);

    public async Task Handle(IssueDocument request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.Key.StructureId, cancellationToken);
        if (request.Key.DueIn(seen) is not { Approval: { } approval, Result: { } approved } run) return;

        using var signer = await SignerOrHandOnAsync(request.Key, cancellationToken);
        if (signer is null) return;
        if (signer.Key.Warning() is { } warning) ExpiresSoon(warning);

        var (input, result) = (await cases.OfRunAsync(seen.Id, run, cancellationToken), await cases.ResultAsync(run, cancellationToken));
        Heap.TrimAfter(result.Defects.Count);
        var issuer = await library.IssuerAsync(cancellationToken);
        var orders = Ordering.OrdersFor(seen, run, result.Repairs ?? []);
        var signOff = new SignOff
        {
            Number = Certification.NumberOf(seen.Id, run),
            Issuer = issuer,
            CheckedAt = (await address.GetAsync(cancellationToken)).CheckedAt(),
            Author = issuer?.Naming(run.Author) ?? run.Author,
            Approver = issuer?.Naming(approval.By) ?? approval.By,
            ApprovedAt = approval.At,
            Authentication = approval.Via?.Describe(),
            Disclosures = DisclosureWords.Of(seen, run),
            Comment = approval.Comment,
            ResultDigest = approved.Digest,
            ValidUntil = Certification.IsFit(run) ? approved.NextInspection : null,
            DemoAccounts = Actors.IsDemo(run.Author) || Actors.IsDemo(approval.By),
            OrderNumbers = [.. orders.Select(order => PlanFiles.NumberOf(seen.Id, order))],
            OrderDates = [.. orders.Select(order => (order.Due(), order.DeferredUntil is not null))],
        };
        var pdf = PackedFile.Of(
            new SourceFile(
                $"{signOff.Number}.pdf", AssessmentReport.Pdf(input, result, signOff, signer.Key.Certificate, signer.Key.Chain)));

        await journal.ChangeAsync<StructureRecord>(
            seen.Id,
            Caller.Workflow,
            (state, _) => Certification.Issue(state, request.Key, pdf.File, workflows, Manifest.ThisProgram),
            (commit, _) => commit.PutAsync(pdf),
            cancellationToken);
    }

    // Failing the run would throw an approval away over a file that another node has, or that can be copied here or renewed.
    private async Task<Signer?> SignerOrHandOnAsync(StepKey step, CancellationToken cancel)
    {
        string why;
        try
        {
            var signer = await keyring.SignerAsync(cancel);
            if (signer.Key.WhyCannotSignDocuments() is not { } expired) return signer;
            signer.Dispose();
            why = expired;
        }
        catch (BadInputException missing)
        {
            why = missing.Message;
        }

        AwaitsKey(step.StructureId, why);
        var (id, run, stage) = (step.StructureId, step.Run, step.Stage.ToString());
        jobs.Schedule<JobRunner>(job => job.StepAsync(id, run, stage, CancellationToken.None), WaitForKey);
        progress.ReportDelay(id, why);
        return null;
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private partial void ExpiresSoon(string warning);

    [LoggerMessage(LogLevel.Warning, "The approval of {Structure} is stored, and its document waits for a node that can sign. {Why}")]
    private partial void AwaitsKey(string structure, string why);
}
