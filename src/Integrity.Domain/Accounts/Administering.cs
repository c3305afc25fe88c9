using Integrity.Domain.People;
using Integrity.Engineering;

namespace Integrity.Domain.Accounts;

/// <summary>The rules for accounts and tokens. Names arrive normalised.</summary>
internal static class Administering
{
    public const int LongestTokenDays = 730;
    private const int LongestLabel = 100;

    public static Decision Create(AccountRegister state, string name, IReadOnlyList<Role> roles)
    {
        if (!Actors.IsPersonsName(name) || !name.All(c => char.IsLetterOrDigit(c) || " .-_@'".Contains(c)))
            return Refusals.Invalid("A name starts with a letter or digit, and has up to 100 letters, digits, spaces and . - _ @ '");
        if (Actors.IsDemo(name)) return Refusals.Invalid($"Names that start with \"{Actors.DemoPrefix}\" are the demo's. Choose another.");
        if (Names.WhyRefused(name) is { } why) return Refusals.Invalid($"{why} Type the name again in plain letters.");
        if (state.Accounts.Keys.FirstOrDefault(known => known != name && Names.LookAlike(known, name)) is { } alike)
            return new Refused(Refusal.AlreadyExists, $"{name} looks like the account {alike}. Choose a name that differs clearly.");
        return state.Accounts.ContainsKey(name)
            ? new Refused(Refusal.AlreadyExists, $"There is already an account named {name}. Choose another name, or change that account.")
            : new Accepted(new AccountCreated(name, Sorted(roles)));
    }

    public static Decision SetUp(AccountRegister state, string name) => state.NeedsSetUp()
        ? Create(state, name, [Role.Administrator])
        : new Refused(Refusal.AlreadyExists, "Integrity is already set up. Ask an administrator for an account.");

    /// <summary>Makes the demo's account of this role, or puts it back as it was, with a new password.</summary>
    public static Decision ResetDemo(AccountRegister state, Role role)
    {
        var name = DemoName(role);
        return state.Accounts.GetValueOrDefault(name) is { } known
            ? new Accepted([.. Changes(known, [role], disabled: false), new PasswordChanged(name)])
            : new Accepted(new AccountCreated(name, [role]));
    }

    public static string DemoName(Role role) => Actors.DemoPrefix + role.Word();

    /// <summary>What is null stays as it is. Disabling revokes the tokens, so that enabling does not bring them back.</summary>
    public static Decision Change(AccountRegister state, string name, IReadOnlyList<Role>? roles, bool? disabled)
    {
        if (state.Accounts.GetValueOrDefault(name) is not { } account) return NoAccount(name);

        var changed = account with { Roles = Sorted(roles ?? account.Roles), Disabled = disabled ?? account.Disabled };
        if (account.Provider is not null && !changed.Roles.SequenceEqual(account.Roles))
            return Refusals.Invalid($"The roles of {name} come from single sign-on. Change them at the provider, or disable the account.");

        var anotherAdministers = state.Accounts.Values.Any(other =>
            other.Name != name && other.AdministersLocally() && (Actors.IsDemo(name) || !Actors.IsDemo(other.Name)));
        if (account.AdministersLocally() && !changed.Administers() && !anotherAdministers)
            return Refusals.Invalid($"{name} is the last administrator with a password. Give the role to another such account first.");

        return new Accepted([.. Changes(account, changed.Roles, changed.Disabled), .. changed.Disabled ? Revocations(state, name) : []]);
    }

    /// <summary>Of each token of the account that is not yet revoked.</summary>
    public static IEnumerable<AccountEvent> Revocations(AccountRegister state, string name) =>
        state.Tokens.Values.Where(token => token.Account == name && token.RevokedAt is null)
            .OrderBy(token => token.Id, StringComparer.Ordinal).Select(token => new TokenRevoked(name, token.Id));

    public static Decision ChangePassword(AccountRegister state, string name) => state.Accounts.GetValueOrDefault(name) switch
    {
        null => NoAccount(name),
        { Provider: not null } => Refusals.Invalid($"{name} uses single sign-on, and has no password. Unlink the account first."),
        _ => new Accepted(new PasswordChanged(name)),
    };

    public static Decision IssueToken(
        AccountRegister state, string name, string id, string label, IReadOnlyList<Role>? roles, int days, Act act)
    {
        if (state.Accounts.GetValueOrDefault(name) is not { } account) return NoAccount(name);
        if (account.Disabled) return Refusals.Invalid($"{name} is disabled. Enable the account first.");
        if (string.IsNullOrWhiteSpace(label) || label.Length > LongestLabel || label.Any(char.IsControl))
            return Refusals.Invalid($"A token needs a label of up to {LongestLabel} characters. Say what will use it.");
        if (days is < 1 or > LongestTokenDays) return Refusals.Invalid($"A token lasts from 1 to {LongestTokenDays} days.");
        return roles?.Except(account.Roles).ToList() is [var lacking, ..]
            ? Refusals.Invalid($"{name} is no {lacking.Word()}. Give the account that role first, or leave it out.")
            : new Accepted(new TokenIssued(name, id, label.Trim(), Sorted(roles ?? account.Roles), act.At.AddDays(days)));
    }

    /// <summary>With an <paramref name="owner"/>, other people's tokens are as good as unknown.</summary>
    public static Decision RevokeToken(AccountRegister state, string id, string? owner) => state.Tokens.GetValueOrDefault(id) switch
    {
        { } token when (owner ?? token.Account) == token.Account =>
            token.RevokedAt is null ? new Accepted(new TokenRevoked(token.Account, id)) : new Accepted(),
        _ => new Refused(Refusal.NotFound, "There is no such token. Take its id from the list of tokens."),
    };

    public static Refused NoAccount(string name) => new(Refusal.NotFound, $"There is no account named {name}. Check the list of users.");

    private static IEnumerable<AccountEvent> Changes(Account account, IReadOnlyList<Role> roles, bool disabled)
    {
        if (!roles.SequenceEqual(account.Roles)) yield return new RolesChanged(account.Name, roles);
        if (disabled != account.Disabled) yield return disabled ? new AccountDisabled(account.Name) : new AccountEnabled(account.Name);
    }

    public static List<Role> Sorted(IEnumerable<Role> roles) => [.. roles.Distinct().Order()];
}
