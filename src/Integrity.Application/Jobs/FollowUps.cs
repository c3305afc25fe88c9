using Hangfire;
using Integrity.Application.Storage;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;

namespace Integrity.Application.Jobs;

/// <summary>Queues the job that a change calls for. The journal calls it inside the change's own transaction.</summary>
internal sealed class FollowUps(IBackgroundJobClient jobs, WorkflowCatalogue workflows)
{
    public void Queue<TState>(Changed<TState> changed)
    {
        if (changed.State is StructureRecord structure && changed.Events.Any(next => next is RunStarted or RunEvent)
            && structure.CurrentRun() is { } run && workflows.PendingStep(run) is not null)
        {
            var (id, number, stage) = (structure.Id, run.Number, run.Stage.ToString());
            jobs.Enqueue<JobRunner>(job => job.StepAsync(id, number, stage, CancellationToken.None));
        }

        if (changed.State is Campaign campaign && changed.Events.Any(next => next is RoundStarted or RoundRetried or RoundCancelled))
        {
            var (id, round) = (campaign.Id, campaign.Rounds.Count);
            jobs.Enqueue<JobRunner>(job => job.RoundAsync(id, round, CancellationToken.None));
        }
    }
}
