using Integrity.Application.Embedded;
using Integrity.Application.Storage;
using Integrity.Engineering;
using Npgsql;

namespace Integrity.Host.Store;

/// <summary>Where the store is: the database that INTEGRITY_DB names, or else the data folder's private one, held while this lives.</summary>
internal sealed class StoreConnection(StoreSettings settings, IDisposable? embedded) : IDisposable
{
    public const string DatabaseVariable = "INTEGRITY_DB";
    public const string FolderVariable = "INTEGRITY_DATA";

    public StoreSettings Settings => settings;

    public static string FolderOr(string? given) =>
        given ?? (Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } folder ? folder : "integrity-data");

    /// <param name="dataFolder">The --data option, if given.</param>
    /// <param name="create">False where a missing store can only mean a mistyped folder.</param>
    public static StoreConnection Open(string? dataFolder, bool create) =>
        Environment.GetEnvironmentVariable(DatabaseVariable) is { Length: > 0 } connectionString
            ? new StoreConnection(new StoreSettings(Checked(connectionString), Path.GetFullPath(FolderOr(dataFolder))), null)
            : OpenEmbedded(FolderOr(dataFolder), create);

    public static StoreConnection OpenEmbedded(string folder, bool create)
    {
        if (OperatingSystem.IsWindows())
            throw new BadInputException("embedded database", "It does not run on Windows.", $"Set {DatabaseVariable} to a PostgreSQL connection string.");
        if (EmbeddedPostgres.IsClosedToUs(folder))
        {
            throw new BadInputException(
                folder, $"The store here belongs to another user than {Environment.UserName}.",
                "Give the command as the data folder's owner. If that is you, give it once with sudo, which hands the files back.");
        }

        if (!create && !EmbeddedPostgres.ExistsIn(folder))
            throw new BadInputException(folder, "There is no store here.", "Name its folder with --data, or begin with: integrity register STRUCTURE.json");

        var server = EmbeddedPostgres.Join(folder);
        return new StoreConnection(new StoreSettings(server.ConnectionString, Path.GetFullPath(folder)), server);
    }

    public void Dispose() => embedded?.Dispose();

    private static string Checked(string connectionString)
    {
        const string remedy = "Write it as Host=db;Database=integrity;Username=integrity;Password=...";
        try
        {
            return string.IsNullOrEmpty(new NpgsqlConnectionStringBuilder(connectionString).Host)
                ? throw new BadInputException(DatabaseVariable, "The connection string names no host.", remedy)
                : connectionString;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The parser's own message may quote the password.
            throw new BadInputException(DatabaseVariable, "This is not a connection string.", remedy);
        }
    }
}
