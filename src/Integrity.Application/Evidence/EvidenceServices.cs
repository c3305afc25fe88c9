using Integrity.Application.Auditing;
using Integrity.Application.Backups;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Rechecks;
using Integrity.Application.Withdrawals;
using Microsoft.Extensions.DependencyInjection;

namespace Integrity.Application.Evidence;

internal static class EvidenceServices
{
    public static IServiceCollection AddEvidence(this IServiceCollection services) => services
        .AddSingleton<EventLog>()
        .AddSingleton<Checkpoints>()
        .AddSingleton<KeyFolder>()
        .AddSingleton<Keyring>()
        .AddSingleton<EvidenceFiles>()
        .AddSingleton<CertificateWatch>()
        .AddSingleton<Publishing.PublicAddress>()
        .AddSingleton<Publishing.DocumentCheck>()
        .AddSingleton<Periods.PeriodReports>()
        .AddSingleton<UploadedEvidence>()
        .AddSingleton<Auditor>()
        .AddSingleton<Reliances>()
        .AddSingleton<MethodSweep>()
        .AddSingleton<Rechecker>()
        .AddSingleton<BackupWriter>()
        .AddSingleton<Resumption>();
}
