using System.Text;
using Integrity.Application;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Structures;
using Integrity.Domain.Structures;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Inspections;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Integrity.Tests.Integration.Support;

/// <summary>The stored system inside the test's process, under a fake clock. Workers start with the first wait.</summary>
internal sealed class TestSystem : IAsyncDisposable
{
    private readonly CancellationTokenSource limit = new(TimeSpan.FromMinutes(5));

    private TestSystem()
    {
    }

    public static Caller Ann { get; } = Caller.Person("ann");

    public static Caller Bob { get; } = Caller.Person("bob");

    public TestDatabase Database { get; } = new(withTables: true);

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 3, 2, 9, 0, 0, TimeSpan.Zero));

    public StoreSession Session { get; private set; }

    public DateOnly Today => Session.Portfolio.Today;

    public static async Task<TestSystem> StartAsync(Action<IServiceCollection> configure = null)
    {
        var system = new TestSystem();
        await system.RestartAsync(configure);
        return system;
    }

    public static SourceFile File(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public async Task RestartAsync(Action<IServiceCollection> configure = null)
    {
        if (Session is not null) await Session.DisposeAsync();
        Session = await StoreSession.OpenAsync(
            Database.Settings,
            services =>
            {
                services.AddSingleton<TimeProvider>(Clock);
                configure?.Invoke(services);
            },
            limit.Token);
    }

    public Task<T> SendAsync<T>(IRequest<T> request) => Session.SendAsync(request);

    public Task<StructureRecord> GetAsync(string id) => Session.Portfolio.GetAsync(id, limit.Token);

    /// <summary>Ann registers <see cref="TestLine"/> and imports one inspection of it.</summary>
    public async Task LoadAsync(string id, string inspection)
    {
        await SendAsync(new RegisterStructure(Ann, File("structure.json", TestLine.Structure(id)), Attachments.None));
        await ImportAsync(id, TestLine.FileName, inspection);
    }

    public Task ImportAsync(string id, string name, string inspection) =>
        SendAsync(new ImportInspections(id, Ann, [new Upload(File(name, inspection), new ImportOptions())]));

    public async Task<StructureRecord> RunAsync(string id)
    {
        await SendAsync(new StartRun(id, Ann));
        return await Session.SettleAsync(id);
    }

    /// <summary>Bob approves whatever the current run comes to.</summary>
    public async Task<StructureRecord> ApproveAsync(string id)
    {
        var run = (await Session.SettleAsync(id)).CurrentRun();
        Assert.True(run.Result is not null, run.EndedBecause);
        await SendAsync(new ApproveAssessment(id, Bob, run.Result.Digest));
        return await Session.SettleAsync(id);
    }

    public async ValueTask DisposeAsync()
    {
        await Session.DisposeAsync();
        Database.Dispose();
        limit.Dispose();
    }
}
