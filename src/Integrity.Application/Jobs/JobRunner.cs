using System.ComponentModel;
using Hangfire;
using Integrity.Application.Campaigns;
using Integrity.Application.Deadlines;
using Integrity.Application.Keys;
using Integrity.Application.Runs;
using MediatR;

namespace Integrity.Application.Jobs;

/// <summary>
/// All that Hangfire knows of us. Queued jobs name these methods, so their signatures are part of the stored format.
/// Each is safe to run twice, and is retried for as long as a fault of the machine lasts.
/// </summary>
internal sealed class JobRunner(ISender mediator, CertificateWatch certificate)
{
    /// <summary>Served only by nodes that stay up, so that a short command does not begin a campaign.</summary>
    public const string ClockQueue = "clock";

    /// <summary>
    /// The stage is where the run stood when the job was queued. A job that is tried again goes on from where it stands now.
    /// </summary>
    [DisplayName("{0}, run {1}: from {2}")]
    [AutomaticRetry(Attempts = int.MaxValue, DelaysInSeconds = [1, 2, 5, 15])]
    public Task StepAsync(string structureId, int run, string stage, CancellationToken cancel) =>
        mediator.Send(new DriveRun(structureId, run), cancel);

    [DisplayName("Campaign {0}, round {1}")]
    [AutomaticRetry(Attempts = int.MaxValue, DelaysInSeconds = [1, 2, 5, 15])]
    public Task RoundAsync(string campaignId, int round, CancellationToken cancel) => mediator.Send(new DriveRound(campaignId, round), cancel);

    [DisplayName("Campaign {0}, round {1}: some of its structures")]
    [AutomaticRetry(Attempts = int.MaxValue, DelaysInSeconds = [1, 2, 5, 15])]
    public Task BatchAsync(string campaignId, int round, string[] structureIds, CancellationToken cancel) =>
        mediator.Send(new DriveBatch(campaignId, round, structureIds), cancel);

    [DisplayName("Start the campaigns and announce the deadlines that are due")]
    [Queue(ClockQueue)]
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    public async Task TickAsync(CancellationToken cancel)
    {
        await mediator.Send(new StartDueCampaigns(), cancel);
        await mediator.Send(new NoticeDeadlines(), cancel);
        await certificate.LookAsync(cancel);
    }
}
