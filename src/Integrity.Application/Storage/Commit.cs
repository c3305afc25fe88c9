using Integrity.Application.Chunks;
using Integrity.Application.Merkle;
using Integrity.Domain;
using Marten;
using Npgsql;

namespace Integrity.Application.Storage;

/// <summary>One open transaction of the <see cref="Journal"/>.</summary>
internal sealed class Commit(NpgsqlConnection connection, IDocumentSession session, Act act, CancellationToken cancel)
{
    public NpgsqlConnection Connection => connection;

    public Act Act => act;

    public CancellationToken Cancel => cancel;

    /// <summary>Stamps the events with who and when, and appends them after the stream's present <paramref name="version"/>.</summary>
    public IReadOnlyList<RecordedEvent> Append(string stream, long version, IEnumerable<RecordedEvent> events)
    {
        List<RecordedEvent> stamped = [.. events.Select(act.Stamp)];
        if (version == 0) session.Events.StartStream(stream, stamped);
        else session.Events.Append(stream, version + stamped.Count, stamped);
        foreach (var (index, bytes) in stamped.Select(Pack).Index()) KeepBytes(stream, version + index + 1, bytes);
        return stamped;
    }

    /// <summary>Sends what has been appended. It commits nothing.</summary>
    public Task FlushAsync() => session.SaveChangesAsync(cancel);

    public async Task<bool> HasStreamAsync(string stream) => await session.Events.FetchStreamStateAsync(stream, cancel) is not null;

    public Task PutAsync(PackedFile file) => FileStore.PutAsync(connection, file, cancel);

    public Task PutAsync(IEnumerable<ChunkedList> lists, Action<double>? progress = null) =>
        ChunkStore.PutAsync(connection, lists, progress, cancel);

    // The row goes in Marten's own batch. The database enters it in the Merkle log when the transaction commits.
    private void KeepBytes(string stream, long version, PackedFile packed) => session.QueueSqlCommand(
        "insert into integrity.event_bytes values (?, ?, ?, ?, ?)", stream, version, packed.File.Name, packed.File.Sha256,
        packed.Gzipped.ToArray());

    private static PackedFile Pack(RecordedEvent recorded) => PackedFile.OfJson<object>(LogEntry.NameOf(recorded.GetType()), recorded);
}
