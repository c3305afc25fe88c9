using Integrity.Application;
using Integrity.Application.Publishing;
using Integrity.Host.Security;
using Integrity.Reports.Documents;

namespace Integrity.Host.Api;

internal static class PublicRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/check/{number}/{digest}", CheckAsync).AllowAnonymous()
            .WithSummary("How a document stands today. While the public check is on, it needs no account.");
        api.MapGet("/public-address", (PublicAddress address, Call call) => address.GetAsync(call.Cancel))
            .For(Policies.Reader, "The public address, and whether strangers may check documents.");
        api.MapPut("/public-address", (SettingBody body, PublicAddress address, Call call) =>
                address.SetAsync(call.Caller, body.Address, body.PublicCheck, call.Cancel))
            .For(Policies.Administrator, "Set them. A field that is left out stays as it is; an empty address removes it.");
    }

    private static async Task<CheckedDocument> CheckAsync(string number, string digest, DocumentCheck check, Call call)
    {
        if (!await check.IsOpenAsync(call.Http.User.May(Policies.Reader), call.Cancel))
            throw RefusedException.NotFound(DocumentCheck.SwitchedOff);
        return await check.FindAsync(DocumentCode.Read($"{number} {digest}"), call.Cancel)
            ?? throw RefusedException.NotFound(DocumentCheck.NoSuchDocument);
    }

    private sealed record SettingBody(string? Address = null, bool? PublicCheck = null);
}
