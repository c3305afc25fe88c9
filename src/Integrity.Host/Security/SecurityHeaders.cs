using Integrity.Host.Serve;

namespace Integrity.Host.Security;

internal static class SecurityHeaders
{
    private const string Shared =
        "default-src 'none'; script-src 'self'; font-src 'self'; connect-src 'self'; form-action 'self'; "
        + "base-uri 'none'; frame-ancestors 'none'";

    /// <summary>They are set as the answer starts, so that an error which clears the response keeps them.</summary>
    public static Task AddAsync(HttpContext http, RequestDelegate next)
    {
        // Hangfire's own pages style their elements inline.
        var styles = http.Request.Path.StartsWithSegments(JobDashboard.Path) ? "'self' 'unsafe-inline'" : "'self'";
        var tiles = http.RequestServices.GetRequiredService<ServerOptions>().Tiles is { } named ? $" {named.Origin}" : "";
        http.Response.OnStarting(() =>
        {
            var headers = http.Response.Headers;
            headers.ContentSecurityPolicy = $"{Shared}; img-src 'self' data:{tiles}; style-src {styles}";
            headers.XContentTypeOptions = "nosniff";
            headers.XFrameOptions = "DENY";
            headers["Referrer-Policy"] = "same-origin";
            headers["Cross-Origin-Opener-Policy"] = "same-origin";
            headers["Cross-Origin-Resource-Policy"] = "same-origin";
            if (headers.CacheControl.Count == 0) headers.CacheControl = "no-store";
            if (http.Request.IsHttps) headers.StrictTransportSecurity = "max-age=31536000";
            return Task.CompletedTask;
        });
        return next(http);
    }
}
