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
    public const int CommandSeconds = 600;

    public NpgsqlDataSource Source { get; } = NpgsqlDataSource.Create(new NpgsqlConnectionStringBuilder(settings.ConnectionString)
    {
        Enlist = true,
        CommandTimeout = CommandSeconds,
    });

    /// <summary>True where the database is out of reach or overloaded, so the same work may succeed later.</summary>
    public static bool IsUnavailable(Exception? error) => error switch
    {
        null => false,
        PostgresException refusal => refusal.IsTransient || refusal.SqlState.StartsWith("57", StringComparison.Ordinal),
        NpgsqlException or SocketException or TransactionException => true,
        AggregateException many => many.InnerExceptions.Any(IsUnavailable),
        _ => IsUnavailable(error.InnerException),
    };

    public void Dispose() => Source.Dispose();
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
