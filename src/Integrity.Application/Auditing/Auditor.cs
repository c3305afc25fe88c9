using System.Data;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Engineering.Assessments;
using Npgsql;

namespace Integrity.Application.Auditing;

/// <param name="Events">The size of the log.</param>
/// <param name="Root">Its hash, recomputed from the events' bytes.</param>
/// <param name="KeptCheckpoints">How many checkpoints from outside the store it was checked against.</param>
/// <param name="Checks">What was found.</param>
internal sealed record AuditReport(long Events, string Root, int KeptCheckpoints, IReadOnlyList<Check> Checks)
{
    public bool Passed => Checks.All(check => check.Passed);
}

/// <summary>Checks the whole store as it stood at one moment, while others work. It writes nothing and needs no private key.</summary>
internal sealed class Auditor(Database database)
{
    private static readonly string[] GuardedTables = ["mt_events", "mt_streams", "event_bytes", "log", "checkpoints", "files"];

    /// <param name="kept">Checkpoints that were kept outside the store.</param>
    /// <param name="pinned">The keys that the auditor trusts. Null trusts those that the log names.</param>
    /// <param name="cancel">Stops the audit.</param>
    public async Task<AuditReport> AuditAsync(IReadOnlyList<Checkpoint> kept, IReadOnlyList<VerifyingKey>? pinned, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        await using var snapshot = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancel);
        return await AuditAsync(connection, kept, pinned, cancel);
    }

    /// <summary>Audits what the connection's open transaction sees.</summary>
    public static async Task<AuditReport> AuditAsync(
        NpgsqlConnection connection, IReadOnlyList<Checkpoint> kept, IReadOnlyList<VerifyingKey>? pinned, CancellationToken cancel)
    {
        var unsound = new Problems();
        var stored = await StoredCheckpointsAsync(connection, unsound, cancel);
        var replay = new Replay();
        var log = new LogAudit(replay, [.. stored.Concat(kept).Select(checkpoint => checkpoint.Size)]);
        await log.RunAsync(connection, cancel);

        var ownKeys = replay.Keys.ConvertAll(link => link.Key());
        unsound.AddAll(Doubts(stored, "The stored checkpoint", log, ownKeys))
            .AddAll(Doubts(kept, "Your checkpoint", log, pinned ?? ownKeys));
        if (pinned is not null && !KeyLink.EndsTrusted(replay.Keys, pinned))
            unsound.Add("The store's signing key is not your key, nor one that yours handed over to.");

        return new AuditReport(log.Size, log.Root, kept.Count,
        [
            .. log.Checks,
            new Check(
                "checkpoints", $"The log extends every checkpoint ({kept.Count:N0} yours, {stored.Count:N0} stored).", unsound.ToList()),
            await replay.CheckReadModelsAsync(connection, cancel),
            await CheckFilesAsync(connection, replay, cancel),
            await CheckGuardsAsync(connection, cancel),
        ]);
    }

    private static async Task<List<Checkpoint>> StoredCheckpointsAsync(
        NpgsqlConnection connection, Problems problems, CancellationToken cancel)
    {
        var checkpoints = new List<Checkpoint>();
        await connection.EachRowAsync("select size, document from integrity.checkpoints order by size", [], Read, cancel);
        return checkpoints;

        void Read(NpgsqlDataReader row)
        {
            try
            {
                checkpoints.Add(EvidenceJson.Read<Checkpoint>(Encoding.UTF8.GetBytes(row.GetString(1))));
            }
            catch (JsonException)
            {
                problems.Add($"The stored checkpoint of {row.GetInt64(0):N0} events cannot be read.");
            }
        }
    }

    private static IEnumerable<string> Doubts(
        IEnumerable<Checkpoint> checkpoints, string whose, LogAudit log, IReadOnlyList<VerifyingKey> keys)
    {
        foreach (var checkpoint in checkpoints)
        {
            var name = $"{whose} of {checkpoint.Size:N0} events, signed at {checkpoint.SignedAt.UtcDateTime:s}Z";
            if (checkpoint.WhyNotTrusted(keys) is { } doubt) yield return $"{name}: {doubt}";
            if (checkpoint.Size > log.Size) yield return $"{name}: the log now has only {log.Size:N0}, so events were removed.";
            else if (log.RootAt(checkpoint.Size) != checkpoint.Root) yield return $"{name}: the events up to there are no longer the same.";
        }
    }

    private static async Task<Check> CheckFilesAsync(NpgsqlConnection connection, Replay replay, CancellationToken cancel)
    {
        var (problems, present) = (new Problems(), new HashSet<string>());
        await connection.EachRowAsync(
            "select sha256, content from integrity.files where sha256 = any($1)", [replay.Indexes.ToArray()], NoteChunks, cancel);
        await connection.EachRowAsync("select sha256, content from integrity.files", [], Visit, cancel);
        problems.AddAll(replay.Files.Where(file => !present.Contains(file.Key)).Select(file => $"{file.Value} is missing."));
        return new Check("files", $"All {present.Count:N0} stored files match their hashes, and none is missing.", problems.ToList());

        // An index that was changed is reported with the other files.
        void NoteChunks(NpgsqlDataReader row)
        {
            var (sha256, gzipped) = (row.GetString(0), row.GetFieldValue<byte[]>(1));
            if (HashOf(new MemoryStream(gzipped)) != sha256) return;

            var json = FileStore.Checked(new(ResultIndex.FileName, sha256), gzipped);
            var index = JsonSerializer.Deserialize<ResultIndex.Holder>(json, AssessmentJson.Options)!.DefectChunks;
            replay.NoteChunks(index.Distinct(), replay.Files[sha256].Replace("The file", "the file", StringComparison.Ordinal));
        }

        void Visit(NpgsqlDataReader row)
        {
            var sha256 = row.GetString(0);
            present.Add(sha256);
            if (HashOf(row.GetStream(1)) != sha256)
                problems.Add($"{replay.Files.GetValueOrDefault(sha256, $"The file {sha256}")} was changed.");
        }
    }

    private static string? HashOf(Stream gzipped)
    {
        try
        {
            using var plain = new GZipStream(gzipped, CompressionMode.Decompress);
            return Hex.Of(SHA256.HashData(plain));
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static async Task<Check> CheckGuardsAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        var active = await connection.RowsAsync(
            """
            select tgname::text, relname::text from pg_trigger join pg_class on pg_class.oid = tgrelid
            where relnamespace = 'integrity'::regnamespace and tgenabled in ('O', 'A')
            """,
            [],
            row => (Trigger: row.GetString(0), Table: row.GetString(1)),
            cancel);
        var absent = GuardedTables.Select(table => (Trigger: "refuse_change", Table: table)).Append(("enter_log", "event_bytes"))
            .Except(active);
        return new Check(
            "guards",
            "The triggers that refuse changes to events, the log and files are in place.",
            [.. absent.Select(guard => $"The trigger {guard.Item1} on integrity.{guard.Item2} was removed or switched off.")]);
    }
}
