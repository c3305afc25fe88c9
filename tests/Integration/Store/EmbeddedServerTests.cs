using System.Diagnostics;
using System.Runtime.Versioning;
using Integrity.Application;
using Integrity.Application.Embedded;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Runs;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Store;

[UnsupportedOSPlatform("windows")]
public class EmbeddedServerTests
{
    [Fact]
    public async Task Processes_share_one_server_and_a_kill_blocks_nothing()
    {
        using var files = new TempFolder();
        var data = files["дані, with an awkward and very long name that could never be the path of a socket " + new string('x', 40)];
        var pidFile = Path.Combine(data, "postgres", "data", "postmaster.pid");

        // Three at once on a folder that does not exist yet.
        var registered = await Task.WhenAll(Enumerable.Range(1, 3).Select(n =>
            IntegrityProgram.RunAsync("register", files.Write($"{n}.json", TestLine.Structure($"line-{n}")), "--data", data)));
        Assert.All(registered, ended => ended.Succeeded());
        Assert.False(File.Exists(pidFile), "The last to leave stops the server.");
        Assert.Equal(Cluster.OwnerOnly, File.GetUnixFileMode(Path.GetDirectoryName(pidFile)));

        using (var worker = IntegrityProgram.Start(["worker", "--data", data]))
        {
            await worker.StandardError.ReadLineAsync();
            worker.Kill();
            await worker.WaitForExitAsync();
        }

        using (var server = Process.GetProcessById(int.Parse(File.ReadLines(pidFile).First()))) server.Kill();

        Assert.Equal(3, (await IntegrityProgram.RunAsync("status", "--data", data, "--json")).Json.GetProperty("structures").GetArrayLength());
        Assert.False(File.Exists(pidFile));
    }

    [Fact]
    public async Task Work_resumes_after_the_database_crashes()
    {
        using var data = new TempFolder();
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        using var server = EmbeddedPostgres.Join(data.Path);
        await using var session = await StoreSession.OpenAsync(new StoreSettings(server.ConnectionString, data.Path), null, limit.Token);
        var ann = Caller.Person("ann");
        await session.SendAsync(new RegisterStructure(ann, TestSystem.File("structure.json", TestLine.Structure("line")), Attachments.None));
        await session.SendAsync(new ImportInspections("line", ann, [new Upload(TestSystem.File(TestLine.FileName, TestLine.Corroded), new ImportOptions())]));
        await session.SendAsync(new StartRun("line", ann));
        await session.StartWorkersAsync();

        server.Crash();

        Assert.Equal(Stage.AwaitingApproval, (await session.SettleAsync("line")).CurrentRun().Stage);
    }

    [Fact]
    public async Task Asking_about_a_folder_without_a_store_makes_none()
    {
        using var files = new TempFolder();

        var ended = await IntegrityProgram.RunAsync("status", "--data", files["typo"]);

        Assert.Equal(2, ended.Status);
        Assert.False(Directory.Exists(files["typo"]));
    }
}
