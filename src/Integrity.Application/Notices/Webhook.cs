using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Notices;

/// <summary>A POST of JSON, signed as the Standard Webhooks libraries expect.</summary>
internal static class Webhook
{
    private const string SecretPrefix = "whsec_";
    private const int LongestAddress = 2000;

    public static string NewSecret() => SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    /// <summary>The refusal does not quote the address, which may hold a secret.</summary>
    public static Uri CheckedAddress(string text, string place) =>
        text.Length <= LongestAddress && Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", UserInfo: "" }
            ? url
            : throw new BadInputException(
                place, "This is not a webhook's address.", "Write it as https://example.org/path, with no user name or password.");

    /// <summary>Gives why the receiver's answer is no delivery, or null. The answer's body is never read.</summary>
    public static async Task<string?> PostAsync(Uri url, string secret, Digest digest, DateTimeOffset now, CancellationToken cancel)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(digest, AssessmentJson.Options);
        var timestamp = $"{now.ToUnixTimeSeconds()}";
        using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new ByteArrayContent(body) };
        request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        request.Headers.Add("User-Agent", "Integrity");
        request.Headers.Add("webhook-id", digest.Id);
        request.Headers.Add("webhook-timestamp", timestamp);
        request.Headers.Add("webhook-signature", Signature(secret, digest.Id, timestamp, body));

        using var client = new HttpClient(
            new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = !url.IsLoopback });
        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        return (int)response.StatusCode switch
        {
            >= 200 and < 300 => null,
            >= 300 and < 400 and var status => $"The receiver answered {status}, a redirect. None is followed: give the final address.",
            var status => $"The receiver answered {status}.",
        };
    }

    private static string Signature(string secret, string id, string timestamp, byte[] body)
    {
        var key = Convert.FromBase64String(secret[SecretPrefix.Length..]);
        byte[] signed = [.. Encoding.ASCII.GetBytes($"{id}.{timestamp}."), .. body];
        return $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}";
    }
}
