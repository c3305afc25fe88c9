using Integrity.Application.Evidence;
using Integrity.Application.Jobs;
using Integrity.Application.Merkle;
using Npgsql;

namespace Integrity.Application.Backups;

/// <summary>The table of contents of a backup.</summary>
/// <param name="Format">Of the store.</param>
/// <param name="Program">The version of Integrity that wrote it.</param>
/// <param name="TakenAt">The moment whose state it holds.</param>
/// <param name="Events">The size of the log.</param>
/// <param name="Tables">Each is a file in the text form of PostgreSQL's COPY.</param>
/// <param name="Sequences">The last value that each gave out.</param>
/// <param name="Keys">The fingerprints of the private keys that it holds.</param>
/// <param name="Files">Every other file in it.</param>
internal sealed record BackupContents(
    int Format, string Program, DateTimeOffset TakenAt, long Events, IReadOnlyList<StoreTable> Tables,
    IReadOnlyDictionary<string, long> Sequences, IReadOnlyList<string> Keys, IReadOnlyList<ListedFile> Files)
{
    public const string Name = "backup.json";

    public static string FileOfKey(string fingerprint) => $"keys/{fingerprint}.pem";
}

/// <summary>
/// A table with its columns, quoted for SQL. They come from the catalogue, so a table that is added later is not forgotten.
/// Unlogged tables hold only what can be lost, and are left out.
/// </summary>
internal sealed record StoreTable(string Name, IReadOnlyList<string> Columns)
{
    // The job queue is left out: the events say what is unfinished, and a restore queues that again.
    private const string InOurSchemas =
        $"(nspname = 'integrity' or starts_with(nspname, 'integrity_')) and nspname <> '{JobStorageSetup.Schema}'";

    private const string Tables = $"""
        select format('%I.%I', nspname, relname),
            array(select quote_ident(attname) from pg_attribute
                  where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum),
            array(select format('%s.%I', p.relnamespace::regnamespace, p.relname) from pg_constraint join pg_class p on p.oid = confrelid
                  where conrelid = c.oid and confrelid <> c.oid)
        from pg_class c join pg_namespace n on n.oid = relnamespace
        where relkind = 'r' and relpersistence = 'p' and {InOurSchemas} and (nspname, relname) <> ('integrity', 'format')
        order by 1
        """;

    private const string Sequences = $"""
        select format('%I.%I', nspname, sequencename), last_value from pg_sequences join pg_namespace on nspname = schemaname
        where {InOurSchemas} order by 1
        """;

    /// <summary>Each table comes after those that its foreign keys name.</summary>
    public static async Task<List<StoreTable>> AllAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        var waiting = await connection.RowsAsync(
            Tables,
            [],
            row => (Table: new StoreTable(row.GetString(0), row.GetFieldValue<string[]>(1)), Needs: row.GetFieldValue<string[]>(2)),
            cancel);

        var ordered = new List<StoreTable>();
        while (waiting.Count > 0)
        {
            var free = Math.Max(0, waiting.FindIndex(next => !waiting.Exists(other => next.Needs.Contains(other.Table.Name))));
            ordered.Add(waiting[free].Table);
            waiting.RemoveAt(free);
        }

        return ordered;
    }

    /// <summary>The value is null for a sequence that has not been used.</summary>
    public static Task<List<(string Name, long? Last)>> SequencesAsync(NpgsqlConnection connection, CancellationToken cancel) =>
        connection.RowsAsync(Sequences, [], row => (row.GetString(0), row.GetFieldValue<long?>(1)), cancel);

    public string FileName() => $"tables/{Name.Replace("\"", "", StringComparison.Ordinal)}.tsv";

    public string CopyTarget() => $"{Name} ({string.Join(", ", Columns)})";
}
