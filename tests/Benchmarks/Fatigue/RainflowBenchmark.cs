using System.Diagnostics;
using System.Globalization;
using Integrity.Engineering.Fatigue;
using Integrity.Import;
using Integrity.Import.Records;

namespace Integrity.Benchmarks.Fatigue;

/// <summary>Counts ten million readings from a file. The peer is the plainest way to read the numbers and count nothing.</summary>
internal sealed class RainflowBenchmark : IBenchmark
{
    public string Name => "rainflow";

    public Task RunAsync(string[] args)
    {
        var readings = args is [var given] ? int.Parse(given) : 10_000_000;
        var path = Path.GetTempFileName();
        try
        {
            Write(path, readings);
            Console.WriteLine(
                $"{readings:N0} readings, {new FileInfo(path).Length / 1e6:N0} MB\n{"",-28}{"wall [s]",10}{"CPU [s]",10}  result");
            var peer = Time("ReadLines and double.Parse", () =>
                $"sum {File.ReadLines(path).Skip(1).Sum(line => double.Parse(line, CultureInfo.InvariantCulture)):G6}");
            var ours = Time("read and count", () =>
            {
                var histogram = new RangeHistogram();
                var counter = new RainflowCounter(histogram.Add);
                SeriesReader.Stream(SourceFile.Open(path), null, counter.Add);
                counter.Finish();
                return $"{histogram.Cycles:N1} cycles";
            });
            Console.WriteLine(
                $"CPU over the peer's: {ours / peer:0.00}. Peak memory: {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:N0} MB.");
        }
        finally
        {
            File.Delete(path);
        }

        return Task.CompletedTask;
    }

    // White noise turns at two readings in three, which is near the most work that a record can give.
    private static void Write(string path, int readings)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path);
        file.WriteLine("stress [MPa]");
        for (var index = 0; index < readings; index++) file.WriteLine((random.Next(-200_000, 200_000) / 1000m).ToString("F3"));
    }

    private static double Time(string label, Func<string> work)
    {
        var (clock, before) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var result = work();
        var cpu = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        Console.WriteLine($"{label,-28}{clock.Elapsed.TotalSeconds,10:0.00}{cpu,10:0.00}  {result}");
        return cpu;
    }
}
