using System.Net.Sockets;
using System.Runtime.Versioning;

namespace Integrity.Application.Embedded;

/// <summary>
/// One private PostgreSQL cluster. It listens only on a socket in its own folder, which only its owner can enter.
/// The caller holds the folder's start lock.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal sealed class Cluster(string home, FolderOwner? owner)
{
    public const string User = "integrity";
    public const string SocketName = ".s.PGSQL.5432";
    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    // PostgreSQL refuses to run as root, and another user may not be able to walk down to the folder (under /root, say).
    // So root opens the folder first and names it by that descriptor.
    private const string OpenThenDrop = """
        exec 9<"$0" && user=$1 && shift && cd / && exec setpriv --reuid="$user" --regid="$(id -g "$user")" --clear-groups "$@"
        """;

    private readonly Lazy<string> binaries = new(() =>
        PostgresBinaries.Find(Path.Combine(home, "data", "PG_VERSION") is var file && File.Exists(file) ? File.ReadAllText(file).Trim() : null));

    public string DataFolder => Path.Combine(home, "data");

    private static bool IsRoot => Environment.IsPrivilegedProcess;

    private string HomeAsServerSees => IsRoot ? "/proc/self/fd/9" : home;

    public static bool Answers(string socketFolder)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(Path.Combine(socketFolder, SocketName)));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    public void Start(Func<bool> answers)
    {
        _ = binaries.Value;
        Directory.CreateDirectory(home, OwnerOnly);
        if (owner is { HasName: true }) owner.Give(home);
        else if (IsRoot) Tool.Run("chown", ["-R", $"{ServerUser()}:", home]).OrThrow("Handing the database folder to its user");
        if (!Directory.Exists(DataFolder)) Create();

        // After a kill, the old server's last children take a moment to notice and leave.
        ToolResult started;
        var attempts = 0;
        do
        {
            if (attempts > 0) Thread.Sleep(500);
            if (answers()) return;
            ForgetDeadServer();
            started = Run("pg_ctl", "start", "-D", $"{HomeAsServerSees}/data", "-l", $"{HomeAsServerSees}/server.log", "-t", "600", "-o", "-k . -h '' -p 5432");
        }
        while (started.Status != 0 && ++attempts < 10);

        started.OrThrow($"Starting PostgreSQL (see {Path.Combine(home, "server.log")})");
    }

    public void Stop(string mode = "fast") => Run("pg_ctl", "stop", "-D", $"{HomeAsServerSees}/data", "-m", mode, "-t", "120");

    // Built under another name and then renamed, so that a kill leaves no half-made cluster behind.
    private void Create()
    {
        foreach (var abandoned in Directory.GetDirectories(home, "new-*")) Tool.Run("rm", ["-rf", abandoned]);

        var name = $"new-{Guid.NewGuid():N}";
        Run("initdb", "-D", $"{HomeAsServerSees}/{name}", "-U", User, "-A", "trust", "-E", "UTF8", "--locale=C", "--data-checksums").OrThrow("initdb");
        File.AppendAllText(
            Path.Combine(home, name, "postgresql.conf"), "\nmax_connections = 200\nmax_wal_size = 2GB\njit = off\nlog_checkpoints = off\n");
        Directory.Move(Path.Combine(home, name), DataFolder);
    }

    // PostgreSQL takes any process with the old id for the old server, a zombie or a stranger too.
    private void ForgetDeadServer()
    {
        var pidFile = Path.Combine(DataFolder, "postmaster.pid");
        if (!OperatingSystem.IsLinux() || !File.Exists(pidFile)) return;

        try
        {
            if (File.ReadAllText($"/proc/{File.ReadLines(pidFile).FirstOrDefault()?.Trim('-')}/cmdline").Contains("postgres", StringComparison.Ordinal)) return;
        }
        catch (IOException)
        {
            // There is no such process.
        }

        File.Delete(pidFile);
        File.Delete(Path.Combine(DataFolder, SocketName + ".lock"));
    }

    private ToolResult Run(string tool, params string[] arguments)
    {
        var program = Path.Combine(binaries.Value, tool);
        return IsRoot ? Tool.Run("sh", ["-c", OpenThenDrop, home, ServerUser(), program, .. arguments]) : Tool.Run(program, arguments);
    }

    // PostgreSQL cannot make a cluster for a user without a name.
    private string ServerUser() =>
        owner is { HasName: true } ? owner.User : Tool.Run("id", ["-u", "postgres"]).Status == 0 ? "postgres" : "nobody";
}
