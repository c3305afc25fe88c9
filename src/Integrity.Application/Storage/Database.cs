using System.Data.Common;
using System.Net.Sockets;
using System.Transactions;
using Npgsql;

namespace Integrity.Application.Storage;

/// <param name="ConnectionString">Of the PostgreSQL database.</param>
/// <param name="DataFolder">Holds what belongs to this installation and stays out of the database.</param>
internal sealed record StoreSettings(string ConnectionString, string DataFolder);

/// <summary>The one connection pool. Marten and Hangfire share it, which is what lets them share a transaction.</summary>
internal sealed class Database(StoreSettings settings) : IDisposable
{
    public const int QueueSeconds = 60;

    /// <summary>Three nodes fit in the 100 connections of a default PostgreSQL. Further requests queue for a connection.</summary>
    private const int PoolSize = 30;

    private const int LongestCommandSeconds = 600;

    public NpgsqlDataSource Source { get; } = NpgsqlDataSource.Create(WithDefaults(settings.ConnectionString, LongestCommandSeconds));

    /// <summary>Readers that hold one connection while they ask for another take turns here. Together they could drain the pool.</summary>
    public SemaphoreSlim Snapshots { get; } = new(Math.Max(1, WithDefaults(settings.ConnectionString, 0).MaxPoolSize / 3));

    public int CommandSeconds => new NpgsqlConnectionStringBuilder(Source.ConnectionString).CommandTimeout;

    /// <summary>What the connection string itself sets is kept.</summary>
    public static NpgsqlConnectionStringBuilder WithDefaults(string connectionString, int commandSeconds)
    {
        var builder = new NpgsqlConnectionStringBuilder(connectionString) { Enlist = true };
        var given = new DbConnectionStringBuilder { ConnectionString = builder.ConnectionString };
        if (!given.ContainsKey("Command Timeout")) builder.CommandTimeout = commandSeconds;
        if (!given.ContainsKey("Maximum Pool Size")) builder.MaxPoolSize = Math.Max(PoolSize, builder.MinPoolSize);
        if (!given.ContainsKey("Timeout")) builder.Timeout = QueueSeconds;
        return builder;
    }

    /// <summary>True where the database is out of reach or overloaded, so the same work may succeed later.</summary>
    public static bool IsUnavailable(Exception? error) => error switch
    {
        null => false,

        // On a full disk, a new connection ends with an internal error: "could not write init file".
        PostgresException { SqlState: PostgresErrorCodes.InternalError, InvariantSeverity: "FATAL" or "PANIC" } => true,
        PostgresException refusal => refusal.IsTransient || refusal.SqlState.StartsWith("57", StringComparison.Ordinal),
        NpgsqlException or SocketException or TransactionException => true,
        AggregateException many => many.InnerExceptions.Any(IsUnavailable),
        _ => IsUnavailable(error.InnerException),
    };

    public void Dispose()
    {
        Source.Dispose();
        Snapshots.Dispose();
    }
}

internal static class Sql
{
    /// <summary>A command whose values are $1, $2 and so on.</summary>
    public static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, params object?[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        foreach (var value in values) command.Parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
        return command;
    }

    public static async Task ExecuteAsync(this NpgsqlConnection connection, string sql, object?[] values, CancellationToken cancel)
    {
        await using var command = connection.Command(sql, values);
        await command.ExecuteNonQueryAsync(cancel);
    }

    /// <summary>The first value of the first row, or the default where there is none.</summary>
    public static async Task<T?> ScalarAsync<T>(this NpgsqlConnection connection, string sql, object?[] values, CancellationToken cancel)
    {
        await using var command = connection.Command(sql, values);
        return await command.ExecuteScalarAsync(cancel) is T value ? value : default;
    }
}
