using Integrity.Application.Storage;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using MediatR;

namespace Integrity.Application.Campaigns;

/// <summary>Starts a run for each structure of the round that lacks one; or, once the round is cancelled, stops them.</summary>
internal sealed record DriveRound(string CampaignId, int Round) : IRequest;

internal sealed class DriveRoundHandler(Journal journal, CampaignReader campaigns, WorkflowCatalogue workflows) : IRequestHandler<DriveRound>
{
    private const int BetweenLooks = 25;

    public async Task Handle(DriveRound request, CancellationToken cancellationToken)
    {
        var round = await ReadAsync();
        foreach (var batch in round.Attempts.Chunk(BetweenLooks))
        {
            if (round.Cancelled) break;
            foreach (var (id, attempt) in batch)
            {
                var enrolment = new Enrolment(request.CampaignId, round.Number, attempt);
                var author = Caller.Known(round.Author, round.AuthorVia);
                await journal.ChangeStructureAsync(
                    id, author, (state, act) => Enrolling.Enrol(state, enrolment, workflows, act), cancellationToken);
            }

            round = await ReadAsync();
        }

        if (!round.Cancelled) return;
        foreach (var (id, attempt) in round.Attempts)
        {
            var (enrolment, reason) = (new Enrolment(request.CampaignId, round.Number, attempt), $"Campaign {request.CampaignId} was cancelled.");
            await journal.ChangeStructureAsync(id, Caller.Workflow, (state, _) => Enrolling.Cancel(state, enrolment, reason, workflows), cancellationToken);
        }

        async Task<Round> ReadAsync() => (await campaigns.GetAsync(request.CampaignId, cancellationToken)).Rounds[request.Round - 1];
    }
}
