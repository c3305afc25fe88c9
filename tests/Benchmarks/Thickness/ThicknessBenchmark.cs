using System.Diagnostics;
using System.Globalization;
using CsvHelper;
using Integrity.Engineering.Assessments;
using Integrity.Import.Inspections;
using Integrity.Tests.Common;

namespace Integrity.Benchmarks.Thickness;

/// <summary>
/// Reads and assesses a circuit with ten readings at each location, against merely splitting the same file into cells. Takes the
/// number of locations.
/// </summary>
internal sealed class ThicknessBenchmark : IBenchmark
{
    public string Name => "thickness";

    public Task RunAsync(string[] args)
    {
        var circuit = new SyntheticCircuit(args is [var count] ? int.Parse(count) : 100_000, 10, 0.1, 0.4, 0.15);
        var (file, asset) = (circuit.Survey().File, circuit.Asset);
        Console.WriteLine(
            $"{circuit.Locations:N0} locations, {file.Content.Length / 1e6:0} MB\n\n| Work | Seconds | CPU seconds |\n|---|---|---|");
        var (_, split) = Time("CsvHelper, cells only", () =>
        {
            using var parser = new CsvParser(new StreamReader(new MemoryStream(file.Content)), CultureInfo.InvariantCulture);
            var cells = 0L;
            while (parser.Read()) cells += parser.Record.Length;
            return cells;
        });
        var (runs, read) = Time("Reading", () => InspectionReader.Read(asset, file, new ImportOptions()));
        var (result, assessed) = Time("Levels 1 to 3, and the plan", () => Levels.Assess(new(asset, runs, SyntheticCircuit.LastSurvey)));
        Console.WriteLine(
            $"\n{result.Locations.Count:N0} locations, {result.Repairs.Count:N0} measures. Ratio of CPU times {(read + assessed) / split:0.0}; "
            + $"peak memory {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB.");
        return Task.CompletedTask;
    }

    private static (T Result, TimeSpan Cpu) Time<T>(string name, Func<T> work)
    {
        var (clock, before) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var result = work();
        var cpu = Environment.CpuUsage.TotalTime - before;
        Console.WriteLine($"| {name} | {clock.Elapsed.TotalSeconds:0.0} | {cpu.TotalSeconds:0.0} |");
        return (result, cpu);
    }
}
