using Integrity.Application.Inspections;
using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Application.Runs;

/// <summary>Turns a structure's events back into the inputs and results that the engineering library knows.</summary>
internal sealed class CaseLoader(Journal journal, FileStore files, Readings readings)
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
        };
    }

    public Task<Assessment> ResultAsync(Run run, CancellationToken cancel) =>
        files.GetJsonAsync<Assessment>(run.Result?.File ?? throw RefusedException.NotFound($"Run {run.Number} has no result."), cancel);
}
