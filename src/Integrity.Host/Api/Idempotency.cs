using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Integrity.Application.Portal;
using Integrity.Host.Security;
using Integrity.Host.Serve;

namespace Integrity.Host.Api;

/// <summary>Marks a route whose request or answer holds a secret, so that neither is kept, even as a hash.</summary>
internal sealed record CarriesSecret;

/// <summary>Answers a change that is sent again under the same key as it was answered the first time. Only successes are kept.</summary>
internal sealed class Idempotency(RequestDelegate next, IdempotencyKeys keys)
{
    public const string Header = "Idempotency-Key";
    private const int LongestKey = 200;

    public async Task InvokeAsync(HttpContext http)
    {
        var (request, key) = (http.Request, http.Request.Headers[Header].ToString());
        if (key.Length == 0 || !request.IsChange() || !request.IsForPrograms() || http.User.Identity?.Name is not { } account)
        {
            await next(http);
            return;
        }

        if (key.Length > LongestKey) throw new BadHttpRequestException($"{Header} may have up to {LongestKey} characters.");
        var isSecret = http.GetEndpoint()?.Metadata.GetMetadata<CarriesSecret>() is not null;
        var fingerprint = await FingerprintAsync(request, isSecret);
        await (await keys.ClaimAsync(account, key, fingerprint, http.RequestAborted) switch
        {
            null => AnswerFirstAsync(http, account, key, isSecret),
            { } earlier when earlier.Fingerprint != fingerprint =>
                new Problem(422, "idempotency-key-reused", "This key was used for another request. Give each request its own.")
                    .WriteAsync(http),
            { Response: null } =>
                new Problem(409, "idempotency-key-in-use", "The first request with this key is still under way. Ask again shortly.")
                    .WriteAsync(http),
            _ when isSecret =>
                new Problem(409, "already-done", "This was done the first time. Its answer is not kept, as it involves a secret.")
                    .WriteAsync(http),
            { Response: var response } => JsonSerializer.Deserialize<KeptAnswer>(response)!.ReplayAsync(http.Response),
        });
    }

    private async Task AnswerFirstAsync(HttpContext http, string account, string key, bool isSecret)
    {
        var (wire, aborted, response) = (http.Response.Body, http.RequestAborted, http.Response);
        using var body = new MemoryStream();
        string? kept = null;
        try
        {
            // The sender who hangs up is the one who will ask again, so the work goes on and its answer is kept.
            (response.Body, http.RequestAborted) = (body, CancellationToken.None);
            var work = Task.Run(() => next(http), CancellationToken.None);
            while (await Task.WhenAny(work, Task.Delay(IdempotencyKeys.Renewal, CancellationToken.None)) != work)
                await keys.TouchAsync(account, key, null);
            await work;
            if (response.StatusCode < 300) kept = isSecret ? "" : JsonSerializer.Serialize(KeptAnswer.Of(response, body.ToArray()));
        }
        finally
        {
            (response.Body, http.RequestAborted) = (wire, aborted);
            await (kept is null ? keys.ReleaseAsync(account, key) : keys.TouchAsync(account, key, kept));
        }

        if (body.Length > 0) await wire.WriteAsync(body.ToArray(), aborted);
    }

    // A form is hashed by its fields, because a client picks a new boundary each time that it sends one.
    private static async Task<string> FingerprintAsync(HttpRequest request, bool isSecret)
    {
        List<string> parts = [request.Method, request.Path + request.QueryString];
        if (request.HasFormContentType)
        {
            var form = await Call.ReadFormAsync(request);
            parts.AddRange(form.OrderBy(field => field.Key, StringComparer.Ordinal).Select(field => $"{field.Key}={field.Value}"));
            foreach (var file in form.Files) parts.Add($"{file.Name}={file.FileName}={await HashAsync(file.OpenReadStream())}");
        }
        else if (!isSecret)
        {
            request.EnableBuffering();
            parts.Add(await HashAsync(request.Body));
            request.Body.Position = 0;
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(parts))));

        async Task<string> HashAsync(Stream content) =>
            Convert.ToHexStringLower(await SHA256.HashDataAsync(content, request.HttpContext.RequestAborted));
    }

    private sealed record KeptAnswer(int Status, string? ContentType, string? Location, string? ETag, byte[] Body)
    {
        public static KeptAnswer Of(HttpResponse response, byte[] body) =>
            new(response.StatusCode, response.ContentType, response.Headers.Location, response.Headers.ETag, body);

        public async Task ReplayAsync(HttpResponse response)
        {
            (response.StatusCode, response.ContentType, response.Headers.Location, response.Headers.ETag) =
                (Status, ContentType, Location, ETag);
            response.Headers["Idempotency-Replayed"] = "true";
            if (Body.Length > 0) await response.Body.WriteAsync(Body);
        }
    }
}
