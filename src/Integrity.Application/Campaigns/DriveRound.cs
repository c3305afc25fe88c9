using Integrity.Application.Chunks;
using Integrity.Application.Jobs;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using MediatR;

namespace Integrity.Application.Campaigns;

/// <summary>Shares the round's structures out in batches; or, once the round is cancelled, stops their runs.</summary>
internal sealed record DriveRound(string CampaignId, int Round) : IRequest;

/// <summary>
/// Starts a run for each of these that lacks one. It assesses the small ones itself, as a job would cost more than they do.
/// </summary>
internal sealed record DriveBatch(string CampaignId, int Round, IReadOnlyList<string> StructureIds) : IRequest;

internal sealed class DriveRoundHandler(
    ISender mediator, Journal journal, CampaignReader campaigns, FollowUps followUps, ResultAllowance allowance,
    WorkflowCatalogue workflows) : IRequestHandler<DriveRound>, IRequestHandler<DriveBatch>
{
    /// <summary>A round has enough batches to keep the workers of several nodes busy to its end.</summary>
    private const int FewestBatches = 48, LargestBatch = 25;

    public static bool IsSmall(StructureRecord structure) =>
        structure.Inspections.Sum(inspection => (long)inspection.Rows.Read) <= Chunk.MostAsJson;

    public async Task Handle(DriveRound request, CancellationToken cancellationToken)
    {
        var round = await ReadAsync(request.CampaignId, request.Round, cancellationToken);
        if (round.Cancelled)
        {
            foreach (var id in round.Attempts.Keys) await CancelAsync(request.CampaignId, round, id, cancellationToken);
            return;
        }

        foreach (var batch in round.Attempts.Keys.Chunk(Math.Clamp(round.Attempts.Count / FewestBatches, 1, LargestBatch)))
            followUps.QueueBatch(request.CampaignId, round.Number, batch);
    }

    public async Task Handle(DriveBatch request, CancellationToken cancellationToken)
    {
        var round = await ReadAsync(request.CampaignId, request.Round, cancellationToken);
        var structures = round.Cancelled ? [] : await EnrolAsync(request, round, cancellationToken);

        // The round's own cancelling may have passed these by before they were enrolled.
        if (round.Cancelled || (await ReadAsync(request.CampaignId, request.Round, cancellationToken)).Cancelled)
        {
            structures.Clear();
            foreach (var id in request.StructureIds) structures.Add(await CancelAsync(request.CampaignId, round, id, cancellationToken));
        }

        foreach (var structure in structures.Where(each => IsSmall(each) && workflows.PendingStep(each.CurrentRun()) == Step.Screen))
            await AssessAsync(structure, cancellationToken);
    }

    // Two such commits take their locks in the same order, so neither can wait for the other for ever.
    private async Task<List<StructureRecord>> EnrolAsync(DriveBatch batch, Round round, CancellationToken cancel)
    {
        using var together = Journal.OneTransaction();
        var (author, structures) = (Caller.Known(round.Author, round.AuthorVia), new List<StructureRecord>());
        foreach (var id in batch.StructureIds.Order(StringComparer.Ordinal))
        {
            var enrolment = new Enrolment(batch.CampaignId, round.Number, round.Attempts[id]);
            var enrolled = await journal.ChangeStructureAsync(
                id, author, (state, act) => Enrolling.Enrol(state, enrolment, workflows, act), cancel);
            structures.Add(enrolled.State);
        }

        together.Complete();
        return structures;
    }

    private async Task AssessAsync(StructureRecord structure, CancellationToken cancel)
    {
        try
        {
            using var room = await allowance.ReserveAsync(structure, cancel);
            await mediator.Send(new CalculateAtOnce(structure), cancel);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested && !Database.IsUnavailable(error))
        {
            // Step by step, the run meets the same fault, and records how far it came and why it ended.
            followUps.QueueRun(structure);
        }
    }

    private async Task<StructureRecord> CancelAsync(string campaignId, Round round, string id, CancellationToken cancel)
    {
        var (enrolment, reason) = (new Enrolment(campaignId, round.Number, round.Attempts[id]), $"Campaign {campaignId} was cancelled.");
        var changed = await journal.ChangeStructureAsync(
            id, Caller.Workflow, (state, _) => Enrolling.Cancel(state, enrolment, reason, workflows), cancel);
        return changed.State;
    }

    private async Task<Round> ReadAsync(string campaignId, int round, CancellationToken cancel) =>
        (await campaigns.GetAsync(campaignId, cancel)).Rounds[round - 1];
}
