using System.Text.Json;
using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Domain.Notices;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Notices;

/// <summary>One digest for one destination. <c>Problem</c> is why its last try failed.</summary>
internal sealed record Message(
    string Id, string Destination, DateTimeOffset MadeAt, bool Urgent, int Notices, int Failures, DateTimeOffset? NextTry, string? Problem,
    DateTimeOffset? SentAt);

/// <summary>The tables of waiting notices and of messages.</summary>
internal sealed class Outbox(Database database)
{
    private const string InOpenRound = "exists (select from integrity.open_rounds r where (r.campaign, r.round) = (n.campaign, n.round))";

    private const string MessageColumns = "id, destination, made_at, urgent, notices, failures, try_at, problem, sent_at";

    private static readonly TimeSpan KeptAfterSending = TimeSpan.FromDays(30);

    private static readonly Dictionary<string, NoticeKind> Kinds = Enum.GetValues<NoticeKind>().ToDictionary(kind => kind.Word());

    public Task<bool> HasWorkAsync(CancellationToken cancel) => database.ScalarAsync<bool>(
        "select exists (select from integrity.notices) or exists (select from integrity.open_rounds)", [], cancel);

    public Task<List<Pile>> PilesAsync(string destination, CancellationToken cancel) => database.RowsAsync(
        $"""
        select kind, {InOpenRound}, min(queued_at), count(*) from integrity.notices n
        where destination = $1 and message is null group by 1, 2
        """,
        [destination],
        row => new Pile(Kinds[row.GetString(0)], row.GetBoolean(1), row.GetFieldValue<DateTimeOffset>(2), row.GetInt32(3)),
        cancel);

    public async Task<Gathering> GatheringAsync(Destination destination, CancellationToken cancel) => (await database.RowsAsync(
        """
        select max(made_at) filter (where urgent), count(*) filter (where sent_at is null and failures > 0) > 0
        from integrity.messages where destination = $1
        """,
        [destination.Name],
        row => new Gathering(destination, row.GetFieldValue<DateTimeOffset?>(0), row.GetBoolean(1)),
        cancel))[0];

    /// <summary>Puts up to <paramref name="most"/> notices of these piles into a new message, and says how many.</summary>
    public Task<int> MakeMessageAsync(string destination, IReadOnlyList<Pile> piles, int most, DateTimeOffset now, CancellationToken cancel)
    {
        string[] KindsOf(bool inOpenRound) => [.. piles.Where(pile => pile.InOpenRound == inOpenRound).Select(pile => pile.Kind.Word())];

        return database.ScalarAsync<int>(
            $"""
            with taken as (
                update integrity.notices set message = $1 where destination = $2 and id in (
                    select id from integrity.notices n
                    where destination = $2 and message is null and kind = any(case when {InOpenRound} then $3 else $4 end)
                    order by kind <> 'immediate', queued_at limit $5)
                returning kind)
            insert into integrity.messages (id, destination, made_at, urgent, notices, try_at)
            select $1, $2, $6, bool_or(kind = 'immediate'), count(*), $6 from taken having count(*) > 0 returning notices
            """,
            [Guid.NewGuid().ToString("N"), destination, KindsOf(inOpenRound: true), KindsOf(inOpenRound: false), most, now],
            cancel);
    }

    /// <summary>Those with an immediate condition come first.</summary>
    public Task<List<Message>> UnsentAsync(string destination, CancellationToken cancel) =>
        MessagesAsync("where destination = $1 and sent_at is null order by urgent desc, failures, made_at", [destination], cancel);

    /// <summary>Those not yet sent, then the newest.</summary>
    public async Task<Paged<Message>> RecentAsync(Window window, CancellationToken cancel) => window.Holding(
        await MessagesAsync(
            "order by sent_at desc nulls first, made_at desc, id offset $1 limit $2", [window.Offset, window.Limit], cancel),
        (int)await database.ScalarAsync<long>("select count(*) from integrity.messages", [], cancel));

    public async Task<DateTimeOffset?> LastSentAsync(string destination, CancellationToken cancel) => (await database.RowsAsync(
        "select max(sent_at) from integrity.messages where destination = $1",
        [destination],
        row => row.GetFieldValue<DateTimeOffset?>(0),
        cancel))[0];

    public Task<List<Notice>> NoticesAsync(Message message, CancellationToken cancel) => database.RowsAsync(
        "select content from integrity.notices where message = $1 order by queued_at, id",
        [message.Id],
        row => JsonSerializer.Deserialize<Notice>(row.GetString(0), AssessmentJson.Options)!,
        cancel);

    public Task MarkSentAsync(Message message, DateTimeOffset now, CancellationToken cancel) => database.ExecuteAsync(
        """
        with told as (delete from integrity.notices where message = $1), old as (delete from integrity.messages where sent_at < $3)
        update integrity.messages set sent_at = $2, problem = null where id = $1
        """,
        [message.Id, now, now - KeptAfterSending],
        cancel);

    public Task MarkFailedAsync(Message message, string problem, DateTimeOffset now, CancellationToken cancel) => database.ExecuteAsync(
        "update integrity.messages set failures = failures + 1, problem = $2, try_at = $3 where id = $1",
        [message.Id, problem, now + Gathering.PauseAfter(message.Failures + 1)],
        cancel);

    private Task<List<Message>> MessagesAsync(string which, object?[] values, CancellationToken cancel) => database.RowsAsync(
        $"select {MessageColumns} from integrity.messages {which}",
        values,
        row => new Message(
            row.GetString(0), row.GetString(1), row.GetFieldValue<DateTimeOffset>(2), row.GetBoolean(3), row.GetInt32(4), row.GetInt32(5),
            NextTry: row.IsDBNull(8) ? row.GetFieldValue<DateTimeOffset>(6) : null,
            Problem: row.IsDBNull(7) ? null : row.GetString(7),
            SentAt: row.GetFieldValue<DateTimeOffset?>(8)),
        cancel);
}
