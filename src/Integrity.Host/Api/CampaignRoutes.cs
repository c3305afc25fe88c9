using Integrity.Application;
using Integrity.Application.Campaigns;
using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Domain.Campaigns;
using Integrity.Engineering;
using Integrity.Host.Security;
using MediatR;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Integrity.Host.Api;

internal static class CampaignRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/campaigns", async ([AsParameters] Paging paging, CampaignReader campaigns, Call call) =>
                paging.Of((await campaigns.AllAsync(call.Cancel)).Select(CampaignView.Of)))
            .For(Policies.Reader, "List the campaigns.");

        var campaign = api.MapGroup("/campaigns/{id}");
        campaign.MapGet("", async (string id, CampaignReader campaigns, Call call) =>
                ViewOf(await campaigns.GetAsync(id, call.Cancel), call))
            .For(Policies.Reader, "One campaign.");
        campaign.MapPut("", DefineAsync)
            .For(Policies.Engineer, "Define a campaign. With no structures, kinds or labels, it takes every structure.");
        campaign.MapPost("/rounds", (string id, Call call) => DriveAsync(new StartRound(id, call.Caller), call))
            .For(Policies.Engineer, "Start a round.");
        campaign.MapGet("/rounds/{round:int}", RoundAsync)
            .For(Policies.Reader, "A round's progress and ranking. Ask again until finished is true.");
        campaign.MapPost("/cancel", (string id, ReasonBody body, Call call) =>
                DriveAsync(new CancelRound(id, call.Caller, body.Reason), call))
            .For(Policies.Engineer, "Cancel the round that is running.");
        campaign.MapPost("/retry", (string id, Call call) => DriveAsync(new RetryRound(id, call.Caller), call))
            .For(Policies.Engineer, "Take in again the structures that failed or were cancelled in the last round.");
        campaign.MapGet("/budget", (string id, double amount, Call call) => amount is >= 0 and <= 1e15
                ? call.SendAsync(new ShareBudget(id, amount))
                : throw new BadInputException("amount", "It is out of range.", "Give a sum from 0 to 1e15."))
            .For(Policies.Staff, "The measures of the last round that remove the most risk for an amount of money.");
    }

    private static CampaignView ViewOf(Campaign campaign, Call call) => call.At(campaign.Version, CampaignView.Of(campaign));

    private static async Task<CampaignView> DefineAsync(string id, CampaignBody body, Call call)
    {
        IReadOnlyList<string>?[] labels = [body.Sites, body.Systems, body.Owners, body.Tags];
        var selection = Selection.Of(body.Structures ?? [], body.Kinds ?? [], kind => labels[(int)kind]);
        return selection.Structures.Concat(selection.Kinds).Concat(labels.SelectMany(given => given ?? [])).Any(string.IsNullOrEmpty)
            ? throw new BadInputException("campaign", "A structure, a kind or a label is empty.", "Leave it out.")
            : ViewOf((await call.SendAsync(new DefineCampaign(id, call.Caller, selection, body.Schedule))).State, call);
    }

    private static async Task<Accepted<CampaignView>> DriveAsync(IRequest<Changed<Campaign>> request, Call call)
    {
        var campaign = (await call.SendAsync(request)).State;
        return TypedResults.Accepted($"{Call.LinkTo("campaigns", campaign.Id)}/rounds/{campaign.Rounds.Count}", ViewOf(campaign, call));
    }

    private static async Task<RoundPage> RoundAsync(string id, int round, [AsParameters] Paging paging, CampaignReader campaigns, Call call)
    {
        var summary = await campaigns.SummaryAsync(await campaigns.GetAsync(id, call.Cancel), round, call.Cancel)
            ?? throw RefusedException.NotFound($"{id} has had no round.");
        return new RoundPage(
            id, round, summary.StartedAt, summary.Finished, summary.Ended, summary.Share, summary.Dropped, paging.Of(summary.Structures));
    }

    private sealed record CampaignBody(
        IReadOnlyList<string>? Structures = null, IReadOnlyList<string>? Kinds = null, Schedule? Schedule = null,
        IReadOnlyList<string>? Sites = null, IReadOnlyList<string>? Systems = null, IReadOnlyList<string>? Owners = null,
        IReadOnlyList<string>? Tags = null);

    private sealed record RoundPage(
        string Campaign, int Round, DateTimeOffset StartedAt, bool Finished, int Ended, double Share, IReadOnlyList<string> Dropped,
        Paged<RoundLine> Structures);
}
