using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Accounts;
using Integrity.Engineering;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Integrity.Application.Accounts;

/// <summary>Who a request comes from, with the roles that hold at this moment.</summary>
internal sealed record Identity(string Name, IReadOnlyList<Role> Roles)
{
    /// <summary>The id of the token that the request came with, if any.</summary>
    public string? Token { get; init; }

    /// <summary>The identity provider's issuer, for an account of single sign-on.</summary>
    public string? Provider { get; init; }
}

/// <summary>Checks passwords, sessions and tokens. Nothing is cached, so a change on one node holds on every node at once.</summary>
internal sealed partial class Credentials(
    Database database, AccountBook book, ProviderAccounts providers, TimeProvider clock, ILogger<Credentials> log)
{
    public const int FreeAttempts = 10;
    public const string Refusal = "The name or the password is wrong. After ten wrong tries, an account takes one try a minute.";
    private static readonly TimeSpan Pause = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestSession = TimeSpan.FromDays(7);

    public async Task<bool> IsPasswordAsync(string name, string password, CancellationToken cancel)
    {
        var (account, now) = (Actors.Normalise(name), clock.GetUtcNow());
        if (!Actors.IsPersonsName(account) || password.Length > Secrets.LongestPassword) return false;

        // The try is counted before it is judged, so that tries made together cannot pass the limit.
        var hash = await database.ScalarAsync<string>(
            """
            update integrity.accounts set failed_attempts = failed_attempts + 1, last_attempt = $2
            where name = $1 and not disabled and password_hash <> '' and (failed_attempts < $3 or last_attempt <= $4)
            returning password_hash
            """,
            [account, now, FreeAttempts, now - Pause],
            cancel);
        if (!Secrets.Matches(hash, password))
        {
            // An unknown name may be a password typed into the wrong box.
            Refused(hash is null ? "(unknown, disabled or paused)" : account);
            return false;
        }

        await database.ExecuteAsync("update integrity.accounts set failed_attempts = 0 where name = $1", [account], cancel);
        return true;
    }

    public async Task ChangeOwnPasswordAsync(Caller caller, string current, string password, CancellationToken cancel)
    {
        if (!await IsPasswordAsync(caller.Name, current, cancel))
            throw new BadInputException("current password", "It is wrong.", "Type it again, or ask an administrator for a new one.");
        await book.SetPasswordAsync(caller, caller.Name, password, cancel);
    }

    /// <summary>The secret of a new browser session; null where the password is refused.</summary>
    public async Task<string?> StartSessionAsync(string name, string password, CancellationToken cancel) =>
        await IsPasswordAsync(name, password, cancel) ? await NewSessionAsync(Actors.Normalise(name), cancel) : null;

    /// <summary>The secret of a new browser session, for a person who has just proved who they are.</summary>
    public async Task<string> NewSessionAsync(string account, CancellationToken cancel)
    {
        var (secret, now) = (Secrets.NewSecret(), clock.GetUtcNow());
        await database.ExecuteAsync("delete from integrity.credentials where expires_at < $1", [now], cancel);
        await database.ExecuteAsync(
            "insert into integrity.credentials values ($1, $2, null, null, $3)", [Secrets.HashOf(secret), account, now + LongestSession],
            cancel);
        SignedIn(account);
        return secret;
    }

    public Task EndSessionAsync(string secret, CancellationToken cancel) =>
        database.ExecuteAsync(
            "delete from integrity.credentials where secret_hash = $1 and token is null", [Secrets.HashOf(secret)], cancel);

    /// <summary>Where the identity provider's last word on the account is old, it is asked again first.</summary>
    public async Task<Identity?> FindAsync(string secret, bool isToken, CancellationToken cancel)
    {
        var (identity, confirmedAt) = await LookUpAsync(secret, isToken, cancel);
        if (identity?.Provider is not { } issuer || providers.IsFresh(issuer, confirmedAt)) return identity;
        return await providers.ConfirmAsync(identity.Name, cancel) ? (await LookUpAsync(secret, isToken, cancel)).Identity : null;
    }

    private async Task<(Identity? Identity, DateTimeOffset? ConfirmedAt)> LookUpAsync(string secret, bool isToken, CancellationToken cancel)
    {
        const string sql = """
            select a.name, array(select role from unnest(a.roles) role where c.roles is null or role = any(c.roles)), c.token,
                p.issuer, p.confirmed_at
            from integrity.credentials c join integrity.accounts a on a.name = c.account
                left join integrity.provider_accounts p on p.account = a.name
            where c.secret_hash = $1 and (c.token is not null) = $2 and c.expires_at > $3 and not a.disabled
            """;
        return (await database.RowsAsync(sql, [Secrets.HashOf(secret), isToken, clock.GetUtcNow()], Read, cancel)).FirstOrDefault();

        static (Identity?, DateTimeOffset?) Read(NpgsqlDataReader row)
        {
            var roles = row.GetFieldValue<string[]>(1).Select(word => Enum.Parse<Role>(word, ignoreCase: true));
            var identity = new Identity(row.GetString(0), [.. roles])
            {
                Token = row.IsDBNull(2) ? null : row.GetString(2),
                Provider = row.IsDBNull(3) ? null : row.GetString(3),
            };
            return (identity, row.GetFieldValue<DateTimeOffset?>(4));
        }
    }

    [LoggerMessage(LogLevel.Warning, "Password refused for {Account}")]
    private partial void Refused(string account);

    [LoggerMessage(LogLevel.Information, "{Account} signed in")]
    private partial void SignedIn(string account);
}
