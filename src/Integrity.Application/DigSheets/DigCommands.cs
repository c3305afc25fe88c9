using Integrity.Application.Orders;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Import;
using Integrity.Reports.Content;
using MediatR;

namespace Integrity.Application.DigSheets;

/// <summary>A defect's size as the crew measured it. The id is the one that the order names.</summary>
internal sealed record FoundSize(string DefectId, double? DepthMm = null, double? LengthMm = null);

/// <summary>Records what a crew found and did, with its photographs and reports.</summary>
internal sealed record RecordDig(
    string StructureId, Caller Caller, int Order, RepairReport Repair, IReadOnlyList<FoundSize> Sizes, IReadOnlyList<SourceFile> Files)
    : IRequest<Changed<StructureRecord>>;

internal sealed record AttachFieldFiles(string StructureId, Caller Caller, int Order, IReadOnlyList<SourceFile> Files)
    : IRequest<Changed<StructureRecord>>;

internal sealed class DigHandlers(
    Journal journal, CaseLoader cases, DigSheetReader sheets, RepairObjections objections, WorkflowCatalogue workflows)
    : IRequestHandler<RecordDig, Changed<StructureRecord>>, IRequestHandler<AttachFieldFiles, Changed<StructureRecord>>
{
    public async Task<Changed<StructureRecord>> Handle(RecordDig request, CancellationToken cancellationToken)
    {
        var whyNot = await objections.ForAsync(request.StructureId, cancellationToken);
        var sizes = request.Sizes.Count == 0 ? [] : await BookedAsync(request, cancellationToken);
        return await ChangeAsync(
            request.StructureId, request.Caller, request.Files,
            (state, files, act) => DigRecording.Record(state, new(request.Order, request.Repair, sizes, files), whyNot, workflows, act),
            cancellationToken);
    }

    public Task<Changed<StructureRecord>> Handle(AttachFieldFiles request, CancellationToken cancellationToken) => request.Files.Count > 0
        ? ChangeAsync(
            request.StructureId, request.Caller, request.Files, (state, files, _) => DigRecording.Attach(state, request.Order, files),
            cancellationToken)
        : throw new BadInputException("file", "No file was sent.", "Choose a photograph or a report.");

    /// <summary>A size is booked to the inspection that reported its defect, which for one carried forward is not the last.</summary>
    private async Task<List<FieldMeasurement>> BookedAsync(RecordDig request, CancellationToken cancel)
    {
        if (request.Sizes.CountBy(size => size.DefectId).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw new BadInputException("sizes", $"{repeated} has two sizes.", "Give one.");
        var state = await cases.StructureAsync(request.StructureId, cancel);
        var site = (await sheets.SheetAsync(state, request.Order, DisplayUnits.Si, cancel)).Site;
        return [.. request.Sizes.Select(size =>
        {
            var defect = site.Defects.FirstOrDefault(named => named.Result.Id == size.DefectId)?.Reported ?? throw new BadInputException(
                "sizes", $"Order {request.Order} does not name the defect \"{size.DefectId}\".",
                    "Record its size among the structure's digs.");
            var inspection = defect.From?.InspectionId ?? state.FindOrder(request.Order)!.InspectionId;
            return FieldMeasurement.Of(inspection, defect.From?.Id ?? defect.Id, request.Repair.DoneOn, size.DepthMm, size.LengthMm);
        })];
    }

    private Task<Changed<StructureRecord>> ChangeAsync(
        string id, Caller caller, IReadOnlyList<SourceFile> files, Func<StructureRecord, IReadOnlyList<StoredFile>, Act, Decision> decide,
        CancellationToken cancel)
    {
        if (files.FirstOrDefault(file => file.Content.Length == 0) is { } empty)
            throw new BadInputException("file", $"{empty.Name} is empty.", "Send it again.");
        var packed = files.Select(PackedFile.Of).ToList();
        return journal.ChangeAsync<StructureRecord>(
            id, caller,
            (state, act) =>
                state.Definition is null ? Registration.NotRegistered(id) : decide(state, packed.ConvertAll(file => file.File), act),
            async (commit, _) =>
            {
                foreach (var file in packed) await commit.PutAsync(file);
            },
            cancel);
    }
}
