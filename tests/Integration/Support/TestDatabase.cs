using Integrity.Application.Storage;
using Npgsql;

namespace Integrity.Tests.Integration.Support;

/// <summary>An empty database of a test's own, on one real PostgreSQL server that all the tests share.</summary>
internal sealed class TestDatabase : IDisposable
{
    private readonly TempFolder folder = new();

    /// <param name="withTables">Copies ready-made empty tables, which is quicker than letting the program make them.</param>
    public TestDatabase(bool withTables = false)
    {
        var name = $"test_{Guid.NewGuid():N}";
        Execute(SharedServer.ConnectionString, $"create database {name} template {(withTables ? SharedServer.Template : "template0")}");
        var connection = new NpgsqlConnectionStringBuilder(SharedServer.ConnectionString)
        {
            Database = name,
            ConnectionIdleLifetime = 10,
            ConnectionPruningInterval = 5,
        };
        Settings = new StoreSettings(connection.ConnectionString, folder.Path);
    }

    public StoreSettings Settings { get; }

    /// <summary>Points the real program at this database.</summary>
    public Dictionary<string, string> Environment => new() { ["INTEGRITY_DB"] = Settings.ConnectionString, ["INTEGRITY_DATA"] = Settings.DataFolder };

    public Task<Ended> RunAsync(params string[] args) => IntegrityProgram.RunAsync(Environment, args);

    /// <summary>Runs SQL behind the program's back, and gives the first value.</summary>
    public object Execute(string sql) => Execute(Settings.ConnectionString, sql);

    public NpgsqlConnection Connect() => Connect(Settings.ConnectionString);

    public void Dispose() => folder.Dispose();

    private static NpgsqlConnection Connect(string connectionString)
    {
        var connection = new NpgsqlConnection(connectionString + ";Pooling=false;Command Timeout=120");
        connection.Open();
        return connection;
    }

    public static object Execute(string connectionString, string sql)
    {
        using var connection = Connect(connectionString);
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
