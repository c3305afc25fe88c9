using Microsoft.Extensions.DependencyInjection;

namespace Integrity.Application.Portal;

internal static class PortalServices
{
    public static IServiceCollection AddPortal(this IServiceCollection services) => services;
}
