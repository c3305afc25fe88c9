using Integrity.Application.Notices;
using Integrity.Host.Security;

namespace Integrity.Host.Api;

internal static class NoticeRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/notices", (NoticeReader reader, Call call) => reader.StatusAsync(call.Cancel))
            .For(Policies.Administrator, "The mail server and the destinations, with what waits or fails for each.");
        api.MapGet("/notices/messages", ([AsParameters] Paging paging, Outbox outbox, Call call) =>
                outbox.RecentAsync(paging.ToWindow(), call.Cancel))
            .For(Policies.Administrator, "The messages that are not yet sent, then those of the last 30 days.");
        api.MapGet("/notices/history", async ([AsParameters] Paging paging, DestinationBook book, Call call) =>
                paging.Of(await book.HistoryAsync(call.Cancel)))
            .For(Policies.Administrator, "Who changed the mail server and the destinations, and when.");
        api.MapPut("/notices/mail-server", (MailServerInput body, DestinationBook book, Call call) =>
                book.SetMailServerAsync(call.Caller, body, call.Cancel))
            .WithMetadata(new CarriesSecret()).For(Policies.Administrator, "Set the mail server.");
        api.MapPut("/notices/destinations/{name}", (string name, DestinationInput body, DestinationBook book, Call call) =>
                book.SetAsync(call.Caller, name, body, call.Cancel))
            .WithMetadata(new CarriesSecret())
            .For(Policies.Administrator, "Add or replace a mail address or a webhook. A new webhook's secret is shown this once.");
        api.MapDelete("/notices/destinations/{name}", async (string name, DestinationBook book, Call call) =>
            {
                await book.RemoveAsync(call.Caller, name, call.Cancel);
                return TypedResults.NoContent();
            })
            .For(Policies.Administrator, "Remove a destination, and what waits for it.");
        api.MapPost("/notices/destinations/{name}/test", async (string name, Transport transport, Call call) =>
                TestOutcome.Of(await transport.TestAsync(name, call.Cancel)))
            .For(Policies.Administrator, "Send a test message now, and say whether it was accepted.");
        api.MapPost("/notices/send", async (Courier courier, NoticeReader reader, Call call) =>
            {
                await courier.SendAllAsync(call.Cancel);
                return await reader.StatusAsync(call.Cancel);
            })
            .For(Policies.Administrator, "Send all that waits now, without waiting for a digest or the next try.");
    }
}

internal sealed record TestOutcome(bool Accepted, string? Problem)
{
    public static TestOutcome Of(string? problem) => new(problem is null, problem);
}
