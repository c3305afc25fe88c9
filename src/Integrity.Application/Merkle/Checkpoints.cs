using System.Text;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Storage;

namespace Integrity.Application.Merkle;

/// <summary>Signs the log as it stands, and keeps what it signed.</summary>
internal sealed class Checkpoints(Database database, EventLog log, Keyring keyring, TimeProvider clock)
{
    /// <param name="earlier">A checkpoint that someone kept. The new one then carries the proof that it extends it.</param>
    /// <param name="cancel">Stops the work.</param>
    public async Task<Checkpoint> SignAsync(Checkpoint? earlier, CancellationToken cancel)
    {
        using var signer = await keyring.SignerAsync(cancel);
        var checkpoint = await SignAsync(signer, cancel);
        if (earlier is null) return checkpoint;

        var proof = await ProveAsync(earlier, checkpoint, cancel) ?? throw new InvalidDataException(
            $"The log does not extend the checkpoint of {earlier.Size:N0} events: its history was changed or cut short, "
            + "or this is another store. Run integrity audit with that checkpoint.");
        return checkpoint with { Since = new ConsistencyProof(earlier.Size, [.. proof.Select(Hex.Of)]) };
    }

    public async Task<Checkpoint> SignAsync(Signer signer, CancellationToken cancel)
    {
        // The last checkpoint is read first, so that no other node's later one can be mistaken for lost events.
        var last = await LastAsync(cancel);
        var size = await log.SizeAsync(cancel);
        var now = DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds());
        var unsigned = new Checkpoint(size, Hex.Of(await log.RootAsync(size, cancel)), now, signer.Chain, []);
        if (last is not null && await ProveAsync(last, unsigned, cancel) is null)
            throw EventLog.Damaged($"The log no longer agrees with its checkpoint of {last.Size:N0} events.");

        var checkpoint = unsigned with { Signature = signer.Key.Sign(unsigned.SignedText()) };
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        await connection.ExecuteAsync(
            "insert into integrity.checkpoints values ($1, $2, $3) on conflict do nothing",
            [size, signer.Key.Public.Fingerprint, Encoding.UTF8.GetString(EvidenceJson.Write(checkpoint))],
            cancel);
        return checkpoint;
    }

    private async Task<Checkpoint?> LastAsync(CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        var last = await connection.ScalarAsync<string>(
            "select document from integrity.checkpoints order by size desc limit 1", [], cancel);
        return last is null ? null : EvidenceJson.Read<Checkpoint>(Encoding.UTF8.GetBytes(last));
    }

    private async Task<byte[][]?> ProveAsync(Checkpoint earlier, Checkpoint later, CancellationToken cancel)
    {
        if (earlier.Size < 0 || earlier.Size > later.Size) return null;
        var proof = await log.ConsistencyProofAsync(earlier.Size, later.Size, cancel);
        return later.Extends(earlier, proof) ? proof : null;
    }
}
