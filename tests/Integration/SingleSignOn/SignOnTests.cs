using System.Security.Cryptography;
using Integrity.Domain.Accounts;
using Integrity.Engineering;
using Integrity.Host.SingleSignOn;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using Microsoft.IdentityModel.Tokens;

namespace Integrity.Tests.Integration.SingleSignOn;

public sealed class SignOnTests(SignOnSite site) : IClassFixture<SignOnSite>, IDisposable
{
    private static readonly TimeSpan Recheck = TimeSpan.FromMinutes(5);

    private static readonly Dictionary<string, Action<SecurityTokenDescriptor>> Faults = new()
    {
        ["wrong issuer"] = token => token.Issuer = "http://127.0.0.1/another-tenant",
        ["expired"] = token => (token.IssuedAt, token.Expires) = (DateTime.UtcNow.AddHours(-1), DateTime.UtcNow.AddMinutes(-2)),
        ["wrong audience"] = token => (token.Claims ??= new Dictionary<string, object>())["aud"] = "another-program",
        ["wrong key"] = token => token.SigningCredentials = new(new ECDsaSecurityKey(ECDsa.Create(ECCurve.NamedCurves.nistP256)), "ES256"),
        ["unsigned"] = token => token.SigningCredentials = null,
    };

    private TestProvider Provider => site.Provider;

    public void Dispose() =>
        (Provider.Spoil, Provider.IsDown, Provider.GivesRefreshTokens, Provider.PutsRolesInToken) = (null, false, true, true);

    [Fact]
    public async Task A_person_gets_the_roles_of_their_claims_and_their_approval_says_how_they_signed_in()
    {
        var run = await site.Server.AssessAsync("line", TestLine.Sound);

        var olga = await site.SignInAsync("s-olga", new Person("Olga@example.org", "operator", "payroll"));

        Assert.Equal("/inbox", olga.Path);
        Assert.Matches("id=\"inbox-count\">[1-9]", olga.Page);
        Assert.Equal("operator", await RolesAsync(olga.Client));
        var approved = await olga.Client.FollowAsync(
            await olga.Client.PostAsync("structures/line/approve", new { result = run.Text("result") }));
        Assert.Equal(
            ("olga@example.org", "single-sign-on", Provider.Settings.Issuer),
            (approved.Text("approval.by"), approved.Text("approval.via.means"), approved.Text("approval.via.provider")));

        // A new name at the provider is the same person, and so the same account.
        var renamed = await site.SignInAsync("s-olga", new Person("olga.married", "operator"), wanted: "/orders");
        Assert.Equal(("/orders", "olga@example.org"), (renamed.Path, (await renamed.Client.ReadAsync("me")).Text("name")));
        Assert.Equal("/inbox", (await site.SignInAsync("s-olga", null, wanted: $"/{Provider.Settings.Issuer["http:/".Length..]}/x")).Path);

        (await site.Administrator.SendAsync("PUT", "users/olga@example.org/password", new { password = TestServer.Password })).Expect(422);
        (await site.Administrator.SendAsync(
            "PATCH", "users/olga@example.org", new { roles = Enum.GetValues<Role>().Select(r => r.Word()) }))
            .Expect(422);
        (await site.Server.Stranger.PostAsync("sign-in", new { name = "olga@example.org", password = "" })).Expect(401);
        (await site.Administrator.SendAsync("PATCH", "users/olga@example.org", new { disabled = true })).Expect(200);
        (await olga.Client.GetAsync("me")).Expect(401);
        await (await site.SignInAsync("s-olga", null)).ExpectRefusalAsync("is disabled");
    }

    [Theory]
    [InlineData("wrong issuer", "from another issuer"), InlineData("expired", "token has expired"), InlineData("wrong audience", "failed")]
    [InlineData("wrong key", "failed"), InlineData("unsigned", "failed")]
    public async Task A_bad_token_signs_nobody_in_and_confirms_nobody(string fault, string words)
    {
        var person = new Person($"user {fault}", "engineer");
        Provider.Spoil = Faults[fault];
        await (await site.SignInAsync(fault, person)).ExpectRefusalAsync(words);
        (await site.Administrator.GetAsync($"users/{person.Name}")).Expect(404);

        Provider.Spoil = null;
        var browser = (await site.SignInAsync(fault, person)).Client;
        Assert.Equal("engineer", await RolesAsync(browser));
        Provider.Spoil = Faults[fault];
        site.Server.Clock.Advance(Recheck);
        (await browser.GetAsync("me")).Expect(401);
    }

    [Fact]
    public async Task A_removed_role_is_gone_within_five_minutes_from_sessions_and_tokens_on_every_node()
    {
        var browser = (await site.SignInAsync("s-rita", new Person("rita", "engineer", "operator"))).Client;
        var program = await TokenAsync("rita");
        Provider.People["s-rita"] = new Person("rita", "engineer");
        var (second, before) = (await site.AddNodeAsync(Provider.Settings), Provider.Refreshes);

        site.Server.Clock.Advance(Recheck - TimeSpan.FromSeconds(1));
        Assert.Equal("engineer operator", await RolesAsync(program));
        site.Server.Clock.Advance(TimeSpan.FromSeconds(1));
        (await program.On(site.Server.App).GetAsync("me")).Expect(401);
        Client[] all = [program, program.On(second), browser, browser.On(second)];
        Assert.All(await Task.WhenAll(all.Concat(all).Select(RolesAsync)), roles => Assert.Equal("engineer", roles));

        Assert.Equal(before + 1, Provider.Refreshes);
        (await program.PostAsync("structures/any/approve", new { result = "0123456789ab" })).ExpectProblem(403, "forbidden");
        Assert.Contains(
            $"Roles of rita changed at {Provider.Settings.Issuer} to: engineer.",
            (await site.Administrator.ReadAsync("account-history?limit=1000")).Each("text"));

        Provider.People["s-rita"] = new Person("rita");
        site.Server.Clock.Advance(Recheck);
        (await program.GetAsync("structures")).Expect(403);

        Provider.People.TryRemove("s-rita", out _);
        site.Server.Clock.Advance(Recheck);
        foreach (var client in all) (await client.GetAsync("me")).Expect(401);
        await (await site.SignInAsync("s-rita", null)).ExpectRefusalAsync("did not let you in");
    }

    [Fact]
    public async Task Nobody_outlasts_the_providers_last_word_and_local_accounts_work_without_it()
    {
        var patient = (await site.SignInAsync("s-pat", new Person("pat", "regulator"))).Client;
        Provider.GivesRefreshTokens = false;
        var brief = (await site.SignInAsync("s-bri", new Person("bri", "regulator"))).Client;
        Assert.Equal("regulator", await RolesAsync(brief));

        (Provider.IsDown, Provider.GivesRefreshTokens) = (true, true);
        site.Server.Clock.Advance(Recheck);
        (await patient.GetAsync("me")).Expect(401);
        Assert.Equal("administrator", await RolesAsync(site.Administrator));
        await (await site.SignInAsync("s-pat", null, await site.AddNodeAsync(Provider.Settings))).ExpectRefusalAsync("failed");

        Provider.IsDown = false;
        site.Server.Clock.Advance(TimeSpan.FromSeconds(10));
        Assert.Equal("regulator", await RolesAsync(patient));
        (await brief.GetAsync("me")).Expect(401);
    }

    [Theory]
    [InlineData("Engineer", null), InlineData("еngineer", null), InlineData("engineer@example.org", null)]
    [InlineData("e.smith", "engineer@example.org")]
    public async Task A_providers_user_does_not_become_a_local_account_or_its_twin(string name, string? mail) =>
        await (await site.SignInAsync("s-twin", new Person(name, "operator") { Mail = mail }))
            .ExpectRefusalAsync("the account engineer. Ask an administrator to link your subject, s-twin,");

    [Fact]
    public async Task A_name_is_not_passed_to_another_subject_and_a_person_without_a_role_gets_no_account()
    {
        await site.SignInAsync("s-first", new Person("kim@example.org", "engineer"));

        await (await site.SignInAsync("s-second", new Person("kim@example.org", "engineer"))).ExpectRefusalAsync("looks like");
        (await site.Administrator.PostAsync("users", new { name = "kim", password = TestServer.Password, roles = Array.Empty<string>() }))
            .ExpectProblem(409, "already-exists");
        await (await site.SignInAsync("s-guest", new Person("guest", "payroll"))).ExpectRefusalAsync("no role");
        (await site.Administrator.GetAsync("users/guest")).Expect(404);
    }

    [Fact]
    public async Task A_linked_account_is_still_the_author_of_its_work_and_loses_its_password_and_tokens()
    {
        var local = site.Server.WithToken(await site.Server.AddAsync("lena", Role.Engineer));
        var run = await site.Server.AssessAsync("hers", TestLine.Sound, local);

        (await site.Administrator.SendAsync("PUT", "users/lena/link", new { subject = "s-lena" })).Expect(200);
        var browser = (await site.SignInAsync("s-lena", new Person("l.other", "operator"))).Client;

        (await browser.PostAsync("structures/hers/approve", new { result = run.Text("result") }))
            .ExpectProblem(403, "author-cannot-approve");
        (await local.On(site.Node).GetAsync("me")).Expect(401);
        (await site.Server.Stranger.PostAsync("sign-in", new { name = "lena", password = TestServer.Password })).Expect(401);
        (await site.Administrator.SendAsync("PUT", "users/administrator/link", new { subject = "s-admin" })).Expect(422);

        // Even when unlinked, she cannot come back as a second person.
        Assert.Empty((await site.Administrator.SendAsync("DELETE", "users/lena/link")).Expect(200).Json.At("roles").EnumerateArray());
        (await browser.GetAsync("me")).Expect(401);
        await (await site.SignInAsync("s-lena", null)).ExpectRefusalAsync("no longer uses this sign-in");
        (await site.Administrator.SendAsync("PUT", "users/helen/link", new { subject = "s-lena" })).ExpectProblem(409, "already-exists");
    }

    [Fact]
    public async Task Groups_in_a_nested_claim_of_the_user_info_give_only_the_roles_that_they_are_mapped_to()
    {
        Provider.PutsRolesInToken = false;
        var node = await site.AddNodeAsync(
            Settings(("ROLES_CLAIM", "realm_access.roles"), ("ROLES", "engineer=CN=Pipes,O=Plant; regulator=audit")));

        var arrival = await site.SignInAsync("s-gus", new Person("gus", "CN=Pipes,O=Plant", "administrator"), node);

        Assert.Equal("engineer", await RolesAsync(arrival.Client));
    }

    [Fact]
    public async Task Without_a_provider_nothing_offers_one_and_a_way_back_that_nobody_began_signs_nobody_in()
    {
        Assert.Null(ProviderSettings.From(_ => null));
        Assert.DoesNotContain("organisation", (await site.Server.Stranger.GetAsync("/sign-in")).Expect(200).Text);
        (await site.Server.Stranger.GetAsync("/sign-in/provider")).Expect(404);

        var answer = (await Client.Of(site.Node).GetAsync("/sign-in/callback?code=1&state=2")).Expect(302);
        Assert.Equal("/sign-in", answer.Headers["Location"]);
        Assert.DoesNotContain("integrity=", answer.Headers["Set-Cookie"]);
    }

    [Theory]
    [InlineData("ISSUER", "id.example.org"), InlineData("ISSUER", "http://id.example.org"), InlineData("CLIENT_SECRET", "")]
    [InlineData("ROLES", "boss=x"), InlineData("ROLES", "engineer=a,operator=b"), InlineData("RECHECK_MINUTES", "0")]
    public void A_bad_setting_is_named(string name, string value) =>
        Assert.Equal($"INTEGRITY_SSO_{name}", Assert.Throws<BadInputException>(() => Settings((name, value))).Place);

    private static async Task<string> RolesAsync(Client client) =>
        string.Join(' ', (await client.ReadAsync("me")).At("roles").EnumerateArray());

    private ProviderSettings Settings(params (string Name, string Value)[] given)
    {
        var (issuer, id, secret) = Provider.Settings;
        (string Name, string Value)[] all = [.. given, ("ISSUER", issuer + "/"), ("CLIENT_ID", id), ("CLIENT_SECRET", secret)];
        return ProviderSettings.From(variable => Array.Find(all, each => $"INTEGRITY_SSO_{each.Name}" == variable).Value);
    }

    private async Task<Client> TokenAsync(string account) => site.Server
        .WithToken((await site.Administrator.PostAsync("tokens", new { account, label = "test" })).Expect(201).Json.Text("secret"))
            .On(site.Node);
}
