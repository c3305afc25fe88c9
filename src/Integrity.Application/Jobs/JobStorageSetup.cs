using Hangfire;
using Hangfire.PostgreSql;
using Integrity.Application.Storage;
using Npgsql;

namespace Integrity.Application.Jobs;

internal static class JobStorageSetup
{
    public const string Schema = "integrity_jobs";

    public static JobStorage Create(Database database) => new PostgreSqlStorage(new SharedPool(database), new PostgreSqlStorageOptions
    {
        SchemaName = Schema,
        PrepareSchemaIfNecessary = false,
        EnableTransactionScopeEnlistment = true,

        // By default, the job of a killed process waits 30 minutes before another takes it.
        UseSlidingInvisibilityTimeout = true,
        InvisibilityTimeout = TimeSpan.FromSeconds(15),
        DistributedLockTimeout = TimeSpan.FromSeconds(30),
        EnableLongPolling = true,
        QueuePollInterval = TimeSpan.FromMilliseconds(500),
    });

    private sealed class SharedPool(Database database) : IConnectionFactory
    {
        public NpgsqlConnection GetOrCreateConnection() => database.Source.CreateConnection();
    }
}
