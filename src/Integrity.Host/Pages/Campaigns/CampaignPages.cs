using Integrity.Application;
using Integrity.Application.Campaigns;
using Integrity.Application.Portal;
using Integrity.Application.Portfolios;
using Integrity.Application.Runs;
using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Forms;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.Content;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Campaigns;

[Authorize(Policy = Policies.Reader)]
internal sealed class CampaignsPage : PortalPage
{
    public IReadOnlyList<CampaignView> Campaigns { get; private set; } = [];

    public async Task OnGetAsync() => Campaigns = [.. (await Get<CampaignReader>().AllAsync(Cancel)).Select(CampaignView.Of)];
}

[Authorize(Policy = Policies.Engineer)]
[RequestFormLimits(ValueCountLimit = DraftPosting.MostFields)]
internal sealed class DefineCampaignPage : PortalPage
{
    private static readonly Dictionary<string, string> Crons = new()
    {
        ["daily"] = "0 6 * * *",
        ["weekly"] = "0 6 * * 1",
        ["monthly"] = "0 6 1 * *",
        ["quarterly"] = "0 6 1 1,4,7,10 *",
        ["yearly"] = "0 6 1 1 *",
    };

    public static IEnumerable<string> Repeats => Crons.Keys;

    /// <summary>Null for a new one.</summary>
    public Campaign? Campaign { get; private set; }

    public Selection Selection { get; private set; } = new([], []);

    public ILookup<LabelKind, (string Label, int Structures)> Labels { get; private set; } = null!;

    public static string? RepeatOf(Schedule? schedule) => Crons.FirstOrDefault(known => known.Value == schedule?.Cron).Key;

    public static string Describe(Schedule? schedule) => schedule is null ? "On demand"
        : RepeatOf(schedule) is { } repeat ? $"{Show.Label(repeat)} at 06:00, {schedule.TimeZone}"
        : $"{schedule.Cron}, {schedule.TimeZone}";

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostAsync()
    {
        var named = PostedAll("structures").SelectMany(ids => ids.Split([',', ';', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        Selection = Selection.Of([.. named.Distinct()], PostedAll("kinds"), kind => PostedAll(kind.Word()));
        var id = Campaign?.Id ?? Posted("campaign") ?? throw Missing("campaign");
        if (Campaign is null && (await Get<CampaignReader>().AllAsync(Cancel)).Any(known => known.Id == id))
            throw new RefusedException(new Refused(Refusal.AlreadyExists, $"There is already a campaign named {id}. Choose another name."));

        var cron = Posted("schedule") ?? Crons.GetValueOrDefault(Posted("repeat") ?? "");
        var schedule = cron is null ? null : new Schedule(cron, Posted("time zone") ?? "UTC");
        var saved = (await SendAsync(new DefineCampaign(id, Caller, Selection, schedule))).State;
        var selected = await Get<CampaignReader>().SelectedAsync(saved, Cancel);
        return Done($"The campaign {id} is saved. Today it selects {Format.Count(selected.Count, "structure")}.", Links.Campaign(id));
    }

    protected override async Task LoadAsync()
    {
        Labels = await Get<PortfolioReader>().LabelsAsync(Cancel);
        if (Query("name") is { } id) Campaign = await Get<CampaignReader>().GetAsync(id, Cancel);
        Selection = Campaign?.Selection ?? Selection;
    }
}

[Authorize(Policy = Policies.Reader)]
internal sealed class CampaignPage : PortalPage
{
    public Campaign Campaign { get; private set; } = null!;

    public RoundSummary? Round { get; private set; }

    public SharedBudget? Budget { get; private set; }

    public Paged<RoundLine> Lines => WindowOf().Of(Round?.Structures ?? []);

    /// <summary>At the round's pace so far. A retry has none, as its structures began at different times.</summary>
    public string? Ending =>
        Round is { Finished: false } round && Campaign.Rounds[round.Round - 1].Attempt == 1
        && TimeLeft.AtPace(Get<TimeProvider>().GetUtcNow() - round.StartedAt, round.Share, 1 - round.Share) is { } left
            ? $", {TimeLeft.InWords(left)}"
            : null;

    public override bool IsLive => Round is { Finished: false } && Error is null && Budget is null;

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostStartAsync()
    {
        await SendAsync(new StartRound(Campaign.Id, Caller));
        return Done("The round has started.");
    }

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostCancelAsync()
    {
        await SendAsync(new CancelRound(Campaign.Id, Caller, Posted("reason") ?? ""));
        return Done("The round is cancelled.");
    }

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostRetryAsync()
    {
        await SendAsync(new RetryRound(Campaign.Id, Caller));
        return Done("Those without a result are taken in again.");
    }

    [For(Policies.Staff)]
    public async Task OnPostBudgetAsync() => Budget = await SendAsync(new ShareBudget(Campaign.Id, PostedNumber("budget") ?? throw Missing("budget")));

    protected override async Task LoadAsync()
    {
        var reader = Get<CampaignReader>();
        Campaign = await reader.GetAsync((string)RouteData.Values["id"]!, Cancel);
        Round = await reader.SummaryAsync(Campaign, int.TryParse(Query("round"), out var number) ? number : null, Cancel);
    }
}
