using System.Data;
using Integrity.Application.Chunks;
using Integrity.Application.Merkle;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Npgsql;

namespace Integrity.Application.ResultViews;

/// <summary>Opens a <see cref="PartReader"/>.</summary>
internal sealed class PartReaders(Database database, ResultStore results, SmallResults small)
{
    public async Task<PartReader> OpenAsync(string structureId, CancellationToken cancel)
    {
        if (!await database.Snapshots.WaitAsync(TimeSpan.FromSeconds(Database.QueueSeconds), cancel))
            throw new NpgsqlException("No connection became free.", new TimeoutException());

        var reader = new PartReader(database, results, small, structureId, cancel);
        try
        {
            await reader.BeginAsync();
            return reader;
        }
        catch
        {
            await reader.DisposeAsync();
            throw;
        }
    }
}

/// <summary>Reads one structure's <see cref="Parts"/> from one snapshot, so a new result cannot be mixed with the one before.</summary>
internal sealed class PartReader(Database database, ResultStore results, SmallResults small, string structureId, CancellationToken cancel)
    : IAsyncDisposable
{
    private readonly NpgsqlConnection connection = database.Source.CreateConnection();

    /// <summary>Null where the read model holds no result.</summary>
    public ResultHeading? Heading { get; private set; }

    public async Task BeginAsync()
    {
        await connection.OpenAsync(cancel);
        await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, CancellationToken.None);
        Heading = await StoredAsync(Parts.Heading) is { } stored ? Parts.Unpack<ResultHeading>(stored)(0) : null;
    }

    public Task<byte[]?> FindAsync(string name) =>
        Heading is { IsSmall: true, File: not null } ? small.FindAsync(Heading, name, cancel) : StoredAsync(name);

    public async Task<byte[]> GetAsync(string name) => await FindAsync(name) ?? throw Incomplete();

    /// <summary>The list's items at these places, in the same order.</summary>
    public async Task<T[]> ItemsAsync<T>(string list, IReadOnlyList<int> places)
    {
        if (Heading is { IsSmall: true, File: not null })
        {
            var all = (IReadOnlyList<T>)await small.ListAsync(Heading, list, cancel);
            return [.. places.Select(place => all[place])];
        }

        return (list, Heading?.File) switch
        {
            (Parts.Defects, { } file) when ResultIndex.Is(file) => (T[])(object)await results.DefectsAtAsync(file, places, cancel),
            (Parts.Reported, not null) => await ItemsAsync(list, places, Chunk.Size, Parts.UnpackColumns<T>),
            _ => await ItemsAsync(list, places, Parts.ChunkSize, Parts.Unpack<T>),
        };
    }

    public ValueTask DisposeAsync()
    {
        database.Snapshots.Release();
        return connection.DisposeAsync();
    }

    private Task<byte[]?> StoredAsync(string name) => connection.ScalarAsync<byte[]>(
        "select content from integrity.result_parts where (structure, name) = ($1, $2)", [structureId, name], cancel);

    private async Task<T[]> ItemsAsync<T>(string list, IReadOnlyList<int> places, int chunkSize, Func<byte[], Func<int, T>> unpack)
    {
        var wanted = places.Index().ToLookup(entry => Parts.Chunk(list, entry.Item / chunkSize));
        var (items, chunks) = (new T[places.Count], 0);
        await connection.EachRowAsync(
            "select name, content from integrity.result_parts where structure = $1 and name = any($2)",
            [structureId, wanted.Select(chunk => chunk.Key).ToArray()],
            row =>
            {
                var (entries, itemAt) = (wanted[row.GetString(0)], unpack(row.GetFieldValue<byte[]>(1)));
                foreach (var (index, place) in entries) items[index] = itemAt(place % chunkSize);
                chunks++;
            },
            cancel);
        return chunks == wanted.Count ? items : throw Incomplete();
    }

    private InvalidDataException Incomplete() => new($"The read model of {structureId} is incomplete. Run: integrity rebuild");
}
