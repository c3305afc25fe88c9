using Integrity.Domain.Notices;
using Microsoft.Extensions.DependencyInjection;

namespace Integrity.Application.Notices;

/// <summary>The settings and the queue, as the command line and the API show them. Other programs read these fields.</summary>
internal sealed record NoticeStatus(MailServer? MailServer, IReadOnlyList<DestinationStatus> Destinations);

/// <param name="Destination">As it was set.</param>
/// <param name="Waiting">The notices that it has not yet been told.</param>
/// <param name="NextTry">The latest time for its next message. The end of a campaign's round brings that forward.</param>
/// <param name="Problem">Why a message that is still unsent failed.</param>
/// <param name="LastSent">Within the last 30 days or so.</param>
internal sealed record DestinationStatus(
    Destination Destination, int Waiting, DateTimeOffset? NextTry, string? Problem, DateTimeOffset? LastSent);

internal sealed class NoticeReader(DestinationBook book, Outbox outbox)
{
    public async Task<NoticeStatus> StatusAsync(CancellationToken cancel)
    {
        var register = await book.RegisterAsync(cancel);
        var destinations = new List<DestinationStatus>();
        foreach (var destination in register.Destinations.Values)
        {
            var piles = await outbox.PilesAsync(destination.Name, cancel);
            var unsent = await outbox.UnsentAsync(destination.Name, cancel);
            var gathering = await outbox.GatheringAsync(destination, cancel);
            destinations.Add(new DestinationStatus(
                destination,
                piles.Sum(pile => pile.Count) + unsent.Sum(message => message.Notices),
                unsent.Select(message => message.NextTry).Concat(piles.Select(pile => (DateTimeOffset?)gathering.DueAt(pile))).Min(),
                unsent.Find(message => message.Problem is not null)?.Problem,
                await outbox.LastSentAsync(destination.Name, cancel)));
        }

        return new NoticeStatus(register.MailServer, destinations);
    }
}

internal static class NoticeServices
{
    public static IServiceCollection AddNotices(this IServiceCollection services) => services
        .AddSingleton<DestinationBook>()
        .AddSingleton<Outbox>()
        .AddSingleton<RoundWatch>()
        .AddSingleton<Transport>()
        .AddSingleton<Courier>()
        .AddSingleton<NoticeReader>();
}
