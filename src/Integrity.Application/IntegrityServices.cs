using Hangfire;
using Integrity.Application.Campaigns;
using Integrity.Application.Evidence;
using Integrity.Application.Inspections;
using Integrity.Application.Jobs;
using Integrity.Application.Notices;
using Integrity.Application.Portal;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Workflows;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Integrity.Application;

internal static class IntegrityServices
{
    /// <summary>The stored system. Call <see cref="StoreSchema.PrepareAsync"/> before anything else uses it.</summary>
    public static IServiceCollection AddIntegrity(this IServiceCollection services, StoreSettings settings)
    {
        services.AddLogging();
        services.AddMediatR(mediator => mediator.RegisterServicesFromAssemblyContaining<Caller>());
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(WorkflowDefinition.Released);
        services.TryAddSingleton<InspectionReaders>();

        return services
            .AddSingleton(settings)
            .AddSingleton<Database>()
            .AddSingleton(provider => MartenSetup.Create(provider.GetRequiredService<Database>()))
            .AddSingleton(provider => JobStorageSetup.Create(provider.GetRequiredService<Database>()))
            .AddSingleton<IBackgroundJobClient>(provider => new BackgroundJobClient(provider.GetRequiredService<JobStorage>()) { RetryAttempts = 0 })
            .AddSingleton<DatabaseProbe>()
            .AddSingleton<StoreSchema>()
            .AddTransient<ReadModels>()
            .AddSingleton<Journal>()
            .AddSingleton<FileStore>()
            .AddSingleton<FollowUps>()
            .AddSingleton<Readings>()
            .AddSingleton<CaseLoader>()
            .AddSingleton<Rereader>()
            .AddSingleton<Portfolio>()
            .AddSingleton<CampaignReader>()
            .AddTransient<RoundFollower>()
            .AddSingleton<Chunks.ChunkStore>()
            .AddSingleton<ResultStore>()
            .AddSingleton<OddsMemories>()
            .AddSingleton<ResultAllowance>()
            .AddSingleton<MemoryWatch>()
            .AddSingleton<StepProgress>()
            .AddTransient<JobRunner>()
            .AddEvidence()
            .AddNotices()
            .AddPortal();
    }
}
