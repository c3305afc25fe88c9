using System.Text.Json;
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

internal sealed record WithdrawInspection(string StructureId, Caller Caller, DateOnly Date, string Reason) : IRequest<Changed<StructureRecord>>;

/// <summary>An inspection that has been read, with the event that will record it.</summary>
internal sealed record NewReading(InspectionRecorded Event, Inspection Inspection)
{
    public static NewReading Of(Inspection inspection, StoredFile file, string options, DateOnly dateIfNone)
    {
        var date = inspection.Date ?? dateIfNone;
        var dated = inspection.Date is not null ? inspection : inspection with
        {
            Date = date,
            Notes = [$"{inspection.Name} has no date, so it is taken as made on the day of its import, {date:O}.", .. inspection.Notes],
        };
        var recorded = new InspectionRecorded(dated.Id, file, options, date, dated.Rows, Readings.DigestOf(dated));
        return new NewReading(inspection.Date is null ? recorded with { Undated = true } : recorded, dated);
    }

    public static async Task WriteAsync(Commit commit, Changed<StructureRecord> changed, IEnumerable<NewReading> readings)
    {
        var recorded = changed.Events.OfType<InspectionRecorded>().Select(inspection => inspection.Reading).ToHashSet();
        foreach (var reading in readings.Where(reading => recorded.Contains(reading.Event.Reading)))
            await Readings.WriteAsync(commit, changed.State.Id, reading.Event.Reading, reading.Inspection);
    }
}

internal sealed class InspectionHandlers(Journal journal, CaseLoader cases, WorkflowCatalogue workflows)
    : IRequestHandler<ImportInspections, Changed<StructureRecord>>, IRequestHandler<WithdrawInspection, Changed<StructureRecord>>
{
    public async Task<Changed<StructureRecord>> Handle(ImportInspections request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.StructureId, cancellationToken);
        var asset = await cases.AssetAsync(seen, cancellationToken);
        var originals = request.Uploads.Select(upload => PackedFile.Of(upload.File)).ToList();
        var readings = request.Uploads.SelectMany((upload, index) => Read(upload, originals[index].File)).ToList();

        return await journal.ChangeAsync<StructureRecord>(
            request.StructureId,
            request.Caller,
            (state, act) => state.Definition!.SameFilesAs(seen.Definition!)
                ? InspectionRecording.Record(state, [.. readings.Select(reading => reading.Event)], workflows, act)
                : new Refused(Refusal.ChangedSinceRead, $"{state.Id} was corrected while the file was being read. Import it again."),
            async (commit, changed) =>
            {
                foreach (var original in originals) await commit.PutAsync(original);
                await NewReading.WriteAsync(commit, changed, readings);
            },
            cancellationToken);

        IEnumerable<NewReading> Read(Upload upload, StoredFile file) => InspectionReader.Read(asset, upload.File, upload.Options).Select(inspection =>
            NewReading.Of(inspection, file, JsonSerializer.Serialize(upload.Options, AssessmentJson.Options), DateIfNone(inspection)));

        DateOnly DateIfNone(Inspection inspection)
        {
            if (seen.Inspections.Find(known => known.InspectionId == inspection.Id) is { } same) return same.Date;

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
        (state, act) => InspectionRecording.Withdraw(state, request.Date, request.Reason, workflows, act), cancellationToken);
}
