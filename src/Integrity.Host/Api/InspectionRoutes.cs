using Integrity.Application;
using Integrity.Application.Inspections;
using Integrity.Application.Libraries;
using Integrity.Application.Portal;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Host.Security;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Host.Api;

internal static class InspectionRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var structure = api.MapGroup("/structures/{id}");
        structure.MapPost("/previews", PreviewAsync).TakesFiles<InspectionForm>()
            .For(Policies.Engineer, "Show how a file would be read, and keep it for 24 hours so that it need not be sent again.");
        structure.MapPost("/inspections", async (string id, Call call) =>
                await call.ChangeAsync(new ImportInspections(id, call.Caller, (await ReadAsync(call)).Uploads)))
            .TakesFiles<InspectionForm>().Changes().For(Policies.Engineer, "Import inspections: all of them, or none. It starts no run.");
        structure.MapPost("/inspections/{date}/withdraw", (string id, string date, InspectionBody body, Call call) =>
                call.ChangeAsync(new WithdrawInspection(id, call.Caller, Call.Day(date, "date")!.Value, body.Reason, body.File)))
            .Changes().For(Policies.Engineer, "Withdraw the inspection of a day. Where several share it, name the file.");

        structure.MapGet("/entries", EntriesAsync)
            .For(Policies.Reader, "The incidents, matches, digs and rulings that stand, with their entry numbers.");
        structure.MapPost("/incidents", (string id, Incident incident, Call call) =>
                call.ChangeAsync(new RecordIncident(id, call.Caller, incident)))
            .Changes().For(Policies.Staff, "Record a real failure.");
        structure.MapPost("/matches", (string id, MatchBody body, Call call) =>
                call.ChangeAsync(new OverruleMatch(id, call.Caller, body.Row, body.PreviousRow, body.Reason)))
            .Changes()
            .For(Policies.Engineer, "Rule which row of the inspection before a defect is. A previousRow of null means that it is new.");
        structure.MapPost("/digs", DigAsync).Changes()
            .For(Policies.Engineer, "Record sizes measured in the field, by the ids of the defect table.");
        structure.MapPost("/rulings", (string id, RulingBody body, Call call) =>
                call.ChangeAsync(new ClearDefect(id, call.Caller, body.DefectId, body.Reason)))
            .Changes().For(Policies.Engineer, "Rule that a defect which a later inspection did not find again is not there.");
        structure.MapPost("/entries/{entry:long}/withdraw", (string id, long entry, ReasonBody body, Call call) =>
                call.ChangeAsync(new WithdrawEntry(id, call.Caller, entry, body.Reason)))
            .Changes().For(Policies.Engineer, "Withdraw an incident, a match, a dig or a ruling.");
    }

    public static ImportOptions Checked(ImportOptions options) =>
        new[] { options.Columns, options.Units, options.Types }.Any(words => words?.Values.Any(word => word is null) == true)
            ? throw new BadInputException("options", "A column, a unit or a type is null.", "Give a word, or leave it out.")
            : options;

    private static async Task<PreviewAnswer> PreviewAsync(string id, Call call)
    {
        var (uploads, kept) = await ReadAsync(call);
        if (uploads is not [var only]) throw new BadInputException("file", "A preview takes one file.", "Send each by itself.");
        var store = call.Get<Uploads>();
        var preview = await store.PreviewAsync(id, only.File, only.Options, call.Cancel);
        return new PreviewAnswer(kept is [var known] ? known : await store.PutAsync(call.Caller, only.File, call.Cancel), preview);
    }

    private static async Task<(List<Upload> Uploads, List<Guid> Kept)> ReadAsync(Call call)
    {
        var form = await call.FormAsync("file", "upload", "date", "profile", "options");
        var options = Checked((string?)form["options"] is { Length: > 0 } json ? call.Parse<ImportOptions>(json) ?? new() : new());
        options = options with { Date = Call.Day(form["date"], "date") ?? options.Date };
        if ((string?)form["profile"] is { Length: > 0 } name)
            options = options with { Profile = await call.Get<Library>().ProfileAsync(name, call.Cancel) };

        List<Guid> kept = [.. form["upload"].Select(text => Guid.TryParse(text, out var upload) ? upload : Guid.Empty)];
        var files = new List<SourceFile>();
        foreach (var upload in kept) files.Add(await call.Get<Uploads>().GetAsync(call.Caller, upload, call.Cancel));
        foreach (var file in form.Files.GetFiles("file")) files.Add(await file.ReadAsync(call.Cancel));
        return files.Count > 0
            ? (files.ConvertAll(file => new Upload(file, options)), kept)
            : throw new BadInputException(
                "file", "The form holds no file.", "Send one in this field, or name a previewed one in \"upload\".");
    }

    private static async Task<Entries> EntriesAsync(string id, Call call)
    {
        var state = await call.StructureAsync(id);
        return call.At(state.Version, new Entries(state.Incidents, state.MatchOverrides, state.FieldMeasurements, state.Rulings));
    }

    private static async Task<IResult> DigAsync(string id, DigsBody body, Call call)
    {
        if (body.Measurements.Count == 0 || body.Measurements.Any(dig => dig is null))
            throw new BadInputException("measurements", "The list is empty or holds a null.", "Give one measurement for each defect.");
        var last = (await call.StructureAsync(id)).Inspections.LastOrDefault()
            ?? throw RefusedException.NotFound($"{id} has no inspection. Import one first.");
        var measured = body.Measurements.Select(
            dig => FieldMeasurement.Of(last.InspectionId, dig.DefectId, dig.MeasuredOn, dig.DepthMm, dig.LengthMm));
        return await call.ChangeAsync(new RecordFieldMeasurements(id, call.Caller, [.. measured]));
    }

    private sealed record InspectionForm(
        IFormFileCollection? File, Guid[]? Upload, DateOnly? Date, string? Profile, ImportOptions? Options);

    private sealed record PreviewAnswer(Guid Upload, ImportPreview Preview);

    private sealed record MatchBody(int Row, int? PreviousRow, string Reason);

    private sealed record InspectionBody(string Reason, string? File = null);

    private sealed record RulingBody(string DefectId, string Reason);

    private sealed record DigsBody(IReadOnlyList<Dig> Measurements);

    private sealed record Dig(string DefectId, DateOnly MeasuredOn, double? DepthMm = null, double? LengthMm = null);

    private sealed record Entries(
        IReadOnlyList<Entry<Incident>> Incidents, IReadOnlyList<Entry<MatchOverride>> Matches, IReadOnlyList<Entry<FieldMeasurement>> Digs,
        IReadOnlyList<Entry<DefectRuling>> Rulings);
}
