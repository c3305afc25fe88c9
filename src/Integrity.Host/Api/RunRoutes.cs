using Integrity.Application;
using Integrity.Application.Portal;
using Integrity.Application.Portfolios;
using Integrity.Application.ResultViews;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Import;
using Integrity.Reports.Documents;
using Integrity.Reports.Exports;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Integrity.Host.Api;

internal static class RunRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var structure = api.MapGroup("/structures/{id}");
        structure.MapPost("/runs", (string id, RunBody? body, Call call) =>
                call.ChangeAsync(new StartRun(id, call.Caller, body?.AsOf, body?.Seed)))
            .Changes().For(Policies.Engineer, "Assess a structure. A run that is under way or awaits approval stands.");
        structure.MapGet("/runs", async (string id, [AsParameters] Paging paging, Call call) =>
                paging.Of((await call.StructureAsync(id)).Runs.Reverse().Select(run => ProgressOf(run, call))))
            .For(Policies.Reader, "List the runs, newest first.");
        structure.MapGet("/runs/{run:int}", RunAsync).For(Policies.Reader, "Where a run stands. Ask again until working is false.");
        structure.MapGet("/runs/{run:int}/result.json", ResultFileAsync).GivesFile("application/json")
            .For(Policies.Reader, "A run's whole result, as `assess --json` gives it.");
        structure.MapGet("/runs/{run:int}/draft.pdf", DraftAsync).GivesFile("application/pdf")
            .For(Policies.Reader, "A run's report for its reviewer: unsigned, and marked as not approved.");
        structure.MapGet("/runs/{run:int}/map.geojson", MapAsync).GivesFile("application/geo+json")
            .For(Policies.Reader, "A run's segments and defects, where its inspection gives coordinates.");
        structure.MapPost("/cancel", (string id, ReasonBody body, Call call) =>
                call.ChangeAsync(new CancelRun(id, call.Caller, body.Reason)))
            .Changes().For(Policies.Engineer, "Cancel the run that is being calculated.");

        structure.MapGet("/changes", ChangesAsync)
            .For(Policies.Reader, "The latest result beside the last approval: inputs, verdict, measures, and committed and new money.");
        structure.MapPost("/approve", (string id, ApprovalBody body, Call call) =>
                call.ChangeAsync(new ApproveAssessment(
                    id, call.Caller, body.Result, body.Comment, new() { MandatoryOnly = body.MandatoryOnly, Commit = body.Commit })))
            .Changes().For(Policies.Operator, "Approve the result whose digest you reviewed. Its author cannot.");
        structure.MapPost("/reject", (string id, RejectionBody body, Call call) =>
                call.ChangeAsync(new RejectAssessment(id, call.Caller, body.Result, body.Reason)))
            .Changes().For(Policies.Operator, "Reject the result whose digest you reviewed, with a reason.");
        api.MapGet("/inbox", InboxAsync).For(Policies.Staff, "What waits for a person: approvals, deferrals, repairs and verifications.");
        api.MapGet("/inbox/routine", ([AsParameters] Paging paging, Call call) =>
                call.Get<Application.Portfolios.InboxReader>().RoutineAsync(call.Caller.Name, paging.ToWindow(), call.Cancel))
            .For(Policies.Staff, "The results that may be approved together: those that are fit and order no work.");
        api.MapPost("/inbox/approve", (ManyBody body, Call call) =>
                call.SendAsync(new ApproveMany(call.Caller, body.Results, body.Comment)))
            .For(Policies.Operator, "Approve routine results together, each by its digest. The answer lists any that were refused.");

        structure.MapPost("/what-ifs", StartWhatIfAsync)
            .For(Policies.Staff, "Try another pressure, date, growth or budget. It changes no record.");
        structure.MapGet("/what-ifs", async (string id, [AsParameters] Paging paging, Call call) =>
                paging.Of(await call.Get<WhatIfs>().RecentAsync((await call.StructureAsync(id)).Id, call.Cancel)))
            .For(Policies.Staff, "The last twenty what-ifs.");
        structure.MapGet("/what-ifs/{trial:guid}", (string id, Guid trial, Call call) =>
                call.Get<WhatIfs>().GetAsync(id, trial, call.Cancel))
            .For(Policies.Staff, "A what-if's outcome. Ask again until finished is true.");
    }

    private static Run RunOf(StructureRecord state, int number) =>
        state.FindRun(number) ?? throw RefusedException.NotFound($"{state.Id} has no run {number}. It has had {state.Runs.Count}.");

    private static RunProgress ProgressOf(Run run, Call call) =>
        new(call.Get<WorkflowCatalogue>().PendingStep(run) is not null, RunStatus.Of(run));

    private static async Task<RunProgress> RunAsync(string id, int run, Call call)
    {
        var state = await call.StructureAsync(id);
        return call.At(state.Version, ProgressOf(RunOf(state, run), call));
    }

    private static Run RunOf(StructureRecord state, int number, bool? mandatoryOnly)
    {
        var run = RunOf(state, number);
        return mandatoryOnly == true ? run with { Result = run.MandatoryOnly ?? run.Result } : run;
    }

    private static async Task<ChangeReview> ChangesAsync(string id, Call call)
    {
        var (cases, latest) = (call.Get<CaseLoader>(), await call.Get<ResultReader>().HeadingAsync(id, call.Cancel));
        var state = await cases.StructureAsync(id, call.Cancel);
        var plan = await cases.MeasuresAsync(RunOf(state, latest.Run).Result!, call.Cancel);
        return call.At(state.Version, ChangeReview.Of(state, latest.Run, plan, finding => finding.ToString()));
    }

    private static async Task ResultFileAsync(string id, int run, bool? mandatoryOnly, Call call)
    {
        using var room = await ReserveAsync(id, run, call);
        var result = RunOf(await call.StructureAsync(id), run, mandatoryOnly).Result
            ?? throw RefusedException.NotFound($"Run {run} of {id} has no result.");
        var write = await call.Get<ResultStore>().JsonAsync(result.File, call.Cancel);
        await TypedResults.Stream(write, "application/json", $"{id}-run-{run}.json").ExecuteAsync(call.Http);
    }

    private static async Task<IDisposable> ReserveAsync(string id, int run, Call call) =>
        await call.Get<ResultAllowance>().ReserveAsync(RunOf(await call.StructureAsync(id), run), call.Cancel);

    private static async Task<IResult> DraftAsync(string id, int run, bool? mandatoryOnly, Call call)
    {
        using var room = await ReserveAsync(id, run, call);
        var cases = call.Get<CaseLoader>();
        var state = await cases.StructureAsync(id, call.Cancel);
        var drafted = RunOf(state, run, mandatoryOnly);
        var (input, result) = (await cases.OfRunAsync(id, drafted, call.Cancel), await cases.ResultAsync(drafted, call.Cancel));
        DisplayUnits.Prefer(call.Http, input.Asset.ShownIn);
        var disclosures = DisclosureWords.Of(state, RunOf(state, run), DisplayUnits.Of(call.Http.Request).Name);
        var issuer = await call.Get<Application.Libraries.Library>().IssuerAsync(call.Cancel);
        var pdf = AssessmentReport.Draft(input, result, disclosures, DisplayUnits.Of(call.Http.Request), issuer);
        return Call.Download(new SourceFile($"{id}-run-{run}-draft.pdf", pdf), "application/pdf");
    }

    private static async Task MapAsync(string id, int run, ResultReader results, Call call)
    {
        using var room = await ReserveAsync(id, run, call);
        var (input, result) = await results.WholeAsync(id, run, call.Cancel);
        input = Levels.AsItStands(input, result);
        if (!GeoJsonExport.HasCoordinates(input.Latest))
            throw RefusedException.NotFound($"The inspection of run {run} has no coordinates. Import one with latitude and longitude.");
        var map = PlanExports.Map(result, input.Latest);
        await ResultRoutes.DownloadAsync(call.Http, $"{id}-{map.Name}", map.MediaType, map.Write);
    }

    private static Task<Paged<InboxItem>> InboxAsync(string? kind, [AsParameters] Paging paging, Call call) =>
        call.Get<InboxReader>().PageAsync(call.Caller.Name, Call.Choice<InboxKind>(kind, "kind"), paging.ToWindow(), call.Cancel);

    private static async Task<Accepted<WhatIfTrial>> StartWhatIfAsync(string id, WhatIf change, Call call)
    {
        var trial = await call.Get<WhatIfs>().StartAsync(call.Caller, id, change, call.Cancel);
        return TypedResults.Accepted($"{Call.LinkTo("structures", id)}/what-ifs/{trial.Id}", trial);
    }

    private sealed record RunBody(DateOnly? AsOf = null, long? Seed = null);

    private sealed record RunProgress(bool Working, RunStatus Run);

    private sealed record ApprovalBody(string Result, string? Comment = null, bool MandatoryOnly = false, double? Commit = null);

    private sealed record ManyBody(IReadOnlyList<ReviewedResult> Results, string? Comment = null);

    private sealed record RejectionBody(string Result, string Reason);
}
