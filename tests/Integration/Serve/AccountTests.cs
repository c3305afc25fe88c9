using System.Net;
using Integrity.Application.Accounts;
using Integrity.Domain.Accounts;
using Integrity.Host.Security;
using Integrity.Host.Serve;
using Integrity.Tests.Integration.Support;
using Npgsql;

namespace Integrity.Tests.Integration.Serve;

public sealed class AccountTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Password = TestServer.Password;

    private Client Administrator => server.Administrator;

    [Fact]
    public async Task A_sign_in_works_on_a_node_started_later_and_a_removed_role_holds_at_once()
    {
        var token = server.WithToken(await server.AddAsync("cara", Role.Operator, Role.Regulator));
        var browser = server.Stranger.With("Cookie", (await server.SignInAsync("cara")).Cookie);
        await using var node = await server.StartNodeAsync();
        Client[] clients = [token, browser, token.On(node), browser.On(node)];

        foreach (var client in clients) (await client.GetAsync("inbox")).Expect(200);
        (await Administrator.SendAsync("PATCH", "users/Cara", new { roles = new[] { "regulator" } })).Expect(200);
        foreach (var client in clients) (await client.GetAsync("inbox")).Expect(403);
        (await Administrator.SendAsync("PATCH", "users/cara", new { disabled = true })).Expect(200);
        (await Administrator.SendAsync("PATCH", "users/cara", new { disabled = false })).Expect(200);
        foreach (var client in clients) (await client.GetAsync("me")).Expect(401);
        await node.StopAsync();
    }

    [Fact]
    public async Task A_cookie_changes_nothing_without_the_antiforgery_header_and_ends_with_the_password()
    {
        await server.AddAsync("dan", Role.Engineer);
        var (cookie, antiforgery) = await server.SignInAsync("dan");
        var browser = server.Stranger.With("Cookie", cookie);

        (await browser.PostAsync("structures", Client.Form(("structure", "s.json", TestLine.Structure("dans")))))
            .ExpectProblem(400, "bad-request");
        (await browser.With(SecurityServices.AntiforgeryHeader, "guess").PostAsync("structures", Client.Json(TestLine.Structure("dans"))))
            .Expect(400);
        browser = browser.With(SecurityServices.AntiforgeryHeader, antiforgery);
        (await browser.PostAsync("structures", Client.Json(TestLine.Structure("dans")))).Expect(201);

        (await browser.SendAsync("PUT", "me/password", new { current = "not the password", password = "another long one" })).Expect(422);
        (await browser.SendAsync("PUT", "me/password", new { current = Password, password = "another long one" })).Expect(204);
        (await browser.GetAsync("me")).Expect(401);
    }

    [Fact]
    public async Task A_token_is_narrowed_revoked_and_expires_and_no_table_holds_a_secret()
    {
        await server.AddAsync("eve", Role.Engineer, Role.Regulator);
        var keyed = Administrator.With("Idempotency-Key", "token");
        var request = new { account = "eve", label = "dashboard", roles = new[] { "regulator" } };
        var issued = (await keyed.PostAsync("tokens", request)).Expect(201).Json;
        (await keyed.PostAsync("tokens", request)).ExpectProblem(409, "already-done");
        (await Administrator.PostAsync("tokens", request with { roles = new[] { "operator" } })).Expect(422);
        var narrow = server.WithToken(issued.Text("secret"));
        (await narrow.GetAsync("structures")).Expect(200);
        (await narrow.GetAsync("inbox")).Expect(403);

        Assert.Equal("eve", (string)server.Database.Execute(
            "select name from integrity.accounts where name = 'eve' and length(password_hash) > 60"));
        Assert.Empty(TablesHolding(issued.Text("secret")));
        Assert.Empty(TablesHolding(Password));
        Assert.Equal(["credentials"], TablesHolding(Secrets.HashOf(issued.Text("secret"))));
        Assert.Equal(["accounts"], TablesHolding(
            (string)server.Database.Execute("select password_hash from integrity.accounts where name = 'eve'")));

        (await server.Engineer.SendAsync("DELETE", $"me/tokens/{issued.Text("token.id")}")).Expect(404);
        (await narrow.SendAsync("DELETE", $"me/tokens/{issued.Text("token.id")}")).Expect(204);
        (await narrow.GetAsync("structures")).Expect(401);

        var daily = server.WithToken(
            (await server.Stranger.PostAsync("sign-in", new { name = " EVE", password = Password })).Expect(201).Json.Text("secret"));
        (await daily.GetAsync("inbox")).Expect(200);
        server.Clock.Advance(TimeSpan.FromHours(25));
        (await daily.GetAsync("inbox")).Expect(401);
        Assert.Contains("token-revoked", (await Administrator.ReadAsync("account-history?limit=1000")).Each("event"));
    }

    [Fact]
    public async Task Two_administrators_cannot_remove_each_other_and_a_demo_account_does_not_stand_in()
    {
        await server.Get<AccountBook>().ResetDemoAsync(Role.Administrator, default);
        (await Administrator.SendAsync("PATCH", "users/administrator", new { disabled = true })).ExpectProblem(422, "invalid-value");
        var second = server.WithToken(await server.AddAsync("second", Role.Administrator));
        var none = new { roles = Array.Empty<string>() };

        var answers = await Task.WhenAll(
            Administrator.SendAsync("PATCH", "users/second", none), second.SendAsync("PATCH", "users/administrator", none));

        Assert.Single(answers, answer => answer.Status == 200);
        await server.Get<AccountBook>().ChangeAsync(Application.Caller.Workflow, "administrator", [Role.Administrator], null, default);
        (await Administrator.SendAsync("PATCH", "users/second", none)).Expect(200);
    }

    [Theory]
    [InlineData("Demo-ann", Password, 422)]
    [InlineData("(workflow)", Password, 422)]
    [InlineData("a/b", Password, 422)]
    [InlineData("fay", "short", 422)]
    [InlineData("fay", "aaaaaaaaaaaaaaaa", 422)]
    [InlineData("ENGINEER", Password, 409)]
    public async Task An_account_needs_a_free_name_and_a_fair_password(string name, string password, int status) =>
        (await Administrator.PostAsync("users", new { name, password, roles = new[] { "engineer" } })).Expect(status);

    [Fact]
    public async Task Ten_wrong_passwords_pause_an_account_for_a_minute()
    {
        await server.AddAsync("gus");
        for (var attempt = 0; attempt < Credentials.FreeAttempts; attempt++)
            (await server.Stranger.PostAsync("sign-in", new { name = "gus", password = "wrong" })).ExpectProblem(401, "password-refused");

        (await server.Stranger.PostAsync("sign-in", new { name = "gus", password = Password })).Expect(401);
        server.Clock.Advance(TimeSpan.FromMinutes(1));
        (await server.Stranger.PostAsync("sign-in", new { name = "gus", password = Password })).Expect(201);
    }

    [Theory]
    [InlineData(false, 429)]
    [InlineData(true, 401)]
    public async Task Passwords_are_limited_by_address_and_only_a_named_proxy_may_state_it(bool behindProxy, int secondStatus)
    {
        await using var node = await server.StartNodeAsync(
            new ServerOptions { PasswordsEachMinute = 1, Proxies = behindProxy ? [IPNetwork.Parse("127.0.0.1/32")] : [] });
        var (client, guess) = (Client.Of(node).With("X-Forwarded-Proto", "https"), new { name = "nobody", password = "wrong" });

        var first = (await client.With("X-Forwarded-For", "192.0.2.1").PostAsync("sign-in", guess)).Expect(401);
        (await client.With("X-Forwarded-For", "192.0.2.2").PostAsync("sign-in", guess)).Expect(secondStatus);
        (await client.With("X-Forwarded-For", "192.0.2.1").PostAsync("sign-in", guess)).ExpectProblem(429, "too-many-requests");

        Assert.Equal(behindProxy, first.Headers.ContainsKey("Strict-Transport-Security"));
        Assert.DoesNotContain("unsafe", first.Headers["Content-Security-Policy"]);
        Assert.Equal("nosniff", first.Headers["X-Content-Type-Options"]);
        await node.StopAsync();
    }

    [Fact]
    public async Task A_large_body_is_refused_where_no_file_is_expected()
    {
        var (engineer, padding) = (server.Engineer.With("Expect", "100-continue"), new string(' ', 2 << 20));

        (await engineer.PostAsync("structures/x/cancel", Client.Json("{}" + padding))).ExpectProblem(413, "too-large");
        (await engineer.PostAsync("structures", Client.Json(TestLine.Structure("padded") + padding))).Expect(201);
    }

    [Fact]
    public async Task Routes_answer_503_while_the_database_is_away_and_recover()
    {
        var browser = server.Stranger.With("Cookie", (await server.SignInAsync("operator")).Cookie);
        var settings = new NpgsqlConnectionStringBuilder(server.Database.Settings.ConnectionString);
        await using var outside = NpgsqlDataSource.Create(
            new NpgsqlConnectionStringBuilder(settings.ConnectionString) { Database = "postgres" });
        Task<int> RunAsync(string sql) => outside.CreateCommand(sql).ExecuteNonQueryAsync();

        await RunAsync($"alter database {settings.Database} allow_connections false");
        try
        {
            await RunAsync($"select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '{settings.Database}'");
            (await server.Stranger.GetAsync("/health")).ExpectProblem(503, "database-unavailable");
            (await server.Engineer.PostAsync("structures/x/runs")).ExpectProblem(503, "database-unavailable");
            (await browser.GetAsync("inbox")).ExpectProblem(503, "database-unavailable");
            Assert.Contains("out of reach", (await browser.GetAsync("/jobs")).Expect(503).Text);
        }
        finally
        {
            await RunAsync($"alter database {settings.Database} allow_connections true");
        }

        (await server.Stranger.GetAsync("/health")).Expect(200);
        (await browser.GetAsync("inbox")).Expect(200);
    }

    private string[] TablesHolding(string text) =>
    [
        .. ((string[])server.Database.Execute("select array_agg(tablename::text) from pg_tables where schemaname = 'integrity'"))
            .Where(table => server.Database.Execute($"select 1 from integrity.{table} t where strpos(t::text, '{text}') > 0") is not null),
    ];
}
