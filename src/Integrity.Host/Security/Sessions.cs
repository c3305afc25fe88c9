using System.Security.Claims;
using Integrity.Application.Accounts;
using Integrity.Domain.Accounts;
using Integrity.Engineering;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Integrity.Host.Security;

/// <summary>Browser sign-ins. The cookie holds only the secret of a session; the name and roles are looked up for each request.</summary>
internal static class Sessions
{
    public const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;
    public const string SignInPath = "/sign-in";
    public const string SetUpPath = "/setup";
    public const string TokenClaim = "token";
    public const string ProviderClaim = "provider";
    private const string SecretClaim = "session";

    /// <summary>False where the password is refused; show <see cref="Credentials.Refusal"/>.</summary>
    public static async Task<bool> StartSessionAsync(this HttpContext http, string? name, string? password)
    {
        if (await CredentialsOf(http).StartSessionAsync(name ?? "", password ?? "", http.RequestAborted) is not { } secret) return false;
        await GiveCookieAsync(http, secret);
        return true;
    }

    /// <summary>For a person whom the identity provider has just signed in.</summary>
    public static async Task StartProvidersSessionAsync(this HttpContext http, string account) =>
        await GiveCookieAsync(http, await CredentialsOf(http).NewSessionAsync(account, http.RequestAborted));

    /// <summary>Where a sign-in leads: to the page of ours that was asked for, or else to where the roles' work begins.</summary>
    public static string Landing(string? askedFor, IEnumerable<Role> roles) => roles.Order().ToList() switch
    {
        _ when askedFor is ['/', _, ..] && RedirectHttpResult.IsLocalUrl(askedFor) && askedFor.All(char.IsAscii) => askedFor,
        [] => "/account",
        [Role.Operator, ..] => "/inbox",
        [Role.Regulator, ..] => "/certificates",
        [Role.Administrator] => "/admin/users",
        _ => "/",
    };

    public static async Task EndSessionAsync(this HttpContext http)
    {
        if (http.User.FindFirstValue(SecretClaim) is { } secret) await CredentialsOf(http).EndSessionAsync(secret, http.RequestAborted);
        await http.SignOutAsync(Scheme);
    }

    public static ClaimsPrincipal PrincipalOf(Identity identity, string scheme, params Claim[] more) => new(new ClaimsIdentity(
        [
            // Antiforgery tokens are tied to the identifier, so an open form outlives a change of roles.
            new Claim(ClaimTypes.NameIdentifier, identity.Name),
            new Claim(ClaimTypes.Name, identity.Name),
            .. identity.Roles.Select(role => new Claim(ClaimTypes.Role, role.Word())),
            .. identity.Token is { } token ? [new Claim(TokenClaim, token)] : Array.Empty<Claim>(),
            .. identity.Provider is { } provider ? [new Claim(ProviderClaim, provider)] : Array.Empty<Claim>(),
            .. more,
        ],
        scheme));

    public static void Configure(CookieAuthenticationOptions options)
    {
        options.Cookie.Name = "integrity";
        options.Cookie.SameSite = SameSiteMode.Lax;
        options.LoginPath = SignInPath;
        options.ExpireTimeSpan = TimeSpan.FromHours(12);
        options.Events.OnValidatePrincipal = ValidateAsync;
        options.Events.OnRedirectToLogin = redirect =>
        {
            if (redirect.Request.IsForPrograms()) TokenHandler.Challenge(redirect.Response);
            else redirect.Response.Redirect(new Uri(redirect.RedirectUri).PathAndQuery);
            return Task.CompletedTask;
        };
        options.Events.OnRedirectToAccessDenied = redirect =>
        {
            redirect.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        };
    }

    public static bool IsForPrograms(this HttpRequest request) =>
        request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments("/openapi")
            || request.Path.StartsWithSegments("/health");

    private static async Task ValidateAsync(CookieValidatePrincipalContext context)
    {
        var (http, secret) = (context.HttpContext, context.Principal?.FindFirstValue(SecretClaim) ?? "");
        if (await CredentialsOf(http).FindAsync(secret, isToken: false, http.RequestAborted) is { } identity)
            context.ReplacePrincipal(PrincipalOf(identity, Scheme, new Claim(SecretClaim, secret)));
        else context.RejectPrincipal();
    }

    private static Task GiveCookieAsync(HttpContext http, string secret) =>
        http.SignInAsync(Scheme, new ClaimsPrincipal(new ClaimsIdentity([new Claim(SecretClaim, secret)], Scheme)));

    private static Credentials CredentialsOf(HttpContext http) => http.RequestServices.GetRequiredService<Credentials>();
}
