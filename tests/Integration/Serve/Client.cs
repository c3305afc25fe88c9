using System.Collections.Immutable;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Integrity.Application.Runs;
using Microsoft.AspNetCore.Builder;

namespace Integrity.Tests.Integration.Serve;

/// <summary>A program that uses the API. A path without a leading slash lies under /api/v1.</summary>
internal sealed record Client(Uri Address, ImmutableDictionary<string, string> Headers)
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,

            // Otherwise a slow machine would be sent a body that it is about to refuse.
            Expect100ContinueTimeout = TimeSpan.FromMinutes(1),
        });

    public static Client Of(WebApplication app) => Of(app.Urls.First());

    public static Client Of(string address) => new(new Uri($"{address}/api/v1/"), ImmutableDictionary<string, string>.Empty);

    public static StringContent Json(string json) => new(json, Encoding.UTF8, "application/json");

    /// <summary>A part without a file name is a plain field.</summary>
    public static MultipartFormDataContent Form(params (string Field, string FileName, string Text)[] parts)
    {
        var form = new MultipartFormDataContent();
        foreach (var (field, name, text) in parts)
        {
            if (name is null) form.Add(new StringContent(text), field);
            else form.Add(new StringContent(text), field, name);
        }

        return form;
    }

    public Client With(string header, string value) => this with { Headers = Headers.SetItem(header, value) };

    public Client On(WebApplication node) => Of(node) with { Headers = Headers };

    public Task<Answer> GetAsync(string path) => SendAsync("GET", path);

    public async Task<JsonElement> ReadAsync(string path) => (await GetAsync(path)).Expect(200).Json;

    public Task<Answer> PostAsync(string path, object body = null) => SendAsync("POST", path, body);

    public async Task<Answer> SendAsync(string method, string path, object body = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(Address, path));
        request.Content = body as HttpContent ?? (body is null ? null : JsonContent.Create(body));
        foreach (var (name, value) in Headers) request.Headers.TryAddWithoutValidation(name, value);
        using var response = await Http.SendAsync(request);
        var headers = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        return new Answer((int)response.StatusCode, headers, await response.Content.ReadAsByteArrayAsync());
    }

    /// <summary>Asks at the address that a 202 gave, until the answer is final.</summary>
    public async Task<JsonElement> AwaitAsync(Answer accepted, Func<JsonElement, bool> isFinal)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        return await Waiting.UntilAsync(() => ReadAsync(accepted.Expect(202).Headers["Location"]), isFinal, limit.Token);
    }

    /// <summary>The run that a 202 names, once it rests.</summary>
    public async Task<JsonElement> FollowAsync(Answer accepted) =>
        (await AwaitAsync(accepted, run => !run.At("working").GetBoolean())).At("run");
}

internal sealed record Answer(int Status, IReadOnlyDictionary<string, string> Headers, byte[] Bytes)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonElement Json => JsonElement.Parse(Bytes);

    public Answer Expect(int status)
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}: {Text}");
        return this;
    }

    public Answer ExpectProblem(int status, string code)
    {
        Assert.Equal((code, status), (Expect(status).Json.Text("code"), Json.At("status").GetInt32()));
        Assert.StartsWith("application/problem+json", Headers["Content-Type"]);
        return this;
    }
}

internal static class JsonPaths
{
    /// <summary>Follows a path such as "items.0.id".</summary>
    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (node, step) => int.TryParse(step, out var index) ? node[index] : node.GetProperty(step));

    public static string Text(this JsonElement json, string path) => json.At(path).ToString();

    /// <summary>One field of each item of a page.</summary>
    public static List<string> Each(this JsonElement page, string path) =>
        [.. page.At("items").EnumerateArray().Select(item => item.Text(path))];
}
