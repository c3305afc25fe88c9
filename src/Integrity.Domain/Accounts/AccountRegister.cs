using System.Collections.Immutable;
using Integrity.Domain.People;
using Integrity.Engineering;

namespace Integrity.Domain.Accounts;

internal enum Role
{
    Engineer,
    Operator,
    Regulator,
    Administrator,
}

/// <summary>Who may sign in, and as what. One stream holds every account, so two administrators cannot remove each other at once.</summary>
internal sealed record AccountRegister(
    string Id, long Version, ImmutableSortedDictionary<string, Account> Accounts, ImmutableDictionary<string, Token> Tokens)
    : IStreamState<AccountRegister>, IReplayedOnly
{
    public const string Name = "all";

    public static string StreamPrefix => "accounts/";

    public CommandLineRule CommandLine { get; init; } = CommandLineRule.Open;

    /// <summary>For each account, who set its password or linked it to a provider, unless that was its owner.</summary>
    public ImmutableDictionary<string, string?> PasswordSetBy { get; init; } = ImmutableDictionary<string, string?>.Empty;

    /// <summary>The account of each identity that has ever had one. It never gets another.</summary>
    public ImmutableDictionary<ProviderIdentity, string> EverLinked { get; init; } = ImmutableDictionary<ProviderIdentity, string>.Empty;

    public static AccountRegister Blank(string id) =>
        new(id, 0, ImmutableSortedDictionary.Create<string, Account>(StringComparer.Ordinal), ImmutableDictionary<string, Token>.Empty);

    public AccountRegister After(RecordedEvent<AccountRegister> next) => next.ApplyTo(this with { Version = Version + 1 });

    /// <summary>A demo account does not count: its password was only ever shown on a terminal.</summary>
    public bool NeedsSetUp() => !Accounts.Values.Any(account => account.AdministersLocally() && !Actors.IsDemo(account.Name));

    /// <summary>Adds to a way of signing in what the register knows of it: who issued the token, or set the password.</summary>
    public Authentication Trace(string name, Authentication via) => via switch
    {
        { Token: { } id } => via with { IssuedBy = Tokens[id].IssuedBy, IssuedVia = Tokens[id].IssuedVia },
        { Means: Means.Password or Means.SingleSignOn } => via with { SetBy = PasswordSetBy.GetValueOrDefault(name) },
        _ => via,
    };

    public AccountRegister WithPasswordFrom(AccountEvent change)
    {
        var setBy = change switch
        {
            { Via.Means: Means.CommandLine } => $"{change.By} (on the command line)",
            _ when change.By == change.Account || change.By == Actors.Workflow => null,
            _ => change.By,
        };
        return this with { PasswordSetBy = PasswordSetBy.SetItem(change.Account, setBy) };
    }

    public AccountRegister With(string name, Func<Account, Account> change) =>
        this with { Accounts = Accounts.SetItem(name, change(Accounts[name])) };
}

/// <summary>An account is disabled, never deleted, so a name in the history always means the same person.</summary>
internal sealed record Account(string Name, IReadOnlyList<Role> Roles, bool Disabled, DateTimeOffset CreatedAt)
{
    /// <summary>Of an account of single sign-on. It has no password, and its roles are those that the provider last gave.</summary>
    public ProviderIdentity? Provider { get; init; }

    public bool Administers() => !Disabled && Roles.Contains(Role.Administrator);

    /// <summary>The store always keeps one such account, because a provider can fail, or take the role away.</summary>
    public bool AdministersLocally() => Administers() && Provider is null;
}

/// <summary>A token acts as its account, in those of <c>Roles</c> that the account still has. Its secret is not here.</summary>
internal sealed record Token(
    string Id, string Account, string Label, IReadOnlyList<Role> Roles, string IssuedBy, DateTimeOffset IssuedAt, DateTimeOffset ExpiresAt)
{
    public Authentication? IssuedVia { get; init; }

    public DateTimeOffset? RevokedAt { get; init; }
}

internal abstract record AccountEvent(string Account) : RecordedEvent<AccountRegister>
{
    protected static string List(IEnumerable<Role> roles) => string.Join(", ", roles.Select(role => role.Word()).DefaultIfEmpty("no role"));
}

internal sealed record AccountCreated(string Account, IReadOnlyList<Role> Roles) : AccountEvent(Account)
{
    public override AccountRegister ApplyTo(AccountRegister state) =>
        state.WithPasswordFrom(this) with { Accounts = state.Accounts.Add(Account, new Account(Account, Roles, false, At)) };

    public override string Describe() => $"Account {Account} created: {List(Roles)}.";
}

internal sealed record RolesChanged(string Account, IReadOnlyList<Role> Roles) : AccountEvent(Account)
{
    /// <summary>The issuer, where the change was made at an identity provider.</summary>
    public string? Provider { get; init; }

    public override AccountRegister ApplyTo(AccountRegister state) => state.With(Account, account => account with { Roles = Roles });

    public override string Describe() => $"Roles of {Account} changed{(Provider is null ? "" : $" at {Provider}")} to: {List(Roles)}.";
}

internal sealed record AccountDisabled(string Account) : AccountEvent(Account)
{
    public override AccountRegister ApplyTo(AccountRegister state) => state.With(Account, account => account with { Disabled = true });

    public override string Describe() => $"Account {Account} disabled.";
}

internal sealed record AccountEnabled(string Account) : AccountEvent(Account)
{
    public override AccountRegister ApplyTo(AccountRegister state) => state.With(Account, account => account with { Disabled = false });

    public override string Describe() => $"Account {Account} enabled.";
}

internal sealed record PasswordChanged(string Account) : AccountEvent(Account)
{
    public override AccountRegister ApplyTo(AccountRegister state) => state.WithPasswordFrom(this);

    public override string Describe() => $"Password of {Account} changed.";
}

internal sealed record TokenIssued(string Account, string Token, string Label, IReadOnlyList<Role> Roles, DateTimeOffset ExpiresAt)
    : AccountEvent(Account)
{
    public override AccountRegister ApplyTo(AccountRegister state) =>
        state with { Tokens = state.Tokens.Add(Token, new Token(Token, Account, Label, Roles, By, At, ExpiresAt) { IssuedVia = Via }) };

    public override string Describe() => $"Token {Token} ({Label}) issued for {Account}: {List(Roles)}, until {ExpiresAt:yyyy-MM-dd}.";
}

internal sealed record TokenRevoked(string Account, string Token) : AccountEvent(Account)
{
    public override AccountRegister ApplyTo(AccountRegister state) =>
        state with { Tokens = state.Tokens.SetItem(Token, state.Tokens[Token] with { RevokedAt = At }) };

    public override string Describe() => $"Token {Token} of {Account} revoked.";
}
