using Integrity.Application.Storage;

namespace Integrity.Application.Portal;

/// <summary>An earlier use of a key. It has no response while that request is under way.</summary>
internal sealed record KeyUse(string Fingerprint, string? Response);

/// <summary>Remembers, for a day and across nodes, what each account's keyed requests were answered.</summary>
internal sealed class IdempotencyKeys(Database database)
{
    public static readonly TimeSpan Renewal = TimeSpan.FromSeconds(10);

    /// <summary>Null where the key is now this request's. A claim that is no longer renewed, as after a crash, is taken over.</summary>
    public async Task<KeyUse?> ClaimAsync(string account, string key, string fingerprint, CancellationToken cancel)
    {
        await database.ExecuteAsync(
            """
            delete from integrity.idempotency_keys where touched_at < now() - interval '24 hours'
                or ((account, key) = ($1, $2) and response is null and touched_at < now() - interval '1 minute')
            """,
            [account, key],
            cancel);
        var claimed = await database.ScalarAsync<bool>(
            "insert into integrity.idempotency_keys values ($1, $2, $3, now()) on conflict do nothing returning true",
            [account, key, fingerprint], cancel);
        if (claimed) return null;

        var earlier = await database.RowsAsync(
            "select fingerprint, response from integrity.idempotency_keys where (account, key) = ($1, $2)",
            [account, key],
            row => new KeyUse(row.GetString(0), row.IsDBNull(1) ? null : row.GetString(1)),
            cancel);
        return earlier.FirstOrDefault() ?? new KeyUse(fingerprint, null);
    }

    /// <summary>Renews the claim; with a response, settles it.</summary>
    public Task TouchAsync(string account, string key, string? response) => TryAsync(
        "update integrity.idempotency_keys set touched_at = now(), response = $3::text where (account, key) = ($1, $2)",
        [account, key, response]);

    public Task ReleaseAsync(string account, string key) =>
        TryAsync("delete from integrity.idempotency_keys where (account, key) = ($1, $2)", [account, key]);

    private async Task TryAsync(string sql, object?[] values)
    {
        try
        {
            await database.ExecuteAsync(sql, values, CancellationToken.None);
        }
        catch (Exception error) when (Database.IsUnavailable(error))
        {
            // The claim lapses by itself, and the request's own outcome is what its sender must hear.
        }
    }
}
