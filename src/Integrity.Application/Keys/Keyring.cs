using System.Text;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Keys;
using Integrity.Engineering;
using Integrity.Import;

namespace Integrity.Application.Keys;

/// <summary>The key in force, with the succession that leads to it.</summary>
internal sealed record Signer(SigningKey Key, IReadOnlyList<KeyLink> Chain) : IDisposable
{
    public void Dispose() => Key.Dispose();
}

/// <summary>The log says which key signs, so every node agrees on it. The private half never enters the database.</summary>
internal sealed class Keyring(Database database, Journal journal, KeyFolder folder)
{
    /// <summary>Makes the key on a store's first start. On any later start it costs one look at an index.</summary>
    public async Task StartAsync(CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        var hasKey = await connection.ScalarAsync<bool>(
            "select exists (select from integrity.log where stream = $1)", [KeyRegister.StreamPrefix + KeyRegister.Name], cancel);
        if (!hasKey) await EnsureAsync(cancel);
    }

    /// <summary>Makes the key if the store has none. Of several nodes that start together, one does.</summary>
    public async Task<KeyRegister> EnsureAsync(CancellationToken cancel)
    {
        if (await RegisterAsync(cancel) is { Keys.IsEmpty: false } known) return known;

        using var key = SigningKey.Generate();
        var first = Adopted(key, null, "The store's first start.");
        return await AdoptAsync(key, Caller.Workflow, state => state.Keys.IsEmpty ? new Accepted(first) : new Accepted(), cancel);
    }

    /// <exception cref="BadInputException">This node's data folder lacks the key.</exception>
    public async Task<Signer> SignerAsync(CancellationToken cancel)
    {
        var register = await EnsureAsync(cancel);
        return new Signer(Open(register.Current()!), register.Keys.ConvertAll(KeyLink.Of));
    }

    /// <summary>Null unless this node's certificate has expired, or soon will.</summary>
    public async Task<string?> WarningAsync(CancellationToken cancel) => (await ExpiryAsync(cancel))?.Warning;

    public async Task<(string Warning, bool StopsSigning)?> ExpiryAsync(CancellationToken cancel)
    {
        try
        {
            using var signer = await SignerAsync(cancel);
            return signer.Key.Warning() is { } warning ? (warning, signer.Key.WhyCannotSignDocuments() is not null) : null;
        }
        catch (BadInputException)
        {
            // A node need not have the key.
            return null;
        }
    }

    /// <summary>What an auditor pins: the key in force, then the retired ones, which signed earlier evidence.</summary>
    public async Task<SourceFile> PublicKeysAsync(CancellationToken cancel)
    {
        var keys = (await EnsureAsync(cancel)).Keys.Reverse().Select(adopted => KeyLink.Of(adopted).Key().ToPem());
        return new SourceFile(VerifyingKey.FileName, Encoding.ASCII.GetBytes(string.Concat(keys)));
    }

    /// <summary>Makes <paramref name="next"/> the key in force. The same key again only renews its certificate.</summary>
    public async Task<KeyRegister> RotateAsync(SigningKey next, Caller caller, string reason, bool oldKeyIsLost, CancellationToken cancel)
    {
        var register = await EnsureAsync(cancel);
        var current = register.Current()!;
        if (current.Fingerprint == next.Public.Fingerprint)
        {
            folder.Save(next);
            return register;
        }

        using var old = oldKeyIsLost ? null : Open(current);
        var adopted = Adopted(next, old?.Sign(KeyLink.HandoverText(old.Public, next.Public)), reason);
        return await AdoptAsync(next, caller, state => state.Rotate(adopted, current.Fingerprint), cancel);
    }

    public Task<KeyRegister> RegisterAsync(CancellationToken cancel) => journal.LoadAsync<KeyRegister>(KeyRegister.Name, null, cancel);

    private SigningKey Open(SigningKeyAdopted adopted) =>
        folder.Open(adopted.Fingerprint) ?? throw KeyFolder.Unusable(folder.PathOf(adopted.Fingerprint), "there is no such file");

    private static SigningKeyAdopted Adopted(SigningKey key, byte[]? handover, string reason) => new(
        key.Public.Fingerprint,
        Convert.ToBase64String(key.Public.Encoded),
        handover is null ? null : Convert.ToBase64String(handover),
        reason);

    // The file is on disk before the event commits, so a kill between the two leaves only a key that nothing names.
    private async Task<KeyRegister> AdoptAsync(SigningKey key, Caller caller, Func<KeyRegister, Decision> decide, CancellationToken cancel)
    {
        var changed = await journal.ChangeAsync<KeyRegister>(KeyRegister.Name, caller, (state, _) => decide(state), SaveAsync, cancel);
        return changed.State;

        Task SaveAsync(Commit commit, Changed<KeyRegister> adopted)
        {
            folder.Save(key);
            return Task.CompletedTask;
        }
    }
}
