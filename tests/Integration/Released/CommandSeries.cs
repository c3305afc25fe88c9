using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Released;

/// <summary>Runs many commands in one process of the real program, because starting it costs far more than most commands do.</summary>
internal sealed class CommandSeries : IDisposable
{
    private readonly Process process;
    private readonly Task<string> errors;

    public CommandSeries(TestDatabase database)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "integrity.dll")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location },
        };
        foreach (var (name, value) in database.Environment) start.Environment[name] = value;
        process = Process.Start(start);
        errors = process.StandardError.ReadToEndAsync();
    }

    /// <summary>The command must succeed.</summary>
    public async Task<JsonElement> JsonAsync(params string[] args)
    {
        await process.StandardInput.WriteLineAsync(JsonSerializer.Serialize(args.Append("--json")));
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var output = new StringBuilder();
        while (await process.StandardOutput.ReadLineAsync(limit.Token) is { } line)
        {
            if (line == $"{StartupHook.EndOfCommand}0") return JsonElement.Parse(output.ToString());
            if (line.StartsWith(StartupHook.EndOfCommand, StringComparison.Ordinal)) break;
            output.AppendLine(line);
        }

        process.Kill();
        throw new InvalidOperationException($"{string.Join(' ', args)} failed.\n{await errors}\n{output}");
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }
}
