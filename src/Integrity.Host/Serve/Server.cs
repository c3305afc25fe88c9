using System.Net.Sockets;
using Integrity.Application;
using Integrity.Application.Jobs;
using Integrity.Application.Keys;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Engineering;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.SingleSignOn;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.HttpOverrides;

namespace Integrity.Host.Serve;

/// <summary>The web host: pages, API, health, the jobs' dashboard and this node's workers.</summary>
internal static class Server
{
    /// <summary>Prepares the store and listens. Stop the application, then dispose of it.</summary>
    public static async Task<WebApplication> StartAsync(StoreSettings settings, ServerOptions options, CancellationToken cancel)
    {
        var app = Build(settings, options);
        try
        {
            app.Services.GetRequiredService<MemoryWatch>();
            await app.Services.GetRequiredService<StoreSchema>().PrepareAsync(cancel);
            await app.Services.GetRequiredService<Keyring>().EnsureAsync(cancel);
            await ListenAsync(app, options.Urls, cancel);
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private static async Task ListenAsync(WebApplication app, string urls, CancellationToken cancel)
    {
        try
        {
            await app.StartAsync(cancel);
        }
        catch (Exception error) when (error is IOException or SocketException
            || (error is InvalidOperationException && error.Source?.Contains("Kestrel", StringComparison.Ordinal) == true))
        {
            throw new BadInputException(
                urls,
                $"Integrity cannot listen here: {error.Message.Split('\n')[0].TrimEnd('.')}.",
                "Choose another address with --urls. For https, set Kestrel__Certificates__Default__Path.");
        }
    }

    private static WebApplication Build(StoreSettings settings, ServerOptions options)
    {
        // The empty builder reads no settings file from the caller's folder, and has no development mode to show stack traces.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(Server).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.Configuration.AddEnvironmentVariables();
        builder.WebHost.UseKestrel((host, kestrel) =>
        {
            kestrel.Configure(host.Configuration.GetSection("Kestrel"));
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Limits.BodyBytes;
        });
        builder.WebHost.UseUrls(options.Urls);
        builder.AddTelemetry();
        builder.Services.AddIntegrity(settings).AddSecurity().AddSingleSignOn(options.Provider).AddApi().AddSingleton(options)
            .AddRateLimiter(limits => Limits.Configure(limits, options.PasswordsEachMinute))
            .Configure<FormOptions>(form => form.MultipartBodyLengthLimit = Limits.UploadBytes)
            .AddHostedService(services => new Workers(services, keepsTime: true))
            .AddRazorPages();
        options.Configure?.Invoke(builder);

        var app = builder.Build();
        UsePipeline(app, options);
        app.MapGet("/health", HealthAsync).AllowAnonymous().WithSummary("Whether this node and its database answer.").WithTags("Health");
        app.MapApi();
        app.MapSingleSignOn();
        app.MapJobDashboard();
        app.MapRazorPages();
        return app;
    }

    private static void UsePipeline(WebApplication app, ServerOptions options)
    {
        if (options.Proxies.Count > 0)
        {
            var forwarding = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
                ForwardLimit = null,
            };
            forwarding.KnownProxies.Clear();
            forwarding.KnownIPNetworks.Clear();
            foreach (var network in options.Proxies) forwarding.KnownIPNetworks.Add(network);
            app.UseForwardedHeaders(forwarding);
        }

        app.UseMiddleware<RequestLog>();
        app.Use(SecurityHeaders.AddAsync);
        app.UseStaticFiles(new StaticFileOptions { OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache" });
        app.UseStatusCodePagesWithReExecute(Failures.ErrorPage);
        app.UseMiddleware<Failures>();
        app.UseRouting();
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();
        app.Use(SecurityServices.RefuseForgeryAsync);
        app.UseMiddleware<UploadTurns>();
        app.UseMiddleware<Idempotency>();
    }

    private static async Task<Health> HealthAsync(DatabaseProbe probe, CancellationToken cancel)
    {
        await probe.RequireAnswerAsync(cancel);
        return new Health("healthy");
    }

    private sealed record Health(string Status);
}
