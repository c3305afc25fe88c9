using System.Diagnostics;
using System.Text.Json;
using Integrity.Engineering.Assessments;
using Integrity.Host.Assess;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Reports.Csv;
using Integrity.Reports.Documents;
using Integrity.Reports.Terminal;

namespace Integrity.Benchmarks.Reports;

/// <summary>
/// Writes each output of a very large result: the pipeline sample's defects, repeated at random places. The peer is the
/// runtime's own JSON writer on the same result. Nothing goes to disk. Argument: the number of defects.
/// </summary>
internal sealed class ReportBenchmark : IBenchmark
{
    public string Name => "reports";

    public Task RunAsync(string[] args)
    {
        var count = args.Length > 0 ? int.Parse(args[0]) : 1_000_000;
        var sample = AssessInputs.Open([Path.Combine(AppContext.BaseDirectory, "samples", "pipeline")]);
        var run = InspectionReader.Read(sample.Asset, SourceFile.Open(sample.InspectionPaths[^1]), new ImportOptions());
        var input = new AssessmentCase(sample.Asset, run, new DateOnly(2026, 12, 1));
        var small = Levels.Assess(input);
        var random = new Random(1);
        var result = small with
        {
            Defects = [.. Enumerable.Range(0, count).Select(index => small.Defects[index % small.Defects.Count] with
            {
                Row = index + 2,
                Id = $"D{index}",
                DistanceM = random.NextDouble() * input.Latest.ToM,
                AngleDeg = random.NextDouble() * 360,
            })],
        };

        (string Name, Action<Stream> Write)[] outputs =
        [
            ("JSON (peer)", stream => JsonSerializer.Serialize(stream, result, AssessmentJson.Indented)),
            ("Defects CSV", stream => AssessmentTables.Defects(result).Write(stream)),
            ("PDF", stream => stream.Write(AssessmentReport.Pdf(input, result))),
            ("Summary", stream => WriteSummary(stream, input, result)),
        ];
        Console.WriteLine($"{count:N0} defects; {PeakMegabytes()} MB at the peak before any output\n");
        Console.WriteLine(
            "| Output | Wall [s] | CPU [s] | CPU over the peer's | Peak so far [MB] |\n|---|---|---|---|---|");
        double? peer = null;
        foreach (var (name, write) in outputs)
        {
            var (started, used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            write(Stream.Null);
            var (wall, cpu) = (Stopwatch.GetElapsedTime(started).TotalSeconds, (Environment.CpuUsage.TotalTime - used).TotalSeconds);
            peer ??= cpu;
            Console.WriteLine($"| {name} | {wall:0.0} | {cpu:0.0} | {cpu / peer:0.00} | {PeakMegabytes()} |");
        }

        return Task.CompletedTask;
    }

    private static void WriteSummary(Stream stream, AssessmentCase input, Assessment result)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        new TerminalWriter(writer, 100, useColour: false).Write(AssessmentSummary.Blocks(input, result));
    }

    private static long PeakMegabytes()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64 / 1_000_000;
    }
}
