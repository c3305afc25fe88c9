using System.Text.Json;
using Integrity.Application.Evidence;
using Integrity.Application.Merkle;
using JasperFx;
using Npgsql;

namespace Integrity.Application.Auditing;

/// <summary>Builds the tree again from the kept bytes, and sets the log's rows and Marten's against it.</summary>
/// <param name="replay">Is given each event that is sound.</param>
/// <param name="sizes">Those at which the tree's hash is wanted.</param>
internal sealed class LogAudit(Replay replay, HashSet<long> sizes)
{
    private const string Entries = """
        select l.position, l.stream, l.version, l.nodes, b.type, b.content, e.type, e.mt_dotnet_type, e.is_archived, e.tenant_id, e.data
        from integrity.log l
        left join integrity.event_bytes b on (b.stream, b.version) = (l.stream, l.version)
        left join integrity.mt_events e on (e.stream_id, e.version) = (l.stream, l.version)
        order by l.position
        """;

    // After a failed write, Marten fills the gap in its own sequence with empty events in this stream. Nothing reads them.
    private const string Tombstones = "mt_tombstone";

    private const string Unlogged = $"""
        select stream_id::text, version from integrity.mt_events where (stream_id, type) is distinct from ('{Tombstones}', 'tombstone')
        union select stream, version from integrity.event_bytes
        except select stream, version from integrity.log order by 1, 2
        """;

    private const string WrongStreams = $"""
        select coalesce(s.id, l.stream) from integrity.mt_streams s
        full join (select stream, max(version) as version from integrity.log group by stream) l on l.stream = s.id
        where (s.version is distinct from l.version or s.is_archived) and s.id is distinct from '{Tombstones}' order by 1
        """;

    private readonly GrowingTree tree = new();
    private readonly Dictionary<long, string> roots = new() { [0] = Hex.Of(MerkleTree.Join([])) };
    private readonly Dictionary<string, long> versions = [];
    private readonly Problems ofLog = new(), ofEvents = new();
    private long nextPosition;

    public long Size => tree.Size;

    public string Root => Hex.Of(tree.Root);

    public IEnumerable<Check> Checks =>
    [
        new("log", $"All {Size:N0} events hash to the log's tree, in order and without a gap.", ofLog.ToList()),
        new("events", "The events that the program reads are those in the log, and no others.", ofEvents.ToList()),
    ];

    public string? RootAt(long size) => roots.GetValueOrDefault(size);

    public async Task RunAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        await connection.EachRowAsync(Entries, [], Visit, cancel);
        if (ofLog.Count > 0) replay.Abandon();
        await connection.EachRowAsync(
            Unlogged, [], row => ofEvents.Add($"Event {row.GetInt64(1)} of {row.GetString(0)} is not in the log."), cancel);
        await connection.EachRowAsync(
            WrongStreams, [], row => ofEvents.Add($"The stream {row.GetString(0)} is hidden, or does not end where the log says."), cancel);
    }

    private void Visit(NpgsqlDataReader row)
    {
        var (position, stream, version, nodes) = (row.GetInt64(0), row.GetString(1), row.GetInt64(2), row.GetFieldValue<byte[]>(3));
        var name = $"Event {version} of {stream}";
        if (position != nextPosition) ofLog.Add($"The log goes from entry {nextPosition - 1} to entry {position}.");
        if (version != versions.GetValueOrDefault(stream) + 1)
            ofLog.Add($"{name} follows event {versions.GetValueOrDefault(stream)} in the log.");
        (nextPosition, versions[stream]) = (position + 1, version);

        var entry = Unpack(row, stream, version);
        var leaf = entry?.LeafHash() ?? new byte[MerkleTree.HashBytes];
        var isSound = nodes.AsSpan().StartsWith(leaf);
        if (!isSound)
            ofLog.Add(entry is null ? $"{name} has lost its bytes." : $"{name} was changed: it does not hash to log entry {position}.");

        // After one fault every node above it differs too, which tells nothing more.
        if (!tree.Append(leaf).SequenceEqual(nodes) && ofLog.Count == 0) ofLog.Add($"The tree's hashes at log entry {position} are wrong.");
        if (sizes.Contains(tree.Size)) roots[tree.Size] = Root;
        if (entry is null || !isSound) return;

        try
        {
            using var kept = JsonDocument.Parse(entry.Json);
            if (MartenDiffers(row, entry, kept.RootElement) is { } how) ofEvents.Add($"{name} {how}.");
            if (ofLog.Count == 0) replay.Add(entry, kept.RootElement);
        }
        catch (Exception error)
            when (error is JsonException or InvalidDataException or ArgumentException or InvalidCastException or FormatException)
        {
            ofEvents.Add($"{name} cannot be replayed. {error.Message}");
        }
    }

    private static LogEntry? Unpack(NpgsqlDataReader row, string stream, long version)
    {
        try
        {
            return row.IsDBNull(4) ? null : LogEntry.Unpack(stream, version, row.GetString(4), row.GetFieldValue<byte[]>(5));
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static string? MartenDiffers(NpgsqlDataReader row, LogEntry entry, JsonElement kept)
    {
        if (row.IsDBNull(6)) return "was deleted from mt_events";
        if (row.IsDBNull(8) || row.GetBoolean(8) || row.IsDBNull(9) || row.GetString(9) != StorageConstants.DefaultTenantId)
            return "was hidden in mt_events";

        // Marten goes by the class name where it knows it. The namespace may change between versions.
        var className = row.IsDBNull(7) ? null : row.GetString(7).Split(',')[0].Split('.')[^1];
        var byClass = className is null ? entry.Type : JsonNamingPolicy.SnakeCaseLower.ConvertName(className);
        if (row.GetString(6) != entry.Type || byClass != entry.Type) return "has another type in mt_events";

        using var read = JsonDocument.Parse(row.GetFieldValue<byte[]>(10));
        return JsonElement.DeepEquals(kept, read.RootElement) ? null : "was changed in mt_events";
    }
}
