using System.Text.RegularExpressions;
using Integrity.Domain.Accounts;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Serve;

/// <summary>The operator's decisions through the API, and through the pages as a browser without JavaScript sends them.</summary>
public sealed class OperatorTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public async Task Work_on_order_is_not_asked_for_again_and_a_deferred_order_shows_its_deferred_date()
    {
        var first = await server.AssessAsync("ordered", TestLine.Corroded);
        await server.ApproveAsync("ordered", first);
        var deferral = new { until = "2026-07-15", reason = "The river is in flood." };
        (await server.Engineer.PostAsync("structures/ordered/orders/1/deferral", deferral)).Expect(200);
        (await server.Operator.PostAsync("structures/ordered/orders/1/deferral/approve", new { deferral.until })).Expect(200);
        Assert.Equal("2026-07-15", (await server.Operator.ReadAsync("structures/ordered/changes")).Text("measures.0.due"));
        await server.Engineer.FollowAsync(await server.Engineer.PostAsync("structures/ordered/runs"));

        var changes = await server.Operator.ReadAsync("structures/ordered/changes");
        var page = (await (await SignInAsync()).GetAsync("/structures/ordered/plan")).Expect(200).Text;

        Assert.Equal(("0", first.Text("plan.cost")), (changes.Text("proposed.new.cost"), changes.Text("proposed.ordered.cost")));
        Assert.Equal(("deferred", "2026-07-15"), (changes.Text("measures.0.status"), changes.Text("measures.0.due")));
        Assert.Equal(("ordered-R001", "deferral-approved"), (changes.Text("lastApproval.document"), changes.Text("inputs.0.event")));
        Assert.Contains("2026-07-15", page);
        Assert.Contains("Report as not certified, and inspect by", page);

        await server.ApproveAsync("ordered", changes.At("proposed"));
        var report = (await server.Operator.GetAsync("structures/ordered/certificates/ordered-R002.pdf")).Expect(200);
        using var pdf = UglyToad.PdfPig.PdfDocument.Open(report.Bytes);
        Assert.Contains(pdf.GetPages(), sheet => sheet.Text.Contains("2026-07-15"));
    }

    [Fact]
    public async Task The_page_asks_before_it_commits_money_and_the_api_holds_to_an_agreed_sum()
    {
        var run = await server.AssessAsync("costly", TestLine.Corroded);
        var (browser, digest, cost) = (await SignInAsync(), run.Text("result"), run.At("plan.cost").GetDouble());
        const string address = "/structures/costly/plan?handler=Approve";

        var question = (await browser.PostAsync(address, Client.Form(("key", null, digest)))).Expect(200).Text;
        (await server.Operator.PostAsync("structures/costly/approve", new { result = digest, commit = cost - 1 })).Expect(422);
        Assert.Contains($"Commit {cost:N0} USD?", question);
        Assert.Equal("awaiting-approval", (await server.Operator.ReadAsync("structures/costly")).Text("run.stage"));

        var sum = Regex.Match(question, "name=\"commit\" value=\"(.*?)\"").Groups[1].Value;
        (await browser.PostAsync(address, Client.Form(("key", null, digest), ("commit", null, sum)))).Expect(302);
        Assert.Equal("operator", (await server.Operator.ReadAsync("structures/costly")).Text("run.approval.by"));
    }

    [Fact]
    public async Task The_page_shows_the_earlier_date_before_it_sends_work_back_and_the_engineer_finds_that_work_in_the_inbox()
    {
        var part = (await server.AssessAsync("part", TestLine.Ageing)).At("mandatoryOnly");
        var browser = await SignInAsync();
        const string address = "/structures/part/plan?handler=ApproveMandatory";
        (string, string, string)[] form = [("key", null, part.Text("result")), ("why", null, "No money.")];

        var question = (await browser.PostAsync(address, Client.Form(form))).Expect(200).Text;
        (await browser.PostAsync(address, Client.Form([.. form, ("commit", null, "0")]))).Expect(302);

        Assert.Contains($"<b>{part.Text("nextInspection")}</b>", question);
        Assert.Equal(part.Text("result"), (await server.Operator.ReadAsync("structures/part")).Text("run.result"));
        Assert.Equal(["No money."], (await server.Engineer.ReadAsync("inbox?kind=return")).Each("why.0"));
    }

    [Fact]
    public async Task Many_are_approved_together_and_each_refusal_is_named()
    {
        var both = server.WithToken(await server.AddAsync("both", Role.Engineer, Role.Operator));
        var (sound, own) = (await server.AssessAsync("sound", TestLine.Sound), await server.AssessAsync("own", TestLine.Sound, both));
        var (stale, work) = (await server.AssessAsync("stale", TestLine.Sound), await server.AssessAsync("work", TestLine.Ageing));
        await server.Engineer.FollowAsync(await server.Engineer.PostAsync("structures/stale/runs", new { seed = 2 }));
        Assert.Equal(["own", "sound", "stale"], (await both.ReadAsync("inbox/routine")).Each("structureId").Order());

        var results = new[] { ("own", own), ("stale", stale), ("work", work), ("none", sound), ("sound", sound) }
            .Select(each => new { structureId = each.Item1, result = each.Item2.Text("result") });
        var outcome = (await both.PostAsync("inbox/approve", new { results })).Expect(200).Json;

        Assert.Equal("sound", Assert.Single(outcome.At("approved").EnumerateArray()).Text("structureId"));
        Assert.Equal(
            ["author-cannot-approve", "result-changed-since-review", "not-routine", "not-found"],
            outcome.At("refused").EnumerateArray().Select(refused => refused.Text("refusal")));

        var ticked = Client.Form(("result", null, $"own={own.Text("result")}"), ("result", null, $"stale={stale.Text("result")}"));
        var account = (await (await SignInAsync()).PostAsync("/inbox/routine?handler=Approve", ticked)).Expect(200).Text;
        Assert.Contains("1 approved, 1 refused", account);
        Assert.Contains("is superseded", account);
    }

    private async Task<Client> SignInAsync()
    {
        var (cookie, antiforgery) = await server.SignInAsync("operator");
        return server.Stranger.With("Cookie", cookie).With("X-CSRF-Token", antiforgery);
    }
}
