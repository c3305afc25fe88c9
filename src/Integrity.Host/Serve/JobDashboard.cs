using Hangfire;
using Hangfire.Dashboard;
using Integrity.Host.Security;
using Microsoft.AspNetCore.Builder.Extensions;

namespace Integrity.Host.Serve;

internal static class JobDashboard
{
    public const string Path = "/jobs";

    /// <summary>Hangfire's own mapping needs its global configuration, which would tie every host in a process to one store.</summary>
    public static void MapJobDashboard(this IEndpointRouteBuilder routes)
    {
        var options = new DashboardOptions
        {
            Authorization = [],
            DashboardTitle = "Integrity jobs",
            DisplayStorageConnectionString = false,
            IgnoreAntiforgeryToken = true,

            // Deleting a step's job would strand its run. Runs are cancelled and started where that is recorded.
            IsReadOnlyFunc = _ => true,
        };
        var dashboard = routes.CreateApplicationBuilder().UseMiddleware<UsePathBaseMiddleware>(new PathString(Path))
            .UseMiddleware<AspNetCoreDashboardMiddleware>(
                routes.ServiceProvider.GetRequiredService<JobStorage>(), options, DashboardRoutes.Routes);
        dashboard.Run(http =>
        {
            http.Response.StatusCode = StatusCodes.Status404NotFound;
            return Task.CompletedTask;
        });
        routes.Map(Path + "/{**page}", dashboard.Build()).RequireAuthorization(Policies.Administrator);
    }
}
