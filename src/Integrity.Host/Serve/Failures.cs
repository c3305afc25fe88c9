using System.Net;
using Integrity.Application.Storage;
using Integrity.Host.Security;
using Microsoft.AspNetCore.Diagnostics;

namespace Integrity.Host.Serve;

/// <summary>Turns whatever goes wrong into a <see cref="Problem"/>: JSON for programs, and the error page for people.</summary>
internal sealed partial class Failures(RequestDelegate next, Database database, ILogger<Failures> log)
{
    /// <summary>
    /// Shown for a failed page, with the problem among the request's features where there is more to say than the status.
    /// </summary>
    public const string ErrorPage = "/error";

    public async Task InvokeAsync(HttpContext http)
    {
        var forPrograms = http.Request.IsForPrograms();
        try
        {
            await next(http);
            if (http.Response is not { HasStarted: false, ContentType: null }) return;
            if (forPrograms && http.Response.StatusCode >= 400) await Problem.Of(http.Response.StatusCode).WriteAsync(http);

            // The error page itself drew nothing, and its own status must not hide the first.
            if (http.Features.Get<IStatusCodeReExecuteFeature>() is { } first)
                await WritePlainPageAsync(http.Response, http.Features.Get<Problem>() ?? Problem.Of(first.OriginalStatusCode));
        }
        catch (Exception error) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            var problem = Problem.Of(error, http.Request) ?? Problem.Of(500);
            http.Response.Clear();
            http.Response.StatusCode = problem.Status;
            http.Features.Set(problem with { TraceId = RequestLog.TraceOf(http) });
            if (problem.Status >= 500 && !Database.IsUnavailable(error)) Failed(error);
            if (problem.Status == 503) http.Response.Headers.RetryAfter = "5";
            if (Database.IsUnavailable(error))
            {
                // The pool's other connections died with this one, and each would fail one more request after the database is back.
                database.Source.Clear();
                Away(error.GetBaseException().Message);
            }

            if (forPrograms) await problem.WriteAsync(http);
            else if (problem.Status == 503 || http.Request.Path == ErrorPage) await WritePlainPageAsync(http.Response, problem);
        }
    }

    // The error page looks up who is signed in, which takes the database.
    private static Task WritePlainPageAsync(HttpResponse response, Problem problem)
    {
        response.StatusCode = problem.Status;
        response.ContentType = "text/html; charset=utf-8";
        return response.WriteAsync($"""
            <!doctype html>
            <html lang="en"><meta name="viewport" content="width=device-width"><title>{problem.Title}</title>
            <main><h1>{problem.Title}</h1><p>{WebUtility.HtmlEncode(problem.Detail)}</p></main></html>
            """);
    }

    [LoggerMessage(LogLevel.Error, "The request failed")]
    private partial void Failed(Exception error);

    [LoggerMessage(LogLevel.Warning, "The database is out of reach: {Cause}")]
    private partial void Away(string cause);
}
