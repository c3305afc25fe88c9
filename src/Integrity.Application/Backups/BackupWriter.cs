using System.Data;
using System.Text;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Storage;
using Integrity.Engineering;
using Npgsql;

namespace Integrity.Application.Backups;

/// <summary>Writes the store, as it stood at one moment, to one file. Others go on working meanwhile.</summary>
internal sealed class BackupWriter(Database database, Keyring keyring, KeyFolder keys, TimeProvider clock)
{
    public async Task<BackupContents> WriteAsync(string path, bool withKeys, CancellationToken cancel)
    {
        if (Path.Exists(path))
            throw new BadInputException(path, "It exists already, and a backup replaces nothing.", "Give a new file name.");

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using var file = new PrivateFile(path);
            var contents = await WriteAsync(file.Stream, withKeys, cancel);
            file.Keep(overwrite: false);
            return contents;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(path, $"The backup cannot be written: {error.Message}", "Check the folder and its free space.");
        }
    }

    private async Task<BackupContents> WriteAsync(Stream target, bool withKeys, CancellationToken cancel)
    {
        await keyring.EnsureAsync(cancel);
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        var tables = await StoreTable.AllAsync(connection, cancel);

        // Locked before the snapshot is taken, because a table that is truncated afterwards would read as empty.
        await using var snapshot = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancel);
        await connection.ExecuteAsync(
            $"lock table {string.Join(", ", tables.Select(table => table.Name))} in access share mode", [], cancel);
        await connection.ExecuteAsync(
            "set local datestyle = 'ISO'; set local intervalstyle = 'postgres'; set local extra_float_digits = 3", [], cancel);
        var events = await connection.ScalarAsync<long>("select count(*) from integrity.log", [], cancel);
        var takenAt = clock.GetUtcNow();

        using var zip = new ListingZip(target, takenAt);
        var fingerprints = withKeys ? await AddKeysAsync(zip, cancel) : [];
        foreach (var table in tables) zip.Add(table.FileName(), stream => Copy(connection, table, stream, cancel));

        var sequences = (await StoreTable.SequencesAsync(connection, cancel)).Where(sequence => sequence.Last is not null);
        var contents = new BackupContents(
            StoreSchema.Format, Manifest.ThisProgram, takenAt, events, tables,
            sequences.ToDictionary(sequence => sequence.Name, sequence => sequence.Last!.Value), fingerprints, [.. zip.Listed]);
        zip.Add(BackupContents.Name, EvidenceJson.Write(contents));
        return contents;
    }

    // Read after the snapshot began, so the key that is in force in the snapshot is among them.
    private async Task<List<string>> AddKeysAsync(ListingZip zip, CancellationToken cancel)
    {
        using var inForce = await keyring.SignerAsync(cancel);
        var fingerprints = new List<string>();
        foreach (var fingerprint in inForce.Chain.Select(link => link.Key().Fingerprint))
        {
            using var key = keys.Open(fingerprint);
            if (key is null) continue;
            zip.Add(BackupContents.FileOfKey(fingerprint), Encoding.ASCII.GetBytes(key.ToPem()));
            fingerprints.Add(fingerprint);
        }

        return fingerprints;
    }

    private static void Copy(NpgsqlConnection connection, StoreTable table, Stream target, CancellationToken cancel)
    {
        using var rows = connection.BeginTextExport($"copy {table.CopyTarget()} to stdout");
        using var writer = new StreamWriter(target, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        TextCopy.Pump(rows, writer, cancel);
    }
}

internal static class TextCopy
{
    public static void Pump(TextReader from, TextWriter to, CancellationToken cancel)
    {
        var buffer = new char[1 << 16];
        for (int count; (count = from.Read(buffer)) > 0;)
        {
            cancel.ThrowIfCancellationRequested();
            to.Write(buffer, 0, count);
        }
    }
}
