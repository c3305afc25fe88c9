using Integrity.Application.Inspections;
using Integrity.Application.Libraries;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Import;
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
    public async Task<Changed<StructureRecord>> Handle(RegisterStructure request, CancellationToken cancellationToken) =>
        await journal.MakeAsync(await PrepareAsync(request, cancellationToken), cancellationToken);

    public async Task<Changed<StructureRecord>> Handle(CorrectStructure request, CancellationToken cancellationToken) =>
        await journal.MakeAsync(await PrepareAsync(request, cancellationToken), cancellationToken);

    public async Task<PreparedChange> PrepareAsync(RegisterStructure request, CancellationToken cancellationToken)
    {
        var fallbacks = await library.FallbacksAsync(await library.ShelvesAsync(cancellationToken), cancellationToken);
        var read = DefinitionFiles.Read(request.File, request.Attachments.Over(fallbacks));
        return new(
            read.Asset.Id, request.Caller, (state, _) => Registration.Register(state, read.Definition), (commit, _) =>
                read.PutAsync(commit));
    }

    public async Task<PreparedChange> PrepareAsync(CorrectStructure request, CancellationToken cancellationToken)
    {
        var shelves = await library.ShelvesAsync(cancellationToken);
        var fallbacks = await library.FallbacksAsync(shelves, cancellationToken);
        var id = request.StructureId ?? DefinitionFiles.Read(request.File, request.Attachments.Over(fallbacks)).Asset.Id;
        var seen = await cases.StructureAsync(id, cancellationToken);

        // A folder holds all of a structure's files. A form sends only those that change, so its own others are kept.
        var kept = new List<SourceFile>();
        var held = request.StructureId is null ? [] : seen.Definition!.Attachments;
        foreach (var file in held.Where(file => Pinning.Successor(file, shelves) is null))
            kept.Add(await files.GetAsync(file, cancellationToken));

        var read = DefinitionFiles.Read(request.File, request.Attachments.Over([.. kept, .. fallbacks]));
        var (asset, definition) = (read.Asset, read.Definition);
        if (asset.Id != id)
            throw new BadInputException(
                $"{request.File.Name}, id", $"This is {asset.Id}, not {id}.", "Keep the id, or register a new structure.");
        if (await LabelledAsync(seen, request, definition, cancellationToken) is { } labelled) return labelled;

        var fresh = seen.Definition?.Kind == asset.Kind
            ? await rereader.AfterCorrectionAsync(seen, asset, journal.ActOf(request.Caller).Today, cancellationToken)
            : Rereadings.None;
        List<StructureEvent> rereadings = [.. fresh.Readings.Select(reading => reading.Event), .. fresh.CarriedOver];

        return new(
            asset.Id,
            request.Caller,
            (state, act) => state.Inspections.SequenceEqual(seen.Inspections) && (fresh.Readings.Count == 0 || HasSameRecords(state, seen))
                ? Registration.Correct(state, definition, rereadings, request.Reason, workflows, act)
                : new Refused(Refusal.ChangedSinceRead, $"The inspections of {state.Id} changed meanwhile. Correct it again."),
            async (commit, changed) =>
            {
                await read.PutAsync(commit);
                await NewReading.WriteAsync(commit, changed, fresh.Readings);
            });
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

    /// <summary>Null unless labels are all that change. The structure then keeps its editions of the library's files.</summary>
    private async Task<PreparedChange?> LabelledAsync(
        StructureRecord seen, CorrectStructure request, Definition corrected, CancellationToken cancel)
    {
        var known = seen.Definition!;
        if (known.Labels == corrected.Labels) return null;
        if (!DefinitionFiles.DifferInLabelsAtMost(await files.GetAsync(known.File, cancel), request.File)) return null;

        var pinned = new List<SourceFile>();
        foreach (var file in known.Attachments) pinned.Add(await files.GetAsync(file, cancel));
        var read = DefinitionFiles.Read(request.File, request.Attachments.Over(pinned));
        var replaced =
            read.Definition.Attachments.Except(known.Attachments).IntersectBy(pinned.Select(file => file.Name), file => file.Name);
        if (replaced.Any()) return null;

        return new(
            seen.Id,
            request.Caller,
            (state, _) => state.Definition!.SameFilesAs(known)
                ? Registration.Label(state, read.Definition, request.Reason)
                : new Refused(Refusal.ChangedSinceRead, $"{state.Id} was corrected meanwhile. Look at it again."),
            (commit, _) => read.PutAsync(commit));
    }

    private static bool HasSameRecords(StructureRecord state, StructureRecord seen) => state.Orders.Count == seen.Orders.Count
        && state.FieldMeasurements.SequenceEqual(seen.FieldMeasurements) && state.MatchOverrides.SequenceEqual(seen.MatchOverrides)
        && state.Rulings.SequenceEqual(seen.Rulings);
}
