using Integrity.Application;
using Integrity.Application.Orders;
using Integrity.Application.Portal;
using Integrity.Application.Structures;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Host.Security;

namespace Integrity.Host.Api;

internal static class OrderRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/orders", async (string? status, [AsParameters] Paging paging, Call call) =>
                paging.Of(Listed(await call.Portfolio.AllAsync(call.Cancel), status, call.Today)))
            .For(Policies.Reader, "Every structure's orders, earliest due first.");
        api.MapGet("/exports/{name}", ExportAsync).GivesFile("application/octet-stream")
            .For(Policies.Reader, "repair-orders.csv, inspection-schedule.csv, plan.xlsx or plan.ics, of all structures or of one.");

        var structure = api.MapGroup("/structures/{id}");
        structure.MapGet("/orders", ListAsync).For(Policies.Reader, "A structure's orders, earliest due first.");
        structure.MapPost("/repairs", (string id, RepairBody body, Call call) => call.ChangeAsync(
                new RecordRepairs(id, call.Caller, body.Orders, new RepairReport(body.DoneOn, body.Measure, body.Finding, body.Note))))
            .Changes().For(Policies.Operator, "Record orders as done, all or none. The structure is assessed again.");

        var one = structure.MapGroup("/orders/{order:int}");
        one.MapGet("", OrderAsync).For(Policies.Reader, "One order.");
        one.MapPost("/schedule", (string id, int order, ScheduleBody body, Call call) =>
                call.ChangeAsync(new ScheduleRepair(id, call.Caller, order, body.On)))
            .Changes().For(Policies.Operator, "Set the day of the work, no later than it is due.");
        one.MapPost("/verify", (string id, int order, VerificationBody? body, Call call) =>
                call.ChangeAsync(new VerifyRepair(id, call.Caller, order, body?.Note)))
            .Changes().For(Policies.Staff, "Verify a repair that another person recorded.");
        one.MapPost("/withdraw-repair", (string id, int order, ReasonBody body, Call call) =>
                call.ChangeAsync(new WithdrawRepair(id, call.Caller, order, body.Reason)))
            .Changes().For(Policies.Operator, "Withdraw a repair recorded in error. The order is open again.");
        one.MapPost("/deferral", (string id, int order, DeferralBody body, Call call) =>
                call.ChangeAsync(new RequestDeferral(id, call.Caller, order, body.Until, body.Reason)))
            .Changes().For(Policies.Staff, "Ask to put an order off. The order then shows the risk of waiting.");
        one.MapPost("/deferral/approve", (string id, int order, DeferralApprovalBody body, Call call) =>
                call.ChangeAsync(new ApproveDeferral(id, call.Caller, order, body.Until)))
            .Changes().For(Policies.Operator, "Approve another person's deferral, naming the date that you reviewed.");
        one.MapPost("/deferral/reject", (string id, int order, ReasonBody body, Call call) =>
                call.ChangeAsync(new RejectDeferral(id, call.Caller, order, body.Reason)))
            .Changes().For(Policies.Operator, "Reject a deferral, with a reason.");
    }

    private static IEnumerable<OrderView> Listed(IEnumerable<StructureRecord> structures, string? status, DateOnly today)
    {
        string[] open = ["issued", "scheduled", "deferred", "overdue"], known = [.. open, "done", "verified", "cancelled"];
        var wanted = string.IsNullOrEmpty(status) ? known : status == "open" ? open : [status];
        return known.Contains(wanted[0])
            ? Overview.Orders(structures, today).Where(order => wanted.Contains(order.Status))
            : throw new BadInputException("status", $"\"{status}\" is not known.", $"Give open, or one of {string.Join(", ", known)}.");
    }

    private static async Task<Paged<OrderView>> ListAsync(string id, string? status, [AsParameters] Paging paging, Call call)
    {
        var state = await call.StructureAsync(id);
        return call.At(state.Version, paging.Of(Listed([state], status, call.Today)));
    }

    private static async Task<OrderView> OrderAsync(string id, int order, Call call)
    {
        var state = await call.StructureAsync(id);
        var found = state.FindOrder(order) ?? throw RefusedException.NotFound($"{id} has no order {order}. List its orders.");
        return call.At(state.Version, OrderView.Of(found, id, call.Today));
    }

    private static async Task ExportAsync(string name, string? structure, string? units, Call call)
    {
        var files = PlanFiles.Of(
            structure is null ? await call.Portfolio.AllAsync(call.Cancel) : [await call.StructureAsync(structure)], call.Today,
            units is null ? null : DisplayUnits.Parse(units, "units"));
        var file = files.FirstOrDefault(file => file.Name == name)
            ?? throw RefusedException.NotFound($"The exports are {string.Join(", ", files.Select(file => file.Name))}.");

        // A workbook is written to a stream that can seek.
        using var content = new MemoryStream();
        file.Write(content);
        await ResultRoutes.DownloadAsync(call.Http, file.Name, file.MediaType, content.WriteTo);
    }

    private sealed record RepairBody(
        IReadOnlyList<int> Orders, DateOnly DoneOn, Measure? Measure = null, Finding? Finding = null, string? Note = null);

    private sealed record ScheduleBody(DateOnly On);

    private sealed record VerificationBody(string? Note = null);

    private sealed record DeferralBody(DateOnly Until, string Reason);

    private sealed record DeferralApprovalBody(DateOnly Until);
}
