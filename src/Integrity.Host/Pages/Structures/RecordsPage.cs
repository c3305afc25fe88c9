using Integrity.Application;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Domain.Inspections;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Structures;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Import.Inspections;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

/// <summary>Inspections, and what was learnt between them: digs, incidents and rulings.</summary>
[Authorize(Policy = Policies.Reader)]
internal sealed class RecordsPage : StructurePage
{
    private const string Key = PostFormTagHelper.KeyField;

    /// <summary>Newest first.</summary>
    public IEnumerable<(long Number, string By, string Text)> Entries => State.Incidents
        .Select(entry => (entry.Number, entry.By, new IncidentRecorded(entry.Value).Describe()))
        .Concat(State.FieldMeasurements.Select(entry => (entry.Number, entry.By, Units.Say(new DefectMeasured(entry.Value).Says()))))
        .Concat(State.MatchOverrides.Select(entry => (entry.Number, entry.By,
            $"Row {entry.Value.Row} ruled to be {(entry.Value.PreviousRow is { } row ? $"row {row} of the inspection before" : "new")}.")))
        .Concat(State.Rulings.Select(entry =>
            (entry.Number, entry.By, $"{entry.Value.DefectId} {entry.Value.Says()}. {entry.Value.Reason}")))
        .OrderByDescending(entry => entry.Number);

    public Application.Portal.Paged<(long Number, string By, string Text)> Shown => WindowOf().Of(Entries);

    // A defect's id means something only in its own inspection, so the form names the one that it was filled in for.
    private InspectionRecorded Inspected => State.Inspections.Find(inspection => inspection.InspectionId == Posted(Key))
        ?? throw RefusedException.NotFound("That inspection has been withdrawn.");

    [For(Policies.Engineer)]
    public Task<IActionResult> OnPostWithdrawInspectionAsync() =>
        ChangeAsync(new WithdrawInspection(Id, Caller, Inspected.Date, Posted("reason") ?? "", Inspected.InspectionId));

    [For(Policies.Engineer)]
    public Task<IActionResult> OnPostWithdrawEntryAsync() =>
        ChangeAsync(new WithdrawEntry(Id, Caller, PostedWhole(Key) ?? 0, Posted("reason") ?? ""));

    [For(Policies.Staff)]
    public Task<IActionResult> OnPostIncidentAsync() => ChangeAsync(new RecordIncident(Id, Caller, new Incident(
        PostedDay("on") ?? throw Missing("on"),
        Call.Choice<Threat>(Posted("threat"), "threat") ?? throw Missing("threat"),
        Posted("description") ?? throw Missing("description"),
        PostedQuantity("distance", units => units.Distance))));

    [For(Policies.Engineer)]
    public Task<IActionResult> OnPostDigAsync()
    {
        var measured = FieldMeasurement.Of(
            Inspected.InspectionId,
            Posted("defect") ?? throw Missing("defect"),
            PostedDay("on") ?? throw Missing("on"),
            PostedQuantity("depth", units => units.Size),
            PostedQuantity("length", units => units.Size));
        return ChangeAsync(new RecordFieldMeasurements(Id, Caller, [measured]));
    }

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostDigsAsync()
    {
        var file = await PostedFileAsync("file") ?? throw Missing("file");
        if (await Get<CaseLoader>().AssetAsync(State, Cancel) is not Structure structure)
            throw RefusedException.NotFound($"A {State.Definition!.Kind} has no flaws to measure. Upload its new records instead.");
        var inspection = Inspected == State.Inspections[^1]
            ? await Get<CaseLoader>().JudgedAsync(State, Cancel)
            : await Get<Readings>().ReadAsync(Id, Inspected, Cancel);
        return await ChangeAsync(new RecordFieldMeasurements(Id, Caller, DigReader.Read(file, structure, inspection, Today)));
    }
}
