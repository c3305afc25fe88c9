using System.ComponentModel;
using Integrity.Application;
using Integrity.Application.Forecast;
using Integrity.Application.ResultViews;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Host.Security;
using Integrity.Reports.Content;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;

namespace Integrity.Host.Api;

internal static class ResultRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var structure = api.MapGroup("/structures/{id}");
        structure.MapGet("/result", SummaryAsync)
            .For(Policies.Reader, "The latest result without its long lists, and whether it still stands.");
        structure.MapGet(
            "/defects", (string id, [AsParameters] DefectFilter filter, [AsParameters] Paging paging, ResultReader results, Call call) =>
                results.DefectsAsync(id, filter.ToQuery(), paging.ToWindow(), call.Cancel))
            .For(Policies.Reader, "The latest result's defects: those not assessable first, then the worst.");
        structure.MapGet("/defects.csv", ExportAsync).GivesFile("text/csv")
            .For(Policies.Reader, "Every defect that the filters let through.");

        // A vendor's id may hold a slash, which a path cannot carry safely.
        structure.MapGet("/defect", (string id, string defectId, ResultReader results, Call call) =>
                results.DefectAsync(id, defectId, call.Cancel))
            .For(Policies.Reader, "One defect as reported, its result, its history across runs, and the working.");
        structure.MapGet("/segments", (string id, string? cell, [AsParameters] Paging paging, ResultReader results, Call call) =>
                results.SegmentsAsync(id, cell, paging.ToWindow(), call.Cancel))
            .For(Policies.Reader, "The latest result's segments, highest risk first.");
        structure.MapGet("/measures", (string id, [AsParameters] Paging paging, ResultReader results, Call call) =>
                results.RepairsAsync(id, paging.ToWindow(), call.Cancel))
            .For(Policies.Reader, "The measures that the latest result proposes, earliest first.");
        structure.MapGet("/forecast", (string id, string? on, StoredForecasts forecasts, Call call) =>
                forecasts.OnAsync(id, Call.Day(on, "on"), call.Cancel))
            .For(Policies.Reader, "The deepest metal loss that an inspection would report in each joint on a day, and the backtest.");
        structure.MapGet("/plots", async (string id, [AsParameters] Paging paging, ResultReader results, Call call) =>
                paging.Of((await results.PlotsAsync(id, call.Cancel)).Select(plot =>
                    new PlotLink(plot.Name, plot.Title, plot.Caption,
                        $"{Call.LinkTo("structures", id)}/plots/{Uri.EscapeDataString(plot.Name)}.svg"))))
            .For(Policies.Reader, "The latest result's plots.");
        structure.MapGet("/plots/{name}.svg", PlotAsync).GivesFile("image/svg+xml").For(Policies.Reader, "One plot.");
        ThicknessRoutes.Map(structure);
    }

    /// <summary>Streams a download from one of the writers, which are synchronous.</summary>
    public static Task DownloadAsync(HttpContext http, string name, string mediaType, Action<Stream> write)
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(FileNames.Clean(name));
        http.Response.ContentType = mediaType.StartsWith("text/", StringComparison.Ordinal) ? $"{mediaType}; charset=utf-8" : mediaType;
        http.Response.Headers.ContentDisposition = disposition.ToString();
        http.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;

        // A thread of its own, as a slow client would hold one of the pool's.
        return Task.Factory.StartNew(
            () => write(http.Response.Body), http.RequestAborted, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private static async Task<ResultSummary> SummaryAsync(string id, ResultReader results, Call call)
    {
        var heading = await results.HeadingAsync(id, call.Cancel);
        var state = await call.StructureAsync(id);
        var run = state.Runs[heading.Run - 1];
        var stands = run.Number == state.Runs.Count && run.Stage is not (Stage.Superseded or Stage.Rejected or Stage.Failed);
        return call.At(state.Version, new ResultSummary(
            run.Number, run.Stage, stands, run.Result!.Digest, heading.Defects, heading.Segments, heading.Repairs, heading.Missing,
            heading.Counts, heading.Result));
    }

    private static Task ExportAsync(string id, [AsParameters] DefectFilter filter, string? units, ResultReader results, Call call) =>
        results.ExportAsync(
            id, filter.ToQuery(),
            table => DownloadAsync(call.Http, $"{id}-defects.csv", "text/csv", table.In(DisplayUnits.Parse(units, "units")).Write),
                call.Cancel);

    private static async Task<IResult> PlotAsync(string id, string name, ResultReader results, Call call) =>
        (await results.PlotsAsync(id, call.Cancel)).FirstOrDefault(plot => plot.Name == name) is { } found
            ? TypedResults.Text(found.Svg, "image/svg+xml; charset=utf-8")
            : throw RefusedException.NotFound($"{id} has no plot \"{name}\". List its plots.");

    private sealed record PlotLink(string Name, string Title, string Caption, string Href);

    private sealed record ResultSummary(
        int Run, Stage Stage, bool Stands, string Digest, int Defects, int Segments, int Measures, IReadOnlyList<int> Missing,
        IReadOnlyList<DefectCount> Counts, Assessment Result);
}

internal sealed record DefectFilter
{
    private const string Sorts =
        "rank, row, id, type, distance, clock, depth, depth-share, length, reserve-factor, failure-pressure, erf, pf, "
        + "growth, years-to-failure or due. A leading minus reverses it.";

    [FromQuery(Name = "sort"), Description(Sorts)]
    public string? Sort { get; init; }

    [FromQuery(Name = "type"), Description("Such as metal-loss.")]
    public string? Type { get; init; }

    [FromQuery(Name = "status"), Description("assessed, repaired or not-assessable.")]
    public string? Status { get; init; }

    [FromQuery(Name = "standing"), Description("On the as-of date: monitored, scheduled or immediate.")]
    public string? Standing { get; init; }

    [FromQuery(Name = "zone"), Description("As inspected: noise, acceptable, action or unacceptable.")]
    public string? Zone { get; init; }

    [FromQuery(Name = "response"), Description("As inspected: monitored, scheduled or immediate.")]
    public string? Response { get; init; }

    [FromQuery(Name = "fromM")]
    public double? FromM { get; init; }

    [FromQuery(Name = "toM")]
    public double? ToM { get; init; }

    [FromQuery(Name = "search"), Description("Part of the id.")]
    public string? Search { get; init; }

    public DefectQuery ToQuery() => new()
    {
        Sort = Call.Choice<DefectSort>(Sort?.TrimStart('-'), "sort") ?? DefectSort.Rank,
        Descending = Sort is ['-', ..],
        Type = string.IsNullOrEmpty(Type) ? null : Type,
        Status = Call.Choice<DefectStatus>(Status, "status"),
        Zone = Call.Choice<Zone>(Zone, "zone"),
        Response = Call.Choice<ResponseClass>(Response, "response"),
        Standing = Call.Choice<ResponseClass>(Standing, "standing"),
        FromM = Finite(FromM, "fromM"),
        ToM = Finite(ToM, "toM"),
        Search = Search,
    };

    private static double? Finite(double? metres, string name) =>
        double.IsFinite(metres ?? 0) ? metres : throw new BadInputException(name, "It is not a number.", "Give a distance in metres.");
}
