using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Host.Security;
using Integrity.Host.Serve;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Integrity.Host.SingleSignOn;

/// <summary>The browser's way to the provider and back: the authorization code flow, with PKCE. It ends in an ordinary session.</summary>
internal static partial class ProviderSignIn
{
    public const string Scheme = "provider";
    public const string StartPath = "/sign-in/provider";
    public const string CallbackPath = "/sign-in/callback";

    /// <summary>Where the cause of a refusal waits for the sign-in page.</summary>
    public const string RefusalKey = "sign-in-refusal";

    private const string ReturnKey = "return";

    public static IServiceCollection AddSingleSignOn(this IServiceCollection services, ProviderSettings? settings)
    {
        if (settings is null) return services;
        services.AddAuthentication().AddOpenIdConnect(Scheme, options => Configure(options, settings));
        return services.AddSingleton(settings).AddSingleton<OpenIdProvider>()
            .AddSingleton<IIdentityProvider>(provider => provider.GetRequiredService<OpenIdProvider>());
    }

    public static void MapSingleSignOn(this WebApplication app) =>
        app.MapGet(StartPath, StartAsync).AllowAnonymous().ExcludeFromDescription();

    private static async Task StartAsync(HttpContext http, ServerOptions server, string? returnUrl)
    {
        if (server.Provider is null)
        {
            http.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        try
        {
            await http.ChallengeAsync(Scheme, new AuthenticationProperties { Items = { [ReturnKey] = returnUrl } });
        }
        catch (Exception error) when (OpenIdProvider.IsItsFault(error))
        {
            Refuse(http, error);
        }
    }

    private static void Configure(OpenIdConnectOptions options, ProviderSettings settings)
    {
        options.Authority = settings.Issuer;
        options.ClientId = settings.ClientId;
        options.ClientSecret = settings.ClientSecret;
        options.RequireHttpsMetadata = !settings.IsOnThisMachine;
        options.Prompt = settings.Prompt;
        options.Scope.Clear();
        foreach (var scope in settings.Scopes) options.Scope.Add(scope);

        options.ResponseType = OpenIdConnectResponseType.Code;
        options.CallbackPath = CallbackPath;
        options.SignInScheme = Sessions.Scheme;
        options.SaveTokens = true;
        options.DisableTelemetry = true;
        options.TimeProvider = TimeProvider.System;
        options.BackchannelTimeout = TimeSpan.FromSeconds(20);
        options.BackchannelHttpHandler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !settings.IsOnThisMachine,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };

        // Each of these would be a further address that is open to strangers.
        options.RemoteSignOutPath = PathString.Empty;
        options.SignedOutCallbackPath = PathString.Empty;

        // The way back is a plain link, so these cookies need not be sent with other sites' forms.
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        foreach (var cookie in new[] { options.NonceCookie, options.CorrelationCookie })
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);

        // By default, the issuer is whatever the provider's own description says.
        options.TokenValidationParameters.IssuerValidator = (issuer, _, _) => issuer?.TrimEnd('/') == settings.Issuer
            ? issuer
            : throw new SecurityTokenInvalidIssuerException($"The token is from {issuer}, not {settings.Issuer}.");
        options.TokenValidationParameters.ClockSkew = TimeSpan.FromMinutes(1);

        options.Events.OnTicketReceived = FinishAsync;
        options.Events.OnRemoteFailure = failed =>
        {
            failed.HandleResponse();
            Refuse(failed.HttpContext, failed.Failure!);
            return Task.CompletedTask;
        };
    }

    // The state, the nonce and the code have passed by now. The provider's tokens go into no cookie.
    private static async Task FinishAsync(TicketReceivedContext received)
    {
        received.HandleResponse();
        var (http, ticket) = (received.HttpContext, received.Properties!);
        try
        {
            var claims = await http.RequestServices.GetRequiredService<OpenIdProvider>()
                .ReadAsync(ticket.GetTokenValue("id_token"), ticket.GetTokenValue("access_token"));
            var account = await http.RequestServices.GetRequiredService<ProviderAccounts>()
                .AdmitAsync(claims, ticket.GetTokenValue("refresh_token"), http.RequestAborted);
            await http.StartProvidersSessionAsync(account.Name);
            http.Response.Redirect(Sessions.Landing(ticket.GetString(ReturnKey), account.Roles));
        }
        catch (Exception error) when (error is RefusedException || OpenIdProvider.IsItsFault(error))
        {
            Refuse(http, error);
        }
    }

    // The provider's own words go only to the log.
    private static void Refuse(HttpContext http, Exception error)
    {
        Refused(http.RequestServices.GetRequiredService<ILogger<OpenIdProvider>>(), error.Message);
        var notes = http.RequestServices.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(http);
        notes[RefusalKey] = error switch
        {
            RefusedException => error.Message,
            SecurityTokenInvalidIssuerException => "The token is from another issuer than the one that is set. Tell an administrator.",
            SecurityTokenExpiredException => "The provider's token has expired. Try again. If it happens again, a clock is wrong.",
            _ when error.Data["error"] is "access_denied" => "The provider did not let you in.",
            _ => "Single sign-on failed. Try again. The server's log has the cause.",
        };
        notes.Save();
        http.Response.Redirect(Sessions.SignInPath);
    }

    [LoggerMessage(LogLevel.Warning, "Single sign-on refused: {Cause}")]
    private static partial void Refused(ILogger log, string cause);
}
