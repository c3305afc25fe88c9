using Integrity.Application.Inspections;
using Integrity.Engineering;
using Integrity.Host.Registers;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Host.Api;

internal static class BulkRoutes
{
    private const int MostFiles = 20_000;

    public static void Map(RouteGroupBuilder api)
    {
        foreach (var (name, type) in new[] { ("register.csv", "text/csv"), ("register.xlsx", RegisterExport.WorkbookType) })
        {
            api.MapGet($"/{name}", async ([AsParameters] Filtering filtering, Call call) =>
                    Call.Download(
                        await RegisterExport.FileAsync(
                            name, filtering.ToFilter(), DisplayUnits.Of(call.Http.Request), call.Http.RequestServices, call.Cancel),
                        type))
                .GivesFile(type).For(Policies.Reader, "The structures as a spreadsheet that POST /register reads.");
        }

        api.MapPost("/register/previews", async (Call call) => (await PlanAsync(call)).Plan.Preview).TakesFiles<RegisterForm>("text/csv")
            .For(Policies.Engineer, "Show what a spreadsheet of structures would change, and every problem in it. It stores nothing.");
        api.MapPost("/register", RegisterAsync).TakesFiles<RegisterForm>("text/csv")
            .For(Policies.Engineer, "Register and update structures from a spreadsheet: every row, or none.");

        api.MapPost("/inspections/previews", async (Call call) => (await DeliveryAsync(call)).Preview)
            .TakesFiles<DeliveryForm>().WithFormOptions(valueCountLimit: MostFiles)
            .For(Policies.Engineer, "Show how many files are matched to their structures, and read. It stores nothing.");
        api.MapPost("/inspections", async (bool? run, Call call) =>
                await call.Get<Deliveries>().StoreAsync(await DeliveryAsync(call), run ?? false, call.Cancel))
            .TakesFiles<DeliveryForm>().WithFormOptions(valueCountLimit: MostFiles)
            .For(Policies.Engineer, "Import the inspections of many structures: all, or none. With run=true, assess them too.");
    }

    private static async Task<RegisterPreview> RegisterAsync(Call call)
    {
        var (plan, previewed) = await PlanAsync(call);
        return await plan.StoreAsync(previewed, call.Cancel);
    }

    private static async Task<(RegisterPlan Plan, string? Previewed)> PlanAsync(Call call)
    {
        var http = call.Http;
        var form = http.Request.HasFormContentType ? await call.FormAsync(
            "file", "attachment", "reason", "previewed", "sheet") : FormCollection.Empty;
        string? Given(string name) => (string?)form[name] ?? http.Request.Query[name];

        var file = !http.Request.HasFormContentType ? new SourceFile("register.csv", await call.BodyAsync())
            : form.Files.GetFiles("file") is [var only] ? await only.ReadAsync(call.Cancel)
            : throw new BadInputException("file", "The form must hold one such file.", "Send the spreadsheet in this field.");
        var attached = new List<SourceFile>();
        foreach (var each in form.Files.GetFiles("attachment")) attached.Add(await each.ReadAsync(call.Cancel, keepFolders: true));

        byte[]? Attached(string name) => attached.Find(each => each.Name == name)?.Content;

        var request = new RegisterRequest(http.User.AsCaller(), file, Attached, Given("reason"))
        {
            Options = new() { Sheet = Given("sheet") },
        };
        return (await RegisterPlan.MakeAsync(request, http.RequestServices, call.Cancel), Given("previewed"));
    }

    private static async Task<Delivery> DeliveryAsync(Call call)
    {
        var form = await call.FormAsync("file", "answers");
        var answers = ((string?)form["answers"] is { Length: > 0 } json ? call.Parse<Dictionary<string, FileAnswer?>>(json) : null) ?? [];
        var files = new List<DeliveredFile>();
        foreach (var sent in form.Files.GetFiles("file"))
        {
            var path = FileNames.Clean(sent.FileName, keepFolders: true);
            var answer = answers.GetValueOrDefault(path);
            files.Add(new DeliveredFile(
                path, new(await sent.ReadAsync(call.Cancel), InspectionRoutes.Checked(answer?.Options ?? new())), answer?.Structure));
        }

        if (files.Count == 0) throw new BadInputException("file", "The form holds no file.", "Send each in this field.");
        if (answers.Keys.Except(files.Select(file => file.Path)).FirstOrDefault() is { } stray)
            throw new BadInputException("answers", $"No file is named \"{stray}\".", "Use the names that the preview gives.");
        return await call.Get<Deliveries>().ReadAsync(call.Http.User.AsCaller(), files, call.Cancel);
    }

    private sealed record RegisterForm(IFormFile File, IFormFileCollection? Attachment, string? Reason, string? Previewed, string? Sheet);

    private sealed record DeliveryForm(IFormFileCollection File, Dictionary<string, FileAnswer>? Answers);

    private sealed record FileAnswer(string? Structure = null, ImportOptions? Options = null);
}
