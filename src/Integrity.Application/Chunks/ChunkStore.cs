using Integrity.Application.Merkle;
using Integrity.Application.Storage;
using Integrity.Engineering;
using Npgsql;

namespace Integrity.Application.Chunks;

/// <summary>Keeps chunks among the store's files, each once, and checks the hash whenever one is read.</summary>
internal sealed class ChunkStore(Database database)
{
    public const int AtOnce = 128;

    public static async Task PutAsync(
        NpgsqlConnection connection, IEnumerable<ChunkedList> lists, Action<double>? progress, CancellationToken cancel)
    {
        // Two commits take the chunks that they share in the same order, so neither can wait for the other for ever.
        var packers = new SortedDictionary<string, (ChunkedList List, int Number)>(StringComparer.Ordinal);
        foreach (var list in lists)
        {
            foreach (var (number, hash) in list.Hashes.Index()) packers[hash] = (list, number);
        }

        if (packers.Count == 0) return;
        await connection.EachRowAsync(
            "select sha256 from integrity.files where sha256 = any($1)", [packers.Keys.ToArray()], row => packers.Remove(row.GetString(0)),
            cancel);

        var sending = Task.CompletedTask;
        foreach (var (number, batch) in packers.Chunk(AtOnce).Index())
        {
            PackedFile[] packed;
            try
            {
                progress?.Invoke((double)number * AtOnce / packers.Count);
                packed = batch.Map(chunk => PackedFile.Of("chunk", chunk.Value.List.Pack(chunk.Value.Number)), size: 4);
            }
            finally
            {
                await sending;
            }

            if (!packed.Select(chunk => chunk.File.Sha256).SequenceEqual(batch.Select(chunk => chunk.Key)))
                throw new InvalidOperationException("A list changed while it was being stored.");
            sending = FileStore.PutAsync(connection, packed, cancel);
        }

        await sending;
    }

    /// <summary>Each chunk, as <paramref name="read"/> makes it from its bytes.</summary>
    public async Task<T[]> GetAsync<T>(IReadOnlyList<string> hashes, Func<int, byte[], T> read, CancellationToken cancel)
    {
        var results = new List<T>(hashes.Count);
        foreach (var batch in hashes.Index().Chunk(AtOnce))
        {
            var found = await FetchAsync(Array.ConvertAll(batch, chunk => chunk.Item), cancel);
            byte[] BytesOf(string hash) => FileStore.Checked(new($"chunk {hash}", hash), found.GetValueOrDefault(hash));
            results.AddRange(batch.Map(chunk => read(chunk.Index, BytesOf(chunk.Item)), size: 4));
        }

        return [.. results];
    }

    public async Task<List<T>> ListAsync<T>(IReadOnlyList<string> hashes, CancellationToken cancel) =>
        Joined(await GetAsync(hashes, (_, bytes) => Chunk.Unpack<T>(bytes), cancel));

    public static List<T> Joined<T>(IReadOnlyList<T[]> chunks)
    {
        var list = new List<T>(chunks.Sum(chunk => chunk.Length));
        foreach (var chunk in chunks) list.AddRange(chunk);
        return list;
    }

    private async Task<Dictionary<string, byte[]>> FetchAsync(string[] hashes, CancellationToken cancel)
    {
        var found = new Dictionary<string, byte[]>();
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        await connection.EachRowAsync(
            "select sha256, content from integrity.files where sha256 = any($1)", [hashes],
            row => found[row.GetString(0)] = row.GetFieldValue<byte[]>(1), cancel);
        return found;
    }
}
