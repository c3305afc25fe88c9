using Integrity.Domain.Accounts;
using Integrity.Engineering;

namespace Integrity.Host.SingleSignOn;

/// <summary>The OpenID Connect provider. It is set on the server, so that no account can name one of its own.</summary>
internal sealed record ProviderSettings(string Issuer, string ClientId, string ClientSecret)
{
    public const string IssuerVariable = Prefix + "ISSUER";
    private const string Prefix = "INTEGRITY_SSO_";
    private const int LongestRecheckMinutes = 60;

    public IReadOnlyList<string> Scopes { get; init; } = ["openid", "profile", "email", "offline_access"];

    /// <summary>Some providers give a refresh token only when this is "consent".</summary>
    public string? Prompt { get; init; }

    public string NameClaim { get; init; } = "preferred_username";

    /// <summary>A claim's name, or a path through nested claims, as in "realm_access.roles".</summary>
    public string RolesClaim { get; init; } = "roles";

    /// <summary>Each value of that claim which gives a role.</summary>
    public IReadOnlyList<(Role Role, string Value)> Roles { get; init; } = [.. Enum.GetValues<Role>().Select(role => (role, role.Word()))];

    public TimeSpan Recheck { get; init; } = TimeSpan.FromMinutes(5);

    public bool IsOnThisMachine => new Uri(Issuer).IsLoopback;

    /// <summary>Null where none of the variables is set.</summary>
    public static ProviderSettings? From(Func<string, string?> environment)
    {
        string? Given(string name) => environment(Prefix + name)?.Trim() is { Length: > 0 } text ? text : null;
        string Required(string name) => Given(name) ?? throw new BadInputException(
            Prefix + name, "Single sign-on needs it.", $"Set all of {Prefix}ISSUER, {Prefix}CLIENT_ID and {Prefix}CLIENT_SECRET, or none.");

        if ((Given("ISSUER") ?? Given("CLIENT_ID") ?? Given("CLIENT_SECRET")) is null) return null;
        var usual = new ProviderSettings(
            CheckedIssuer(Required("ISSUER"), IssuerVariable), Required("CLIENT_ID"), Required("CLIENT_SECRET"));
        return usual with
        {
            Scopes = Given("SCOPES") is { } scopes ? [.. Split(scopes, ' ', ',').Prepend("openid").Distinct()] : usual.Scopes,
            Prompt = Given("PROMPT"),
            NameClaim = Given("NAME_CLAIM") ?? usual.NameClaim,
            RolesClaim = Given("ROLES_CLAIM") ?? usual.RolesClaim,
            Roles = Given("ROLES") is { } roles ? [.. Split(roles, ';').Select(RoleIn)] : usual.Roles,
            Recheck = Given("RECHECK_MINUTES") is { } minutes ? RecheckOf(minutes) : usual.Recheck,
        };
    }

    /// <summary>Without a closing slash, which providers differ on.</summary>
    public static string CheckedIssuer(string text, string place) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Query: "", Fragment: "", UserInfo: "" }
        && (url.Scheme == "https" || url is { Scheme: "http", IsLoopback: true })
            ? text.TrimEnd('/')
            : throw new BadInputException(place, $"\"{text}\" is no issuer.", "Give the provider's https address, as its tokens have it.");

    /// <summary>The secret stays out of logs.</summary>
    public override string ToString() => Issuer;

    private static string[] Split(string list, params char[] separators) =>
        list.Split(separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static (Role, string) RoleIn(string pair) =>
        pair.Split('=', 2, StringSplitOptions.TrimEntries) is [var word, { Length: > 0 } value]
        && Enum.GetValues<Role>().Where(role => role.Word() == word).ToList() is [var known]
        && !Enum.GetValues<Role>().Any(role => value.Contains($"{role.Word()}=", StringComparison.Ordinal))
            ? (known, value)
            : throw new BadInputException(
                Prefix + "ROLES", $"\"{pair}\" is not one role with its value.", "Write it as engineer=GROUP;operator=GROUP.");

    private static TimeSpan RecheckOf(string text) => int.TryParse(text, out var minutes) && minutes is >= 1 and <= LongestRecheckMinutes
        ? TimeSpan.FromMinutes(minutes)
        : throw new BadInputException(Prefix + "RECHECK_MINUTES", $"\"{text}\" is out of range.", $"Give 1 to {LongestRecheckMinutes}.");
}
