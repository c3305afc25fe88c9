using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Integrity.Tests.Integration.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Integrity.Tests.Integration.Serve;

/// <summary>The real program, as a person starts it.</summary>
public sealed class ServeCommandTests
{
    [Fact]
    public async Task The_first_start_prints_a_link_that_works_once_and_telemetry_goes_where_it_is_told()
    {
        var received = new ConcurrentDictionary<string, string>();
        await using var collector = await StartCollectorAsync(received);
        using var database = new TestDatabase();
        var environment = database.Environment;
        environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.First();
        environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        environment["no_proxy"] = environment["NO_PROXY"] = "127.0.0.1";

        using var served = await Served.StartAsync(environment);
        var code = served.Lines.Single(line => line.Contains("/setup?code=")).Split("code=")[1];
        var (client, first) = (served.Client, new { code, name = "Ann", password = TestServer.Password });
        await client.GetAsync($"/setup?code={code}");
        (await client.PostAsync("setup", first with { code = "guess" })).Expect(404);
        (await client.PostAsync("setup", first)).Expect(201);
        (await client.PostAsync("setup", first with { name = "Bob" })).Expect(404);

        var password = (await database.RunAsync("user", "password", "ann", "--json")).Json.Text("password");
        (await client.PostAsync("sign-in", new { name = "ann", password })).Expect(201);
        var token = (await database.RunAsync("token", "create", "ann")).Succeeded().Output.Trim();
        Assert.Equal(["ann"], (await client.With("Authorization", $"Bearer {token}").ReadAsync("users")).Each("name"));

        var log = await served.StopAsync();
        var lines = log.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line)).ToList();
        Assert.Contains(lines, line => line.Text("Message").StartsWith("GET /api/v1/users", StringComparison.Ordinal)
            && line.Text("State.Account") == "ann");
        Assert.Equal(["/v1/logs", "/v1/metrics", "/v1/traces"], received.Keys.Order());
        Assert.Contains("/api/v1/users", received["/v1/traces"]);
        Assert.All([code, password, token], secret => Assert.DoesNotContain(secret, log + string.Concat(received.Values)));
    }

    [Fact]
    public async Task The_demo_has_certificates_an_inbox_and_a_result_of_every_kind()
    {
        using var folder = new TempFolder();
        using var served = await Served.StartAsync(null, "--demo", "--data", folder["data"]);
        var password = served.Lines.Single(line => line.StartsWith("demo-operator", StringComparison.Ordinal)).Split(' ')[^1];
        var token = (await served.Client.PostAsync("sign-in", new { name = "demo-operator", password })).Expect(201).Json.Text("secret");
        var client = served.Client.With("Authorization", $"Bearer {token}");

        Assert.Contains("valid", (await client.ReadAsync("certificates")).Each("status"));
        Assert.Contains("approval", (await client.ReadAsync("inbox")).Each("kind"));
        foreach (var id in (await client.ReadAsync("structures")).Each("id"))
        {
            await client.ReadAsync($"structures/{id}/result");
            var worst = (await client.ReadAsync($"structures/{id}/defects")).Text("items.0.id");
            await client.ReadAsync($"structures/{id}/defect?defectId={Uri.EscapeDataString(worst)}");
            var plots = (await client.ReadAsync($"structures/{id}/plots")).Each("name");
            Assert.NotEmpty(plots);
            Assert.Distinct(plots);
        }

        await served.StopAsync();
    }

    [Theory]
    [InlineData("5080")]
    [InlineData("http://locahost:5080")]
    [InlineData("http://127.0.0.1:5080/base")]
    public void An_address_that_could_mean_every_interface_or_none_is_refused(string urls) =>
        Assert.Throws<Engineering.BadInputException>(() => Host.Serve.ServerOptions.FromEnvironment(urls));

    private static async Task<WebApplication> StartCollectorAsync(ConcurrentDictionary<string, string> received)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.Run(async http =>
        {
            var body = await new StreamReader(http.Request.Body).ReadToEndAsync();
            received.AddOrUpdate(http.Request.Path, body, (_, before) => before + body);
        });
        await app.StartAsync();
        return app;
    }

    private sealed class Served(Process process) : IDisposable
    {
        private const string Ready = "Integrity is at ";
        private readonly Task<string> log = process.StandardError.ReadToEndAsync();

        public List<string> Lines { get; } = [];

        public Client Client => Client.Of(Lines[^1][Ready.Length..].Split(' ')[0]);

        public static async Task<Served> StartAsync(Dictionary<string, string> environment, params string[] args)
        {
            var process = IntegrityProgram.Start(["serve", "--urls", "http://127.0.0.1:0", .. args], environment);
            var served = new Served(process);
            while (served.Lines.LastOrDefault()?.StartsWith(Ready, StringComparison.Ordinal) != true)
                served.Lines.Add(await process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(await served.log));
            return served;
        }

        /// <summary>Stops it as a service manager would, and gives its log.</summary>
        public async Task<string> StopAsync()
        {
            Terminate();
            await process.WaitForExitAsync();
            Assert.True(process.ExitCode == 0, await log);
            return await log;
        }

        public void Dispose()
        {
            if (!process.HasExited) Terminate();
            if (!process.WaitForExit(TimeSpan.FromMinutes(1))) process.Kill();
            process.Dispose();
        }

        private void Terminate() => Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExit();
    }
}
