using System.ComponentModel;
using Hangfire;
using Integrity.Application.Jobs;
using Integrity.Application.Structures;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Marten;

namespace Integrity.Application.Backups;

/// <summary>Queues all that the events show as unfinished. Queued jobs name this class, so it is part of the stored format.</summary>
internal sealed class Resumption(
    Portfolio portfolio, IDocumentStore store, WorkflowCatalogue workflows, MethodSweep sweep, IBackgroundJobClient jobs)
{
    [DisplayName("Resume unfinished work after a restore")]
    [AutomaticRetry(Attempts = int.MaxValue, DelaysInSeconds = [1, 2, 5, 15])]
    public async Task RunAsync(CancellationToken cancel)
    {
        await sweep.RunAsync(cancel);
        foreach (var structure in await portfolio.AllAsync(cancel))
        {
            if (structure.CurrentRun() is not { } run || workflows.PendingStep(run) is null) continue;
            var (id, number, stage) = (structure.Id, run.Number, run.Stage.ToString());
            jobs.Enqueue<JobRunner>(job => job.StepAsync(id, number, stage, CancellationToken.None));
        }

        await using var session = store.QuerySession();
        foreach (var campaign in (await session.Query<Campaign>().ToListAsync(cancel)).Where(campaign => !campaign.Rounds.IsEmpty))
        {
            var (id, round) = (campaign.Id, campaign.Rounds.Count);
            jobs.Enqueue<JobRunner>(job => job.RoundAsync(id, round, CancellationToken.None));
        }
    }
}
