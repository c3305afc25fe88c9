using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Integrity.Application.Evidence;
using Integrity.Application.Libraries;
using Integrity.Application.Storage;
using Integrity.Domain.Libraries;
using Integrity.Domain.Withdrawals;
using Integrity.Reports.Documents;
using Integrity.Tests.Integration.Backups;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Formats;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Outsiders;

public sealed partial class PublicCheckTests
{
    private const string Address = "https://integrity.example.com";

    [Fact]
    public async Task The_code_on_a_certificate_leads_a_stranger_to_its_standing_of_today_and_to_nothing_else()
    {
        await using var server = new TestServer();
        await server.InitializeAsync();
        var stranger = server.Stranger;
        await NameIssuerAsync(server, "Northern Pipelines");
        var plain = await Scanner.ScanAsync(await IssueAsync(server, "before", TestLine.Sound, "C001"));
        Assert.StartsWith("Integrity before-C001 ", plain);
        Assert.Equal((404, "No public check"), await StandingAsync(stranger, Pasted(plain)));

        (await SetAsync(server, new { address = "https://integrity.example.com/app" })).Expect(422);
        (await SetAsync(server, new { address = "HTTPS://Integrity.Example.com/" })).Expect(200);
        var pdf = await IssueAsync(server, "лінія.7", TestLine.Sound, "C001");
        var link = await Scanner.ScanAsync(pdf);
        var digest = (await server.Regulator.ReadAsync("structures/лінія.7")).Text("run.result");
        Assert.Equal($"{Address}/check/%D0%BB%D1%96%D0%BD%D1%96%D1%8F.7-C001/{digest}", link);
        var path = link[Address.Length..];
        await NameIssuerAsync(server, "A later name");

        Assert.Equal((200, "Valid"), await StandingAsync(stranger, path));
        Assert.Equal((200, "Valid"), await StandingAsync(stranger, Pasted(link)));
        Assert.Equal((200, "Valid"), await StandingAsync(stranger, Pasted(plain)));
        var page = (await stranger.GetAsync(path)).Text;
        Assert.All(
            new[] { "Northern Pipelines", "2026-03-02", Convert.ToHexStringLower(SHA256.HashData(pdf)) }, shown => Assert.Contains(shown, page));
        Assert.All(new[] { "operator", "engineer", "before", "/structures" }, hidden => Assert.DoesNotContain(hidden, page));
        var told = await stranger.ReadAsync($"/api/v1{path}");
        Assert.Equal((await server.Regulator.GetAsync("public-key.pem")).Text, told.Text("publicKey"));

        // A true number with another document's digest gets the very answer of a structure that does not exist.
        var guesses = new[] { $"before-C001/{digest}", $"before-C002/{digest}", $"nothing-C001/{digest}" };
        var answers = await Task.WhenAll(guesses.Select(guess => stranger.GetAsync($"/check/{guess}")));
        Assert.Single(answers.Select(answer => answer.Expect(404).Text).Distinct());
        Assert.Equal(404, (await StandingAsync(stranger, path[..^52])).Status);

        await SetAsync(server, new { publicCheck = false });
        Assert.Equal((404, "No public check"), await StandingAsync(stranger, path));
        (await stranger.GetAsync($"/api/v1{path}")).ExpectProblem(404, "not-found");
        Assert.Equal((200, "Valid"), await StandingAsync(server.Regulator, path));
        var report = await Scanner.ScanAsync(await IssueAsync(server, "corroded", TestLine.Corroded, "R001"));
        Assert.StartsWith("Integrity corroded-R001 ", report);
        await SetAsync(server, new { publicCheck = true });
        Assert.Equal((200, "Not a certificate"), await StandingAsync(stranger, Pasted(report)));

        await server.Engineer.PostAsync("structures/corroded/inspections", Client.Form(("file", "run-2026-03-01.csv", TestLine.Sound)));
        Assert.Equal((200, "Superseded"), await StandingAsync(stranger, Pasted(report)));
        (await server.Engineer.PostAsync("structures/before/inspections/2026-02-10/withdraw", new { reason = "Another line's." }))
            .Expect(200);
        Assert.Equal((200, "Withdrawn"), await StandingAsync(stranger, Pasted(plain)));

        var lastDay = new DateTimeOffset(DateOnly.Parse(told.Text("validUntil")), new TimeOnly(23, 59), TimeSpan.Zero);
        server.Clock.SetUtcNow(lastDay);
        Assert.Equal((200, "Valid"), await StandingAsync(stranger, path));
        server.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal((200, "Expired"), await StandingAsync(stranger, path));

        // The withdrawal alone, as after a kill before it has reached the structures.
        var method = (await server.Get<Application.Structures.Portfolio>().GetAsync("лінія.7", default)).Runs[0].Result.Methods[0];
        await server.Get<Journal>().ChangeAsync<MethodRegister>(
            MethodRegister.Name, TestSystem.Ann, (state, _) => state.Withdraw(new(method.Id, method.Version, "Unsafe.")), default);
        Assert.Equal((200, "Withdrawn"), await StandingAsync(stranger, path));
    }

    [Fact]
    public async Task The_text_of_a_code_that_the_first_release_printed_finds_its_certificate()
    {
        const string number = "sample-pressure-vessel-C001";
        var released = Path.Combine(Format1.Folder, "demo");
        await using var server = new TestServer();
        await BackupTests.RestoreAsync(Path.Combine(released, "demo.backup.zip"), server.Database);
        server.Clock.SetUtcNow(new DateTimeOffset(2026, 12, 25, 9, 0, 0, TimeSpan.Zero));
        await server.InitializeAsync();
        var text = await Scanner.ScanAsync(new ZipCopy(Path.Combine(released, number + EvidenceFiles.Suffix))[$"{number}.pdf"]);

        async Task<List<string>> FoundAsync(string search) =>
            (await server.Regulator.ReadAsync($"certificates?search={Uri.EscapeDataString(search)}")).Each("number");

        Assert.Equal([number], await FoundAsync(text));
        Assert.Equal([number], await FoundAsync(text[^64..^52].ToUpperInvariant()));
        Assert.Empty(await FoundAsync(text[..^64] + new string('0', 64)));
        Assert.Contains($"<b>{number}</b>", (await server.Regulator.GetAsync($"/certificates?search={Uri.EscapeDataString(text)}")).Text);
        await SetAsync(server, new { address = Address });
        Assert.Equal((200, "Valid"), await StandingAsync(server.Stranger, Pasted($" {text[..^20]}\r\n{text[^20..]}\n")));
    }

    private static string Pasted(string text) => $"{DocumentCode.Page}?code={Uri.EscapeDataString(text)}";

    private static Task<Answer> SetAsync(TestServer server, object setting) =>
        server.Administrator.SendAsync("PUT", "public-address", setting);

    private static async Task NameIssuerAsync(TestServer server, string name)
    {
        server.Clock.Advance(TimeSpan.FromSeconds(1));
        var json = TestSystem.File("issuer.json", $$"""{ "name": "{{name}}" }""").Content;
        await server.Get<Library>().PutAsync(TestSystem.Ann, Shelf.Issuer, Library.IssuerName, json, default);
    }

    private static async Task<byte[]> IssueAsync(TestServer server, string id, string inspection, string ending)
    {
        await server.ApproveAsync(id, await server.AssessAsync(id, inspection));
        return (await server.Regulator.GetAsync($"structures/{id}/certificates/{id}-{ending}.pdf")).Expect(200).Bytes;
    }

    private static async Task<(int Status, string Word)> StandingAsync(Client client, string path)
    {
        var answer = await client.GetAsync(path);
        return (answer.Status, Standing().Match(answer.Text).Groups[1].Value);
    }

    [GeneratedRegex("id=\"standing\"[^>]*><strong>([^<]*)")]
    private static partial Regex Standing();
}
