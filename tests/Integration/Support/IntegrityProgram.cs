using System.Diagnostics;
using System.Text.Json;

namespace Integrity.Tests.Integration.Support;

/// <summary>Runs the real program in its own process.</summary>
internal static class IntegrityProgram
{
    public static Process Start(IEnumerable<string> args, IReadOnlyDictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "integrity.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("INTEGRITY_DB");
        foreach (var (name, value) in environment ?? new Dictionary<string, string>()) start.Environment[name] = value;
        return Process.Start(start);
    }

    public static Task<Ended> RunAsync(params string[] args) => RunAsync(null, args);

    public static async Task<Ended> RunAsync(IReadOnlyDictionary<string, string> environment, params string[] args)
    {
        using var process = Start(args, environment);
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using var kill = limit.Token.Register(() => process.Kill());
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new Ended(process.ExitCode, await output, await error);
    }
}

internal sealed record Ended(int Status, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Succeeded().Output);

    public Ended Succeeded()
    {
        Assert.True(Status == 0, $"Exit status {Status}.\n{Error}\n{Output}");
        return this;
    }
}
