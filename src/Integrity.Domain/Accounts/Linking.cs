using Integrity.Domain.People;

namespace Integrity.Domain.Accounts;

/// <summary>A person at an identity provider. Names and mail addresses change, and pass to others; this pair does not.</summary>
internal sealed record ProviderIdentity(string Issuer, string Subject);

/// <summary>What the provider says of a person at this moment.</summary>
internal sealed record ProviderClaims(ProviderIdentity Identity, string? Name, string? Mail, IReadOnlyList<Role> Roles);

internal sealed record AccountLinked(string Account, ProviderIdentity Identity) : AccountEvent(Account)
{
    public override AccountRegister ApplyTo(AccountRegister state) =>
        state.WithPasswordFrom(this).With(Account, account => account with { Provider = Identity }) with
        {
            EverLinked = state.EverLinked.SetItem(Identity, Account),
        };

    public override string Describe() =>
        $"Account {Account} linked to subject {Identity.Subject} at {Identity.Issuer}. It has no password.";
}

internal sealed record AccountUnlinked(string Account) : AccountEvent(Account)
{
    public override AccountRegister ApplyTo(AccountRegister state) => state.With(Account, account => account with { Provider = null });

    public override string Describe() => $"Account {Account} no longer uses single sign-on.";
}

/// <summary>The rules between accounts and an identity provider. One person there is one account here, for ever.</summary>
internal static class Linking
{
    private const int LongestSubject = 255;

    /// <summary>Makes the account at a first sign-in, and gives it the provider's roles at every later one.</summary>
    public static Decision Admit(AccountRegister state, ProviderClaims claims)
    {
        if (state.EverLinked.GetValueOrDefault(claims.Identity) is not { } name) return Enter(state, claims);

        var account = state.Accounts[name];
        if (account.Provider != claims.Identity)
            return Forbidden($"Your account {name} no longer uses this sign-in. Ask an administrator.");
        if (account.Disabled) return Forbidden($"Your account {name} is disabled. Ask an administrator.");

        var roles = Administering.Sorted(claims.Roles);
        return roles.SequenceEqual(account.Roles)
            ? new Accepted()
            : new Accepted(new RolesChanged(name, roles) { Provider = claims.Identity.Issuer });
    }

    /// <summary>An administrator's word that this person is that account, which is made if it is new.</summary>
    public static Decision Link(AccountRegister state, string name, ProviderIdentity identity)
    {
        if (!IsSubject(identity.Subject))
            return Refusals.Invalid($"A subject has 1 to {LongestSubject} characters. Copy it from the provider.");
        if (Actors.IsDemo(name)) return Refusals.Invalid("A demo account cannot use single sign-on.");
        if (state.EverLinked.GetValueOrDefault(identity, name) is var owner && owner != name)
            return new Refused(Refusal.AlreadyExists, $"That subject is the account {owner}. One person cannot have two accounts.");

        if (state.Accounts.GetValueOrDefault(name) is not { } account)
            return Then(Administering.Create(state, name, []), new AccountLinked(name, identity));
        if (account.Provider == identity) return new Accepted();

        // Its roles are the provider's from now on, and come with its next sign-in.
        return Then(Administering.Change(state, name, account.Provider is null ? [] : null, null),
            [.. Administering.Revocations(state, name), new AccountLinked(name, identity)]);
    }

    /// <summary>The account is left without roles, tokens or a password, so nothing outlives the provider's watch over it.</summary>
    public static Decision Unlink(AccountRegister state, string name) => state.Accounts.GetValueOrDefault(name) switch
    {
        null => Administering.NoAccount(name),
        { Provider: null } => new Accepted(),
        _ => new Accepted([.. Administering.Revocations(state, name), new AccountUnlinked(name), new RolesChanged(name, [])]),
    };

    private static Decision Enter(AccountRegister state, ProviderClaims claims)
    {
        if (!IsSubject(claims.Identity.Subject)) return Forbidden("The provider gave no usable subject. Ask an administrator.");
        if (claims.Roles.Count == 0) return Forbidden("The provider gives you no role in Integrity. Ask its administrator for one.");

        var remedy = $"Ask an administrator to link your subject, {claims.Identity.Subject}, to your account or to a new name.";
        if ((claims.Name ?? claims.Mail) is not { } given) return Forbidden($"The provider gave no name for you. {remedy}");

        var (name, mail) = (Actors.Normalise(given), Actors.Normalise(claims.Mail ?? given));
        var taken = state.Accounts.Values.FirstOrDefault(known =>
            Names.LookAlike(known.Name, name) || (known.Provider is null && Names.LookAlike(known.Name, mail)));
        if (taken is not null) return Forbidden($"Your name or mail address is, or looks like, the account {taken.Name}. {remedy}");

        return Administering.Create(state, name, claims.Roles) is Accepted created
            ? Then(created, new AccountLinked(name, claims.Identity))
            : Forbidden($"Your name at the provider cannot name an account here. {remedy}");
    }

    private static bool IsSubject(string subject) => subject.Length is > 0 and <= LongestSubject && !subject.Any(char.IsControl);

    private static Decision Then(Decision first, params IEnumerable<RecordedEvent> more) =>
        first is Accepted accepted ? new Accepted([.. accepted.Events, .. more]) : first;

    private static Refused Forbidden(string why) => new(Refusal.Forbidden, why);
}
