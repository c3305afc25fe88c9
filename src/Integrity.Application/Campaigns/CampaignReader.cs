using Integrity.Application.Structures;
using Integrity.Domain.Campaigns;
using Marten;

namespace Integrity.Application.Campaigns;

internal sealed class CampaignReader(IDocumentStore store, Portfolio portfolio)
{
    public async Task<IReadOnlyList<Campaign>> AllAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        return [.. (await session.Query<Campaign>().ToListAsync(cancel)).OrderBy(campaign => campaign.Id, StringComparer.Ordinal)];
    }

    public async Task<Campaign> GetAsync(string id, CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        return await session.LoadAsync<Campaign>(id, cancel) ?? throw new RefusedException(Campaigning.NotDefined(id));
    }

    /// <summary>The round of this number, or else the last; null before the first.</summary>
    public async Task<RoundSummary?> SummaryAsync(Campaign campaign, int? number, CancellationToken cancel)
    {
        if (number < 1 || number > campaign.Rounds.Count)
            throw RefusedException.NotFound($"{campaign.Id} has no round {number}. It has had {campaign.Rounds.Count}.");
        if ((number is { } n ? campaign.Rounds[n - 1] : campaign.CurrentRound()) is not { } round) return null;

        var structures = await portfolio.ManyAsync(round.Attempts.Keys, cancel);
        return RoundSummary.Of(campaign, round, structures.ToDictionary(structure => structure.Id));
    }

    public async Task<IReadOnlyList<string>> SelectedAsync(Campaign campaign, CancellationToken cancel) =>
        [.. (await portfolio.AllAsync(cancel)).Where(structure => campaign.Selection?.Includes(structure) == true).Select(structure => structure.Id)];
}

/// <summary>A campaign as the command line and the API show it. Other programs read these fields.</summary>
internal sealed record CampaignView(string Id, long Version, Selection Selection, Schedule? Schedule, string Owner, DateTimeOffset? NextRound, int Rounds)
{
    public IReadOnlyList<DateTimeOffset> NextRounds { get; init; } = [];

    public string? Caution => ScheduleTimes.Caution(Schedule);

    public static CampaignView Of(Campaign campaign) => new(
        campaign.Id, campaign.Version, campaign.Selection!, campaign.Schedule, campaign.Owner, ScheduleTimes.Next(campaign),
        campaign.Rounds.Count)
    {
        NextRounds = ScheduleTimes.Coming(campaign),
    };
}
