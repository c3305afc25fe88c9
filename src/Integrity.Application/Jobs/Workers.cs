using Hangfire;
using Hangfire.AspNetCore;
using Integrity.Application.Notices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Integrity.Application.Jobs;

/// <summary>This process's share of the queued work.</summary>
/// <param name="services">The stored system.</param>
/// <param name="keepsTime">Also starts scheduled campaigns, announces deadlines and sends notices: for a node that stays up.</param>
internal sealed class Workers(IServiceProvider services, bool keepsTime) : IHostedService, IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private BackgroundJobServer? server;
    private Task courier = Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        var storage = services.GetRequiredService<JobStorage>();
        if (keepsTime)
        {
            var schedule = new RecurringJobManager(storage);
            schedule.AddOrUpdate<JobRunner>("clock", job => job.TickAsync(CancellationToken.None), Cron.Minutely());

            // What fell due while no node was up should not wait for the next minute.
            services.GetRequiredService<IBackgroundJobClient>().Enqueue<JobRunner>(job => job.TickAsync(CancellationToken.None));
            courier = services.GetRequiredService<Courier>().RunAsync(stop.Token);
        }

        server = new BackgroundJobServer(
            new BackgroundJobServerOptions
            {
                Activator = new AspNetCoreJobActivator(services.GetRequiredService<IServiceScopeFactory>()),
                Queues = keepsTime ? [JobRunner.ClockQueue, "default"] : ["default"],

                // Steps use every core by themselves; more workers only fill the waits for the database.
                WorkerCount = Math.Clamp(Environment.ProcessorCount + 1, 3, 8),
                SchedulePollingInterval = TimeSpan.FromSeconds(1),
                ShutdownTimeout = TimeSpan.FromSeconds(10),
            },
            storage);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => DisposeAsync().AsTask();

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref server, null) is not { } running) return;
        await stop.CancelAsync();
        await Task.WhenAll(courier, Task.Run(running.Dispose));
        stop.Dispose();
    }
}
