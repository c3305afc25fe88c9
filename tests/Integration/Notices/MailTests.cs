using System.Text.RegularExpressions;
using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Application.Campaigns;
using Integrity.Application.Deadlines;
using Integrity.Application.Notices;
using Integrity.Application.Orders;
using Integrity.Application.Publishing;
using Integrity.Application.Runs;
using Integrity.Application.Structures;
using Integrity.Domain.Accounts;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Notices;
using Integrity.Domain.Runs;
using Integrity.Import;
using Integrity.Tests.Integration.Support;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Notices;

public sealed class MailTests : IAsyncLifetime
{
    private readonly Mailbox mailbox = new(password: "a secret of the mail server");
    private TestSystem system;

    private DestinationBook Book => system.Session.Get<DestinationBook>();

    public async ValueTask InitializeAsync() => system = await StartAsync();

    public async ValueTask DisposeAsync()
    {
        await system.DisposeAsync();
        await mailbox.DisposeAsync();
    }

    [Fact]
    public async Task A_campaign_sends_one_mail_and_nothing_from_before_the_destination()
    {
        await system.LoadAsync("earlier", TestLine.Corroded);
        await system.RunAsync("earlier");
        await mailbox.SubscribeAsync(Book);
        await system.Session.Get<PublicAddress>().SetAsync(Ann, "https://integrity.example.org", null, default);
        foreach (var id in new[] { "a", "b" }) await system.LoadAsync(id, TestLine.Sound);
        await system.LoadAsync("corroded", TestLine.Corroded);
        await system.SendAsync(new RegisterStructure(Ann, File("structure.json", TestLine.Structure("bare")), Attachments.None));
        await system.SendAsync(new DefineCampaign("spring", Ann, new Selection(["a", "b", "corroded", "bare"], []), null));

        await system.SendAsync(new StartRound("spring", Ann));
        await system.Session.SettleRoundAsync("spring");
        await PassAsync(TimeSpan.Zero);
        await PassAsync(TimeSpan.FromDays(1));

        var mail = Assert.Single(mailbox.Mails);
        Assert.Equal("Integrity: IMMEDIATE condition on corroded, campaign spring finished, 3 awaiting approval", mail.Subject);
        Assert.Contains("2 defects need immediate action: D1, D2.", mail.TextBody);
        Assert.Contains("until the immediate repairs are done.", mail.TextBody);
        Assert.Contains("Of 4: 1 not fit, 2 found fit, 1 failed. No result for bare.", mail.TextBody);
        Assert.Contains("https://integrity.example.org/structures/a/plan", mail.TextBody);
        Assert.DoesNotContain("earlier", mail.TextBody);
    }

    [Fact]
    public async Task A_long_round_holds_its_approvals_but_not_an_immediate_condition()
    {
        await mailbox.SubscribeAsync(Book);
        await system.LoadAsync("corroded", TestLine.Corroded);
        await system.LoadAsync("slow", TestLine.Sound);
        await system.SendAsync(new DefineCampaign("all", Ann, new Selection([], []), null));
        await system.SendAsync(new StartRound("all", Ann));

        // No worker runs, so the round stays open while one structure is taken through its steps.
        await system.Session.SendAsync(new DriveBatch("all", 1, ["corroded"]));

        Assert.Empty(await PassAsync(TimeSpan.FromMinutes(4)));
        Assert.Equal(["Integrity: IMMEDIATE condition on corroded"], await PassAsync(TimeSpan.FromMinutes(1)));
        Assert.Empty(await PassAsync(TimeSpan.FromHours(1)));
        await system.Session.SettleRoundAsync("all");
        Assert.Equal(["Integrity: campaign all finished, 2 awaiting approval"], await PassAsync(TimeSpan.Zero));
    }

    [Fact]
    public async Task A_daily_digest_does_not_hold_an_immediate_condition_and_dates_are_told_once()
    {
        await mailbox.SubscribeAsync(Book);
        await Book.SetAsync(Ann, "team", new DestinationInput(Channel.Mail, "team@example.org", DigestMinutes: 1440), default);
        await system.LoadAsync("line", TestLine.Sound);
        await system.RunAsync("line");
        Assert.Empty(await PassAsync(TimeSpan.FromHours(23)));
        Assert.Equal(["Integrity: 1 awaiting approval"], await PassAsync(TimeSpan.FromHours(1)));

        await system.ApproveAsync("line");
        await system.ImportAsync("line", "run-2026-02-20.csv", TestLine.Corroded);
        await system.RunAsync("line");
        Assert.Equal(
            ["Integrity: IMMEDIATE condition on line, 1 awaiting approval, 1 superseded"], await PassAsync(TimeSpan.FromSeconds(15)));
        Assert.Contains("line-C001 superseded", mailbox.Mails[^1].TextBody);

        await system.ApproveAsync("line");
        foreach (var told in new[] { "Order 1 (", "is overdue since", null })
        {
            await system.Session.SendAsync(new NoticeDeadlines());
            Assert.Equal(told is null ? 0 : 1, (await PassAsync(TimeSpan.FromDays(1))).Count);
            if (told is not null) Assert.Contains(told, mailbox.Mails[^1].TextBody);
        }

        Assert.Contains(" due", mailbox.Mails[^2].Subject);
        Assert.Contains(" overdue", mailbox.Mails[^1].Subject);
    }

    [Fact]
    public async Task A_control_room_gets_the_pressure_limit_in_the_structures_units_and_the_engineer_a_rejection()
    {
        await mailbox.SubscribeAsync(Book);
        await Book.SetAsync(Ann, "team", new(Channel.Mail, "team@example.org", [NoticeKind.Immediate, NoticeKind.SentBack]), default);
        var inUsUnits = TestLine.Structure("line").Replace("\"kind\"", "\"displayUnits\": \"us\", \"kind\"");
        await system.SendAsync(new RegisterStructure(Ann, File("structure.json", inUsUnits), Attachments.None));
        await system.ImportAsync("line", TestLine.FileName, TestLine.Corroded);
        var result = (await system.RunAsync("line")).CurrentRun().Result;

        Assert.Equal(["Integrity: IMMEDIATE condition on line"], await PassAsync(TimeSpan.FromSeconds(15)));
        var psi = double.Parse(Regex.Match(mailbox.Mails[0].TextBody, "at or below ([0-9,]+) psi").Groups[1].Value);
        Assert.InRange(result.Plan.TemporaryPressureLimitMPa.Value * 145.038 - psi, -0.05, 1);

        await system.SendAsync(new RejectAssessment("line", Bob, result.Digest, "Check the wall."));
        Assert.Equal(["Integrity: 1 sent back"], await PassAsync(TimeSpan.FromMinutes(1)));
        Assert.Contains("Check the wall.", mailbox.Mails[1].TextBody);
    }

    [Fact]
    public async Task A_lapsed_deferral_is_told_to_whoever_asked_and_to_no_other_person()
    {
        await mailbox.SubscribeAsync(Book);
        await Book.RemoveAsync(Ann, "team", default);
        foreach (var name in new[] { "ann", "bob" })
        {
            await system.Session.Get<AccountBook>().CreateAsync(Caller.Workflow, name, "correct horse battery", [Role.Operator], default);
            await Book.SetAsync(Ann, name, new(Channel.Mail, $"{name}@example.org", [NoticeKind.DeferralLapsed], Account: name), default);
        }

        await system.LoadAsync("line", TestLine.Corroded);
        await system.RunAsync("line");
        await system.ApproveAsync("line");
        await system.SendAsync(new RequestDeferral("line", Bob, 1, system.Today.AddDays(60), "No crew."));
        await system.ImportAsync("line", "run-2026-02-20.csv", TestLine.Corroded.Replace("7.4", "7.6"));
        await PassAsync(TimeSpan.FromMinutes(1));

        var mail = Assert.Single(mailbox.Mails);
        Assert.Equal(("bob@example.org", "Integrity: 1 lapsed deferral"), (mail.To.ToString(), mail.Subject));
    }

    [Fact]
    public async Task A_refused_mail_is_tried_again_under_its_id_after_longer_and_longer_pauses()
    {
        await mailbox.SubscribeAsync(Book);
        mailbox.Accepts = () => Task.FromResult(false);
        await system.LoadAsync("line", TestLine.Corroded);
        await system.RunAsync("line");

        foreach (var (seconds, tries) in new[] { (15, 1), (9, 1), (1, 2), (19, 2), (1, 3) })
        {
            await PassAsync(TimeSpan.FromSeconds(seconds));
            Assert.Equal(tries, mailbox.Offered.Count);
        }

        var failing = Assert.Single((await system.Session.Get<NoticeReader>().StatusAsync(default)).Destinations);
        Assert.Equal((3, $"127.0.0.1:{mailbox.Port}: Try later."), (failing.Waiting, failing.Problem));

        mailbox.Accepts = () => Task.FromResult(true);
        system.Clock.Advance(TimeSpan.FromSeconds(40));
        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => system.Session.Get<Courier>().SendDueAsync(default)));
        Assert.Equal([Assert.Single(mailbox.Mails).MessageId], mailbox.Offered.Select(mail => mail.MessageId).Distinct());
    }

    [Fact]
    public async Task A_server_without_encryption_is_sent_nothing_where_encryption_is_asked_for()
    {
        await mailbox.SubscribeAsync(Book);
        await Book.SetMailServerAsync(Ann, new MailServerInput(Mailbox.Host, "integrity@example.org", Port: mailbox.Port), default);

        Assert.Contains("STARTTLS", await system.Session.Get<Transport>().TestAsync("team", default));
        Assert.Empty(mailbox.Offered);
    }

    /// <summary>The subjects of the mails that go when this much more time has passed.</summary>
    private async Task<List<string>> PassAsync(TimeSpan later)
    {
        var before = mailbox.Mails.Count;
        system.Clock.Advance(later);
        await system.Session.Get<Courier>().SendDueAsync(default);
        return [.. mailbox.Mails.Skip(before).Select(mail => mail.Subject)];
    }
}
