using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace Integrity.Benchmarks.Waits;

/// <summary>
/// A program's own server, which fills its store far sooner than a command for each structure would. Nothing here is timed.
/// </summary>
internal sealed class Served(Process server, HttpClient client) : IAsyncDisposable
{
    public static async Task<Served> StartAsync(Contender program, string account)
    {
        var token = Encoding.UTF8.GetString((await program.RunAsync("token", "create", account, "--by", account)).Output).Trim();
        var address = $"http://127.0.0.1:{FreePort()}";
        var server = program.Start("serve", "--urls", address);
        server.BeginOutputReadLine();
        server.BeginErrorReadLine();

        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"{address}/api/v1/") };
        client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        while (true)
        {
            try
            {
                await client.GetStringAsync("/health");
                return new Served(server, client);
            }
            catch (HttpRequestException) when (!server.HasExited)
            {
                await Task.Delay(200);
            }
        }
    }

    public static Task EachAsync(int count, Func<int, Task> work) =>
        Parallel.ForAsync(1, count + 1, new ParallelOptions { MaxDegreeOfParallelism = 4 }, async (number, _) => await work(number));

    public async Task AddLineAsync(int number)
    {
        await UploadAsync("structures", "structure", "structure.json", GeneratedLine.Structure($"line-{number}"));
        await UploadAsync($"structures/line-{number}/inspections", "file", "run.csv", string.Join('\n', GeneratedLine.Rows(100, number)));
    }

    public async Task ApproveAsync(int number)
    {
        var result = (await RunAsync()).GetProperty("run").GetProperty("result").GetString();
        await RequireAsync(await client.PostAsJsonAsync($"structures/line-{number}/approve", new { result }));
        while ((await RunAsync()).GetProperty("working").GetBoolean()) await Task.Delay(100);

        Task<JsonElement> RunAsync() => client.GetFromJsonAsync<JsonElement>($"structures/line-{number}/runs/1");
    }

    public async ValueTask DisposeAsync()
    {
        client.Dispose();

        // A kill would leave its last jobs for the timed command to find.
        using (var stop = Process.Start("sh", ["-c", $"kill {server.Id}"])) await stop.WaitForExitAsync();
        await server.WaitForExitAsync();
        server.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static async Task RequireAsync(HttpResponseMessage answer)
    {
        if (!answer.IsSuccessStatusCode) throw new InvalidOperationException(await answer.Content.ReadAsStringAsync());
    }

    private async Task UploadAsync(string route, string field, string name, string text)
    {
        using var form = new MultipartFormDataContent { { new StringContent(text), field, name } };
        await RequireAsync(await client.PostAsync(route, form));
    }
}
