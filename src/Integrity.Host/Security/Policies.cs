using System.Security.Claims;
using Integrity.Application;
using Integrity.Domain.Accounts;
using Integrity.Domain.People;
using Integrity.Engineering;
using Microsoft.AspNetCore.Authorization;

namespace Integrity.Host.Security;

/// <summary>Who may use a route. A route that names no policy, and is not opened to strangers, is closed to everyone.</summary>
internal static class Policies
{
    /// <summary>Any account, even one without a role: for its own password and tokens.</summary>
    public const string SignedIn = "signed-in";

    /// <summary>Any role.</summary>
    public const string Reader = "reader";

    public const string Engineer = "engineer";
    public const string Operator = "operator";
    public const string Regulator = "regulator";
    public const string Administrator = "administrator";

    /// <summary>An engineer or an operator.</summary>
    public const string Staff = "staff";

    /// <summary>An engineer or an administrator: for mapping profiles.</summary>
    public const string Mapper = "mapper";

    public static IReadOnlyDictionary<string, Role[]> Roles { get; } = new Dictionary<string, Role[]>
    {
        [Reader] = Enum.GetValues<Role>(),
        [Engineer] = [Role.Engineer],
        [Operator] = [Role.Operator],
        [Regulator] = [Role.Regulator],
        [Administrator] = [Role.Administrator],
        [Staff] = [Role.Engineer, Role.Operator],
        [Mapper] = [Role.Engineer, Role.Administrator],
    };

    public static void Configure(AuthorizationOptions options)
    {
        options.AddPolicy(SignedIn, policy => policy.RequireAuthenticatedUser());
        foreach (var (name, roles) in Roles) options.AddPolicy(name, policy => policy.RequireRole(roles.Select(role => role.Word())));

        // What passes here is no route at all: the answer that the path, the method or the media type is unknown.
        options.FallbackPolicy = new AuthorizationPolicyBuilder().RequireAuthenticatedUser()
            .RequireAssertion(request => request.Resource is HttpContext http && http.GetEndpoint() is not RouteEndpoint).Build();
    }

    public static bool Has(this ClaimsPrincipal user, Role role) => user.IsInRole(role.Word());

    public static bool May(this ClaimsPrincipal user, string policy) =>
        policy == SignedIn ? user.Identity?.IsAuthenticated == true : Roles[policy].Any(user.Has);

    public static Caller AsCaller(this ClaimsPrincipal user) => Caller.Known(
        user.Identity?.Name ?? throw new InvalidOperationException("Nobody is signed in."),
        (user.FindFirstValue(Sessions.TokenClaim), user.Provider()) switch
        {
            ({ } token, _) => new Authentication(Means.Token) { Token = token },
            (_, { } issuer) => new Authentication(Means.SingleSignOn) { Provider = issuer },
            _ => Authentication.Password,
        });

    /// <summary>The identity provider's issuer, for an account of single sign-on.</summary>
    public static string? Provider(this ClaimsPrincipal user) => user.FindFirstValue(Sessions.ProviderClaim);
}
