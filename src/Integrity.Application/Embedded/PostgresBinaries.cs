using Integrity.Engineering;

namespace Integrity.Application.Embedded;

/// <summary>Finds an installed PostgreSQL.</summary>
internal static class PostgresBinaries
{
    public const string Variable = "INTEGRITY_PG_BIN";

    /// <summary>The folder that holds initdb and pg_ctl: of the major version that made the cluster, or else the newest.</summary>
    public static string Find(string? majorVersion)
    {
        var chosen = Environment.GetEnvironmentVariable(Variable);

        // A cluster starts only under its own major version, wherever that is installed.
        List<string> folders = string.IsNullOrEmpty(chosen) ? [.. UsualFolders()] : [chosen, .. majorVersion is null ? [] : UsualFolders()];
        var installed =
            folders.FindAll(folder => File.Exists(Path.Combine(folder, "initdb")) && File.Exists(Path.Combine(folder, "pg_ctl")));
        if (installed.Find(folder => majorVersion is null || MajorVersionOf(folder) == majorVersion) is { } found) return found;

        throw majorVersion is null
            ? new BadInputException(
                "embedded database", "PostgreSQL is not installed.",
                $"Start through deploy/run.sh, which installs it; or set {Variable} to its bin folder; "
                + "or set INTEGRITY_DB to a connection string.")
            : new BadInputException(
                "embedded database", $"The data folder was made by PostgreSQL {majorVersion}, which is not installed.",
                $"Install PostgreSQL {majorVersion} yourself, and set {Variable} to its bin folder if it is not found. "
                + "To move to another version, then take a backup and restore it into a new data folder.");
    }

    // "pg_ctl (PostgreSQL) 15.18 (Debian 15.18-0+deb12u1)"
    private static string MajorVersionOf(string folder) =>
        Tool.Run(Path.Combine(folder, "pg_ctl"), ["--version"]).Output.Split(' ').ElementAtOrDefault(2)?.Split('.')[0].Trim() ?? "";

    private static IEnumerable<string> UsualFolders() =>
    [
        .. Versioned("/usr/lib/postgresql", "*"),
        .. Versioned("/usr", "pgsql-*"),
        .. Versioned("/opt/homebrew/opt", "postgresql*"),
        .. Versioned("/usr/local/opt", "postgresql*"),
        .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
    ];

    private static IEnumerable<string> Versioned(string parent, string pattern) => Directory.Exists(parent)
        ? Directory.GetDirectories(parent, pattern).OrderByDescending(folder => folder.Length).ThenByDescending(folder => folder, StringComparer.Ordinal)
            .Select(folder => Path.Combine(folder, "bin"))
        : [];
}
