using System.Text.Json;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using MediatR;

namespace Integrity.Application.Structures;

internal sealed record RegisterStructure(Caller Caller, SourceFile File, Attachments Attachments) : IRequest<Changed<StructureRecord>>;

/// <summary>Replaces the definition of the structure that the file's id names.</summary>
internal sealed record CorrectStructure(Caller Caller, SourceFile File, Attachments Attachments, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed class RegistrationHandlers(Journal journal, CaseLoader cases, FileStore files, WorkflowCatalogue workflows)
    : IRequestHandler<RegisterStructure, Changed<StructureRecord>>, IRequestHandler<CorrectStructure, Changed<StructureRecord>>
{
    public Task<Changed<StructureRecord>> Handle(RegisterStructure request, CancellationToken cancellationToken)
    {
        var (asset, definition, originals) = Read(request.File, request.Attachments);
        return journal.ChangeAsync<StructureRecord>(
            asset.Id, request.Caller, (state, _) => Registration.Register(state, definition), (commit, _) => PutAsync(commit, originals), cancellationToken);
    }

    public async Task<Changed<StructureRecord>> Handle(CorrectStructure request, CancellationToken cancellationToken)
    {
        var (asset, definition, originals) = Read(request.File, request.Attachments);
        var seen = await cases.StructureAsync(asset.Id, cancellationToken);
        var rereadings = seen.Definition?.Kind == asset.Kind ? await RereadAsync(seen, asset, cancellationToken) : [];

        return await journal.ChangeAsync<StructureRecord>(
            asset.Id,
            request.Caller,
            (state, act) => state.Inspections.SequenceEqual(seen.Inspections)
                ? Registration.Correct(state, definition, [.. rereadings.Select(reading => reading.Event)], request.Reason, workflows, act)
                : new Refused(Refusal.ChangedSinceRead, $"The inspections of {state.Id} changed meanwhile. Correct it again."),
            async (commit, changed) =>
            {
                await PutAsync(commit, originals);
                await NewReading.WriteAsync(commit, changed, rereadings);
            },
            cancellationToken);
    }

    private static (Asset, Definition, List<PackedFile>) Read(SourceFile file, Attachments attachments)
    {
        var asset = AssetReader.Read(file, attachments);
        List<PackedFile> originals = [PackedFile.Of(file), .. attachments.Used.Select(PackedFile.Of)];
        var definition = new Definition(
            asset.Kind, asset.Name, asset.Synthetic, originals[0].File, [.. originals.Skip(1).Select(packed => packed.File)], asset.Inputs);
        return (asset, definition, originals);
    }

    private static async Task PutAsync(Commit commit, List<PackedFile> originals)
    {
        foreach (var original in originals) await commit.PutAsync(original);
    }

    // Reading depends on the structure: a depth given in % becomes millimetres through the wall.
    private async Task<List<NewReading>> RereadAsync(StructureRecord state, Asset corrected, CancellationToken cancel)
    {
        var changed = new List<NewReading>();
        foreach (var recorded in state.Inspections)
        {
            var options = JsonSerializer.Deserialize<ImportOptions>(recorded.Options, AssessmentJson.Options) ?? new();
            var inspection = InspectionReader.Read(corrected, await files.GetAsync(recorded.File, cancel), options)
                .FirstOrDefault(inspection => inspection.Id == recorded.InspectionId)
                ?? throw new BadInputException(recorded.File.Name, "It no longer reads as the same inspection.", "Withdraw it, correct the structure, and import it again.");

            var reading = NewReading.Of(inspection, recorded.File, recorded.Options, recorded.Date);
            if (reading.Event.Reading != recorded.Reading) changed.Add(reading);
        }

        return changed;
    }
}
