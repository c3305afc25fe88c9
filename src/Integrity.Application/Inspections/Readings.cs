using System.Text.Json;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Inspections;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Marten;
using Microsoft.Extensions.Caching.Memory;

namespace Integrity.Application.Inspections;

/// <summary>Writes what was read from an inspection file to its own stream, and reads it back.</summary>
internal sealed class Readings(IDocumentStore store) : IDisposable
{
    private const int BatchesAtOnce = 10;

    // Each of a run's steps needs the same defects. The limit counts defects.
    private readonly MemoryCache recent = new(new MemoryCacheOptions { SizeLimit = Math.Min(2_200_000, 2L * ResultAllowance.Defects) });

    public static string DigestOf(Inspection inspection)
    {
        using var hashing = new HashingStream(Stream.Null);
        JsonSerializer.Serialize(hashing, inspection, AssessmentJson.Options);
        return hashing.Finish();
    }

    public static string StreamOf(string structureId, string reading) => $"reading/{structureId}/{reading}";

    public static async Task WriteAsync(Commit commit, string structureId, string reading, Inspection inspection)
    {
        // A file that was withdrawn and imported again has its stream already.
        var stream = StreamOf(structureId, reading);
        if (await commit.HasStreamAsync(stream)) return;

        var heading = new InspectionRead(JsonSerializer.Serialize(inspection with { Defects = [] }, AssessmentJson.Options));
        var batches = inspection.Defects.Chunk(DefectsRecorded.BatchSize).Select(batch => new DefectsRecorded(batch));
        long version = 0;
        foreach (var events in batches.Prepend<Domain.RecordedEvent>(heading).Chunk(BatchesAtOnce))
        {
            version += commit.Append(stream, version, events).Count;
            await commit.FlushAsync();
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
        List<Defect> defects = [.. events.OfType<DefectsRecorded>().SelectMany(batch => batch.Defects)];
        if (heading is null || (heading is { Records: null, Survey: null } && defects.Count != recorded.Rows.Defects))
            throw new InvalidDataException($"The stored defects of {recorded.File.Name} are incomplete. Restore the store from a backup.");

        var limits = new MemoryCacheEntryOptions { Size = defects.Count + heading.Welds.Count + 100, SlidingExpiration = TimeSpan.FromMinutes(5) };
        return recent.Set(stream, heading with { Defects = defects }, limits);
    }

    public void Dispose() => recent.Dispose();
}
