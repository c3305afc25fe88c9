using Integrity.Application;
using Integrity.Application.Campaigns;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Import;
using Integrity.Tests.Integration.Support;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Campaigns;

public class CampaignTests
{
    private static readonly Selection Everything = new([], []);

    [Fact]
    public async Task A_bad_structure_stops_no_other_and_a_retry_takes_only_it()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("sound", TestLine.Sound);
        await system.LoadAsync("corroded", TestLine.Corroded);
        await system.SendAsync(new RegisterStructure(Ann, File("structure.json", TestLine.Structure("bare")), Attachments.None));
        await system.SendAsync(new DefineCampaign("all", Ann, Everything, null));

        await system.SendAsync(new StartRound("all", Ann));
        var round = await system.Session.SettleRoundAsync("all");
        Assert.Equal([("corroded", 1), ("sound", 2), ("bare", null)], round.Structures.Select(line => (line.Id, line.Rank)));
        Assert.Contains("no inspection", round.Structures[2].Problem);

        await system.ImportAsync("bare", TestLine.FileName, TestLine.Sound);
        await system.SendAsync(new RetryRound("all", Ann));
        round = await system.Session.SettleRoundAsync("all");
        Assert.All(round.Structures, line => Assert.Equal((Progress.Assessed, 1), (line.Progress, line.Run)));

        var shares = (await system.SendAsync(new ShareBudget("all", 1))).Shares;
        Assert.Equal(["D1", "D2"], shares.Structures.SelectMany(share => share.Repairs).SelectMany(repair => repair.Defects).Order());
        Assert.Equal(round.Structures[0].Cost - 1, shares.Shortfall);

        await system.ImportAsync("sound", "run-2026-02-20.csv", TestLine.Corroded);
        Assert.Equal(["sound"], (await system.SendAsync(new ShareBudget("all", 1))).LeftOut);
    }

    [Fact]
    public async Task The_next_round_shows_what_changed_and_leaves_a_waiting_approval_alone()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("worse", TestLine.Sound);
        await system.LoadAsync("same", TestLine.Sound);
        await system.SendAsync(new DefineCampaign("all", Ann, Everything, null));
        await system.SendAsync(new StartRound("all", Ann));
        await system.Session.SettleRoundAsync("all");

        system.Clock.Advance(TimeSpan.FromDays(400));
        await system.ImportAsync("worse", "run-2027-03-01.csv", TestLine.Corroded);
        await system.SendAsync(new StartRound("all", Ann));
        var lines = (await system.Session.SettleRoundAsync("all")).Structures.ToDictionary(line => line.Id);

        Assert.Contains("fit → not-fit", lines["worse"].Changes);
        Assert.Equal((1, Stage.AwaitingApproval), (lines["same"].Run, lines["same"].Stage));
    }

    [Fact]
    public async Task A_cancelled_round_assesses_nothing_until_it_is_retried()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Sound);
        await system.SendAsync(new DefineCampaign("all", Ann, Everything, null));
        await system.SendAsync(new StartRound("all", Ann));
        var enrolment = new Enrolment("all", 1, 1);
        await system.Session.Get<Journal>().ChangeStructureAsync(
            "line", Ann, (state, act) => Enrolling.Enrol(state, enrolment, system.Session.Get<WorkflowCatalogue>(), act), default);
        await Assert.ThrowsAsync<RefusedException>(() => system.SendAsync(new StartRound("all", Ann)));

        await system.SendAsync(new CancelRound("all", Ann, "Wrong selection."));
        Assert.Equal(Progress.Cancelled, Assert.Single((await system.Session.SettleRoundAsync("all")).Structures).Progress);

        await system.SendAsync(new RetryRound("all", Ann));
        var line = Assert.Single((await system.Session.SettleRoundAsync("all")).Structures);
        Assert.Equal((Progress.Assessed, 2), (line.Progress, line.Run));
    }

    [Fact]
    public async Task Rounds_missed_while_the_server_was_down_happen_once()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Sound);
        var campaign = (await system.SendAsync(new DefineCampaign("monthly", Ann, Everything, new Schedule("0 6 1 * *", "Europe/Kyiv")))).State;
        var campaigns = system.Session.Get<CampaignReader>();

        // Kyiv is on summer time, UTC+3, from 29 March 2026.
        Assert.Equal(new DateTimeOffset(2026, 4, 1, 3, 0, 0, TimeSpan.Zero), ScheduleTimes.Next(campaign));
        await system.Session.SendAsync(new StartDueCampaigns());
        Assert.Empty((await campaigns.GetAsync("monthly", default)).Rounds);

        system.Clock.Advance(TimeSpan.FromDays(100));
        await system.Session.StartWorkersAsync(keepsTime: true);
        await Application.Runs.Waiting.UntilAsync(() => campaigns.GetAsync("monthly", default), seen => seen.Rounds.Count > 0, system.Session.Cancel);
        await system.Session.SettleRoundAsync("monthly");
        await system.Session.SendAsync(new StartDueCampaigns());

        campaign = await campaigns.GetAsync("monthly", default);
        Assert.Equal("ann", Assert.Single(campaign.Rounds).Author);
        Assert.Equal(new DateTimeOffset(2026, 7, 1, 3, 0, 0, TimeSpan.Zero), ScheduleTimes.Next(campaign));
    }

    [Theory]
    [InlineData("monthly", "UTC"), InlineData("0 6 30 2 *", "UTC"), InlineData("0 6 1 * *", "Kyiv")]
    public void A_schedule_that_would_never_run_is_refused(string cron, string zone) =>
        Assert.Throws<BadInputException>(() => ScheduleTimes.After(new Schedule(cron, zone), DateTimeOffset.UnixEpoch));
}
