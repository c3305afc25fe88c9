using Hangfire;
using Integrity.Application.Auditing;
using Integrity.Application.Keys;
using Integrity.Application.Storage;
using Integrity.Engineering;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Integrity.Application.Backups;

/// <summary>Fills an empty store that nobody uses from a backup, all or nothing, and audits it.</summary>
internal static class Restorer
{
    private const string Remedy = "Restore into a new data folder or a new, empty database. Nothing was changed.";

    public static async Task<AuditReport> RestoreAsync(BackupFile backup, StoreSettings settings, CancellationToken cancel)
    {
        // Outside the pool, so that every other connection that it sees is someone else's.
        var alone = Database.WithDefaults(settings.ConnectionString, commandSeconds: 0);
        alone.Pooling = false;
        await using var connection = new NpgsqlConnection(alone.ConnectionString);
        await connection.OpenAsync(cancel);
        await RequireEmptyAsync(connection, await StoreTable.AllAsync(connection, cancel), cancel);
        await RequireUnusedAsync(connection, cancel);

        await using var services = new ServiceCollection().AddIntegrity(settings).BuildServiceProvider();
        await services.GetRequiredService<StoreSchema>().PrepareAsync(cancel);
        var tables = await StoreTable.AllAsync(connection, cancel);
        RequireKnown(backup, tables);

        await using (var transaction = await connection.BeginTransactionAsync(cancel))
        {
            await connection.ExecuteAsync($"lock table {string.Join(", ", tables.Select(table => table.Name))}", [], cancel);
            await RequireEmptyAsync(connection, tables, cancel);
            await LoadAsync(connection, backup, tables, cancel);

            // Both come before the commit: without it they do no harm, and after it a kill could lose them.
            foreach (var fingerprint in backup.Contents.Keys)
            {
                using var key = backup.Key(fingerprint);
                services.GetRequiredService<KeyFolder>().Save(key);
            }

            services.GetRequiredService<IBackgroundJobClient>().Enqueue<Resumption>(job => job.RunAsync(CancellationToken.None));
            await transaction.CommitAsync(cancel);
        }

        foreach (var table in tables) await connection.ExecuteAsync($"analyze {table.Name}", [], cancel);
        var isOlder = tables.Exists(table => !backup.Contents.Tables.Any(held => held.CopyTarget() == table.CopyTarget()));
        if (isOlder) await services.GetRequiredService<ISender>().Send(new RebuildReadModels(), cancel);
        else if (backup.Contents.Format < StoreSchema.Format) await services.GetRequiredService<ReadModels>().RebuildStatesAsync(cancel);
        return await services.GetRequiredService<Auditor>().AuditAsync([], null, cancel);
    }

    private static async Task LoadAsync(NpgsqlConnection connection, BackupFile backup, List<StoreTable> tables, CancellationToken cancel)
    {
        // The log's rows come from the backup, so the events must not enter it a second time.
        await connection.ExecuteAsync("alter table integrity.event_bytes disable trigger enter_log", [], cancel);
        foreach (var held in tables.SelectMany(table => backup.Contents.Tables.Where(held => held.Name == table.Name)))
        {
            using var rows = backup.Rows(held);
            await using var target = await connection.BeginTextImportAsync($"copy {held.CopyTarget()} from stdin", cancel);
            TextCopy.Pump(rows, target, cancel);
        }

        await connection.ExecuteAsync("alter table integrity.event_bytes enable trigger enter_log", [], cancel);
        foreach (var (name, _) in await StoreTable.SequencesAsync(connection, cancel))
        {
            if (backup.Contents.Sequences.TryGetValue(name, out var last))
                await connection.ExecuteAsync("select setval($1::regclass, $2)", [name, last], cancel);
        }
    }

    // This is also what keeps the names in a backup from reaching SQL: only those in the catalogue pass.
    private static void RequireKnown(BackupFile backup, List<StoreTable> tables)
    {
        foreach (var held in backup.Contents.Tables)
        {
            if (tables.Find(table => table.Name == held.Name) is { } known && !held.Columns.Except(known.Columns).Any()) continue;
            throw new BadInputException(
                backup.Path, $"This program has no place for the table {held.CopyTarget()}.",
                $"Restore it with Integrity {backup.Contents.Program}, which wrote it, or a later version.");
        }
    }

    private static async Task RequireEmptyAsync(NpgsqlConnection connection, List<StoreTable> tables, CancellationToken cancel)
    {
        foreach (var table in tables)
        {
            if (await connection.ScalarAsync<bool>($"select exists (select from {table.Name})", [], cancel))
                throw new BadInputException($"database {connection.Database}", $"The store is not empty: {table.Name} has rows.", Remedy);
        }
    }

    private static async Task RequireUnusedAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        // Another role's session shows no backend type to an ordinary user, but the server's own workers have no user.
        const string others = """
            select count(*) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()
            and usename is not null and coalesce(backend_type, 'client backend') = 'client backend'
            """;

        // A connection that has just been closed stays in the list for a moment.
        for (var looks = 1; await connection.ScalarAsync<long>(others, [], cancel) is var count and > 0; looks++)
        {
            if (looks == 20)
                throw new BadInputException(
                    $"database {connection.Database}", $"The store is in use, by {count} other connections.", Remedy);
            await Task.Delay(TimeSpan.FromMilliseconds(100), cancel);
        }
    }
}
