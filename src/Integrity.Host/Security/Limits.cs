using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;

namespace Integrity.Host.Security;

/// <summary>How much a request may send, and how often.</summary>
internal static class Limits
{
    /// <summary>For every route that does not take files.</summary>
    public const long BodyBytes = 1L << 20;

    /// <summary>For all the files of one request.</summary>
    public const long UploadBytes = 256L << 20;

    /// <summary>The rate limiting policy for whatever checks a password or a set-up code. Only changes count.</summary>
    public const string Passwords = "passwords";

    public const int RequestsEachMinute = 6000;

    public static void Configure(RateLimiterOptions options, int passwordsEachMinute)
    {
        options.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        options.OnRejected = (rejected, _) =>
        {
            rejected.HttpContext.Response.Headers.RetryAfter = "60";
            return ValueTask.CompletedTask;
        };
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(http =>
            EachMinute(http.User.Identity?.Name is { } name ? $"account {name}" : AddressOf(http), RequestsEachMinute));
        options.AddPolicy(Passwords, http =>
            http.Request.IsChange() ? EachMinute(AddressOf(http), passwordsEachMinute) : RateLimitPartition.GetNoLimiter("reading"));
    }

    private static string AddressOf(HttpContext http) => $"address {http.Connection.RemoteIpAddress}";

    private static RateLimitPartition<string> EachMinute(string key, int permits) => RateLimitPartition.GetFixedWindowLimiter(
        key, _ => new FixedWindowRateLimiterOptions { PermitLimit = permits, Window = TimeSpan.FromMinutes(1) });
}
