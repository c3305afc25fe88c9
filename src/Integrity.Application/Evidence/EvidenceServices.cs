using Microsoft.Extensions.DependencyInjection;

namespace Integrity.Application.Evidence;

internal static class EvidenceServices
{
    public static IServiceCollection AddEvidence(this IServiceCollection services) => services;
}
