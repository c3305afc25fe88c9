namespace Integrity.Domain.Notices;

/// <summary>A destination's notices of one kind that are in no message yet.</summary>
/// <param name="Kind">Theirs.</param>
/// <param name="InOpenRound">They come from a campaign's round that is still running.</param>
/// <param name="Oldest">When the first was queued.</param>
/// <param name="Count">How many.</param>
internal sealed record Pile(NoticeKind Kind, bool InOpenRound, DateTimeOffset Oldest, int Count);

/// <summary>When waiting notices become a message.</summary>
/// <param name="Destination">Whose they are.</param>
/// <param name="LastUrgent">When its last message with an immediate condition was made.</param>
/// <param name="IsFailing">One of its messages has failed, and is not yet sent.</param>
internal sealed record Gathering(Destination Destination, DateTimeOffset? LastUrgent, bool IsFailing)
{
    private static readonly TimeSpan UrgentInRound = TimeSpan.FromMinutes(5);

    /// <summary>Mostly enough for the plan, so that a condition and its pressure limit come in one mail.</summary>
    private static readonly TimeSpan UrgentAlone = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan BetweenUrgentMails = TimeSpan.FromMinutes(1);

    /// <summary>A round that is stuck must not keep its notices for ever.</summary>
    private static readonly TimeSpan LongestRound = TimeSpan.FromHours(6);

    /// <summary>So that a day's outage does not end in a thousand messages.</summary>
    private static readonly TimeSpan DigestWhileFailing = TimeSpan.FromHours(1);

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(15);

    /// <summary>The pause doubles with each failure. A message is never given up.</summary>
    public static TimeSpan PauseAfter(int failures) =>
        TimeSpan.FromSeconds(Math.Min(FirstPause.TotalSeconds * Math.Pow(2, failures - 1), LongestPause.TotalSeconds));

    public DateTimeOffset DueAt(Pile pile)
    {
        var digest = TimeSpan.FromMinutes(Destination.DigestMinutes);
        return pile switch
        {
            { Kind: NoticeKind.CampaignFinished } => pile.Oldest,
            { Kind: NoticeKind.Immediate } when Destination.Channel == Channel.Webhook => pile.Oldest,
            { Kind: NoticeKind.Immediate, InOpenRound: true } => pile.Oldest + UrgentInRound,
            { Kind: NoticeKind.Immediate } => new[] { pile.Oldest + UrgentAlone, LastUrgent + BetweenUrgentMails }.Max()!.Value,
            { InOpenRound: true } => pile.Oldest + LongestRound,
            _ => pile.Oldest + (IsFailing && digest < DigestWhileFailing ? DigestWhileFailing : digest),
        };
    }

    /// <summary>What goes into a message now. Once anything is due, only a running round's routine notices stay behind.</summary>
    public IReadOnlyList<Pile> Take(IReadOnlyList<Pile> piles, DateTimeOffset now) => piles.Any(pile => DueAt(pile) <= now)
        ? [.. piles.Where(pile => !pile.InOpenRound || pile.Kind == NoticeKind.Immediate || DueAt(pile) <= now)]
        : [];
}
