using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Structures;

namespace Integrity.Application.Campaigns;

/// <summary>
/// Looks at a campaign's last round again and again. Each look reads only the structures that have changed since the last.
/// </summary>
internal sealed class RoundFollower(Database database, CampaignReader campaigns, Portfolio portfolio)
{
    private readonly Dictionary<string, StructureRecord> known = [];

    /// <summary>Null before the first round.</summary>
    public async Task<RoundSummary?> LookAsync(string campaignId, CancellationToken cancel)
    {
        var campaign = await campaigns.GetAsync(campaignId, cancel);
        if (campaign.CurrentRound() is not { } round) return null;

        var versions = await database.RowsAsync(
            "select id::text, version from integrity.mt_streams where id = any($1)",
            [round.Attempts.Keys.Select(id => StructureRecord.StreamPrefix + id).ToArray()],
            row => (Id: row.GetString(0)[StructureRecord.StreamPrefix.Length..], Version: row.GetInt64(1)),
            cancel);
        var changed = versions.Where(stream => known.GetValueOrDefault(stream.Id)?.Version != stream.Version).Select(stream => stream.Id);
        foreach (var structure in await portfolio.ManyAsync([.. changed], cancel)) known[structure.Id] = structure;
        return RoundSummary.Of(campaign, round, known);
    }
}
