using System.Collections.Concurrent;
using Integrity.Application.Merkle;
using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Domain.Accounts;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Integrity.Application.Accounts;

/// <summary>The organisation's identity provider. Only a web server on which single sign-on is set has one.</summary>
internal interface IIdentityProvider
{
    string Issuer { get; }

    /// <summary>How long its word on a person's roles is taken.</summary>
    TimeSpan Recheck { get; }

    Task<ProviderReply> AskAgainAsync(ProviderIdentity identity, string refreshToken);
}

/// <param name="Claims">Null where the provider did not confirm the person.</param>
/// <param name="RefreshToken">With which to ask next time. Null where the provider has ended the sign-in.</param>
/// <param name="Problem">Why there are no claims.</param>
internal sealed record ProviderReply(ProviderClaims? Claims, string? RefreshToken, string? Problem = null);

/// <summary>Keeps the roles of single sign-on accounts equal to the provider's. When in doubt, it lets nobody in.</summary>
internal sealed partial class ProviderAccounts(
    Database database, AccountBook book, TimeProvider clock, ILogger<ProviderAccounts> log, IIdentityProvider? provider = null)
    : IDisposable
{
    /// <summary>So that requests do not queue behind a provider that gives no answer.</summary>
    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(10);

    // Each check holds one connection while it asks for another.
    private readonly SemaphoreSlim turns = new(4);
    private readonly ConcurrentDictionary<string, DateTimeOffset> failedAt = [];

    /// <summary>The account of a person whom the provider has just signed in.</summary>
    public async Task<Account> AdmitAsync(ProviderClaims claims, string? refreshToken, CancellationToken cancel)
    {
        var account = await book.AdmitAsync(claims, cancel);
        await database.ExecuteAsync(
            """
            update integrity.provider_accounts set refresh_token = coalesce($4, refresh_token), confirmed_at = $5
            where (account, issuer, subject) = ($1, $2, $3)
            """,
            [account.Name, claims.Identity.Issuer, claims.Identity.Subject, refreshToken, clock.GetUtcNow()],
            cancel);
        if (refreshToken is null) NoRefreshToken(account.Name);
        return account;
    }

    public bool IsFresh(string issuer, DateTimeOffset? confirmedAt) =>
        issuer == provider?.Issuer && clock.GetUtcNow() - confirmedAt < provider.Recheck;

    /// <summary>Asks the provider, and records a change of roles. False where it does not confirm the person.</summary>
    public async Task<bool> ConfirmAsync(string account, CancellationToken cancel)
    {
        if (provider is null) return false;

        await turns.WaitAsync(cancel);
        try
        {
            // A refresh token may work only once, so nodes take turns, and a request that is abandoned still saves the next one.
            await using var connection = await database.Source.OpenConnectionAsync(cancel);
            await using var turn = await connection.BeginTransactionAsync(cancel);
            await Journal.LockAsync(connection, $"provider/{account}", cancel);
            return await AskAsync(provider, account, connection);
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose() => turns.Dispose();

    private async Task<bool> AskAsync(IIdentityProvider asked, string account, NpgsqlConnection locked)
    {
        var known = await locked.RowsAsync(
            "select subject, refresh_token, confirmed_at from integrity.provider_accounts where (account, issuer) = ($1, $2)",
            [account, asked.Issuer],
            row => (Subject: row.GetString(0), Token: row.IsDBNull(1) ? null : row.GetString(1), At: row.GetFieldValue<DateTimeOffset?>(2)),
            CancellationToken.None);
        if (known is not [var (subject, token, confirmedAt)]) return false;
        if (IsFresh(asked.Issuer, confirmedAt)) return true;

        var now = clock.GetUtcNow();
        if (token is null || now < failedAt.GetValueOrDefault(account) + AfterFailure) return false;

        var reply = await asked.AskAgainAsync(new ProviderIdentity(asked.Issuer, subject), token);
        await database.ExecuteAsync(
            "update integrity.provider_accounts set refresh_token = $3 where (account, refresh_token) = ($1, $2)",
            [account, token, reply.RefreshToken],
            CancellationToken.None);
        if (reply.Claims is null)
        {
            failedAt[account] = clock.GetUtcNow();
            NotConfirmed(account, reply.Problem);
            return false;
        }

        try
        {
            await book.AdmitAsync(reply.Claims, CancellationToken.None);
        }
        catch (RefusedException)
        {
            // It was disabled or unlinked while the provider was asked.
            return false;
        }

        await database.ExecuteAsync(
            "update integrity.provider_accounts set confirmed_at = $3 where (account, subject) = ($1, $2)",
            [account, subject, now],
            CancellationToken.None);
        return true;
    }

    [LoggerMessage(LogLevel.Warning, "The identity provider did not confirm {Account}, whose requests are refused: {Problem}")]
    private partial void NotConfirmed(string account, string? problem);

    [LoggerMessage(LogLevel.Warning, "The identity provider gave no refresh token for {Account}, so this sign-in ends at the next recheck")]
    private partial void NoRefreshToken(string account);
}
