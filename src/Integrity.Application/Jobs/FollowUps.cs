using Hangfire;
using Integrity.Application.Campaigns;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;

namespace Integrity.Application.Jobs;

/// <summary>Queues the job that a change calls for. The journal calls it inside the change's own transaction.</summary>
internal sealed class FollowUps(IBackgroundJobClient jobs, WorkflowCatalogue workflows)
{
    public void Queue<TState>(TState before, Changed<TState> changed)
    {
        if (changed.State is StructureRecord structure && NeedsJob(before as StructureRecord, structure, changed.Events))
            QueueRun(structure);

        if (changed.State is Campaign campaign && changed.Events.Any(next => next is RoundStarted or RoundRetried or RoundCancelled))
        {
            var (id, round) = (campaign.Id, campaign.Rounds.Count);
            jobs.Enqueue<JobRunner>(job => job.RoundAsync(id, round, CancellationToken.None));
        }
    }

    public void QueueRun(StructureRecord structure)
    {
        var (id, number, stage) = (structure.Id, structure.CurrentRun()!.Number, structure.CurrentRun()!.Stage.ToString());
        jobs.Enqueue<JobRunner>(job => job.StepAsync(id, number, stage, CancellationToken.None));
    }

    public void QueueBatch(string campaignId, int round, string[] structureIds) =>
        jobs.Enqueue<JobRunner>(job => job.BatchAsync(campaignId, round, structureIds, CancellationToken.None));

    // A run that was under way has its job already, and a campaign's batch sees to the small structures that it enrols.
    private bool NeedsJob(StructureRecord? before, StructureRecord after, IReadOnlyList<RecordedEvent> events) =>
        after.CurrentRun() is { } run && workflows.PendingStep(run) is not null
        && workflows.PendingStep(before?.FindRun(run.Number)) is null
        && !(DriveRoundHandler.IsSmall(after) && events.Any(next => next is RunEnrolled));
}
