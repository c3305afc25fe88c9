using System.Text.Json;
using Integrity.Application.Libraries;
using Integrity.Application.Portal;
using Integrity.Domain.Libraries;
using Integrity.Host.Security;

namespace Integrity.Host.Api;

internal static class LibraryRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var library = api.MapGroup("/library");
        library.MapGet("", async ([AsParameters] Paging paging, Library books, Call call) =>
                Listed(await books.ShelvesAsync(call.Cancel), paging.ToWindow(), call))
            .For(Policies.Reader, "The rule sets, the risk policy and the mapping profiles in force.");
        library.MapGet("/history", async ([AsParameters] Paging paging, Library books, Call call) =>
                paging.Of(await books.HistoryAsync(call.Cancel)))
            .For(Policies.Reader, "Who changed the library, and when.");
        library.MapGet("/outdated", OutdatedAsync).For(Policies.Reader, "The structures that hold an older rule set or risk policy.");

        MapShelf(library.MapGroup("/rule-sets/{name}"), Shelf.RuleSet, "a rule set", Policies.Administrator);
        MapShelf(library.MapGroup("/profiles/{name}"), Shelf.Profile, "a mapping profile", Policies.Mapper);

        var policy = library.MapGroup("/risk-policy");
        policy.MapGet("", (Call call) => GetAsync(Shelf.RiskPolicy, Library.PolicyName, call)).GivesFile("application/json")
            .For(Policies.Reader, "The risk policy: the matrix, the acceptable risk and the costs.");
        policy.MapPut("", (Call call) => PutAsync(Shelf.RiskPolicy, Library.PolicyName, call)).Accepts<JsonElement>("application/json")
            .For(Policies.Administrator, "Check and keep the risk policy. It may be partial.");
        policy.MapDelete("", (Call call) => RemoveAsync(Shelf.RiskPolicy, Library.PolicyName, call))
            .For(Policies.Administrator, "Go back to the shipped risk policy.");
    }

    private static void MapShelf(RouteGroupBuilder item, Shelf shelf, string what, string keeper)
    {
        item.MapGet("", (string name, Call call) => GetAsync(shelf, name, call)).GivesFile("application/json")
            .For(Policies.Reader, $"Download {what}.");
        item.MapPut("", (string name, Call call) => PutAsync(shelf, name, call)).Accepts<JsonElement>("application/json")
            .For(keeper, $"Check and keep {what}.");
        item.MapDelete("", (string name, Call call) => RemoveAsync(shelf, name, call)).For(keeper, $"Take {what} out of the library.");
    }

    private static Paged<LibraryItem> Listed(Shelves shelves, Window window, Call call) =>
        call.At(shelves.Version, window.Of(Library.ItemsOf(shelves)));

    private static async Task<IResult> GetAsync(Shelf shelf, string name, Call call)
    {
        var shelves = await call.Get<Library>().ShelvesAsync(call.Cancel);
        return call.At(shelves.Version, Call.Download(await call.Get<Library>().GetAsync(shelf, name, call.Cancel), "application/json"));
    }

    private static async Task<Paged<LibraryItem>> PutAsync(Shelf shelf, string name, Call call) =>
        Listed(await call.Get<Library>().PutAsync(call.Caller, shelf, name, await call.BodyAsync(), call.Cancel), new Window(), call);

    private static async Task<Paged<LibraryItem>> RemoveAsync(Shelf shelf, string name, Call call) =>
        Listed(await call.Get<Library>().RemoveAsync(call.Caller, shelf, name, call.Cancel), new Window(), call);

    private static async Task<Paged<OutdatedUse>> OutdatedAsync([AsParameters] Paging paging, Library library, Call call)
    {
        var shelves = await library.ShelvesAsync(call.Cancel);
        return paging.Of((await call.Portfolio.AllAsync(call.Cancel)).SelectMany(structure => Pinning.Outdated(structure, shelves)));
    }
}
