using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Domain.Accounts;
using Integrity.Domain.People;
using Integrity.Engineering;

namespace Integrity.Application.Accounts;

/// <summary>A token with its secret, which is known only at this moment.</summary>
internal sealed record NewToken(Token Token, string Secret);

/// <summary>
/// Keeps accounts and tokens. Each change is an event, and reaches the tables that sign-ins read in the same transaction.
/// </summary>
internal sealed class AccountBook(Journal journal, Database database, TimeProvider clock)
{
    public const int DefaultTokenDays = 90;
    public const string TokenPrefix = "itg_";
    private const string NoPassword = "";
    private static readonly TimeSpan SetUpCodeLife = TimeSpan.FromHours(24);

    public Task<AccountRegister> RegisterAsync(CancellationToken cancel) =>
        journal.LoadAsync<AccountRegister>(AccountRegister.Name, null, cancel);

    public async Task<IReadOnlyList<HistoryLine>> HistoryAsync(CancellationToken cancel) =>
        [.. (await journal.EventsAsync<AccountRegister>(AccountRegister.Name, null, cancel)).Select(HistoryLine.Of)];

    public async Task<Account> CreateAsync(Caller caller, string name, string password, IReadOnlyList<Role> roles, CancellationToken cancel)
    {
        name = Actors.Normalise(name);
        var hash = Secrets.HashPassword(name, password);
        return (await ChangeAsync(caller, (state, _) => Administering.Create(state, name, roles), hash, cancel)).Accounts[name];
    }

    /// <summary>What is null stays as it is.</summary>
    public async Task<Account> ChangeAsync(Caller caller, string name, IReadOnlyList<Role>? roles, bool? disabled, CancellationToken cancel)
    {
        name = Actors.Normalise(name);
        return (await ChangeAsync(caller, (state, _) => Administering.Change(state, name, roles, disabled), null, cancel)).Accounts[name];
    }

    /// <summary>It ends the account's browser sessions, and leaves its tokens.</summary>
    public Task SetPasswordAsync(Caller caller, string name, string password, CancellationToken cancel) => ChangeAsync(
        caller, (state, _) => Administering.ChangePassword(state, Actors.Normalise(name)), Secrets.HashPassword(name, password), cancel);

    /// <summary>The account of a person of whom the identity provider has just spoken, with the roles that it gave.</summary>
    public async Task<Account> AdmitAsync(ProviderClaims claims, CancellationToken cancel)
    {
        var register = await ChangeAsync(Caller.Workflow, (state, _) => Linking.Admit(state, claims), NoPassword, cancel);
        return register.Accounts[register.EverLinked[claims.Identity]];
    }

    /// <summary>It ends the account's password, sessions and tokens. With no identity, the account is unlinked.</summary>
    public async Task<Account> LinkAsync(Caller caller, string name, ProviderIdentity? identity, CancellationToken cancel)
    {
        name = Actors.Normalise(name);
        return (await ChangeAsync(caller, Decide, NoPassword, cancel)).Accounts[name];

        Decision Decide(AccountRegister state, Act _) =>
            identity is null ? Linking.Unlink(state, name) : Linking.Link(state, name, identity);
    }

    /// <summary>Without roles, the token gets those that the account has now.</summary>
    public async Task<NewToken> IssueTokenAsync(
        Caller caller, string name, string label, IReadOnlyList<Role>? roles, int? days, CancellationToken cancel)
    {
        var (id, secret) = (Secrets.NewId(), TokenPrefix + Secrets.NewSecret());
        var register = await ChangeAsync(
            caller,
            (state, act) => Administering.IssueToken(state, Actors.Normalise(name), id, label, roles, days ?? DefaultTokenDays, act),
            Secrets.HashOf(secret),
            cancel);
        return new NewToken(register.Tokens[id], secret);
    }

    /// <summary>Newest first; of every account where none is named.</summary>
    public async Task<IReadOnlyList<Token>> TokensAsync(string? account, CancellationToken cancel) =>
    [
        .. (await RegisterAsync(cancel)).Tokens.Values.Where(token => account is null || token.Account == Actors.Normalise(account))
            .OrderByDescending(token => token.IssuedAt).ThenBy(token => token.Id, StringComparer.Ordinal),
    ];

    public Task RevokeTokenAsync(Caller caller, string id, bool onlyOwn, CancellationToken cancel) =>
        ChangeAsync(caller, (state, _) => Administering.RevokeToken(state, id, onlyOwn ? caller.Name : null), null, cancel);

    /// <summary>What is null stays as it is.</summary>
    public async Task<CommandLineRule> LimitCommandLineAsync(
        Caller caller, bool? forbidApproval, bool? holdToRoles, CancellationToken cancel)
    {
        return (await ChangeAsync(caller, Decide, null, cancel)).CommandLine;

        Decision Decide(AccountRegister state, Act act) => CommandLineRule.Set(
            state, new(forbidApproval ?? state.CommandLine.ForbidApproval, holdToRoles ?? state.CommandLine.HoldToRoles), act);
    }

    /// <summary>Gives the demo account of this role a new random password, and returns it.</summary>
    public async Task<string> ResetDemoAsync(Role role, CancellationToken cancel)
    {
        var password = Secrets.NewPassword();
        await ChangeAsync(Caller.Workflow, (state, _) => Administering.ResetDemo(state, role), Secrets.HashPassword("", password), cancel);
        return password;
    }

    /// <summary>A code that makes the first administrator; null once there is one.</summary>
    public async Task<string?> NewSetUpCodeAsync(CancellationToken cancel)
    {
        if (!(await RegisterAsync(cancel)).NeedsSetUp()) return null;
        var code = Secrets.NewSecret();
        await database.ExecuteAsync(
            "insert into integrity.setup_codes values ($1, $2)", [Secrets.HashOf(code), clock.GetUtcNow() + SetUpCodeLife], cancel);
        return code;
    }

    public async Task<bool> IsSetUpCodeAsync(string? code, CancellationToken cancel) =>
        await database.ScalarAsync<bool>(
            "select true from integrity.setup_codes where secret_hash = $1 and expires_at > $2",
            [Secrets.HashOf(code ?? ""), clock.GetUtcNow()],
            cancel)
        && (await RegisterAsync(cancel)).NeedsSetUp();

    /// <summary>Makes the first administrator. There is always one from then on, so no code works again.</summary>
    public async Task<Account> SetUpAsync(string? code, string name, string password, CancellationToken cancel)
    {
        if (!await IsSetUpCodeAsync(code, cancel))
            throw RefusedException.NotFound(
                "This set-up link is used, expired or mistyped. Sign in, or restart the server for a new link.");
        var (caller, hash) = (Caller.Known(name, Authentication.Password), Secrets.HashPassword(name, password));
        return (await ChangeAsync(caller, (state, _) => Administering.SetUp(state, caller.Name), hash, cancel)).Accounts[caller.Name];
    }

    private async Task<AccountRegister> ChangeAsync(
        Caller caller, Func<AccountRegister, Act, Decision> decide, string? hash, CancellationToken cancel)
    {
        return (await journal.ChangeAsync(AccountRegister.Name, caller, decide, WriteAsync, cancel)).State;

        async Task WriteAsync(Commit commit, Changed<AccountRegister> changed)
        {
            foreach (var (sql, values) in changed.Events.SelectMany(next => StatementsFor(next, hash)))
                await commit.Connection.ExecuteAsync(sql, values, cancel);
        }
    }

    private static (string Sql, object?[] Values)[] StatementsFor(RecordedEvent next, string? hash) => next switch
    {
        AccountCreated created =>
            [("insert into integrity.accounts values ($1, $2, false, $3)", [created.Account, Words(created.Roles), hash])],
        RolesChanged changed => [("update integrity.accounts set roles = $2 where name = $1", [changed.Account, Words(changed.Roles)])],
        AccountEnabled enabled => [("update integrity.accounts set disabled = false where name = $1", [enabled.Account])],
        AccountDisabled disabled =>
        [
            ("update integrity.accounts set disabled = true where name = $1", [disabled.Account]),
            ("delete from integrity.credentials where account = $1", [disabled.Account]),
            ("update integrity.provider_accounts set refresh_token = null, confirmed_at = null where account = $1", [disabled.Account]),
        ],
        AccountLinked linked =>
        [
            .. SignedOut(linked.Account),
            ("insert into integrity.provider_accounts values ($1, $2, $3)",
                [linked.Account, linked.Identity.Issuer, linked.Identity.Subject]),
        ],
        AccountUnlinked unlinked => SignedOut(unlinked.Account),
        PasswordChanged changed =>
        [
            ("update integrity.accounts set password_hash = $2, failed_attempts = 0 where name = $1", [changed.Account, hash]),
            ("delete from integrity.credentials where account = $1 and token is null", [changed.Account]),
        ],
        TokenIssued token =>
        [
            ("insert into integrity.credentials values ($1, $2, $3, $4, $5)",
                [hash, token.Account, token.Token, Words(token.Roles), token.ExpiresAt]),
        ],
        CommandLineRuleSet => [],
        TokenRevoked revoked => [("delete from integrity.credentials where token = $1", [revoked.Token])],
        _ => throw new InvalidOperationException($"{next.GetType().Name} has no effect on the tables."),
    };

    private static (string Sql, object?[] Values)[] SignedOut(string account) =>
    [
        ("update integrity.accounts set password_hash = $2 where name = $1", [account, NoPassword]),
        ("delete from integrity.credentials where account = $1", [account]),
        ("delete from integrity.provider_accounts where account = $1", [account]),
    ];

    private static string[] Words(IEnumerable<Role> roles) => [.. roles.Select(role => role.Word())];
}
