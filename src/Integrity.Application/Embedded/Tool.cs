using System.Diagnostics;

namespace Integrity.Application.Embedded;

/// <summary>Runs another program to its end.</summary>
internal static class Tool
{
    public static ToolResult Run(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, RedirectStandardInput = true };

        // The caller's own PostgreSQL settings must not steer the private server.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal)).ToList()) start.Environment.Remove(name);
        start.Environment["LC_ALL"] = "C";

        using var process = Process.Start(start) ?? throw new IOException($"{program} did not start.");
        process.StandardInput.Close();
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new ToolResult(process.ExitCode, output + errors.GetAwaiter().GetResult());
    }
}

internal sealed record ToolResult(int Status, string Output)
{
    public void OrThrow(string what)
    {
        if (Status != 0) throw new IOException($"{what} failed: {Output.Trim()}");
    }
}
