using Integrity.Application.Merkle;
using Integrity.Application.Storage;
using Npgsql;

namespace Integrity.Application.Portal;

/// <summary>One statement on a connection of its own.</summary>
internal static class Statements
{
    public static async Task ExecuteAsync(this Database database, string sql, object?[] values, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        await connection.ExecuteAsync(sql, values, cancel);
    }

    public static async Task<T?> ScalarAsync<T>(this Database database, string sql, object?[] values, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        return await connection.ScalarAsync<T>(sql, values, cancel);
    }

    public static async Task<List<T>> RowsAsync<T>(
        this Database database, string sql, object?[] values, Func<NpgsqlDataReader, T> read, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        return await connection.RowsAsync(sql, values, read, cancel);
    }
}
