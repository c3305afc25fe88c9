using System.Collections.Concurrent;
using System.Security.Claims;
using System.Security.Cryptography;
using Integrity.Host.SingleSignOn;
using Microsoft.AspNetCore;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.Tokens;
using OpenIddict.Abstractions;
using OpenIddict.Server;
using OpenIddict.Server.AspNetCore;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Integrity.Tests.Integration.SingleSignOn;

internal sealed record Person(string Name, params string[] Roles)
{
    public string Mail { get; init; }
}

/// <summary>A real OpenID Connect provider, OpenIddict, on loopback. With no password, it signs in <see cref="AtBrowser"/>.</summary>
internal sealed class TestProvider : IAsyncDisposable
{
    private const string Scheme = OpenIddictServerAspNetCoreDefaults.AuthenticationScheme;
    private const string ClientId = "integrity";
    private const string ClientSecret = "known to the provider and the server";

    private WebApplication app;
    private int refreshes;

    /// <summary>By subject.</summary>
    public ConcurrentDictionary<string, Person> People { get; } = [];

    public string AtBrowser { get; set; }

    /// <summary>Changes an identity token just before it is signed.</summary>
    public Action<SecurityTokenDescriptor> Spoil { get; set; }

    public bool IsDown { get; set; }

    public bool GivesRefreshTokens { get; set; } = true;

    /// <summary>False leaves the roles to the user info.</summary>
    public bool PutsRolesInToken { get; set; } = true;

    public int Refreshes => refreshes;

    public ProviderSettings Settings => new(app.Urls.First(), ClientId, ClientSecret);

    public static async Task<TestProvider> StartAsync()
    {
        var provider = new TestProvider();
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddRouting().AddOpenIddict().AddServer(provider.Configure);

        var app = provider.app = builder.Build();
        app.Use((http, next) => provider.IsDown ? Results.StatusCode(503).ExecuteAsync(http) : next(http));
        app.UseAuthentication();
        app.MapGet("/authorize", () => provider.SignIn(provider.AtBrowser, Errors.AccessDenied));
        app.MapPost("/token", (Delegate)provider.TokenAsync);
        app.MapGet("/userinfo", (Delegate)provider.UserInfoAsync);
        await app.StartAsync();

        // Its first answer is slow, and must not count against the product's patience.
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        await client.GetStringAsync($"{app.Urls.First()}/.well-known/openid-configuration");
        return provider;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static async Task<string> SubjectAsync(HttpContext http) =>
        (await http.AuthenticateAsync(Scheme)).Principal.GetClaim(Claims.Subject);

    private static ValueTask Require(BaseValidatingContext context, bool holds)
    {
        if (!holds) context.Reject(Errors.InvalidClient);
        return default;
    }

    private void Configure(OpenIddictServerBuilder server)
    {
        server.SetAuthorizationEndpointUris("authorize").SetTokenEndpointUris("token").SetUserInfoEndpointUris("userinfo")
            .AllowAuthorizationCodeFlow().AllowRefreshTokenFlow().RequireProofKeyForCodeExchange()
            .RegisterScopes(Scopes.Profile, Scopes.Email).EnableDegradedMode()
            .AddEncryptionKey(new SymmetricSecurityKey(RandomNumberGenerator.GetBytes(32))).AddEphemeralSigningKey();
        server.UseAspNetCore().DisableTransportSecurityRequirement()
            .EnableAuthorizationEndpointPassthrough().EnableTokenEndpointPassthrough().EnableUserInfoEndpointPassthrough();

        server.AddEventHandler<ValidateAuthorizationRequestContext>(handler => handler.UseInlineHandler(request => Require(
            request,
            request.ClientId == ClientId && new Uri(request.RedirectUri) is { IsLoopback: true, AbsolutePath: "/sign-in/callback" })));
        server.AddEventHandler<ValidateTokenRequestContext>(handler => handler.UseInlineHandler(request =>
            Require(request, (request.ClientId, request.Request.ClientSecret) == (ClientId, ClientSecret))));
        server.AddEventHandler<GenerateTokenContext>(handler => handler
            .SetOrder(OpenIddictServerHandlers.Protection.GenerateIdentityModelToken.Descriptor.Order - 1)
            .UseInlineHandler(token =>
            {
                if (token.TokenType == TokenTypeIdentifiers.IdentityToken) Spoil?.Invoke(token.SecurityTokenDescriptor);
                return default;
            }));
    }

    private async Task<IResult> TokenAsync(HttpContext http)
    {
        if (http.GetOpenIddictServerRequest().IsRefreshTokenGrantType()) Interlocked.Increment(ref refreshes);
        return SignIn(await SubjectAsync(http), Errors.InvalidGrant);
    }

    private async Task<IResult> UserInfoAsync(HttpContext http)
    {
        var sub = await SubjectAsync(http);
        return Results.Json(new { sub, realm_access = new { roles = People[sub].Roles } });
    }

    private IResult SignIn(string subject, string refusal)
    {
        if (!People.TryGetValue(subject, out var person))
            return Results.Forbid(new AuthenticationProperties { Items = { [".error"] = refusal } }, [Scheme]);

        var identity = new ClaimsIdentity(Scheme).SetClaim(Claims.Subject, subject)
            .SetClaim(Claims.PreferredUsername, person.Name).SetClaim(Claims.Email, person.Mail)
            .SetClaims("roles", PutsRolesInToken ? [.. person.Roles] : [])
            .SetScopes(GivesRefreshTokens ? [Scopes.OpenId, Scopes.OfflineAccess] : [Scopes.OpenId])
            .SetDestinations(_ => [Destinations.IdentityToken]);
        return Results.SignIn(new ClaimsPrincipal(identity), null, Scheme);
    }
}
