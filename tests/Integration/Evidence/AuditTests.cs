using Integrity.Application.Auditing;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Storage;
using Npgsql;

namespace Integrity.Tests.Integration.Evidence;

/// <summary>Each test damages the store inside a transaction, audits what that sees, and rolls back.</summary>
[Collection(typeof(OnSampleHistory))]
public class AuditTests(SampleHistory history)
{
    private const string Approval = "type = 'assessment_approved'";
    private const string LastEntry = "(select stream, version from log order by position desc limit 1)";

    private static readonly string[] Guarded = ["mt_events", "mt_streams", "event_bytes", "log", "checkpoints", "files"];

    public static TheoryData<string> Changes =>
    [
        .. Guarded.SelectMany(table => new[] { $"delete from integrity.{table}", $"truncate integrity.{table} cascade" }),
        "update integrity.mt_events set version = version",
        "update integrity.event_bytes set type = type",
        "update integrity.log set nodes = nodes",
        "update integrity.checkpoints set size = size",
        "update integrity.files set size = size",
        "set session_replication_role = replica; delete from integrity.mt_events",
    ];

    [Theory]
    [MemberData(nameof(Changes))]
    public void The_database_refuses(string sql) =>
        Assert.Contains("records are permanent", Assert.Throws<PostgresException>(() => history.System.Database.Execute(sql)).MessageText);

    [Fact]
    public async Task An_untouched_store_passes_against_the_first_key()
    {
        var report = await AuditAfterAsync("select");

        Assert.Empty(report.Checks.SelectMany(check => check.Problems));
        Assert.Equal(history.System.Database.Execute("select count(*) from integrity.mt_events"), report.Events);
        Assert.Equal(history.Checkpoint.Root, report.Root);
    }

    [Theory]
    [InlineData($"update mt_events set data = jsonb_set(data, '{{by}}', '\"eve\"') where {Approval}", "events", "changed in mt_events")]
    [InlineData(
        "update mt_events set data = jsonb_set(data, '{defects,0,depthMm}', '0.5') where type = 'defects_recorded'",
        "events", "changed")]
    [InlineData($"update mt_events set type = 'assessment_rejected' where {Approval}", "events", "another type")]
    [InlineData($"update mt_events set mt_dotnet_type = 'X.RunCancelled, X' where {Approval}", "events", "another type")]
    [InlineData($"update mt_events set is_archived = true where {Approval}", "events", "hidden")]
    [InlineData($"delete from mt_events where {Approval}", "events", "deleted")]
    [InlineData("truncate mt_events", "events", "deleted")]
    [InlineData(
        """
        update mt_events set version = -version where stream_id = 'structure/line' and version in (2, 3);
        update mt_events set version = 5 + version where version < 0
        """,
        "events", "Event 2 of structure/line has another type")]
    [InlineData(
        $"""
        insert into mt_events (seq_id, id, stream_id, version, data, type)
        select 9999, gen_random_uuid(), stream_id, 999, data, type from mt_events where {Approval} limit 1
        """,
        "events", "Event 999 of structure/line is not in the log")]
    [InlineData("update mt_streams set version = 3 where id = 'structure/line'", "events", "does not end where the log says")]
    [InlineData($"update event_bytes set content = (select content from event_bytes limit 1) where {Approval}", "log", "was changed")]
    [InlineData($"update event_bytes set content = 'rubbish' where {Approval}", "log", "lost its bytes")]
    [InlineData($"delete from event_bytes where {Approval}", "log", "lost its bytes")]
    [InlineData("delete from log where position = 5", "log", "from entry 4 to entry 6")]
    [InlineData(
        "update log set position = -position where position in (2, 3); update log set position = 5 + position where position < 0",
        "log", "follows event")]
    [InlineData("update log set nodes = substr(nodes, 1, 32) || sha256('') where position = 1", "log", "hashes at log entry 1")]
    [InlineData("truncate log", "checkpoints", "events were removed")]
    [InlineData(
        "update checkpoints set document = replace(document, '\"signedAt\": \"2026', '\"signedAt\": \"2025')",
        "checkpoints", "signature")]
    [InlineData("update mt_doc_structure set data = jsonb_set(data, '{definedBy}', '\"eve\"')", "read-models", "does not follow")]
    [InlineData("delete from mt_doc_campaign", "read-models", "missing")]
    [InlineData(
        "update files set content = (select content from files order by size limit 1)",
        "files", ".pdf of structure/line was changed")]
    [InlineData("delete from files", "files", "run-2026-02-10.csv of structure/line is missing")]
    [InlineData("drop trigger enter_log on event_bytes", "guards", "enter_log")]
    public async Task The_audit_catches(string damage, string check, string problem)
    {
        var report = await AuditAfterAsync(damage);

        Assert.False(report.Passed);
        Assert.Contains(
            report.Checks.Single(found => found.Name == check).Problems, found => found.Contains(problem, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Only_a_kept_checkpoint_catches_a_tail_that_was_cut_from_every_table()
    {
        const string cut = $"""
            delete from checkpoints; delete from mt_events where (stream_id, version) = {LastEntry};
            delete from event_bytes where (stream, version) = {LastEntry}; delete from log where (stream, version) = {LastEntry};
            update mt_streams set version = version - 1 where id = 'structure/line'
            """;

        // The read model is left out, as an administrator would rebuild it.
        var unaided = await AuditAfterAsync(cut, kept: []);
        Assert.All(unaided.Checks.Where(check => check.Name != "read-models"), check => Assert.Empty(check.Problems));
        Assert.Contains(
            "events were removed", (await AuditAfterAsync(cut)).Checks.Single(check => check.Name == "checkpoints").Problems.Single());
    }

    [Fact]
    public async Task Only_a_kept_checkpoint_catches_a_log_that_was_built_again_in_another_order()
    {
        const string rewrite = """
            create temporary table old as select * from event_bytes; truncate event_bytes, log, checkpoints;
            insert into event_bytes select * from old order by stream, version; set constraints all immediate
            """;

        Assert.True((await AuditAfterAsync(rewrite, kept: [])).Passed);
        Assert.Contains("no longer the same", (await AuditAfterAsync(rewrite)).Checks.Single(check => !check.Passed).Problems.Single());
    }

    [Fact]
    public async Task A_strangers_key_fails()
    {
        using var stranger = SigningKey.Generate();
        Assert.False((await history.System.Session.Get<Auditor>().AuditAsync([], [stranger.Public], default)).Passed);
    }

    private async Task<AuditReport> AuditAfterAsync(string damage, Checkpoint[] kept = null)
    {
        await using var connection = history.System.Database.Connect();
        await using var transaction = await connection.BeginTransactionAsync();
        var (off, on) = (Switch("disable"), Switch("enable always"));
        await connection.ExecuteAsync($"set local search_path = integrity; {off} {damage}; {on}", [], default);
        return await Auditor.AuditAsync(connection, kept ?? [history.Checkpoint], history.Pinned, default);

        static string Switch(string how) => string.Concat(Guarded.Select(table => $"alter table {table} {how} trigger refuse_change;"));
    }
}
