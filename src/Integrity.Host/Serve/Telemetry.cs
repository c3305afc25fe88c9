using System.Diagnostics;
using Integrity.Host.Security;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Integrity.Host.Serve;

internal static class Telemetry
{
    public const string EndpointVariable = "OTEL_EXPORTER_OTLP_ENDPOINT";

    /// <summary>
    /// Logs go to standard error, as JSON lines unless that is a terminal. Nothing leaves the machine unless an endpoint is set.
    /// </summary>
    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        var logging = builder.Logging
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Npgsql", LogLevel.Warning)

            // Its one warning is that the keys are not encrypted; a failed start is reported by the command itself.
            .AddFilter("Microsoft.AspNetCore.DataProtection.KeyManagement.XmlKeyManager", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (Console.IsErrorRedirected) logging.AddJsonConsole(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, "O"));
        else logging.AddSimpleConsole(line => line.SingleLine = true).AddFilter<Microsoft.Extensions.Logging.Console.ConsoleLoggerProvider>(
            (_, level) => level >= LogLevel.Warning);
        logging.AddConfiguration(builder.Configuration.GetSection("Logging"));

        if (string.IsNullOrWhiteSpace(builder.Configuration[EndpointVariable])) return;
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("integrity").AddEnvironmentVariableDetector())
            .WithTracing(traces => traces.AddAspNetCoreInstrumentation())
            .WithMetrics(metrics => metrics.AddAspNetCoreInstrumentation().AddMeter("System.Runtime"))
            .WithLogging()
            .UseOtlpExporter();
    }
}

/// <summary>One line for each request. It leaves out the query, which may hold the set-up code.</summary>
internal sealed partial class RequestLog(RequestDelegate next, ILogger<RequestLog> log)
{
    public static string TraceOf(HttpContext http) => Activity.Current?.TraceId.ToString() ?? http.TraceIdentifier;

    public async Task InvokeAsync(HttpContext http)
    {
        var started = Stopwatch.GetTimestamp();
        await next(http);
        var level = http.Request.Path == "/health" && !http.Request.IsChange() ? LogLevel.Debug : LogLevel.Information;
        if (!log.IsEnabled(level)) return;

        var (milliseconds, trace) = ((long)Stopwatch.GetElapsedTime(started).TotalMilliseconds, TraceOf(http));
        Answered(level, http.Request.Method, http.Request.Path, http.Response.StatusCode, milliseconds, http.User.Identity?.Name,
            http.Connection.RemoteIpAddress, trace);
    }

    [LoggerMessage(Message = "{Method} {Path} {Status} in {Milliseconds} ms for {Account} at {Address}, trace {Trace}")]
    private partial void Answered(
        LogLevel level, string method, PathString path, int status, long milliseconds, string? account, System.Net.IPAddress? address,
        string trace);
}
