using System.Text.RegularExpressions;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Workflow;

/// <summary>The union of inspections in the store. D1 and D2 of the first run are deep, and the second run does not report them.</summary>
public sealed class CoverTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Crack = TestLine.Header + "M1,surface-crack,400,3:00,external,axial,1,15,\n";

    private Client Engineer => server.Engineer;

    [Fact]
    public async Task A_ruling_and_a_repair_clear_two_vanished_defects_and_the_certificate_verifies()
    {
        var run = await WithVanishedAsync("gone");
        Assert.Equal("not-fit", run.Text("verdict"));
        Assert.Equal(["D1", "D2"], (await Engineer.ReadAsync("structures/gone/defects?standing=immediate&sort=id")).Each("id"));

        (await Engineer.PostAsync("structures/gone/rulings", new { defectId = "M1", reason = "Small." })).ExpectProblem(422, "invalid-value");
        (await Engineer.PostAsync("structures/gone/rulings", new { defectId = "D9", reason = "Gone." })).ExpectProblem(404, "not-found");
        run = await Engineer.FollowAsync(await Engineer.PostAsync("structures/gone/rulings", new { defectId = "D1", reason = "Cut out in 2021." }));
        Assert.Equal(["D2"], (await Engineer.ReadAsync("structures/gone/defects?standing=immediate")).Each("id"));

        await server.ApproveAsync("gone", run);
        var repair = new { orders = new[] { 1 }, doneOn = $"{server.Clock.GetUtcNow():yyyy-MM-dd}" };
        run = await server.Operator.FollowAsync(await server.Operator.PostAsync("structures/gone/repairs", repair));
        Assert.Equal("certified", (await server.ApproveAsync("gone", run)).Text("stage"));

        using var files = new TempFolder();
        File.WriteAllBytes(files["e.zip"], (await Engineer.GetAsync("structures/gone/certificates/gone-C003.evidence.zip")).Expect(200).Bytes);
        File.WriteAllBytes(files["key.pem"], (await Engineer.GetAsync("public-key.pem")).Expect(200).Bytes);
        (await IntegrityProgram.RunAsync("verify", files["e.zip"], "--key", files["key.pem"])).Succeeded();

        var entry = (await Engineer.ReadAsync("structures/gone/entries")).Text("rulings.0.number");
        run = await Engineer.FollowAsync(await Engineer.PostAsync($"structures/gone/entries/{entry}/withdraw", new { reason = "Other line." }));
        Assert.Equal("not-fit", run.Text("verdict"));
    }

    [Fact]
    public async Task The_pages_count_by_standing_and_take_a_dig_and_a_ruling()
    {
        await WithVanishedAsync("shown");
        var (cookie, antiforgery) = await server.SignInAsync("engineer");
        var browser = server.Stranger.With("Cookie", cookie).With("X-CSRF-Token", antiforgery);

        var summary = (await browser.GetAsync("/structures/shown")).Expect(200).Text;
        Assert.Contains("2 defects need immediate action", summary);
        Assert.Contains("<b>2</b> <span>Immediate</span>", summary);
        Assert.Contains("2 of 4", (await browser.GetAsync("/structures/shown/defects?standing=immediate")).Expect(200).Text);

        var measurements = new[] { new { defectId = "D2", measuredOn = "2026-02-25", depthMm = 1.5 } };
        await Engineer.FollowAsync(await Engineer.PostAsync("structures/shown/digs", new { measurements }));
        var dug = (await browser.GetAsync("/structures/shown/defect?name=D2")).Expect(200).Text;
        Assert.Matches(new Regex(@"2020-02-10.*?7\.2.*?2026-02-25.*?Dig.*?1\.5", RegexOptions.Singleline), dug);

        var page = (await browser.GetAsync("/structures/shown/defect?name=D1")).Expect(200).Text;
        var key = Regex.Match(page, $"name=\"{Host.Web.PostFormTagHelper.KeyField}\" value=\"(.*?)\"").Groups[1].Value;
        var form = Client.Form((Host.Web.PostFormTagHelper.KeyField, null, key), ("reason", null, "Cut out."));
        (await browser.PostAsync("/structures/shown/defect?name=D1&handler=Clear", form)).Expect(302);
        Assert.Equal("D1", (await Engineer.ReadAsync("structures/shown/entries")).Text("rulings.0.value.defectId"));
    }

    [Fact]
    public async Task A_ruling_and_an_examination_settle_two_disputes_and_the_certificate_verifies()
    {
        var rows = TestLine.Sound.TrimEnd().Split('\n').Select((row, index) => row + (index == 0 ? ",action" : ",Repair immediately"));
        var run = await server.AssessAsync("said", string.Join('\n', rows));
        Assert.Equal("incomplete", run.Text("verdict"));
        var (cookie, _) = await server.SignInAsync("engineer");
        var page = (await server.Stranger.With("Cookie", cookie).GetAsync("/structures/said/defect?name=M1")).Expect(200).Text;
        Assert.Contains("Rule that our result stands", page);

        run = await Engineer.FollowAsync(
            await Engineer.PostAsync("structures/said/rulings", new { defectId = "M1", reason = "Old pressure." }));
        Assert.Equal(["M2"], (await Engineer.ReadAsync("structures/said/defects?standing=scheduled")).Each("id"));
        await server.ApproveAsync("said", run);
        var examined = new { orders = new[] { 1 }, doneOn = $"{server.Clock.GetUtcNow():yyyy-MM-dd}", finding = "harmless" };
        run = await server.Operator.FollowAsync(await server.Operator.PostAsync("structures/said/repairs", examined));
        (await Engineer.PostAsync("structures/said/orders/1/verify")).Expect(200);
        Assert.Equal("certified", (await server.ApproveAsync("said", run)).Text("stage"));

        using var files = new TempFolder();
        File.WriteAllBytes(
            files["e.zip"], (await Engineer.GetAsync("structures/said/certificates/said-C003.evidence.zip")).Expect(200).Bytes);
        File.WriteAllBytes(files["key.pem"], (await Engineer.GetAsync("public-key.pem")).Expect(200).Bytes);
        (await IntegrityProgram.RunAsync("verify", files["e.zip"], "--key", files["key.pem"])).Succeeded();
    }

    [Fact]
    public async Task Two_tools_share_a_day_and_one_of_them_can_be_withdrawn()
    {
        await server.AssessAsync("both", TestLine.Sound);
        (await Engineer.PostAsync("structures/both/inspections", Client.Form(("file", "ut-2026-02-10.csv", Crack)))).Expect(200);

        await Engineer.FollowAsync(await Engineer.PostAsync("structures/both/runs"));

        Assert.Equal(["M1", "M1@2026-02-10", "M2"], (await Engineer.ReadAsync("structures/both/defects")).Each("id").Order());
        Assert.Equal("metal-loss", (await Engineer.ReadAsync("structures/both/defect?defectId=M1@2026-02-10")).Text("reported.type"));
        const string Withdraw = "structures/both/inspections/2026-02-10/withdraw";
        Assert.Contains("ut-2026-02-10.csv", (await Engineer.PostAsync(Withdraw, new { reason = "Wrong line." })).Expect(422).Text);
        await Engineer.FollowAsync(await Engineer.PostAsync(Withdraw, new { reason = "Wrong line.", file = "ut-2026-02-10.csv" }));
        Assert.Equal(["M1", "M2"], (await Engineer.ReadAsync("structures/both/defects")).Each("id").Order());
    }

    private async Task<System.Text.Json.JsonElement> WithVanishedAsync(string id)
    {
        (await Engineer.PostAsync("structures", Client.Json(TestLine.Structure(id)))).Expect(201);
        var files = Client.Form(("file", "run-2020-02-10.csv", TestLine.Corroded), ("file", TestLine.FileName, TestLine.Sound));
        (await Engineer.PostAsync($"structures/{id}/inspections", files)).Expect(200);
        return await Engineer.FollowAsync(await Engineer.PostAsync($"structures/{id}/runs"));
    }
}
