using System.Text.Encodings.Web;
using Integrity.Application.Accounts;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Integrity.Host.Security;

/// <summary>Signs a request in by its "Authorization: Bearer" header.</summary>
internal sealed class TokenHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder, Credentials credentials)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Bearer";

    public static string? SecretIn(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith($"{Name} ", StringComparison.OrdinalIgnoreCase)
            ? header[Name.Length..].Trim()
            : null;

    public static void Challenge(HttpResponse response)
    {
        response.StatusCode = StatusCodes.Status401Unauthorized;
        response.Headers.WWWAuthenticate = Name;
    }

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
        await credentials.FindAsync(SecretIn(Request) ?? "", isToken: true, Context.RequestAborted) is { } identity
            ? AuthenticateResult.Success(new AuthenticationTicket(Sessions.PrincipalOf(identity, Name), Name))
            : AuthenticateResult.Fail("The token is unknown, expired or revoked.");

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Challenge(Response);
        return Task.CompletedTask;
    }
}
