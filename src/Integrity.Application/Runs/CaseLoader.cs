using Integrity.Application.Inspections;
using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Structures;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Application.Runs;

/// <summary>Turns a structure's events back into the inputs and results that the engineering library knows.</summary>
internal sealed class CaseLoader(Journal journal, FileStore files, Readings readings, ResultStore results)
{
    public async Task<StructureRecord> StructureAsync(string id, CancellationToken cancel) =>
        await journal.LoadAsync<StructureRecord>(id, null, cancel) is { Definition: not null } state
            ? state
            : throw new RefusedException(Registration.NotRegistered(id));

    public async Task<Asset> AssetAsync(StructureRecord state, CancellationToken cancel)
    {
        var definition = state.Definition ?? throw new RefusedException(Registration.NotRegistered(state.Id));
        var attachments = new List<SourceFile>();
        foreach (var attachment in definition.Attachments) attachments.Add(await files.GetAsync(attachment, cancel));
        return AssetReader.Read(await files.GetAsync(definition.File, cancel), Attachments.Of(attachments));
    }

    /// <summary>The inputs exactly as the run had them, whatever has been recorded since.</summary>
    public async Task<AssessmentCase> OfRunAsync(string structureId, Run run, CancellationToken cancel) =>
        await OfStateAsync(await journal.LoadAsync<StructureRecord>(structureId, run.InputsVersion, cancel), run.AsOf, run.Seed, cancel);

    public async Task<AssessmentCase> OfStateAsync(StructureRecord state, DateOnly asOf, long seed, CancellationToken cancel)
    {
        var inspections = new List<Inspection>();
        foreach (var recorded in state.Inspections) inspections.Add(await readings.ReadAsync(state.Id, recorded, cancel));

        return CaseOf(state, await AssetAsync(state, cancel), inspections, asOf, seed);
    }

    /// <summary>The case with everything that has been recorded so far.</summary>
    public Task<AssessmentCase> PresentAsync(StructureRecord state, CancellationToken cancel) => state.Inspections.IsEmpty
        ? throw RefusedException.NotFound($"{state.Id} has no inspection. Import one first.")
        : OfStateAsync(state, RunStart.NewestInput(state).Day, RunStart.DefaultSeed, cancel);

    /// <summary>The last inspection, with the defects that are kept from the others under the names that a result gives them.</summary>
    public async Task<Inspection> JudgedAsync(StructureRecord state, CancellationToken cancel)
    {
        var input = await PresentAsync(state, cancel);
        if (input.Inspections.Count == 1 || input.Asset is not Structure) return input.Latest;
        return Levels.AsItStands(input, Levels.Screen(input, new Work(null, cancel))).Latest;
    }

    /// <summary>Adds what the history holds to what the files hold. The verifier of evidence builds its case here too.</summary>
    public static AssessmentCase CaseOf(StructureRecord state, Asset asset, IReadOnlyList<Inspection> inspections, DateOnly asOf, long seed)
    {
        return new AssessmentCase(asset, inspections, asOf, seed)
        {
            Repairs = [.. state.Orders.Where(order => order.Done is { Measure: not Measure.Inspect } done && done.On <= asOf)
                .Select(order => order.AsCompleted()).OrderBy(repair => repair.DoneOn)],
            Incidents = [.. state.Incidents.Select(entry => entry.Value).Where(incident => incident.On <= asOf)],
            MatchOverrides = [.. state.MatchOverrides.Select(entry => entry.Value)],
            FieldMeasurements = [.. state.FieldMeasurements.Select(entry => entry.Value)],
            Rulings = [.. state.Rulings.Select(entry => entry.Value)],
        };
    }

    public async Task<ApprovedFindings?> LastApprovedAsync(StructureRecord state, CancellationToken cancel) =>
        state.Documents is [.., var last]
            ? await files.GetJsonAsync<ApprovedFindings>(state.FindRun(last.Run)!.Result!.File, cancel)
            : null;

    public Task<Assessment> ResultAsync(Run run, CancellationToken cancel) =>
        results.GetAsync(run.Result?.File ?? throw RefusedException.NotFound($"Run {run.Number} has no result."), cancel);

    public async Task<IReadOnlyList<PlannedRepair>> MeasuresAsync(RunResult result, CancellationToken cancel) =>
        result.Measures == 0 ? [] : (await files.GetJsonAsync<PlanOnly>(result.File, cancel)).Repairs;

    /// <summary>Reads past the defects, of which there may be a million.</summary>
    private sealed record PlanOnly(IReadOnlyList<PlannedRepair> Repairs);
}
