using Integrity.Application.Inspections;
using Integrity.Application.Libraries;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;
using MediatR;

namespace Integrity.Application.Structures;

internal sealed record RegisterStructure(Caller Caller, SourceFile File, Attachments Attachments) : IRequest<Changed<StructureRecord>>;

/// <summary>Replaces the definition of the structure that the file's id names.</summary>
internal sealed record CorrectStructure(
    Caller Caller, SourceFile File, Attachments Attachments, string Reason) : IRequest<Changed<StructureRecord>>
{
    /// <summary>The structure that the caller means. A file with another id is refused, and attachments not given again are kept.</summary>
    public string? StructureId { get; init; }
}

/// <summary>Corrects a structure only by taking the library's rule set and risk policy as they now are.</summary>
internal sealed record AdoptLibrary(string StructureId, Caller Caller, string Reason) : IRequest<Changed<StructureRecord>>;

internal sealed class RegistrationHandlers(
    Journal journal, CaseLoader cases, FileStore files, Library library, Rereader rereader, WorkflowCatalogue workflows)
    : IRequestHandler<RegisterStructure, Changed<StructureRecord>>, IRequestHandler<CorrectStructure, Changed<StructureRecord>>,
        IRequestHandler<AdoptLibrary, Changed<StructureRecord>>
{
    public async Task<Changed<StructureRecord>> Handle(RegisterStructure request, CancellationToken cancellationToken)
    {
        var fallbacks = await library.FallbacksAsync(await library.ShelvesAsync(cancellationToken), cancellationToken);
        var (asset, definition, originals) = Read(request.File, request.Attachments.Over(fallbacks));
        return await journal.ChangeAsync<StructureRecord>(
            asset.Id,
            request.Caller,
            (state, _) => Registration.Register(state, definition),
            (commit, _) => PutAsync(commit, originals),
            cancellationToken);
    }

    public async Task<Changed<StructureRecord>> Handle(CorrectStructure request, CancellationToken cancellationToken)
    {
        var shelves = await library.ShelvesAsync(cancellationToken);
        var fallbacks = await library.FallbacksAsync(shelves, cancellationToken);
        var id = request.StructureId ?? Read(request.File, request.Attachments.Over(fallbacks)).Asset.Id;
        var seen = await cases.StructureAsync(id, cancellationToken);

        // A folder holds all of a structure's files. A form sends only those that change, so its own others are kept.
        var kept = new List<SourceFile>();
        var held = request.StructureId is null ? [] : seen.Definition!.Attachments;
        foreach (var file in held.Where(file => Pinning.Successor(file, shelves) is null))
            kept.Add(await files.GetAsync(file, cancellationToken));

        var (asset, definition, originals) = Read(request.File, request.Attachments.Over([.. kept, .. fallbacks]));
        if (asset.Id != id)
            throw new BadInputException(
                $"{request.File.Name}, id", $"This is {asset.Id}, not {id}.", "Keep the id, or register a new structure.");
        var fresh = seen.Definition?.Kind == asset.Kind
            ? await rereader.AfterCorrectionAsync(seen, asset, journal.ActOf(request.Caller).Today, cancellationToken)
            : Rereadings.None;
        List<StructureEvent> rereadings = [.. fresh.Readings.Select(reading => reading.Event), .. fresh.CarriedOver];

        return await journal.ChangeAsync<StructureRecord>(
            asset.Id,
            request.Caller,
            (state, act) => state.Inspections.SequenceEqual(seen.Inspections) && (fresh.Readings.Count == 0 || HasSameRecords(state, seen))
                ? Registration.Correct(state, definition, rereadings, request.Reason, workflows, act)
                : new Refused(Refusal.ChangedSinceRead, $"The inspections of {state.Id} changed meanwhile. Correct it again."),
            async (commit, changed) =>
            {
                await PutAsync(commit, originals);
                await NewReading.WriteAsync(commit, changed, fresh.Readings);
            },
            cancellationToken);
    }

    public async Task<Changed<StructureRecord>> Handle(AdoptLibrary request, CancellationToken cancellationToken)
    {
        var seen = await cases.StructureAsync(request.StructureId, cancellationToken);
        var file = await files.GetAsync(seen.Definition!.File, cancellationToken);

        // Otherwise this would undo a correction made in between.
        var caller = request.Caller with { ExpectedVersion = request.Caller.ExpectedVersion ?? seen.Version };
        return await Handle(
            new CorrectStructure(caller, file, Attachments.None, request.Reason) { StructureId = seen.Id }, cancellationToken);
    }

    private static bool HasSameRecords(StructureRecord state, StructureRecord seen) => state.Orders.Count == seen.Orders.Count
        && state.FieldMeasurements.SequenceEqual(seen.FieldMeasurements) && state.MatchOverrides.SequenceEqual(seen.MatchOverrides)
        && state.Rulings.SequenceEqual(seen.Rulings);

    private static (Asset Asset, Definition Definition, List<PackedFile> Originals) Read(SourceFile file, Attachments attachments)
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
}
