using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Inspections;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Methods;
using Integrity.Import;

namespace Integrity.Application.Inspections;

/// <summary>New readings of a structure's inspections, not yet stored.</summary>
/// <param name="Readings">Only those that differ from the stored ones.</param>
/// <param name="CarriedOver">Moves the records that name their defects.</param>
internal sealed record Rereadings(IReadOnlyList<NewReading> Readings, IReadOnlyList<StructureEvent> CarriedOver)
{
    public static Rereadings None { get; } = new([], []);
}

/// <summary>Reads a structure's original files again, so that no new run rests on what an older reader made of them.</summary>
internal sealed class Rereader(Journal journal, CaseLoader cases, FileStore files, Readings readings, InspectionReaders readers)
{
    /// <summary>Records new readings for a run that is about to start calculating, if it needs any, and gives its case.</summary>
    public async Task<AssessmentCase?> RenewAsync(StepKey step, Run run, CancellationToken cancel)
    {
        var inputs = await journal.LoadAsync<StructureRecord>(step.StructureId, run.InputsVersion, cancel);
        var fresh = await OutdatedAsync(inputs, run.AsOf, cancel);
        if (fresh.Readings.Count == 0) return await cases.OfStateAsync(inputs, run.AsOf, run.Seed, cancel);

        var changed = await journal.ChangeAsync<StructureRecord>(
            step.StructureId,
            Caller.Workflow,
            (state, _) => Rereading.Renew(state, step, run.InputsVersion, EventsOf(inputs, fresh)),
            (commit, change) => NewReading.WriteAsync(commit, change, fresh.Readings),
            cancel);
        return step.DueIn(changed.State) is { } renewed ? await cases.OfRunAsync(step.StructureId, renewed, cancel) : null;
    }

    /// <summary>A past run's case as today's readers see it. Nothing is stored.</summary>
    public async Task<AssessmentCase> TodaysCaseAsync(string structureId, Run run, CancellationToken cancel)
    {
        var inputs = await journal.LoadAsync<StructureRecord>(structureId, run.InputsVersion, cancel);
        var fresh = await OutdatedAsync(inputs, run.AsOf, cancel);
        var renewed = EventsOf(inputs, fresh).Aggregate(inputs, (state, next) => state.After(next));

        var inspections = new List<Inspection>();
        foreach (var recorded in renewed.Inspections)
        {
            inspections.Add(fresh.Readings.FirstOrDefault(reading => reading.Event.Reading == recorded.Reading)?.Inspection
                ?? await readings.ReadAsync(structureId, recorded, cancel));
        }

        var input = CaseLoader.CaseOf(renewed, await cases.AssetAsync(renewed, cancel), inspections, run.AsOf, run.Seed);
        return Plans.CaseOf(run, input, renewed);
    }

    /// <summary>Reading depends on the structure: a depth given in % becomes millimetres through the wall.</summary>
    public Task<Rereadings> AfterCorrectionAsync(StructureRecord state, Asset corrected, DateOnly today, CancellationToken cancel) =>
        ReadAsync(state, corrected, state.Inspections, today, cancel);

    /// <summary>Every inspection in the structure's history, withdrawn ones too, each as it was last read.</summary>
    public async Task<IReadOnlyList<InspectionRecorded>> EverRecordedAsync(StructureRecord state, CancellationToken cancel) =>
        InspectionRecorded.AllIn(await journal.EventsAsync<StructureRecord>(state.Id, state.Version, cancel));

    /// <summary>The event, if any is needed, that moves records from the earlier readings of the same inspections to these.</summary>
    public async Task<IReadOnlyList<StructureEvent>> CarryOverAsync(
        StructureRecord state, IEnumerable<InspectionRecorded> earlier, IReadOnlyList<NewReading> later, CancellationToken cancel)
    {
        var reread = new Dictionary<string, SameDefects>();
        foreach (var old in earlier)
        {
            if (later.FirstOrDefault(reading => reading.Event.InspectionId == old.InspectionId) is not { } reading) continue;
            reread[old.InspectionId] = new((await readings.ReadAsync(state.Id, old, cancel)).Defects, reading.Inspection.Defects);
        }

        return new CarryingOver(later.Aggregate(state, (current, reading) => reading.Event.ApplyTo(current)), reread).Events();
    }

    private static List<StructureEvent> EventsOf(StructureRecord state, Rereadings fresh)
    {
        return [.. fresh.Readings.Select(EventOf), .. fresh.CarriedOver];

        InspectionReread EventOf(NewReading reading)
        {
            var imported = state.Inspections.Single(old => old.InspectionId == reading.Event.InspectionId);
            var reader = MethodCatalogue.ReleasedReaderOf(reading.Inspection);
            return new InspectionReread(reading.Event with { By = imported.By, At = imported.At }, reader.Id, reader.Version);
        }
    }

    private async Task<Rereadings> OutdatedAsync(StructureRecord state, DateOnly asOf, CancellationToken cancel)
    {
        var outdated = new List<InspectionRecorded>();
        foreach (var recorded in state.Inspections)
        {
            var stored = await readings.ReadAsync(state.Id, recorded, cancel);
            if (!readers.IsCurrent(MethodCatalogue.ReleasedReaderOf(stored))) outdated.Add(recorded);
        }

        if (outdated.Count == 0) return Rereadings.None;
        return await ReadAsync(state, await cases.AssetAsync(state, cancel), outdated, asOf, cancel);
    }

    private async Task<Rereadings> ReadAsync(
        StructureRecord state, Asset asset, IReadOnlyList<InspectionRecorded> wanted, DateOnly latestDay, CancellationToken cancel)
    {
        var everRecorded = await EverRecordedAsync(state, cancel);
        var changed = new List<NewReading>();
        foreach (var recorded in wanted)
        {
            var reading = Reread(asset, await files.GetAsync(recorded.File, cancel), recorded, everRecorded);
            if (reading.Event.Reading != recorded.Reading) changed.Add(reading);
        }

        NewDates.Check(state, [.. changed.Select(reading => reading.Event)], latestDay);
        return new Rereadings(changed, await CarryOverAsync(state, wanted, changed, cancel));
    }

    // The reader's own remedy is an option of the import, which only a new import can give.
    private NewReading Reread(Asset asset, SourceFile file, InspectionRecorded recorded, IReadOnlyList<InspectionRecorded> all)
    {
        try
        {
            return readers.Reread(asset, file, recorded, all);
        }
        catch (BadInputException error) when (error.Remedy != InspectionReaders.ImportAgain)
        {
            throw new BadInputException(error.Place, error.Problem, $"{error.Remedy} {InspectionReaders.ImportAgain}");
        }
    }
}
