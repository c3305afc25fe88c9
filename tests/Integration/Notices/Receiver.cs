using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Integrity.Tests.Integration.Notices;

/// <summary>A maintenance system on loopback, which keeps every request.</summary>
internal sealed class Receiver : IAsyncDisposable
{
    private readonly ConcurrentQueue<Delivery> deliveries = [];
    private WebApplication app;

    public string Url => app.Urls.First();

    public IReadOnlyList<Delivery> Deliveries => [.. deliveries];

    public RequestDelegate Answer { get; set; } = _ => Task.CompletedTask;

    public static async Task<Receiver> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var receiver = new Receiver { app = builder.Build() };
        receiver.app.Run(async http =>
        {
            using var reader = new StreamReader(http.Request.Body);
            var headers = http.Request.Headers;
            receiver.deliveries.Enqueue(new Delivery(
                http.Request.Path, headers["webhook-id"], headers["webhook-timestamp"], headers["webhook-signature"],
                await reader.ReadToEndAsync()));
            await receiver.Answer(http);
        });
        await receiver.app.StartAsync();
        return receiver;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}

internal sealed record Delivery(string Path, string Id, string Timestamp, string Signature, string Body)
{
    public List<JsonElement> Notices => [.. JsonElement.Parse(Body).GetProperty("notices").EnumerateArray()];

    /// <summary>As docs/operating/notices.md tells a receiver to check it.</summary>
    public bool IsSignedWith(string secret) => Signature == "v1," + Convert.ToBase64String(
        HMACSHA256.HashData(Convert.FromBase64String(secret["whsec_".Length..]), Encoding.UTF8.GetBytes($"{Id}.{Timestamp}.{Body}")));
}
