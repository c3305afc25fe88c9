using System.Data;
using Integrity.Application.Merkle;
using Integrity.Application.Storage;
using Npgsql;

namespace Integrity.Application.ResultViews;

/// <summary>Reads one structure's <see cref="Parts"/> from one snapshot, so a new result cannot be mixed with the one before.</summary>
internal sealed class PartReader(Database database, NpgsqlConnection connection, string structureId, CancellationToken cancel)
    : IAsyncDisposable
{
    public static async Task<PartReader> OpenAsync(Database database, string structureId, CancellationToken cancel)
    {
        if (!await database.Snapshots.WaitAsync(TimeSpan.FromSeconds(Database.QueueSeconds), cancel))
            throw new NpgsqlException("No connection became free.", new TimeoutException());

        var connection = database.Source.CreateConnection();
        var reader = new PartReader(database, connection, structureId, cancel);
        try
        {
            await connection.OpenAsync(cancel);
            await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, CancellationToken.None);
            return reader;
        }
        catch
        {
            await reader.DisposeAsync();
            throw;
        }
    }

    public Task<byte[]?> FindAsync(string name) =>
        connection.ScalarAsync<byte[]>(
            "select content from integrity.result_parts where (structure, name) = ($1, $2)", [structureId, name], cancel);

    public async Task<byte[]> GetAsync(string name) => await FindAsync(name) ?? throw Incomplete();

    /// <summary>The list's items at these places, in the same order.</summary>
    public async Task<T[]> ItemsAsync<T>(string list, IReadOnlyList<int> places)
    {
        var wanted = places.Index().ToLookup(entry => Parts.Chunk(list, entry.Item / Parts.ChunkSize));
        var (items, chunks) = (new T[places.Count], 0);
        await connection.EachRowAsync(
            "select name, content from integrity.result_parts where structure = $1 and name = any($2)",
            [structureId, wanted.Select(chunk => chunk.Key).ToArray()],
            row =>
            {
                var (entries, itemAt) = (wanted[row.GetString(0)], Parts.Unpack<T>(row.GetFieldValue<byte[]>(1)));
                foreach (var (index, place) in entries) items[index] = itemAt(place % Parts.ChunkSize);
                chunks++;
            },
            cancel);
        return chunks == wanted.Count ? items : throw Incomplete();
    }

    public ValueTask DisposeAsync()
    {
        database.Snapshots.Release();
        return connection.DisposeAsync();
    }

    private InvalidDataException Incomplete() => new($"The read model of {structureId} is incomplete. Run: integrity rebuild");
}
