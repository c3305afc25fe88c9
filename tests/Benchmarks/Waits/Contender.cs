using System.Diagnostics;
using Integrity.Host.Store;

namespace Integrity.Benchmarks.Waits;

/// <param name="Seconds">Elapsed.</param>
/// <param name="CpuSeconds">Of the program and its database together.</param>
/// <param name="PeakBytes">Of the program alone.</param>
internal sealed record Cost(double Seconds, double CpuSeconds, long PeakBytes)
{
    public static Cost operator +(Cost first, Cost then) =>
        new(first.Seconds + then.Seconds, first.CpuSeconds + then.CpuSeconds, Math.Max(first.PeakBytes, then.PeakBytes));
}

/// <summary>One build of the program, run as its users run it.</summary>
/// <param name="program">The path of <c>deploy/run.sh</c>, or of <c>integrity.dll</c>.</param>
/// <param name="folder">An empty folder for its files and its store.</param>
internal sealed class Contender(string program, string folder)
{
    /// <summary>The JSON of a million defects is read to its end, but not kept.</summary>
    private const int MostBytesKept = 16 << 20;

    /// <summary>Those that it comes with.</summary>
    public string Samples => Path.Combine(Path.GetDirectoryName(program), IsScript ? "../samples" : "samples");

    private bool IsScript => program.EndsWith(".sh", StringComparison.Ordinal);

    private string Data => In("data");

    public string In(string name) => Path.Combine(folder, name);

    public string Write(string name, params IEnumerable<string> lines)
    {
        File.WriteAllLines(In(name), lines);
        return In(name);
    }

    /// <summary>Keeps the store's database up between commands, as a server does.</summary>
    public IDisposable HoldStore() => StoreConnection.OpenEmbedded(Data, create: false);

    public Process Start(params string[] arguments)
    {
        var start = IsScript ? new ProcessStartInfo(program, arguments) : new ProcessStartInfo("dotnet", [program, .. arguments]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment.Remove(StoreConnection.DatabaseVariable);
        start.Environment[StoreConnection.FolderVariable] = Data;
        return Process.Start(start);
    }

    public async Task<(Cost Cost, byte[] Output)> RunAsync(params string[] arguments)
    {
        var (cpuBefore, clock, peak) = (CpuSeconds(), Stopwatch.StartNew(), 0L);
        using var running = Start(arguments);
        var (output, errors) = (Task.Run(() => Drain(running.StandardOutput.BaseStream)), running.StandardError.ReadToEndAsync());
        while (!running.WaitForExit(20)) peak = Math.Max(peak, Kernel.PeakBytes(running.Id));

        var cost = new Cost(clock.Elapsed.TotalSeconds, CpuSeconds() - cpuBefore, peak);
        return running.ExitCode == 0 ? (cost, await output) : throw new InvalidOperationException($"{arguments[0]}: {await errors}");
    }

    private static byte[] Drain(Stream output)
    {
        var (kept, buffer) = (new MemoryStream(), new byte[1 << 16]);
        for (int read; (read = output.Read(buffer)) > 0;)
        {
            if (kept.Length < MostBytesKept) kept.Write(buffer, 0, read);
        }

        return kept.ToArray();
    }

    private double CpuSeconds()
    {
        var pidFile = Path.Combine(Data, "postgres", "data", "postmaster.pid");
        var database = File.Exists(pidFile) ? Kernel.CpuSecondsOfFamily(int.Parse(File.ReadLines(pidFile).First())) : 0;
        return Kernel.CpuSecondsOfEndedChildren() + database;
    }
}
