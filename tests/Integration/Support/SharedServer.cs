using Integrity.Application;
using Integrity.Application.Storage;
using Integrity.Host.Store;
using Integrity.Tests.Integration.Support;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

[assembly: AssemblyFixture(typeof(SharedServer))]

// The kill tests mostly wait for a dead node's lease to run out, so more tests than cores can run at once.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace Integrity.Tests.Integration.Support;

/// <summary>The PostgreSQL server of all the tests: started by the first that needs it, and stopped after the last.</summary>
public sealed class SharedServer : IDisposable
{
    private static readonly Lazy<(TempFolder Home, StoreConnection Server)> Started = new(Start);
    private static readonly Lazy<string> Prepared = new(Prepare);

    internal static string ConnectionString => Started.Value.Server.Settings.ConnectionString;

    /// <summary>The name of a database that holds the empty tables.</summary>
    internal static string Template => Prepared.Value;

    public void Dispose()
    {
        if (!Started.IsValueCreated) return;
        Started.Value.Server.Dispose();
        Started.Value.Home.Dispose();
    }

    private static (TempFolder, StoreConnection) Start()
    {
        var home = new TempFolder();
        var server = StoreConnection.OpenEmbedded(home.Path, create: true);

        // No test cuts the machine's power, so waiting for the disk would prove nothing.
        TestDatabase.Execute(server.Settings.ConnectionString, "alter system set fsync = off");
        TestDatabase.Execute(server.Settings.ConnectionString, "select pg_reload_conf()");
        return (home, server);
    }

    private static string Prepare()
    {
        const string name = "tables";
        TestDatabase.Execute(ConnectionString, $"create database {name}");
        var settings = new StoreSettings(new NpgsqlConnectionStringBuilder(ConnectionString) { Database = name }.ConnectionString, Started.Value.Home.Path);
        using var services = new ServiceCollection().AddIntegrity(settings).BuildServiceProvider();
        Task.Run(() => services.GetRequiredService<StoreSchema>().PrepareAsync(default)).GetAwaiter().GetResult();
        return name;
    }
}
