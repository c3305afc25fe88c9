using System.Text.Json;
using Integrity.Application.Chunks;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Inspections;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Marten;
using Microsoft.Extensions.Caching.Memory;

namespace Integrity.Application.Inspections;

/// <summary>Writes what was read from an inspection file to its own stream, and reads it back.</summary>
internal sealed class Readings(IDocumentStore store, ChunkStore chunks) : IDisposable
{
    // A run and its document need the same defects. The limit counts defects.
    private readonly MemoryCache recent = new(new MemoryCacheOptions { SizeLimit = Math.Min(2_200_000, 2L * ResultAllowance.Defects) });

    /// <summary>Null for an inspection that is small enough for one event.</summary>
    public static ChunkedList? ChunksOf(Inspection inspection) =>
        inspection.Defects.Count > Chunk.MostAsJson ? ChunkedList.Of(inspection.Defects) : null;

    public static string DigestOf(Inspection inspection, ChunkedList? chunks)
    {
        using var hashing = new HashingStream(Stream.Null);
        JsonSerializer.Serialize(hashing, chunks is null ? inspection : inspection with { Defects = [] }, AssessmentJson.Options);
        foreach (var hash in chunks?.Hashes ?? []) hashing.Write(Convert.FromHexString(hash));
        return hashing.Finish();
    }

    public static string StreamOf(string structureId, string reading) => $"reading/{structureId}/{reading}";

    public static async Task WriteAsync(Commit commit, string structureId, NewReading reading)
    {
        // A file that was withdrawn and imported again has its stream already.
        var (stream, inspection) = (StreamOf(structureId, reading.Event.Reading), reading.Inspection);
        if (await commit.HasStreamAsync(stream)) return;

        var heading = new InspectionRead(JsonSerializer.Serialize(inspection with { Defects = [] }, AssessmentJson.Options));
        if (reading.Chunks is { } chunks)
        {
            await commit.PutAsync([chunks]);
            commit.Append(stream, 0, [heading, new DefectsChunked(inspection.Defects.Count, chunks.Hashes)]);
        }
        else
        {
            commit.Append(stream, 0, inspection.Defects.Count == 0 ? [heading] : [heading, new DefectsRecorded(inspection.Defects)]);
        }
    }

    public async Task<Inspection> ReadAsync(string structureId, InspectionRecorded recorded, CancellationToken cancel)
    {
        var stream = StreamOf(structureId, recorded.Reading);
        if (recent.Get<Inspection>(stream) is { } known) return known;

        await using var session = store.QuerySession();
        var events = (await session.Events.FetchStreamAsync(stream, token: cancel)).Select(envelope => envelope.Data).ToList();
        var heading = events.OfType<InspectionRead>()
            .Select(read => JsonSerializer.Deserialize<Inspection>(read.Json, AssessmentJson.Options)).SingleOrDefault();
        var defects = events.OfType<DefectsChunked>().SingleOrDefault() is { } chunked
            ? await chunks.ListAsync<Defect>(chunked.Chunks, cancel)
            : [.. events.OfType<DefectsRecorded>().SelectMany(batch => batch.Defects)];
        if (heading is null || (heading is { Records: null, Survey: null } && defects.Count != recorded.Rows.Defects))
            throw new InvalidDataException($"The stored defects of {recorded.File.Name} are incomplete. Restore the store from a backup.");

        var limits = new MemoryCacheEntryOptions { Size = defects.Count + heading.Welds.Count + 100, SlidingExpiration = TimeSpan.FromMinutes(5) };
        return recent.Set(stream, heading with { Defects = defects }, limits);
    }

    public void Dispose() => recent.Dispose();
}
