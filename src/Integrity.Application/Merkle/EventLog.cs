using Integrity.Application.Storage;
using Npgsql;

namespace Integrity.Application.Merkle;

/// <summary>Reads the log. A proof takes a few rows for each doubling of the log's size, and rows never change once written.</summary>
internal sealed class EventLog(Database database)
{
    public async Task<long> SizeAsync(CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        return await connection.ScalarAsync<long>("select coalesce(max(position) + 1, 0) from integrity.log", [], cancel);
    }

    public async Task<byte[]> RootAsync(long size, CancellationToken cancel) => (await HashesAsync([[new(0, size)]], cancel))[0][0];

    public Task<List<byte[][]>> InclusionProofsAsync(IEnumerable<long> positions, long size, CancellationToken cancel) =>
        HashesAsync([.. positions.Select(position => MerkleTree.InclusionPath(position, size))], cancel);

    public async Task<byte[][]> ConsistencyProofAsync(long earlierSize, long size, CancellationToken cancel) =>
        (await HashesAsync([MerkleTree.ConsistencyPath(earlierSize, size)], cancel))[0];

    public async Task<List<(long Position, LogEntry Entry)>> StreamAsync(string stream, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        return await connection.RowsAsync(
            """
            select position, version, type, content from integrity.log join integrity.event_bytes using (stream, version)
            where stream = $1 order by version
            """,
            [stream],
            row => (row.GetInt64(0), LogEntry.Unpack(stream, row.GetInt64(1), row.GetString(2), row.GetFieldValue<byte[]>(3))),
            cancel);
    }

    public static InvalidDataException Damaged(string what) =>
        new($"{what} Nothing was signed. Run integrity audit, and restore the store from a backup.");

    private async Task<List<byte[][]>> HashesAsync(List<List<LeafRange>> paths, CancellationToken cancel)
    {
        var positions = paths.SelectMany(path => path).SelectMany(node => node.Subtrees()).Select(subtree => subtree.LastLeaf);
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        var rows = (await connection.RowsAsync(
            "select position, nodes from integrity.log where position = any($1)",
            [positions.Distinct().ToArray()],
            row => (row.GetInt64(0), row.GetFieldValue<byte[]>(1)),
            cancel)).ToDictionary();

        return paths.ConvertAll(path => path.Select(node => MerkleTree.Join(node.Subtrees().Select(HashOf))).ToArray());

        byte[] HashOf(Subtree subtree) =>
            rows.GetValueOrDefault(subtree.LastLeaf)?.Chunk(MerkleTree.HashBytes).ElementAtOrDefault(subtree.Height)
                ?? throw Damaged($"Entry {subtree.LastLeaf} of the log is missing or damaged.");
    }
}

internal static class SqlRows
{
    public static async Task<List<T>> RowsAsync<T>(
        this NpgsqlConnection connection, string sql, object?[] values, Func<NpgsqlDataReader, T> read, CancellationToken cancel)
    {
        var rows = new List<T>();
        await connection.EachRowAsync(sql, values, row => rows.Add(read(row)), cancel);
        return rows;
    }

    public static async Task EachRowAsync(
        this NpgsqlConnection connection, string sql, object?[] values, Action<NpgsqlDataReader> visit, CancellationToken cancel)
    {
        await using var command = connection.Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancel);
        while (await reader.ReadAsync(cancel)) visit(reader);
    }
}
