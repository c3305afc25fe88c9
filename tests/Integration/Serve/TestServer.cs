using System.Text.Json;
using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Domain.Accounts;
using Integrity.Engineering;
using Integrity.Host.Security;
using Integrity.Host.Serve;
using Integrity.Tests.Integration.Support;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace Integrity.Tests.Integration.Serve;

/// <summary>The web host inside the test's process, under a fake clock, with an account named after each role.</summary>
public sealed class TestServer : IAsyncLifetime
{
    internal const string Password = "correct horse battery";
    private readonly Dictionary<Role, string> tokens = [];

    internal TestDatabase Database { get; } = new();

    internal FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 3, 2, 9, 0, 0, TimeSpan.Zero));

    internal WebApplication App { get; private set; }

    internal Client Stranger => Client.Of(App);

    internal Client Engineer => As(Role.Engineer);

    internal Client Operator => As(Role.Operator);

    internal Client Regulator => As(Role.Regulator);

    internal Client Administrator => As(Role.Administrator);

    public async ValueTask InitializeAsync()
    {
        App = await StartNodeAsync();
        foreach (var role in Enum.GetValues<Role>()) tokens[role] = await AddAsync(role.Word(), role);
    }

    public async ValueTask DisposeAsync()
    {
        await App.StopAsync();
        await App.DisposeAsync();
        Database.Dispose();
    }

    /// <summary>Another node on the same database.</summary>
    internal Task<WebApplication> StartNodeAsync(ServerOptions options = null) => Server.StartAsync(
        Database.Settings,
        (options ?? new ServerOptions { PasswordsEachMinute = 1000 }) with
        {
            Urls = "http://127.0.0.1:0",
            Configure = builder => builder.Logging.AddFilter("Microsoft", LogLevel.Error).SetMinimumLevel(LogLevel.Error)
                .Services.AddSingleton<TimeProvider>(Clock),
        },
        CancellationToken.None);

    internal T Get<T>() => App.Services.GetRequiredService<T>();

    internal Client As(Role role) => WithToken(tokens[role]);

    internal Client WithToken(string token) => Stranger.With("Authorization", $"Bearer {token}");

    /// <summary>Makes an account, and gives a token of it.</summary>
    internal async Task<string> AddAsync(string name, params Role[] roles)
    {
        await Get<AccountBook>().CreateAsync(Caller.Workflow, name, Password, roles, default);
        return (await Get<AccountBook>().IssueTokenAsync(Caller.Workflow, name, "test", null, 365, default)).Secret;
    }

    /// <summary>What a browser holds after signing in: the cookie, and the antiforgery pair that a page would give it.</summary>
    internal async Task<(string Cookie, string Antiforgery)> SignInAsync(string name)
    {
        using var scope = App.Services.CreateScope();
        var http = new DefaultHttpContext { RequestServices = scope.ServiceProvider };
        Assert.True(await http.StartSessionAsync(name, Password));
        http.User = Sessions.PrincipalOf(new Identity(name, []), Sessions.Scheme);
        var antiforgery = Get<IAntiforgery>().GetAndStoreTokens(http).RequestToken;
        return (string.Join("; ", http.Response.Headers.SetCookie.Select(cookie => cookie.Split(';')[0])), antiforgery);
    }

    /// <summary>The engineer registers <see cref="TestLine"/>, imports the inspection and runs it. Gives the run.</summary>
    internal async Task<JsonElement> AssessAsync(string id, string inspection, Client engineer = null)
    {
        engineer ??= Engineer;
        (await engineer.PostAsync("structures", Client.Json(TestLine.Structure(id)))).Expect(201);
        (await engineer.PostAsync($"structures/{id}/inspections", Client.Form(("file", TestLine.FileName, inspection)))).Expect(200);
        return await engineer.FollowAsync(await engineer.PostAsync($"structures/{id}/runs"));
    }

    /// <summary>The operator approves the run. Gives the run after its orders and its document.</summary>
    internal async Task<JsonElement> ApproveAsync(string id, JsonElement run) =>
        await Operator.FollowAsync(await Operator.PostAsync($"structures/{id}/approve", new { result = run.Text("result") }));
}
