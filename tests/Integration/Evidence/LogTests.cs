using Integrity.Application.Auditing;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Host.Store;
using Integrity.Tests.Integration.Support;
using Npgsql;

namespace Integrity.Tests.Integration.Evidence;

public class LogTests
{
    [Fact]
    public async Task Two_nodes_with_rollbacks_make_one_log_without_gaps_and_an_open_transaction_holds_up_nobody()
    {
        await using var system = await TestSystem.StartAsync();
        await using var other = await StoreSession.OpenAsync(system.Database.Settings, null, default);
        var (flushed, release) = (new TaskCompletionSource(), new TaskCompletionSource());
        var slow = AppendAsync(other, "slow", async commit =>
        {
            await commit.FlushAsync();
            flushed.SetResult();
            await release.Task;
        });
        await flushed.Task;

        await Parallel.ForAsync(0, 60, new ParallelOptions { MaxDegreeOfParallelism = 6 }, async (index, _) =>
        {
            var node = index % 2 == 0 ? system.Session : other;
            if (index % 3 > 0) await AppendAsync(node, $"c{index % 7}");
            else await Assert.ThrowsAsync<TimeoutException>(() => AppendAsync(node, $"c{index % 7}", FailAsync));
        });
        var early = await system.Session.Get<Checkpoints>().SignAsync(earlier: null, default);
        release.SetResult();
        await slow;

        var late = await other.Get<Checkpoints>().SignAsync(early, default);
        Assert.Equal((41, 42), (early.Size, late.Size));
        Assert.True(late.Extends(early, [.. late.Since.Proof.Select(Hex.Bytes)]));
        Assert.True((await other.Get<Auditor>().AuditAsync([early, late], null, default)).Passed);

        static async Task FailAsync(Commit commit)
        {
            await commit.FlushAsync();
            throw new TimeoutException();
        }
    }

    [Fact]
    public async Task An_upgrade_keeps_the_guards_and_a_shortened_log_is_not_signed()
    {
        await using var system = await TestSystem.StartAsync();
        await AppendAsync(system.Session, "one");

        // Marten has a column to add to its table, and every script runs again.
        system.Database.Execute(
            "alter table integrity.mt_events drop column mt_dotnet_type; update integrity.format set fingerprint = 'older'");
        await system.RestartAsync();
        Assert.Throws<PostgresException>(() => system.Database.Execute("delete from integrity.mt_events"));
        await AppendAsync(system.Session, "two");
        Assert.True((await system.Session.Get<Auditor>().AuditAsync([], null, default)).Passed);

        var checkpoints = system.Session.Get<Checkpoints>();
        await checkpoints.SignAsync(earlier: null, default);
        system.Database.Execute("alter table integrity.log disable trigger refuse_change; delete from integrity.log where position = 2");
        await Assert.ThrowsAsync<InvalidDataException>(() => checkpoints.SignAsync(earlier: null, default));
    }

    [Fact]
    public async Task A_connection_lost_at_any_table_of_a_write_counts_as_an_outage_and_stores_nothing()
    {
        await using var system = await TestSystem.StartAsync();
        system.Database.Execute("""
            create function hang_up() returns trigger language plpgsql as
            'begin perform pg_terminate_backend(pg_backend_pid()); perform pg_sleep(5); return null; end'
            """);

        string[] tables =
        [
            "integrity.mt_streams", "integrity.mt_events", "integrity.event_bytes", "integrity.mt_doc_structure", "integrity.files",
            "integrity.log", "integrity_jobs.job", "integrity_jobs.jobqueue",
        ];
        await system.LoadAsync("line", TestLine.Sound);
        var before = await system.Session.Get<EventLog>().SizeAsync(default);
        foreach (var table in tables)
        {
            system.Database.Execute($"create trigger hang_up before insert on {table} execute function hang_up()");
            var error = await Record.ExceptionAsync(() => table.StartsWith("integrity_jobs", StringComparison.Ordinal)
                ? system.SendAsync(new StartRun("line", TestSystem.Ann))
                : system.ImportAsync("line", "run-2020-01-01.csv", TestLine.Corroded));
            Assert.True(Database.IsUnavailable(error), $"{table}: {error}");
            system.Database.Execute($"drop trigger hang_up on {table}");
        }

        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            AppendAsync(system.Session, "faulty", _ => throw new InvalidOperationException("A fault of ours is no outage.")));

        var audit = await system.Session.Get<Auditor>().AuditAsync([], null, default);
        Assert.Empty(audit.Checks.SelectMany(check => check.Problems));
        Assert.Equal(before, audit.Events);
    }

    [Fact]
    public async Task An_auditor_follows_the_log_from_the_command_line()
    {
        await using var system = await TestSystem.StartAsync();
        using var folder = new TempFolder();
        await File.WriteAllBytesAsync(folder["key.pem"], (await system.Session.Get<Keyring>().PublicKeysAsync(default)).Content);
        var first = await system.Session.Get<Checkpoints>().SignAsync(earlier: null, default);
        await File.WriteAllBytesAsync(folder["first.json"], EvidenceJson.Write(first));
        await File.WriteAllBytesAsync(folder["false.json"], EvidenceJson.Write(first with { Root = new string('0', 64) }));
        await AppendAsync(system.Session, "one");

        (await system.Database.RunAsync("checkpoint", "--since", folder["first.json"], "--out", folder.Path)).Succeeded();
        var second = Directory.GetFiles(folder.Path, "checkpoint-2-*.json").Single();
        string[] verify = ["verify-checkpoint", second, "--key", folder["key.pem"], "--since"];
        (await IntegrityProgram.RunAsync([.. verify, folder["first.json"]])).Succeeded();
        Assert.Equal(1, (await IntegrityProgram.RunAsync([.. verify, folder["false.json"]])).Status);

        system.Database.Execute("alter table integrity.log disable trigger refuse_change; truncate integrity.log");
        var audit = await system.Database.RunAsync("audit", "--checkpoint", second, folder["first.json"]);
        Assert.Equal((1, true), (audit.Status, audit.Output.EndsWith("AUDIT FAILED\n", StringComparison.Ordinal)));
        Assert.Equal(0L, system.Database.Execute("select count(*) from integrity.log"));
    }

    private static async Task AppendAsync(StoreSession node, string id, Func<Commit, Task> alongside = null) =>
        await node.Get<Journal>().ChangeAsync<Campaign>(
            id, TestSystem.Ann, (_, _) => new Accepted(new CampaignDefined(new Selection([], []), null)),
            (commit, _) => alongside?.Invoke(commit) ?? Task.CompletedTask, default);
}
