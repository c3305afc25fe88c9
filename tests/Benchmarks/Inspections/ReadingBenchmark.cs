using System.Diagnostics;
using System.Globalization;
using System.Text;
using CsvHelper;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Tests.Common;

namespace Integrity.Benchmarks.Inspections;

/// <summary>
/// Reads a vendor's tally into an inspection, against merely splitting the same file into cells. Takes the number of rows.
/// </summary>
internal sealed class ReadingBenchmark : IBenchmark
{
    public string Name => "reading";

    public Task RunAsync(string[] args)
    {
        var file = Tally(args is [var rows] ? int.Parse(rows) : 1_000_000);
        Console.WriteLine($"{file.Content.Length / 1e6:0} MB\n\n| Work | Seconds | CPU seconds | Kept, MB |\n|---|---|---|---|");
        var split = Time("CsvHelper, cells only", () =>
        {
            using var parser = new CsvParser(new StreamReader(new MemoryStream(file.Content)), CultureInfo.InvariantCulture);
            var cells = 0L;
            while (parser.Read()) cells += parser.Record.Length;
            return cells;
        });
        var read = Time("Integrity, to an inspection", () => InspectionReader.Read(SyntheticRuns.Line, file, new ImportOptions()));
        Console.WriteLine(
            $"\nRatio of CPU times {read / split:0.0}; peak memory {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB.");
        return Task.CompletedTask;
    }

    private static TimeSpan Time(string name, Func<object> work)
    {
        var memory = GC.GetTotalMemory(forceFullCollection: true);
        var (clock, cpuBefore) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var result = work();
        var (elapsed, cpu) = (clock.Elapsed, Environment.CpuUsage.TotalTime - cpuBefore);
        Console.WriteLine(
            $"| {name} | {elapsed.TotalSeconds:0.0} | {cpu.TotalSeconds:0.0} | "
                + $"{(GC.GetTotalMemory(forceFullCollection: true) - memory) / 1e6:0} |");
        GC.KeepAlive(result);
        return cpu;
    }

    // One weld to nine defects, with the wall on the welds only.
    private static SourceFile Tally(int rows)
    {
        var (random, bytes) = (new Random(1), new MemoryStream());
        using (var writer = new StreamWriter(bytes, new UTF8Encoding(false)))
        {
            writer.WriteLine(
                "Log distance [m],Joint no.,Wall thickness [mm],Feature type,Surface,Clock,Depth [%],Length [mm],Width [mm],Comments");
            for (var row = 0; row < rows; row++)
            {
                writer.WriteLine(row % 10 == 0
                    ? $"{row * 1.2:0.00},{row + 10},9.5,Girth weld,,,,,,"
                    : $"{row * 1.2:0.00},,,Metal "
                        + $"loss,External,{random.Next(1, 13)}:{random.Next(60):00},"
                        + $"{random.Next(10, 60)},{random.Next(10, 200)},{random.Next(10, 99)},");
            }
        }

        return new SourceFile("tally.csv", bytes.ToArray());
    }
}
