using System.Collections.Immutable;
using Integrity.Domain.People;

namespace Integrity.Domain.Campaigns;

/// <summary>A selection of structures that are assessed together, on demand or on a schedule. Each time is a round.</summary>
internal sealed record Campaign : IStreamState<Campaign>
{
    public static string StreamPrefix => "campaign/";

    public required string Id { get; init; }

    public long Version { get; init; }

    /// <summary>Null until the campaign is defined.</summary>
    public Selection? Selection { get; init; }

    public Schedule? Schedule { get; init; }

    /// <summary>The author of the runs that the schedule starts.</summary>
    public string Owner { get; init; } = "";

    public Authentication? OwnerVia { get; init; }

    /// <summary>No scheduled time up to this one starts a round.</summary>
    public DateTimeOffset ServedUntil { get; init; }

    /// <summary>Round n is element n − 1.</summary>
    public ImmutableList<Round> Rounds { get; init; } = [];

    public static Campaign Blank(string id) => new() { Id = id };

    public Campaign After(RecordedEvent<Campaign> next) => next.ApplyTo(this with { Version = Version + 1 });

    public Round? CurrentRound() => Rounds.IsEmpty ? null : Rounds[^1];

    public Campaign WithRound(int number, Func<Round, Round> change) => this with { Rounds = Rounds.SetItem(number - 1, change(Rounds[number - 1])) };
}

/// <param name="Cron">Five fields: minute, hour, day, month, weekday.</param>
/// <param name="TimeZone">An IANA name, such as "Europe/Kyiv".</param>
internal sealed record Schedule(string Cron, string TimeZone);

/// <param name="Number">From 1.</param>
/// <param name="Author">Of its runs.</param>
/// <param name="StartedAt">When it began.</param>
/// <param name="Attempts">For each structure, the last attempt that took it in: 1, or more after a retry.</param>
internal sealed record Round(int Number, string Author, DateTimeOffset StartedAt, ImmutableSortedDictionary<string, int> Attempts)
{
    public Authentication? AuthorVia { get; init; }

    public int Attempt { get; init; } = 1;

    public bool Cancelled { get; init; }
}
