using System.Text.Json;
using Integrity.Application;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Engineering;
using Integrity.Host.Security;
using Microsoft.AspNetCore.WebUtilities;
using Npgsql;

namespace Integrity.Host.Serve;

/// <summary>Problem details, as RFC 9457 has them. <c>Code</c> is the lasting word that programs test.</summary>
internal sealed record Problem(int Status, string Code, string Detail)
{
    public const string MediaType = "application/problem+json";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>Of bad input: the file, row and field.</summary>
    public string? Place { get; init; }

    public string? Remedy { get; init; }

    /// <summary>Finds the request in the server's log.</summary>
    public string? TraceId { get; init; }

    /// <summary>Null for a failure of ours.</summary>
    public static Problem? Of(Exception error, HttpRequest request) => error switch
    {
        RefusedException refused => new(StatusOf(refused.Refusal, request), refused.Refusal.Word(), refused.Message),
        BadInputException bad => new(422, "bad-input", bad.Message) { Place = bad.Place, Remedy = bad.Remedy },
        BadHttpRequestException { StatusCode: 413 or 415 } bad => Of(bad.StatusCode),
        BadHttpRequestException { InnerException: JsonException json } => Unreadable(json),
        BadHttpRequestException bad => new(bad.StatusCode, bad.StatusCode == 428 ? "if-match-required" : "bad-request", bad.Message),
        _ when Database.IsUnavailable(error) => Of(503),
        _ when MachineFault.IsLackOfMemory(error) =>
            new(503, "out-of-memory", "The server ran short of memory. Nothing is half-stored: try again later."),
        _ when error.GetBaseException() is PostgresException { SqlState: "22021" or "22P05" } =>
            new(400, "bad-request", "The request holds a character that cannot be stored, such as NUL. Remove it."),
        _ => null,
    };

    public static Problem Of(int status) => status switch
    {
        401 => new(status, "unauthenticated", "Send a valid token as \"Authorization: Bearer TOKEN\". POST /api/v1/sign-in gives one."),
        403 => new(status, "forbidden", "Your roles do not allow this. An administrator can change them."),
        404 => new(status, "not-found", "There is nothing at this address."),
        405 => new(status, "method-not-allowed", "This address does not take that method."),
        413 => new(status, "too-large",
            $"A request may hold {Limits.UploadBytes >> 20} MiB of files, or {Limits.BodyBytes >> 20} MiB of anything else. "
            + $"A file to verify may have {Application.Evidence.UploadedEvidence.LargestBytes >> 20} MiB; the verify command takes any."),
        415 => new(status, "unsupported-media-type", "Set Content-Type to what /openapi/v1.json gives for this route."),
        429 => new(status, "too-many-requests", "There were too many requests. Wait a minute."),
        503 => new(status, "database-unavailable", "The database is out of reach. Nothing is half-stored: try again when it is back."),
        >= 500 => new(status, "failed", "Integrity failed. The server's log has the cause."),
        _ => new(status, "bad-request", "The request cannot be understood. If it came from a form, load the page again."),
    };

    public Task WriteAsync(HttpContext http)
    {
        http.Response.StatusCode = Status;
        return http.Response.WriteAsJsonAsync(this with { TraceId = RequestLog.TraceOf(http) }, options: null, MediaType);
    }

    // The parser's own sentences name our classes, which mean nothing to the sender.
    private static Problem Unreadable(JsonException error)
    {
        var said = error.Message.Split(" Path: ")[0];
        var problem = said switch
        {
            _ when said.Contains("could not be mapped") => "There is no such field.",
            _ when said.Contains("missing required") => $"It lacks{said[(said.LastIndexOf(':') + 1)..]}",
            _ when said.Contains("could not be converted") => "The value is of the wrong type, or is not one that this field takes.",
            _ when said.Contains("allow null") || said.Contains("allow setting null") => "It may not be null.",
            _ => said,
        };
        return new(400, "bad-request", $"The JSON cannot be used at {error.Path}. {problem}")
        {
            Place = error.Path,
            Remedy = "/openapi/v1.json gives the fields of each route.",
        };
    }

    private static int StatusOf(Refusal refusal, HttpRequest request) => refusal switch
    {
        Refusal.NotFound => 404,
        Refusal.ChangedSinceRead when request.Headers.IfMatch.Count > 0 => 412,
        Refusal.AuthorCannotApprove or Refusal.Forbidden => 403,
        Refusal.ReasonRequired or Refusal.InvalidValue or Refusal.KindCannotChange or Refusal.MeasureDoesNotServe => 422,
        _ => 409,
    };
}
