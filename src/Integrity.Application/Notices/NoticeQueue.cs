using System.Text.Json;
using Integrity.Application.Storage;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Notices;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Reports.Content;
using Npgsql;

namespace Integrity.Application.Notices;

/// <summary>Queues a change's notices in the change's own transaction, so that both are stored or neither is.</summary>
internal static class NoticeQueue
{
    // The row lock makes a destination that is being removed drop out, where it would otherwise fail the change.
    private const string Insert = """
        insert into integrity.notices
        select d.name, $1, $2, $3, $4::text, $5::integer, $6 from integrity.destinations d
        where $2 = any(d.kinds) and (d.account is null or $7::text is null or d.account = $7)
            and not exists (select from integrity.accounts a where a.name = d.account and a.disabled)
        for key share of d
        on conflict do nothing
        """;

    private const string OpenRound = """
        insert into integrity.open_rounds select $1, $2, $3 where exists (select from integrity.destinations)
        on conflict (campaign, round) do update set attempt = excluded.attempt
        """;

    public static async Task AddAsync<TState>(Commit commit, Changed<TState> changed)
    {
        if (changed.State is StructureRecord structure)
        {
            var round = structure.CurrentRun()?.Enrolments.LastOrDefault();
            var units = DisplayUnits.Named(structure.Definition?.ShownIn());
            foreach (var notice in Noticing.Of(structure, changed.Events, units.Say))
                await AddAsync(commit.Connection, notice, round?.Campaign, round?.Round, commit.Cancel);
        }

        if (changed.State is Campaign campaign && changed.Events.Any(next => next is RoundStarted or RoundRetried))
            await commit.Connection.ExecuteAsync(
                OpenRound, [campaign.Id, campaign.Rounds.Count, campaign.Rounds[^1].Attempt], commit.Cancel);
    }

    /// <summary>With a campaign and a round, the notice waits for that round's end, if it is still running.</summary>
    public static Task AddAsync(NpgsqlConnection connection, Notice notice, string? campaign, int? round, CancellationToken cancel)
    {
        var content = JsonSerializer.Serialize(notice, AssessmentJson.Options);
        return connection.ExecuteAsync(
            Insert, [notice.Id, notice.Kind.Word(), notice.At, campaign, round, content, notice.AskedBy], cancel);
    }
}
