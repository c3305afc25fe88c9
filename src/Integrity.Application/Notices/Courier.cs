using Integrity.Application.Storage;
using Integrity.Domain.Notices;
using Microsoft.Extensions.Logging;

namespace Integrity.Application.Notices;

/// <summary>Gathers waiting notices into messages, and sends them. Every node that stays up does so, one at a time.</summary>
internal sealed partial class Courier(
    Database database, DestinationBook book, Outbox outbox, RoundWatch rounds, Transport transport, TimeProvider clock,
    ILogger<Courier> log)
{
    private const string Lock = "hashtextextended('integrity notices', 0)";
    private const int MostInMail = 20_000;
    private const int MostInWebhook = 500;
    private const int AtOnce = 4;

    private static readonly TimeSpan BetweenPasses = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan AfterFault = TimeSpan.FromSeconds(10);

    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var pause = BetweenPasses;
            try
            {
                if (await outbox.HasWorkAsync(stop)) await PassAsync(Haste.TakeTurns, stop);
            }
            catch (Exception error)
            {
                // Nothing is lost: the next pass finds the same rows.
                if (!stop.IsCancellationRequested && !Database.IsUnavailable(error)) Faulted(error);
                pause = AfterFault;
            }

            await Task.Delay(pause, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Sends what is due by the clock, after any pass that another node has begun.</summary>
    public Task SendDueAsync(CancellationToken cancel) => PassAsync(Haste.WhatIsDue, cancel);

    /// <summary>Sends all that waits, without regard to digests, running rounds or pauses after a failure.</summary>
    public Task SendAllAsync(CancellationToken cancel) => PassAsync(Haste.Everything, cancel);

    private async Task PassAsync(Haste haste, CancellationToken cancel)
    {
        // The lock ends with the transaction, and so with a process that is killed.
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        await using var turn = await connection.BeginTransactionAsync(cancel);
        if (haste != Haste.TakeTurns) await connection.ExecuteAsync($"select pg_advisory_xact_lock({Lock})", [], cancel);
        else if (!await connection.ScalarAsync<bool>($"select pg_try_advisory_xact_lock({Lock})", [], cancel)) return;

        await LookAtRoundsAsync(haste, cancel);
        var register = await book.RegisterAsync(cancel);
        await Parallel.ForEachAsync(
            register.Destinations.Values,
            new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancel },
            async (destination, token) =>
            {
                await GatherAsync(destination, haste, token);
                await SendAsync(register, destination, haste, token);
            });
    }

    // A fault in one campaign must not hold back an immediate condition elsewhere.
    private async Task LookAtRoundsAsync(Haste haste, CancellationToken cancel)
    {
        try
        {
            await rounds.LookAsync(evenIfResting: haste != Haste.TakeTurns, cancel);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested && !Database.IsUnavailable(error))
        {
            Faulted(error);
        }
    }

    private async Task GatherAsync(Destination destination, Haste haste, CancellationToken cancel)
    {
        var piles = await outbox.PilesAsync(destination.Name, cancel);
        if (piles.Count == 0) return;

        var now = clock.GetUtcNow();
        var taken = haste == Haste.Everything ? piles : (await outbox.GatheringAsync(destination, cancel)).Take(piles, now);
        var most = destination.Channel == Channel.Mail ? MostInMail : MostInWebhook;
        var hasMore = taken.Count > 0;
        while (hasMore) hasMore = await outbox.MakeMessageAsync(destination.Name, taken, most, now, cancel) == most;
    }

    private async Task SendAsync(DestinationRegister register, Destination destination, Haste haste, CancellationToken cancel)
    {
        foreach (var message in await outbox.UnsentAsync(destination.Name, cancel))
        {
            if (message.NextTry > clock.GetUtcNow() && haste != Haste.Everything) continue;

            var digest = new Digest(message.Id, message.MadeAt, await outbox.NoticesAsync(message, cancel));
            if (await transport.SendAsync(register, destination, digest, cancel) is { } problem)
            {
                await outbox.MarkFailedAsync(message, problem, clock.GetUtcNow(), cancel);
                Undelivered(destination.Name, problem);

                // Its other messages would most likely wait as long, and keep the other destinations waiting.
                return;
            }

            await outbox.MarkSentAsync(message, clock.GetUtcNow(), CancellationToken.None);
        }
    }

    [LoggerMessage(LogLevel.Warning, "A message to {Destination} was not delivered, and will be tried again: {Problem}")]
    private partial void Undelivered(string destination, string problem);

    [LoggerMessage(LogLevel.Error, "Notices could not be sent")]
    private partial void Faulted(Exception error);

    private enum Haste
    {
        TakeTurns,
        WhatIsDue,
        Everything,
    }
}
