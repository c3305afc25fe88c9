using Integrity.Application;
using Integrity.Application.DigSheets;
using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Host.Security;
using Integrity.Import;

namespace Integrity.Host.Api;

internal static class DigRoutes
{
    private const string Pdf = "application/pdf";

    public static void Map(RouteGroupBuilder api)
    {
        var structure = api.MapGroup("/structures/{id}");
        structure.MapGet("/dig-sheets.pdf", (string id, string? units, Call call) => SheetsAsync(id, null, units, call)).GivesFile(Pdf)
            .For(Policies.Reader, "A page for each open order that sends a crew. The units are si or us.");

        var one = structure.MapGroup("/orders/{order:int}");
        one.MapGet("/sheet.pdf", (string id, int order, string? units, Call call) => SheetsAsync(id, order, units, call)).GivesFile(Pdf)
            .For(Policies.Reader, "One order's dig sheet or work sheet. The units are si or us.");
        one.MapPost("/field-report", RecordAsync).TakesFiles<FieldReportForm>().Changes()
            .For(Policies.Operator, "Record the sizes found, the repair, and photographs and reports: all or none.");
        one.MapPost("/files", async (string id, int order, Call call) =>
                await call.ChangeAsync(
                    new AttachFieldFiles(id, call.Caller, order, await FilesAsync(await call.FormAsync("file"), call.Cancel))))
            .TakesFiles<FilesForm>().Changes().For(Policies.Operator, "Keep photographs or reports with an order, and in the evidence.");
        one.MapGet("/files/{sha256}", FileAsync).GivesFile("application/octet-stream").For(Policies.Reader, "A file kept with an order.");
    }

    public static async Task<List<SourceFile>> FilesAsync(IFormCollection form, CancellationToken cancel)
    {
        var files = new List<SourceFile>();
        foreach (var file in form.Files.GetFiles("file")) files.Add(await file.ReadAsync(cancel));
        return files;
    }

    /// <summary>Only pictures get their own type, so that a page can show them. No type lets a browser run a file.</summary>
    public static string MediaTypeOf(string name) => Path.GetExtension(name).ToLowerInvariant() switch
    {
        ".jpg" or ".jpeg" => "image/jpeg",
        ".png" => "image/png",
        ".webp" => "image/webp",
        _ => "application/octet-stream",
    };

    private static async Task SheetsAsync(string id, int? order, string? units, Call call)
    {
        var pdf = await call.Get<DigSheetReader>()
            .PdfAsync(await call.StructureAsync(id), order, DisplayUnits.Parse(units, "units"), call.Today, call.Cancel);
        var name = order is null ? $"{id}-dig-sheets.pdf" : $"{id}-{order:000}-sheet.pdf";
        await ResultRoutes.DownloadAsync(call.Http, name, Pdf, stream => stream.Write(pdf));
    }

    private static async Task<IResult> RecordAsync(string id, int order, Call call)
    {
        var form = await call.FormAsync("report", "file");
        var report = ((string?)form["report"] is { Length: > 0 } json ? call.Parse<FieldReport>(json) : null)
            ?? throw new BadInputException("report", "The form holds no report.", "Send its JSON in this field.");
        if (report.Sizes?.Any(size => size is null) == true)
            throw new BadInputException("sizes", "The list holds a null.", "Leave it out.");
        var repair = new RepairReport(report.DoneOn, report.Measure, report.Finding, report.Note);
        return await call.ChangeAsync(
            new RecordDig(id, call.Caller, order, repair, report.Sizes ?? [], await FilesAsync(form, call.Cancel)));
    }

    private static async Task FileAsync(string id, int order, string sha256, Call call)
    {
        var file = (await call.StructureAsync(id)).FindOrder(order)?.Files?.FirstOrDefault(kept => kept.Sha256 == sha256)
            ?? throw RefusedException.NotFound($"Order {order} of {id} has no such file. The order lists its files.");
        await using var content = await call.Get<FileStore>().OpenAsync(file, call.Cancel);
        await ResultRoutes.DownloadAsync(call.Http, file.Name, MediaTypeOf(file.Name), content.CopyTo);
    }

    private sealed record FieldReport(
        DateOnly DoneOn, Measure? Measure = null, Finding? Finding = null, string? Note = null, IReadOnlyList<FoundSize>? Sizes = null);

    private sealed record FieldReportForm(FieldReport Report, IFormFileCollection? File);

    private sealed record FilesForm(IFormFileCollection File);
}
