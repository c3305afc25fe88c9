using System.Text;
using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Orders;
using Integrity.Application.Structures;
using Integrity.Domain.Accounts;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using UglyToad.PdfPig;

namespace Integrity.Tests.Integration.Workflow;

/// <summary>The rule of two people through real sign-ins, tokens and the command line.</summary>
public sealed class SecondPersonTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public async Task A_withdrawal_bars_its_maker_and_reaches_the_approver_the_certificate_and_verify()
    {
        var both = server.WithToken(await server.AddAsync("both", Role.Engineer, Role.Operator));
        await server.AssessAsync("hidden", TestLine.Sound);
        (await server.Engineer.PostAsync("structures/hidden/inspections", Client.Form(("file", "run-2026-02-20.csv", TestLine.Corroded))))
            .Expect(200);
        (await both.PostAsync("structures/hidden/inspections/2026-02-20/withdraw", new { reason = "Inconvenient." })).Expect(202);
        var run = await both.FollowAsync(
            await both.PostAsync("structures/hidden/incidents", new { on = "2001-01-01", threat = "operation", description = "Old." }));
        var approval = new { result = run.Text("result") };

        (await both.PostAsync("structures/hidden/approve", approval)).ExpectProblem(403, "author-cannot-approve");
        var browser = server.Stranger.With("Cookie", (await server.SignInAsync("operator")).Cookie);
        foreach (var page in new[] { "/inbox", "/structures/hidden/plan" })
            Assert.Contains("Inconvenient.", (await browser.GetAsync(page)).Text);
        Assert.Contains("Inconvenient.", await PdfTextAsync($"structures/hidden/runs/{run.Text("number")}/draft.pdf"));

        var signedIn = await SignInAsync("operator");
        await signedIn.FollowAsync(await signedIn.PostAsync("structures/hidden/approve", approval));
        var document = $"structures/hidden/certificates/hidden-C00{run.Text("number")}";
        Assert.Matches("which operator issued through a password.*both, entry .*Inconvenient", await PdfTextAsync($"{document}.pdf"));

        using var folder = new TempFolder();
        await File.WriteAllBytesAsync(folder["e.zip"], (await signedIn.GetAsync($"{document}.evidence.zip")).Expect(200).Bytes);
        var verification =
            EvidenceVerifier.Verify(folder["e.zip"], VerifyingKey.ReadAll(await server.Get<Keyring>().PublicKeysAsync(default)));
        Assert.Equal(
            (true, "both", "operator"), (verification.Verified, verification.Disclosures.Single().By, verification.ApprovedVia.IssuedBy));
    }

    [Fact]
    public async Task A_token_issued_for_another_account_is_no_second_person_in_either_direction()
    {
        var chief = server.WithToken(await server.AddAsync("chief", Role.Engineer, Role.Operator, Role.Administrator));
        var approval = new { result = (await server.AssessAsync("own", TestLine.Sound, chief)).Text("result") };
        var asAdministrator = await IssueAsync(chief, "administrator");
        foreach (var borrowed in new[] { await IssueAsync(chief, "operator"), await IssueAsync(asAdministrator, "operator") })
            (await borrowed.PostAsync("structures/own/approve", approval)).ExpectProblem(403, "author-cannot-approve");

        approval = new { result = (await server.AssessAsync("lent", TestLine.Sound, await IssueAsync(chief, "engineer"))).Text("result") };
        (await chief.PostAsync("structures/lent/approve", approval)).ExpectProblem(403, "author-cannot-approve");

        // An administrator who only hands out the tokens stops nobody.
        (await (await IssueAsync(chief, "operator")).PostAsync("structures/lent/approve", approval)).Expect(202);
    }

    [Theory]
    [InlineData("\u043Eperator", 422), InlineData("0perator", 409)]
    public async Task An_account_cannot_look_like_another(string name, int status) =>
        (await server.Administrator.PostAsync("users", new { name, password = TestServer.Password, roles = Array.Empty<string>() }))
            .Expect(status);

    [Fact]
    public async Task The_command_line_is_trusted_until_the_organisation_limits_it()
    {
        var digest = (await server.AssessAsync("limited", TestLine.Sound)).Text("result");
        var book = server.Get<AccountBook>();
        var fromCommandLine =
            server.WithToken((await book.IssueTokenAsync(Caller.Person("operator"), "operator", "t", null, 9, default)).Secret);
        Task<Ended> ApproveAsync(string by) => server.Database.RunAsync("approve", "limited", "--result", digest, "--by", by);

        (await server.Database.RunAsync("command-line", "--hold-to-roles", "--forbid-approval", "--by", "anyone")).Succeeded();
        try
        {
            Assert.Contains("no active account with the role operator", (await ApproveAsync("regulator")).Error);
            Assert.Contains("takes no approval from the command line", (await ApproveAsync("operator")).Error);
            (await fromCommandLine.PostAsync("structures/limited/approve", new { result = digest })).ExpectProblem(403, "forbidden");
            await Assert.ThrowsAsync<RefusedException>(
                () => book.LimitCommandLineAsync(Caller.Person("administrator"), false, null, default));
            (await (await SignInAsync("operator")).PostAsync("structures/limited/approve", new { result = digest })).Expect(202);
        }
        finally
        {
            (await (await SignInAsync("administrator"))
                .SendAsync("PATCH", "command-line", new { forbidApproval = false, holdToRoles = false })).Expect(200);
        }
    }

    [Fact]
    public async Task A_deferral_outlasts_an_unrelated_dig_and_its_lapse_is_told_to_whoever_asked()
    {
        await server.ApproveAsync("late", await server.AssessAsync("late", TestLine.Corroded));
        var order = (await server.Operator.ReadAsync("structures/late/orders")).At("items").EnumerateArray()
            .First(item => item.Text("work.defects").Contains("D1", StringComparison.Ordinal));
        var until = DateOnly.Parse(order.Text("due")).AddDays(30);
        (await server.Operator.PostAsync($"structures/late/orders/{order.Text("number")}/deferral", new { until, reason = "Flood." }))
            .Expect(200);

        Assert.Equal("deferral", await KindAfterDigAsync("M2", 1.2));
        Assert.Equal("lapse", await KindAfterDigAsync("D1", 7.4));
        var lapse = (await server.Operator.ReadAsync("structures/late/timeline?limit=200")).At("items").EnumerateArray()
            .Single(
                line => line.Text("event").StartsWith("deferral-", StringComparison.Ordinal) && line.Text("event") != "deferral-requested");
        Assert.Equal(("deferral-lapsed", "(workflow)"), (lapse.Text("event"), lapse.Text("by")));

        var deferral = $"structures/late/orders/{order.Text("number")}/deferral";
        (await server.Engineer.PostAsync(deferral, new { until, reason = "Still flooded." })).Expect(200);
        (await server.Operator.PostAsync($"{deferral}/approve", new { until })).Expect(200);
        var state = await server.Get<Portfolio>().GetAsync("late", default);
        using var calendar = new MemoryStream();
        PlanFiles.Of([state], until).Single(file => file.Name == "plan.ics").Write(calendar);
        Assert.Single(Encoding.UTF8.GetString(calendar.ToArray()).Split("\r\n"), "SEQUENCE:1");

        async Task<string> KindAfterDigAsync(string defectId, double depthMm)
        {
            await server.Engineer.FollowAsync(await server.Engineer.PostAsync(
                "structures/late/digs", new { measurements = new[] { new { defectId, depthMm, measuredOn = "2026-03-01" } } }));
            return (await server.Operator.ReadAsync("inbox")).At("items").EnumerateArray()
                .Single(item => item.Text("structureId") == "late" && item.TryGetProperty("order", out var number)
                    && $"{number}" == order.Text("number"))
                .Text("kind");
        }
    }

    private async Task<Client> SignInAsync(string name) =>
        server.WithToken(
            (await server.Stranger.PostAsync("sign-in", new { name, password = TestServer.Password })).Expect(201).Json.Text("secret"));

    private async Task<Client> IssueAsync(Client issuer, string account) =>
        server.WithToken((await issuer.PostAsync("tokens", new { account, label = "test" })).Expect(201).Json.Text("secret"));

    private async Task<string> PdfTextAsync(string path)
    {
        using var pdf = PdfDocument.Open((await server.Operator.GetAsync(path)).Expect(200).Bytes);
        return string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
    }
}
