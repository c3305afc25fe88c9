using Integrity.Application.Auditing;
using Integrity.Application.Backups;
using Integrity.Application.Campaigns;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Host.Store;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Backups;

[Collection(typeof(OnSampleHistory))]
public class BackupTests(SampleHistory history)
{
    [Fact]
    public async Task The_commands_bring_back_every_row_and_the_keys()
    {
        var (source, path) = (history.System.Database, NewPath());
        using var target = new TestDatabase();

        (await source.RunAsync("backup", path)).Succeeded();
        Assert.Contains("AUDIT PASSED", (await target.RunAsync("restore", path)).Succeeded().Output);

        Assert.Equal(await RowsAsync(source), await RowsAsync(target));
        Assert.Equal(KeysIn(source), KeysIn(target));
        if (!OperatingSystem.IsWindows()) Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
        await Assert.ThrowsAsync<BadInputException>(() => history.System.Session.Get<BackupWriter>().WriteAsync(path, true, default));

        static IEnumerable<string> KeysIn(TestDatabase database) =>
            Directory.GetFiles(Path.Combine(database.Settings.DataFolder, "keys")).Order().Select(File.ReadAllText);
    }

    [Fact]
    public async Task A_backup_taken_amid_writes_is_whole_and_its_unfinished_work_resumes()
    {
        const string laterTables = """
            create schema if not exists integrity;
            create table integrity.z_owner (id serial primary key, name text, shout text generated always as (upper(name)) stored);
            create table integrity.a_owned (owner integer references integrity.z_owner);
            """;
        await using var system = await TestSystem.StartAsync();
        system.Database.Execute(
            laterTables + @"insert into integrity.z_owner (name) values (E'ї\t\n\\.'); insert into integrity.a_owned values (1)");
        foreach (var id in new[] { "halfway", "queued" }) await system.LoadAsync(id, TestLine.Sound);
        await system.SendAsync(new StartRun("halfway", TestSystem.Ann));
        await system.Session.SendAsync(new RunStep(new StepKey("halfway", 1, Stage.Screening)));
        await system.SendAsync(new DefineCampaign("all", TestSystem.Ann, new Selection(["queued"], []), null));
        await system.SendAsync(new StartRound("all", TestSystem.Ann));
        var kept = await system.Session.Get<Checkpoints>().SignAsync(earlier: null, default);

        var path = NewPath();
        var backup = Task.Run(() => system.Session.Get<BackupWriter>().WriteAsync(path, true, default));
        await Task.WhenAll(Enumerable.Range(0, 3).Select(async writer =>
        {
            for (var count = 0; !backup.IsCompleted; count++) await system.LoadAsync($"busy-{writer}-{count}", TestLine.Sound);
        }));
        await backup;

        using var target = new TestDatabase();
        Assert.Contains("no place for the table", (await Assert.ThrowsAsync<BadInputException>(() => RestoreAsync(path, target))).Message);
        target.Execute(laterTables);
        Assert.True((await RestoreAsync(path, target)).Passed);
        Assert.Equal("ї\t\n\\.", target.Execute("select name from integrity.z_owner join integrity.a_owned on owner = id"));
        Assert.Equal(2, target.Execute("insert into integrity.z_owner (name) values ('next') returning id"));

        await using var restored = await StoreSession.OpenAsync(target.Settings, null, system.Session.Cancel);
        await restored.SettleRoundAsync("all");
        foreach (var id in new[] { "halfway", "queued" })
            Assert.Equal(Stage.AwaitingApproval, (await restored.SettleAsync(id)).Runs.Single().Stage);
        Assert.True((await restored.Get<Auditor>().AuditAsync([kept], null, default)).Passed);
        using var signer = await restored.Get<Keyring>().SignerAsync(default);
        Assert.Equal(kept.Keys[^1].PublicKey, signer.Key.Public.Encoded);
    }

    [Fact]
    public async Task A_store_with_content_or_in_use_is_refused_untouched()
    {
        var (path, before) = (await WriteAsync(), await RowsAsync(history.System.Database));
        Assert.Contains(
            "not empty", (await Assert.ThrowsAsync<BadInputException>(() => RestoreAsync(path, history.System.Database))).Message);
        Assert.Equal(before, await RowsAsync(history.System.Database));

        using var empty = new TestDatabase();
        await using var user = empty.Connect();
        Assert.Contains("in use", (await Assert.ThrowsAsync<BadInputException>(() => RestoreAsync(path, empty))).Message);
        Assert.Empty(await RowsAsync(empty));
    }

    [Fact]
    public async Task A_damaged_or_newer_backup_is_refused()
    {
        var path = await WriteAsync();
        Action<ZipCopy>[] damages =
        [
            zip => zip["tables/integrity.files.tsv"][100] ^= 1,
            zip => zip.Entries.RemoveAt(0),
            zip => zip[BackupContents.Name] = "{}"u8.ToArray(),
            zip => zip[BackupContents.Name] = EvidenceJson.Write(new { Format = StoreSchema.Format + 1 }),
        ];
        foreach (var damage in damages)
        {
            var zip = new ZipCopy(path);
            damage(zip);
            Assert.Throws<BadInputException>(() => BackupFile.Open(zip.Write(history.Folder)));
        }

        await File.WriteAllBytesAsync(path, (await File.ReadAllBytesAsync(path))[..^100]);
        Assert.Throws<BadInputException>(() => BackupFile.Open(path));
    }

    internal static async Task<AuditReport> RestoreAsync(string path, TestDatabase target)
    {
        using var backup = BackupFile.Open(path);
        return await Restorer.RestoreAsync(backup, target.Settings, default);
    }

    /// <summary>A hash of each table's rows. The tables are listed here afresh, so that one that the backup forgets is noticed.</summary>
    private static async Task<List<string>> RowsAsync(TestDatabase database)
    {
        await using var connection = database.Connect();
        var tables = await connection.RowsAsync(
            """
            select format('%I.%I', schemaname, tablename) from pg_tables
            where schemaname not in ('pg_catalog', 'information_schema', 'integrity_jobs')
                and tablename not in ('progress', 'odds_memories') -- these are meant to be lost
            order by 1
            """,
            [], row => row.GetString(0), default);
        return tables.ConvertAll(
            table => $"{table} {database.Execute($"select md5(string_agg(t::text, '' order by t::text)) from {table} t")}");
    }

    private string NewPath() => history.Folder[$"{Guid.NewGuid():N}.zip"];

    private async Task<string> WriteAsync()
    {
        var path = NewPath();
        await history.System.Session.Get<BackupWriter>().WriteAsync(path, true, default);
        return path;
    }
}
