using System.Diagnostics;
using Integrity.Application.Campaigns;
using Integrity.Application.Deadlines;
using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Domain.Notices;
using MediatR;

namespace Integrity.Application.Notices;

/// <summary>No event marks the end of a round: it follows from its structures. So the open rounds are looked at until they end.</summary>
internal sealed class RoundWatch(Database database, CampaignReader campaigns, ISender mediator, TimeProvider clock)
{
    /// <summary>A look reads every structure of the round, so it is given only a tenth of the time.</summary>
    private const int RestFactor = 9;

    private static readonly long LongestRest = 30 * Stopwatch.Frequency;

    private long restUntil;

    public async Task LookAsync(bool evenIfResting, CancellationToken cancel)
    {
        var began = Stopwatch.GetTimestamp();
        if (began < restUntil && !evenIfResting) return;
        restUntil = began + LongestRest;

        var open = await database.RowsAsync(
            "select campaign, round, attempt from integrity.open_rounds",
            [],
            row => (Campaign: row.GetString(0), Round: row.GetInt32(1), Attempt: row.GetInt32(2)),
            cancel);
        foreach (var (id, round, attempt) in open)
        {
            var summary = await campaigns.SummaryAsync(await campaigns.GetAsync(id, cancel), round, cancel);
            if (summary is not { Finished: true }) continue;

            // The dates that the round has set belong in its mail, not in another a minute later.
            await mediator.Send(new NoticeDeadlines(), cancel);
            await CloseAsync(Noticing.OfFinished(summary, attempt, clock.GetUtcNow()), attempt, cancel);
        }

        var ended = Stopwatch.GetTimestamp();
        restUntil = ended + Math.Min((ended - began) * RestFactor, LongestRest);
    }

    // A retry since the look has raised the attempt, and then the round stays open.
    private async Task CloseAsync(Notice finished, int attempt, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        var closed = await connection.ScalarAsync<bool>(
            "delete from integrity.open_rounds where (campaign, round, attempt) = ($1, $2, $3) returning true",
            [finished.Campaign, finished.Round, attempt],
            cancel);
        if (closed) await NoticeQueue.AddAsync(connection, finished, null, null, cancel);
        await transaction.CommitAsync(cancel);
    }
}
