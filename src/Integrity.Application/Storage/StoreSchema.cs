using System.Security.Cryptography;
using System.Text;
using Hangfire.PostgreSql;
using Integrity.Application.Jobs;
using Integrity.Application.Portfolios;
using Integrity.Application.Structures;
using Integrity.Engineering;
using JasperFx;
using Marten;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Integrity.Application.Storage;

/// <summary>Creates or upgrades the tables, once, however many nodes start together.</summary>
internal sealed class StoreSchema(Database database, IDocumentStore store, IServiceProvider services)
{
    /// <summary>Raised by a release that stores something that earlier ones cannot read. Backups carry it too.</summary>
    /// <remarks>Format 2 only adds events and fields to format 1, so the upgrade rewrites no event. It makes the states again.</remarks>
    public const int Format = 2;

    private const string Lock = "hashtextextended('integrity schema', 0)";

    public async Task PrepareAsync(CancellationToken cancel)
    {
        var scripts = Scripts();
        var libraries = new[] { typeof(DocumentStore), typeof(PostgreSqlStorage) }.Select(type => type.Assembly.FullName);
        var fingerprint = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(scripts.Concat(libraries)))));

        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        if (await IsCurrentAsync(connection, fingerprint, cancel)) return;

        await connection.ExecuteAsync($"select pg_advisory_lock({Lock})", [], cancel);
        try
        {
            if (!await IsCurrentAsync(connection, fingerprint, cancel)) await ApplyAsync(connection, scripts, fingerprint, cancel);
        }
        finally
        {
            await connection.ExecuteAsync($"select pg_advisory_unlock({Lock})", [], CancellationToken.None);
        }
    }

    private static async Task<bool> IsCurrentAsync(NpgsqlConnection connection, string fingerprint, CancellationToken cancel)
    {
        var stored = await FormatAsync(connection, cancel);
        if (stored > Format)
        {
            throw new BadInputException(
                $"database {connection.Database}",
                $"The store has format {stored}, and this program knows formats up to {Format}. Nothing was changed.",
                "Upgrade Integrity.");
        }

        return stored == Format && await connection.ScalarAsync<string>("select fingerprint from integrity.format", [], cancel) == fingerprint;
    }

    /// <summary>Null for a new store.</summary>
    private static async Task<int?> FormatAsync(NpgsqlConnection connection, CancellationToken cancel) =>
        await connection.ScalarAsync<bool>("select to_regclass('integrity.format') is not null", [], cancel)
            ? await connection.ScalarAsync<int>("select version from integrity.format", [], cancel)
            : null;

    // Every part can be run again, and the format row comes last, so a start that is killed here is finished by the next.
    private async Task ApplyAsync(NpgsqlConnection connection, List<string> scripts, string fingerprint, CancellationToken cancel)
    {
        await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
        PostgreSqlObjectsInstaller.Install(connection, JobStorageSetup.Schema);

        if (await FormatAsync(connection, cancel) < Format) await services.GetRequiredService<ReadModels>().RebuildStatesAsync(cancel);

        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await connection.ExecuteAsync("set local search_path to default", [], cancel);
        foreach (var script in scripts) await connection.ExecuteAsync(script, [], cancel);
        foreach (var structure in await services.GetRequiredService<Portfolio>().AllAsync(cancel))
            await PortfolioRows.WriteAsync(connection, structure, cancel);
        await connection.ExecuteAsync(
            "create table if not exists integrity.format (version integer not null, fingerprint text not null); delete from integrity.format", [], cancel);
        await connection.ExecuteAsync("insert into integrity.format values ($1, $2)", [Format, fingerprint], cancel);
        await transaction.CommitAsync(cancel);
    }

    /// <summary>Every .sql file of this project, in the order of their names.</summary>
    private static List<string> Scripts()
    {
        var assembly = typeof(StoreSchema).Assembly;
        return [.. assembly.GetManifestResourceNames().Where(name => name.EndsWith(".sql", StringComparison.Ordinal)).Order(StringComparer.Ordinal)
            .Select(name =>
            {
                using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                return reader.ReadToEnd();
            })];
    }
}
