using System.Runtime.Versioning;
using Integrity.Application.Keys;
using Integrity.Engineering;
using Npgsql;

namespace Integrity.Application.Embedded;

/// <summary>
/// This process's share in the data folder's private server. The first to come starts it, others join, and the last to leave
/// stops it. The locks are the kernel's, so a killed process leaves none behind.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal sealed class EmbeddedPostgres : IDisposable
{
    private const int LongestSocketFolder = 85;

    private readonly string folder;
    private readonly FolderOwner? owner;
    private readonly Cluster cluster;
    private readonly DirectoryInfo? linkFolder;
    private readonly string socketFolder;
    private readonly Lock gate = new();
    private FileStream? share;
    private Timer? watch;

    private EmbeddedPostgres(string folder)
    {
        this.folder = folder;
        owner = FolderOwner.Of(folder);
        cluster = new Cluster(Path.Combine(folder, "postgres"), owner);
        socketFolder = cluster.DataFolder;

        // A socket's path is limited to about 100 bytes, and Npgsql reads commas and colons in it as a list of hosts.
        if (socketFolder.Length > LongestSocketFolder || !socketFolder.All(c => char.IsAsciiLetterOrDigit(c) || "/._-".Contains(c)))
        {
            linkFolder = Directory.CreateTempSubdirectory("integrity-");
            socketFolder = Directory.CreateSymbolicLink(Path.Combine(linkFolder.FullName, "pg"), socketFolder).FullName;
        }
    }

    public string ConnectionString =>
        new NpgsqlConnectionStringBuilder { Host = socketFolder, Port = 5432, Username = Cluster.User, Database = "postgres", SslMode = SslMode.Disable }
            .ConnectionString;

    public static bool ExistsIn(string dataFolder) => Directory.Exists(Path.Combine(dataFolder, "postgres", "data"));

    /// <summary>True where a store may be there, out of this user's sight.</summary>
    public static bool IsClosedToUs(string dataFolder)
    {
        try
        {
            _ = Directory.EnumerateDirectories(Path.Combine(dataFolder, "postgres")).Any();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is UnauthorizedAccessException;
        }
    }

    public static EmbeddedPostgres Join(string dataFolder)
    {
        EmbeddedPostgres? server = null;
        try
        {
            server = new EmbeddedPostgres(Directory.CreateDirectory(dataFolder, Cluster.OwnerOnly).FullName);
            server.Enter();
            return server;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            server?.Dispose();
            throw new BadInputException(dataFolder, $"The data folder cannot be used. {error.Message}",
                "Check that it is yours and on a local disk, or choose another with --data.");
        }
    }

    /// <summary>Stops the server without warning, as a crash would, and starts it again. For fault drills.</summary>
    public void Crash()
    {
        using (TakeStartLock())
        {
            cluster.Stop("immediate");
            EnsureRunning();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            watch?.Dispose();
            if (share is not null)
            {
                using var starting = TakeStartLock();
                share.Dispose();
                share = null;
                using var alone = TryLock("users.lock");
                if (alone is not null && ExistsIn(folder)) cluster.Stop();
            }

            if (linkFolder is not null && Directory.Exists(linkFolder.FullName)) linkFolder.Delete(recursive: true);
        }
    }

    private void Enter()
    {
        using (TakeStartLock())
        {
            share = new FileStream(Path.Combine(folder, "users.lock"), FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite);
            owner?.Give(Path.Combine(folder, "start.lock"), share.Name, Path.Combine(folder, KeyFolder.Name));
            EnsureRunning();
        }

        watch = new Timer(_ => Revive(), null, TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(2));
    }

    private void Revive()
    {
        if (!gate.TryEnter()) return;
        try
        {
            if (share is null || Cluster.Answers(socketFolder)) return;
            using (TakeStartLock()) EnsureRunning();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadInputException)
        {
            // Callers already hear that the database is away, and the next tick tries again.
        }
        finally
        {
            gate.Exit();
        }
    }

    // A server that a killed process left behind may still be starting or stopping, so only an accepted connection counts.
    private void EnsureRunning()
    {
        for (var waited = 0; ; waited++)
        {
            if (!Cluster.Answers(socketFolder)) cluster.Start(() => Cluster.Answers(socketFolder));
            try
            {
                using var connection = new NpgsqlConnection(ConnectionString + ";Pooling=false;Enlist=false");
                connection.Open();
                return;
            }
            catch (NpgsqlException error)
            {
                if (waited >= 1200 || !Storage.Database.IsUnavailable(error)) throw new IOException($"PostgreSQL does not accept us: {error.Message}", error);
                Thread.Sleep(100);
            }
        }
    }

    private FileStream TakeStartLock()
    {
        for (var waited = 0; waited < 12_000; waited++)
        {
            if (TryLock("start.lock") is { } held) return held;
            Thread.Sleep(50);
        }

        throw new IOException("Another process has been starting or stopping its database for ten minutes.");
    }

    private FileStream? TryLock(string name)
    {
        const int LinuxWouldBlock = 11, MacWouldBlock = 35;
        try
        {
            return new FileStream(Path.Combine(folder, name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.HResult is LinuxWouldBlock or MacWouldBlock)
        {
            return null;
        }
    }
}
