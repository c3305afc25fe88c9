using System.ComponentModel;
using Integrity.Application.Evidence;
using Integrity.Application.Periods;
using Integrity.Application.Portfolios;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Api;

internal static class AuditorRoutes
{
    public const string FileField = "file", KeyField = "publicKey";

    public static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/verify", async (UploadedEvidence evidence, Call call) =>
                await VerifyAsync(await call.FormAsync(FileField, KeyField), evidence, call.Cancel))
            .Accepts<VerifyForm>("multipart/form-data").WithMetadata(new RequestSizeLimitAttribute(UploadedEvidence.LargestBytes))
            .For(Policies.Reader, "Check an evidence file or a period's report, as `verify --json` does. It records nothing.");

        api.MapGet("/period-report", ([AsParameters] Period period, PeriodReports reports, Call call) =>
                reports.FiguresAsync(period.ToQuery(), call.Cancel))
            .For(Policies.Reader, "What was inspected, found, repaired, deferred and certified. By default: this year so far.");
        api.MapGet("/period-report.pdf", ([AsParameters] Period period, string? units, Call call) => FileAsync(period, units, true, call))
            .GivesFile(PeriodReports.PdfType).For(Policies.Reader, "The period's report as a signed PDF.");
        api.MapGet("/period-report.xlsx", ([AsParameters] Period period, string? units, Call call) => FileAsync(period, units, false, call))
            .GivesFile(PeriodReports.WorkbookType).For(Policies.Reader, "The period's report as a signed workbook, with every row.");
    }

    public static async Task<Verification> VerifyAsync(IFormCollection form, UploadedEvidence evidence, CancellationToken cancel)
    {
        if (form.Files.GetFiles(FileField) is not [var file])
            throw new BadInputException(FileField, "One file is needed.", FileVerifier.Remedy);
        var key = form.Files.GetFile(KeyField);
        if (key?.Length > Limits.BodyBytes) throw new BadInputException(KeyField, "It is too large for a key.", "Give public-key.pem.");

        return await evidence.VerifyAsync(
            file.OpenReadStream(), FileNames.Clean(file.FileName), key is null ? null : await key.ReadAsync(cancel), cancel);
    }

    private static async Task<IResult> FileAsync(Period period, string? units, bool isPdf, Call call)
    {
        var reports = call.Get<PeriodReports>();
        DisplayUnits.Prefer(call.Http, await reports.UsualUnitsAsync(period.ToQuery(), call.Cancel));
        var shownIn = units is null ? DisplayUnits.Of(call.Http.Request) : DisplayUnits.Parse(units, "units");
        var figures = await reports.FiguresAsync(period.ToQuery(), call.Cancel);
        return isPdf
            ? Call.Download(await reports.PdfAsync(figures, shownIn, call.Caller.Name, call.Cancel), PeriodReports.PdfType)
            : Call.Download(await reports.WorkbookAsync(figures, shownIn, call.Caller.Name, call.Cancel), PeriodReports.WorkbookType);
    }

    private sealed record VerifyForm(IFormFile File, IFormFile? PublicKey = null);

    private sealed record Period
    {
        [FromQuery(Name = "from"), Description("The first day. Default: 1 January of the last day's year.")]
        public string? From { get; init; }

        [FromQuery(Name = "to"), Description("The last day. Default: today.")]
        public string? To { get; init; }

        [FromQuery(Name = "structure")]
        public string? Structure { get; init; }

        [FromQuery(Name = "site")]
        public string? Site { get; init; }

        [FromQuery(Name = "system")]
        public string? System { get; init; }

        [FromQuery(Name = "owner")]
        public string? Owner { get; init; }

        [FromQuery(Name = "tag")]
        public string? Tag { get; init; }

        public PeriodQuery ToQuery() => new(
            Call.Day(From, "from"), Call.Day(To, "to"), string.IsNullOrEmpty(Structure) ? null : Structure,
            StructureFilter.LabelsFrom(kind => kind switch
            {
                LabelKind.Site => Site,
                LabelKind.System => System,
                LabelKind.Owner => Owner,
                LabelKind.Tag => Tag,
                _ => throw new InvalidOperationException($"A period's report cannot be chosen by {kind}."),
            }));
    }
}
