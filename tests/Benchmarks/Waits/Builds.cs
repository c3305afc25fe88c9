using System.Diagnostics;

namespace Integrity.Benchmarks.Waits;

/// <summary>Has each program's own <c>deploy/run.sh</c> build it, and gives that script's path.</summary>
internal static class Builds
{
    public const string Release = "3b233d8";

    public static async Task<string> TodaysAsync()
    {
        await RunAsync("deploy/run.sh", "--version");
        return Path.GetFullPath("deploy/run.sh");
    }

    /// <summary>It is built outside this checkout, whose build settings would otherwise reach it, and kept for the next time.</summary>
    public static async Task<string> ReleasedAsync()
    {
        var cache = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create);
        var folder = Path.Combine(cache, "integrity", $"release-{Release}");
        if (!Directory.Exists(folder))
        {
            var unpacked = Directory.CreateDirectory($"{folder}.new").FullName;
            await RunAsync("git", "archive", "--output", Path.Combine(unpacked, "source.tar"), Release);
            await RunAsync("tar", "-xf", Path.Combine(unpacked, "source.tar"), "-C", unpacked);
            Directory.Move(unpacked, folder);
        }

        await RunAsync(Path.Combine(folder, "deploy/run.sh"), "--version");
        return Path.Combine(folder, "deploy/run.sh");
    }

    private static async Task RunAsync(string program, params string[] arguments)
    {
        using var running = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });
        await running.StandardOutput.ReadToEndAsync();
        await running.WaitForExitAsync();
        if (running.ExitCode != 0) throw new InvalidOperationException($"{program} failed. Start in the root of a full clone.");
    }
}
