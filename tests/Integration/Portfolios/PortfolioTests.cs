using System.Text.Json;
using System.Text.RegularExpressions;
using Integrity.Application.Portal;
using Integrity.Application.Portfolios;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Engineering;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using MediatR;

namespace Integrity.Tests.Integration.Portfolios;

public sealed class PortfolioTests(TestServer server) : IClassFixture<TestServer>
{
    /// <summary>What each count means, in the fields of a line. The database counts by other columns.</summary>
    private static readonly (string Show, string Total, Func<JsonElement, bool> Holds)[] Meanings =
    [
        ("not-fit", "notFit", line => line.Text("fitness") == "not-fit"),
        ("not-shown", "notShown", line => line.Text("fitness") == "not-shown"),
        ("proposed", "proposed", line => line.Text("fitness") == "proposed"),
        ("fit", "fit", line => Field(line, "certificate") == "valid"),
        ("never-assessed", "neverAssessed", line => Field(line, "whyNotShown") == "never assessed"),
        ("awaiting-approval", "awaitingApproval", line => Field(line, "stage") == "awaiting-approval"),
        ("late-inspection", "lateInspections", line => line.At("inspectionLate").GetBoolean()),
        ("lapsed-certificate", "lapsedCertificates", line => Field(line, "certificate") is not (null or "valid")),
        ("pressure-limit", "pressureLimits", line => Field(line, "pressureLimitMPa") is not null),
    ];

    private Client Engineer => server.Engineer;

    [Fact]
    public async Task Totals_rows_and_the_inbox_tell_the_same_truth_as_time_passes()
    {
        await RegisterAsync("bare", "\"site\": \"North\", \"tags\": [\"sour\", \"HCA\"]");
        await RegisterAsync("old", "\"site\": \"north\", \"owner\": \"Gas Co\"");
        (await Engineer.PostAsync("structures/old/inspections", Client.Form(("file", "run-2004-08-02.csv", TestLine.Sound)))).Expect(200);
        await Engineer.FollowAsync(await Engineer.PostAsync("structures/old/runs"));
        await server.ApproveAsync("sound", await server.AssessAsync("sound", TestLine.Sound));
        await server.ApproveAsync("corroded", await server.AssessAsync("corroded", TestLine.Corroded));
        await server.AssessAsync("waiting", TestLine.Sound);

        var today = await AgreedAsync();
        Assert.Equal(["corroded", "old"], today["not-fit"]);
        Assert.Equal(["bare"], today["not-shown"]);
        Assert.Equal(["bare"], today["never-assessed"]);
        Assert.Equal(["waiting"], today["proposed"]);
        Assert.Equal(["sound"], today["fit"]);
        Assert.Equal(["old"], today["late-inspection"]);
        Assert.Contains("corroded", today["pressure-limit"]);
        Assert.Empty(today["lapsed-certificate"]);
        Assert.Contains((await Engineer.ReadAsync("deadlines")).At("items").EnumerateArray(), due =>
            due.Text("structureId") == "old" && due.At("passed").GetBoolean() && string.CompareOrdinal(due.Text("date"), "2015") < 0);

        Assert.Equal(["bare", "old"], (await Engineer.ReadAsync("structures?site=NORTH&sort=id")).Each("id"));
        Assert.Equal(["bare"], (await Engineer.ReadAsync("structures?site=North&tag=hca")).Each("id"));
        Assert.Equal(["waiting", "sound", "corroded"], (await Engineer.ReadAsync("structures?site=(none)&sort=-id")).Each("id"));
        var bySite = (await Engineer.ReadAsync("portfolio?by=site")).At("groups").EnumerateArray();
        Assert.Equal(
            [("2", "1"), ("3", "0")], bySite.Select(group => (group.Text("totals.structures"), group.Text("totals.lateInspections"))));
        foreach (var sort in Enum.GetValues<PortfolioSort>())
            Assert.Equal(5, (await Engineer.ReadAsync($"structures?sort={sort.Word()}")).Each("id").Count);

        // A new inspection supersedes the result, but does not lift the limit.
        var again = Client.Form(("file", "run-2026-03-01.csv", TestLine.Corroded.Replace("7.4", "7.5", StringComparison.Ordinal)));
        (await Engineer.PostAsync("structures/corroded/inspections", again)).Expect(200);
        Assert.Contains("corroded", (await AgreedAsync())["pressure-limit"]);

        server.Clock.Advance(TimeSpan.FromDays(300));
        await AgreedAsync();
        Assert.NotEqual("0", (await Engineer.ReadAsync("portfolio")).Text("totals.overdueOrders"));

        var until = DateOnly.ParseExact((await Engineer.ReadAsync("certificates?structure=sound")).Text("items.0.validUntil"), "O");
        var reader = server.Get<PortfolioReader>();
        server.Clock.SetUtcNow(new DateTimeOffset(until, new TimeOnly(23, 0), TimeSpan.Zero));
        Assert.Equal(1, (await reader.SummaryAsync(new(), null, default)).Totals.Fit);
        server.Clock.Advance(TimeSpan.FromHours(2));
        var after = (await reader.SummaryAsync(new(Search: "sound"), null, default)).Totals;
        Assert.Equal((0, 1, 1, 1), (after.Fit, after.NotShown, after.LapsedCertificates, after.LateInspections));

        var before = await reader.SummaryAsync(new(), null, default);
        await server.Get<Database>().ExecuteAsync("truncate integrity.portfolio_rows, integrity.inbox_rows", [], default);
        await server.Get<ISender>().Send(new RebuildReadModels());
        Assert.Equal(before.Totals with { Risk = null }, (await reader.SummaryAsync(new(), null, default)).Totals with { Risk = null });
    }

    private static string Field(JsonElement line, string name) => line.TryGetProperty(name, out var value) ? value.ToString() : null;

    private async Task RegisterAsync(string id, string labels) => (await Engineer.PostAsync(
        "structures", Client.Json(TestLine.Structure(id).Replace("\"kind\"", $"{labels}, \"kind\"", StringComparison.Ordinal))))
            .Expect(201);

    /// <summary>The ids behind each count, once the lines, the filters, the totals, the tiles and the inbox are seen to agree.</summary>
    private async Task<Dictionary<string, List<string>>> AgreedAsync()
    {
        var lines = (await Engineer.ReadAsync("structures?sort=id")).At("items").EnumerateArray().ToList();
        var totals = (await Engineer.ReadAsync("portfolio")).At("totals");
        var page =
            (await server.Stranger.With("Cookie", (await server.SignInAsync("engineer")).Cookie).GetAsync("/?by=tag")).Expect(200).Text;
        var behind = new Dictionary<string, List<string>>();
        foreach (var (show, total, holds) in Meanings)
        {
            behind[show] = [.. lines.Where(holds).Select(line => line.Text("id"))];
            Assert.Equal(behind[show], (await Engineer.ReadAsync($"structures?sort=id&show={show}")).Each("id"));
            Assert.Equal(behind[show].Count, totals.At(total).GetInt32());
            Assert.Equal(
                $"{behind[show].Count}", Regex.Match(page, $"class=\"tile [^>]*show={show}#structures\"><b>(\\d+)").Groups[1].Value);
        }

        foreach (var orders in (string[])["openOrders", "overdueOrders"])
            Assert.Equal(lines.Sum(line => line.At(orders).GetInt32()), totals.At(orders).GetInt32());

        var due = (await Engineer.ReadAsync("deadlines")).Each("passed");
        Assert.Contains($"{due.Count} near or past their dates, {due.Count(bool.Parse)} overdue", page);

        var inbox = Inbox.Of(await server.Get<Portfolio>().AllAsync(default), "engineer");
        Assert.Equal(
            inbox.Select(item => item.StructureId + item.Proposal), (await Engineer.ReadAsync("inbox")).At("items").EnumerateArray()
            .Select(item => item.Text("structureId") + item.Text("proposal")));
        return behind;
    }
}
