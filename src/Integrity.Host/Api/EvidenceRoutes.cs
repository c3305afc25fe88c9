using Integrity.Application;
using Integrity.Application.Auditing;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Portal;
using Integrity.Application.Rechecks;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Certificates;
using Integrity.Host.Security;
using Integrity.Import;

namespace Integrity.Host.Api;

internal static class EvidenceRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/certificates", ListAsync)
            .For(Policies.Reader, "Documents with their status, newest first, now or as of a day. search takes a QR code's text.");
        api.MapGet("/structures/{id}/certificates/{number}.pdf", PdfAsync).GivesFile("application/pdf")
            .For(Policies.Reader, "A certificate or a report, as it was issued.");
        api.MapGet(
            "/structures/{id}/certificates/{number}.evidence.zip", async (string id, string number, EvidenceFiles evidence, Call call) =>
                Call.Download(await evidence.GetAsync(id, number, call.Cancel), "application/zip"))
            .GivesFile("application/zip").For(Policies.Reader, "All that `integrity verify` needs to check and recompute it.");
        api.MapGet("/structures/{id}/corrections", async (string id, [AsParameters] Paging paging, Reliances reliances, Call call) =>
                paging.Of(await reliances.OnCorrectionsAsync(id, call.Cancel)))
            .For(Policies.Reader, "Each correction, with the approvals and certificates that relied on what it changed.");

        api.MapGet("/public-key.pem", async (Keyring keyring, Call call) =>
                Call.Download(await keyring.PublicKeysAsync(call.Cancel), "application/x-pem-file"))
            .GivesFile("application/x-pem-file").For(Policies.Reader, "The keys that sign evidence and checkpoints.");
        api.MapGet("/log/checkpoint", CheckpointAsync).GivesFile("application/json")
            .For(Policies.Reader, "A signed checkpoint of the log, to keep.");
        api.MapGet("/log/consistency", ConsistencyAsync)
            .For(Policies.Reader, "The proof that the log of one size extends that of a smaller.");
        api.MapGet("/log/audit", (Auditor auditor, Call call) => auditor.AuditAsync([], null, call.Cancel))
            .For(Policies.Administrator, "Check the whole store against its log. It reads every event.");

        api.MapGet("/methods", async ([AsParameters] Paging paging, Reliances reliances, Call call) =>
                paging.Of(await reliances.MethodsAsync(call.Cancel)))
            .For(Policies.Reader, "The methods that results have used.");
        api.MapGet("/methods/{method}/{version}", (string method, string version, Reliances reliances, Call call) =>
                reliances.ShowAsync(method, version, call.Cancel))
            .For(Policies.Reader, "What relies on a version of a method.");
        api.MapPost("/methods/{method}/{version}/withdraw", (string method, string version, ReasonBody body, Call call) =>
                call.SendAsync(new WithdrawMethod(method, version, call.Caller, body.Reason)))
            .For(Policies.Administrator, "Withdraw a version of a method, and every result that used it.");

        api.MapGet("/recheck", (Rechecker rechecker, Call call) => rechecker.ReportAsync(Rechecker.RequestPatience, call.Cancel))
            .For(Policies.Reader, "The standing certificates that today's methods would not issue. Ask again until finished is true.");
        api.MapPost("/structures/{id}/reassess", (string id, Call call) => call.ChangeAsync(new ReassessStructure(id, call.Caller)))
            .Changes().For(Policies.Engineer, "Assess a structure with today's methods, in place of any result that awaits approval.");
    }

    private static async Task<Paged<DocumentView>> ListAsync(
        string? structure, string? status, string? asOf, string? search, [AsParameters] Paging paging, Call call)
    {
        var (wanted, day) = (Call.Choice<DocumentStatus>(status, "status"), Call.Day(asOf, "asOf"));
        var structures = structure is null ? await call.Portfolio.AllAsync(call.Cancel) : [await call.StructureAsync(structure)];
        if (day is { } then) structures = await Overview.CertifiedByAsync(call.Portfolio, structures, then, call.Cancel);
        return paging.Of(
            Overview.Documents(structures, day ?? call.Today).Where(document => document.Status == (wanted ?? document.Status))
                .Where(Application.Publishing.DocumentCheck.Search(search, structures)));
    }

    private static async Task<IResult> PdfAsync(string id, string number, FileStore files, Call call)
    {
        var document = (await call.StructureAsync(id)).Documents.Find(document => document.Number == number)
            ?? throw RefusedException.NotFound($"{id} has no certificate or report {number}. List the certificates.");
        return Call.Download(await files.GetAsync(document.File, call.Cancel), "application/pdf");
    }

    private static async Task<IResult> CheckpointAsync(Checkpoints checkpoints, Call call)
    {
        var checkpoint = await checkpoints.SignAsync((Checkpoint?)null, call.Cancel);
        return Call.Download(new SourceFile($"checkpoint-{checkpoint.Size}.json", EvidenceJson.Write(checkpoint)), "application/json");
    }

    private static async Task<Consistency> ConsistencyAsync(long from, long to, EventLog log, Call call)
    {
        var size = await log.SizeAsync(call.Cancel);
        return from >= 1 && from <= to && to <= size
            ? new Consistency(from, to, [.. (await log.ConsistencyProofAsync(from, to, call.Cancel)).Select(Hex.Of)])
            : throw RefusedException.NotFound($"The log has {size} entries. Give sizes from 1 to that, the smaller as \"from\".");
    }

    private sealed record Consistency(long From, long To, IReadOnlyList<string> Proof);
}
