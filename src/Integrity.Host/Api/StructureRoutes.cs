using Integrity.Application;
using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Engineering;
using Integrity.Host.Security;
using Integrity.Import;

namespace Integrity.Host.Api;

internal static class StructureRoutes
{
    private const string DefaultName = "structure.json";

    public static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/structures", RegisterAsync).TakesFiles<StructureForm>("application/json").Produces<StructureStatus>(201)
            .Produces<StructureStatus>()
            .For(Policies.Engineer, "Register a structure: structure.json as the body, or a form with its attachments.");
        api.MapGet("/structures/{id}", StatusAsync).For(Policies.Reader, "Where a structure stands, now or at the end of the day asOf.");
        api.MapPut("/structures/{id}", CorrectAsync).TakesFiles<StructureForm>("application/json").Changes()
            .For(Policies.Engineer,
                "Correct a structure, with a reason. If-Match is required. Attachments that are not sent again are kept.");
        api.MapPost("/structures/{id}/adopt-library", (string id, ReasonBody body, Call call) =>
                call.ChangeAsync(new AdoptLibrary(id, call.Caller, body.Reason)))
            .Changes().For(Policies.Engineer, "Correct a structure by taking the library's rule set and risk policy as they now are.");
        api.MapGet("/structures/{id}/definition", async (string id, Call call) =>
                await call.StructureAsync(id) is var state ? call.At(state.Version, state.Definition!) : null)
            .For(Policies.Reader, "The values that the owner gave, and the files that hold them.");
        api.MapGet("/structures/{id}/files/{sha256}", FileAsync).GivesFile("application/octet-stream")
            .For(Policies.Reader, "A present definition, attachment or inspection, as it was uploaded.");
        api.MapGet("/structures/{id}/timeline", TimelineAsync)
            .For(Policies.Reader, "Who did what and why, oldest first, up to the end of the day asOf. Filter by person, kind and days.");

        api.MapGet("/deadlines", async ([AsParameters] Paging paging, Call call) =>
                paging.Of(await call.Portfolio.DeadlinesAsync(call.Cancel)))
            .For(Policies.Reader, "The inspections, orders and certificates that are near or past their dates.");
    }

    /// <summary>For a route that answers by <see cref="Call.Answer"/>.</summary>
    public static RouteHandlerBuilder Changes(this RouteHandlerBuilder route) =>
        route.Produces<StructureStatus>().Produces<StructureStatus>(202);

    private static async Task<Paged<HistoryLine>> TimelineAsync(
        string id, string? asOf, string? person, string? kind, string? from, string? to, [AsParameters] Paging paging, Call call)
    {
        var filter = new HistoryFilter(person, kind, Call.Day(from, "from"), Call.Day(to, "to"));
        return paging.Of(filter.Choose(await call.Portfolio.HistoryAsync(id, Call.Day(asOf, "asOf"), call.Cancel)));
    }

    private static async Task<StructureStatus> StatusAsync(string id, string? asOf, Call call)
    {
        var day = Call.Day(asOf, "asOf");
        var state = await (day is null ? call.StructureAsync(id) : call.Portfolio.AsOfAsync(id, day.Value, call.Cancel));
        return call.At(state.Version, StructureStatus.Of(state, day ?? call.Today));
    }

    private static async Task<IResult> RegisterAsync(Call call)
    {
        var (file, attachments, _) = await ReadAsync(call);
        var (state, events) = await call.SendAsync(new RegisterStructure(call.Caller, file, attachments));
        var status = call.At(state.Version, StructureStatus.Of(state, call.Today));
        return events.Count == 0 ? TypedResults.Ok(status) : TypedResults.Created(Call.LinkTo("structures", state.Id), status);
    }

    private static async Task<IResult> CorrectAsync(string id, string? reason, Call call)
    {
        // This replaces the whole definition, so without a version it could undo a colleague's correction unseen.
        if (call.Http.Request.Headers.IfMatch.Count == 0)
            throw new BadHttpRequestException("Send the structure's ETag as If-Match, or * to replace whatever is there.", 428);
        var (file, attachments, inForm) = await ReadAsync(call);
        return await call.ChangeAsync(new CorrectStructure(call.Caller, file, attachments, inForm ?? reason ?? "") { StructureId = id });
    }

    private static async Task<(SourceFile File, Attachments Attachments, string? Reason)> ReadAsync(Call call)
    {
        if (!call.Http.Request.HasFormContentType) return (new SourceFile(DefaultName, await call.BodyAsync()), Attachments.None, null);

        var form = await call.FormAsync("structure", "attachment", "reason");
        if (form.Files.GetFiles("structure") is not [var structure])
            throw new BadInputException("structure", "The form must hold one such file.", "Send structure.json in this field.");
        var attachments = new List<SourceFile>();
        foreach (var file in form.Files.GetFiles("attachment")) attachments.Add(await file.ReadAsync(call.Cancel, keepFolders: true));
        return (await structure.ReadAsync(call.Cancel), Attachments.Of(attachments), form["reason"]);
    }

    private static async Task<IResult> FileAsync(string id, string sha256, Call call)
    {
        var state = await call.StructureAsync(id);
        var file = state.Inspections.Select(inspection => inspection.File).Concat(state.Definition!.Attachments)
            .Append(state.Definition.File)
            .FirstOrDefault(file => file.Sha256 == sha256)
            ?? throw RefusedException.NotFound($"{id} has no such file. Take the hash from its status.");
        return Call.Download(await call.Get<FileStore>().GetAsync(file, call.Cancel), "application/octet-stream");
    }

    private sealed record StructureForm(IFormFile Structure, IFormFileCollection? Attachment, string? Reason);
}
