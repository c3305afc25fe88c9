using System.Runtime.Versioning;
using Integrity.Application.Embedded;
using Integrity.Application.Runs;
using Integrity.Application.Storage;

namespace Integrity.Tests.Integration.Faults;

/// <summary>A PostgreSQL server of one test's own, which it may crash, freeze and starve of disk.</summary>
[SupportedOSPlatform("linux")]
internal sealed class OwnCluster : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly EmbeddedPostgres server;

    public OwnCluster()
    {
        Directory.CreateDirectory(DataFolder);
        HasOwnDisk = Environment.IsPrivilegedProcess
            && Tool.Run("mount", ["-t", "tmpfs", "-o", "size=6g,mode=700", "tmpfs", DataFolder]).Status == 0;
        server = EmbeddedPostgres.Join(DataFolder);
    }

    public string DataFolder => folder["data"];

    public StoreSettings Settings => new(server.ConnectionString, DataFolder);

    /// <summary>Only root can mount one. No other disk is ever filled.</summary>
    public bool HasOwnDisk { get; }

    public int WritesRefused => File.ReadLines(Log).Count(line => line.Contains("No space left", StringComparison.Ordinal));

    private string Log => Path.Combine(DataFolder, "postgres", "server.log");

    public void Crash() => server.Crash();

    /// <summary>Stops the server's processes where they stand. Their sockets stay open, and say nothing.</summary>
    public async Task FreezeWhileAsync(Func<Task> meanwhile)
    {
        var postmaster = File.ReadLines(Path.Combine(DataFolder, "postgres", "data", "postmaster.pid")).First();
        string[] all = [postmaster];
        try
        {
            Signal("STOP", all);
            all = [postmaster, .. Tool.Run("pgrep", ["-P", postmaster]).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)];
            Signal("STOP", all);
            await meanwhile();
        }
        finally
        {
            Signal("CONT", all);
        }
    }

    public async Task FillDiskWhileAsync(Func<Task> meanwhile)
    {
        Assert.True(HasOwnDisk);
        var ballast = Path.Combine(DataFolder, "ballast");
        var disk = new DriveInfo(DataFolder);

        // The server's log keeps room of its own, so that it can say what was refused.
        Tool.Run("fallocate", ["--keep-size", "-l", $"{new FileInfo(Log).Length + (4 << 20)}", Log]).OrThrow("Reserving room for the log");
        try
        {
            Resize($"{disk.TotalSize - disk.TotalFreeSpace + (32 << 20)}");
            Tool.Run("dd", ["if=/dev/zero", $"of={ballast}", "bs=1M", "count=256"]);
            await meanwhile();
        }
        finally
        {
            File.Delete(ballast);
            Resize("6g");
        }
    }

    public Task AnswersAsync(CancellationToken cancel) => Waiting.UntilAsync(
        async () =>
        {
            await new DatabaseProbe(Settings).RequireAnswerAsync(cancel);
            return true;
        },
        answered => answered,
        cancel);

    public void Dispose()
    {
        server.Dispose();
        if (HasOwnDisk) Tool.Run("umount", ["--lazy", DataFolder]);
        folder.Dispose();
    }

    private static void Signal(string name, string[] processes) => Tool.Run("sh", ["-c", $"kill -{name} {string.Join(' ', processes)}"]);

    private void Resize(string size) => Tool.Run("mount", ["-o", $"remount,size={size}", DataFolder]).OrThrow("Resizing the test's disk");
}
