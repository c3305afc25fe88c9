using System.Text.Json;
using Integrity.Application.Chunks;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Import;
using Integrity.Import.Inspections;
using MediatR;

namespace Integrity.Application.Inspections;

/// <summary>Stores the files and what they hold: all of them, or none. It starts no run, as more files may follow.</summary>
internal sealed record ImportInspections(string StructureId, Caller Caller, IReadOnlyList<Upload> Uploads) : IRequest<Changed<StructureRecord>>;

internal sealed record Upload(SourceFile File, ImportOptions Options);

internal sealed record WithdrawInspection(string StructureId, Caller Caller, DateOnly Date, string Reason, string? File = null)
    : IRequest<Changed<StructureRecord>>;

/// <summary>An inspection that has been read, with the event that will record it.</summary>
internal sealed record NewReading(InspectionRecorded Event, Inspection Inspection, ChunkedList? Chunks)
{
    /// <summary>An inspection that has been recorded before keeps its <paramref name="lastingId"/>, whatever the reader calls it.</summary>
    public static NewReading Of(Inspection read, StoredFile file, string options, DateOnly dateIfNone, string? lastingId = null)
    {
        var inspection = read with { Id = lastingId ?? read.Id };
        var date = inspection.Date ?? dateIfNone;
        var dated = inspection.Date is not null ? inspection : inspection with
        {
            Date = date,
            Notes = [$"{inspection.Name} has no date, so it is taken as made on the day of its import, {date:O}.", .. inspection.Notes],
        };
        var chunks = Readings.ChunksOf(dated);
        var recorded = new InspectionRecorded(dated.Id, file, options, date, dated.Rows, Readings.DigestOf(dated, chunks))
        {
            Undated = inspection.Date is null ? true : null,
            ReadAs = read.Id == inspection.Id ? null : read.Id,
        };
        return new NewReading(recorded, dated, chunks);
    }

    public static async Task WriteAsync(Commit commit, Changed<StructureRecord> changed, IEnumerable<NewReading> readings)
    {
        var recorded = InspectionRecorded.AllIn(changed.Events).Select(inspection => inspection.Reading).ToHashSet();
        foreach (var reading in readings.Where(reading => recorded.Contains(reading.Event.Reading)))
            await Readings.WriteAsync(commit, changed.State.Id, reading);
    }
}

internal sealed class InspectionHandlers(
    Journal journal, CaseLoader cases, InspectionReaders readers, Rereader rereader, WorkflowCatalogue workflows)
    : IRequestHandler<ImportInspections, Changed<StructureRecord>>, IRequestHandler<WithdrawInspection, Changed<StructureRecord>>
{
    public async Task<Changed<StructureRecord>> Handle(ImportInspections request, CancellationToken cancellationToken) =>
        await journal.MakeAsync((await PrepareAsync(request, cancellationToken)).Change, cancellationToken);

    public async Task<(PreparedChange Change, IReadOnlyList<NewReading> Readings)> PrepareAsync(
        ImportInspections request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.StructureId, cancellationToken);
        var asset = await cases.AssetAsync(seen, cancellationToken);
        var originals = request.Uploads.Select(upload => PackedFile.Of(upload.File)).ToList();
        var everRecorded = await rereader.EverRecordedAsync(seen, cancellationToken);
        var readings = request.Uploads.SelectMany((upload, index) => Read(upload, originals[index].File)).ToList();

        // The orders, digs and rulings of a withdrawn inspection come back with its file, which may now be read otherwise.
        var returning = readings.FindAll(reading => IsAbsent(reading.Event));
        var carried = await rereader.CarryOverAsync(seen, everRecorded, returning, cancellationToken);
        foreach (var reading in readings) reading.Inspection.Survey?.RefuseAfter(journal.ActOf(request.Caller).Today.AddDays(1));

        var change = new PreparedChange(
            request.StructureId,
            request.Caller,
            Decide,
            async (commit, changed) =>
            {
                foreach (var original in originals) await commit.PutAsync(original);
                await NewReading.WriteAsync(commit, changed, readings);
            });
        return (change, readings);

        Decision Decide(StructureRecord state, Act act)
        {
            if (!state.Definition!.SameFilesAs(seen.Definition!) || (carried.Count > 0 && state.Version != seen.Version))
                return new Refused(Refusal.ChangedSinceRead, $"{state.Id} was corrected while the file was being read. Import it again.");

            var decision = InspectionRecording.Record(state, [.. readings.Select(reading => reading.Event)], workflows, act);
            return decision is Accepted { Events.Count: > 0 } accepted ? new Accepted([.. accepted.Events, .. carried]) : decision;
        }

        IEnumerable<NewReading> Read(Upload upload, StoredFile file)
        {
            var options = JsonSerializer.Serialize(upload.Options, AssessmentJson.Options);
            var found = readers.Read(asset, upload.File, upload.Options);
            var ofThisFile = everRecorded.Where(old => old.File.Sha256 == file.Sha256).ToList();
            foreach (var inspection in found)
            {
                var earlier = ofThisFile.Find(old => old.HasIdOf(inspection))
                    ?? ofThisFile.Find(old => old.Date == inspection.Date && IsAbsent(old) && !found.Any(old.HasIdOf));
                if (earlier is not null) ofThisFile.Remove(earlier);
                var id = earlier?.InspectionId ?? inspection.Id;
                yield return NewReading.Of(inspection, file, options, DateIfNone(inspection, id), id);
            }
        }

        bool IsAbsent(InspectionRecorded old) => !seen.Inspections.Exists(known => known.InspectionId == old.InspectionId);

        DateOnly DateIfNone(Inspection inspection, string id)
        {
            if (seen.Inspections.Find(known => known.InspectionId == id) is { } same) return same.Date;

            // Taking today for one of several would decide their order, and the growth between them, by guesswork.
            return inspection.Date is not null || (seen.Inspections.IsEmpty && request.Uploads.Count == 1)
                ? journal.ActOf(request.Caller).Today
                : throw new BadInputException(
                    inspection.Name, "The inspection has no date, and is not the structure's only one.",
                    "Give its date, or put it in the file's name: run-2025-01-31.csv.");
        }
    }

    public Task<Changed<StructureRecord>> Handle(WithdrawInspection request, CancellationToken cancellationToken) => journal.ChangeStructureAsync(
        request.StructureId, request.Caller,
        (state, act) => InspectionRecording.Withdraw(state, request.Date, request.Reason, workflows, act, request.File), cancellationToken);
}
