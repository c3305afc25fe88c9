using Integrity.Application;
using Integrity.Application.Campaigns;
using Integrity.Application.Jobs;
using Integrity.Application.Keys;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using MediatR;

namespace Integrity.Host.Store;

/// <summary>The stored system, open for the length of one command.</summary>
internal sealed class StoreSession(ServiceProvider services, CancellationToken cancel) : IAsyncDisposable
{
    private Workers? workers;

    public CancellationToken Cancel => cancel;

    public Portfolio Portfolio => Get<Portfolio>();

    public static Task<StoreSession> OpenAsync(StoreSettings settings, Action<IServiceCollection>? configure, CancellationToken cancel) =>
        OpenAsync(settings, configure, makesKey: true, cancel);

    public static async Task<StoreSession> OpenAsync(
        StoreSettings settings, Action<IServiceCollection>? configure, bool makesKey, CancellationToken cancel)
    {
        var collection = new ServiceCollection();
        collection.AddLogging(logging => logging
            .AddFilter((category, level) =>
                level >= LogLevel.Warning && category?.StartsWith("Integrity", StringComparison.Ordinal) == true)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace));
        configure?.Invoke(collection);

        var session = new StoreSession(collection.AddIntegrity(settings).BuildServiceProvider(), cancel);
        try
        {
            session.Get<MemoryWatch>();
            await session.Get<StoreSchema>().PrepareAsync(cancel);
            if (makesKey) await session.Get<Keyring>().StartAsync(cancel);
            return session;
        }
        catch
        {
            await session.DisposeAsync();
            throw;
        }
    }

    public T Get<T>() where T : notnull => services.GetRequiredService<T>();

    public Task<T> SendAsync<T>(IRequest<T> request) => Get<ISender>().Send(request, cancel);

    public Task SendAsync(IRequest request) => Get<ISender>().Send(request, cancel);

    public async Task StartWorkersAsync(bool keepsTime = false)
    {
        if (workers is not null) return;
        workers = new Workers(services, keepsTime);
        await workers.StartAsync(cancel);
    }

    /// <summary>Joins in the queued work until the structure's run waits for a person, or has ended.</summary>
    public Task<StructureRecord> SettleAsync(string id) => SettleAsync(id, null, cancel);

    public async Task<StructureRecord> SettleAsync(string id, Func<Run, Task>? watch, CancellationToken patience)
    {
        bool Rests(StructureRecord state) => Get<WorkflowCatalogue>().PendingStep(state.CurrentRun()) is null;

        if (await Portfolio.GetAsync(id, cancel) is var state && Rests(state)) return state;
        await StartWorkersAsync();
        return await Waiting.UntilAsync(ReadAsync, Rests, patience);

        async Task<StructureRecord> ReadAsync()
        {
            var now = await Portfolio.GetAsync(id, cancel);
            if (watch is not null && !Rests(now)) await watch(now.CurrentRun()!);
            return now;
        }
    }

    /// <summary>Joins in the queued work until every structure of the campaign's last round has ended.</summary>
    public async Task<RoundSummary> SettleRoundAsync(string campaignId, Action<RoundSummary>? watch = null)
    {
        var round = Get<RoundFollower>();
        await StartWorkersAsync();
        return await Waiting.UntilAsync(ReadAsync, summary => summary.Finished, cancel);

        async Task<RoundSummary> ReadAsync()
        {
            var summary = await round.LookAsync(campaignId, cancel)
                ?? throw RefusedException.NotFound($"{campaignId} has had no round. Start one.");
            watch?.Invoke(summary);
            return summary;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (workers is not null) await workers.DisposeAsync();
        await services.DisposeAsync();
    }
}
