using System.Diagnostics;
using System.Text;
using Integrity.Benchmarks.Waits;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Integrity.Reports.Exports;

namespace Integrity.Benchmarks.Reliability;

/// <summary>
/// Where <c>assess</c> spends its time and memory on a generated line: <c>assess-stages [DEFECTS]</c>.
/// </summary>
internal sealed class StagesBenchmark : IBenchmark
{
    private int count;

    public string Name => "assess-stages";

    public Task RunAsync(string[] args)
    {
        count = args.Length > 0 ? int.Parse(args[0]) : 100_000;
        var asset =
            AssetReader.Read(new SourceFile("structure.json", Encoding.UTF8.GetBytes(GeneratedLine.MixedStructure)), Attachments.None);
        var file = new SourceFile("run.csv", Encoding.UTF8.GetBytes(string.Join('\n', GeneratedLine.MixedRows(count))));

        Console.WriteLine($"{"For each defect",-16} {"µs",8} {"CPU µs",8} {"GC µs",8} {"Allocated",10} {"Added",8}   (bytes)");
        var input = Stage("Import", () =>
            new AssessmentCase(asset, InspectionReader.Read(asset, file, new ImportOptions()), new DateOnly(2025, 1, 1)));
        var screened = Stage("Screening", () => Levels.Screen(input, Work.Quiet));
        var estimated = Stage("Probabilities", () => Levels.Estimate(input, screened with { IsUnshared = true }, Work.Quiet));
        var ranked = Stage("Risk", () => Levels.Rank(input, estimated, Work.Quiet));
        var planned = Stage("Plan", () => Levels.Plan(input, ranked, Work.Quiet));
        Stage("JSON", () =>
        {
            JsonOutput.Write(Stream.Null, planned);
            return planned;
        });
        GC.KeepAlive((file, input, screened, estimated, ranked));
        return Task.CompletedTask;
    }

    private T Stage<T>(string name, Func<T> work)
    {
        var (held, allocated, cpu) =
            (GC.GetTotalMemory(forceFullCollection: true), GC.GetTotalAllocatedBytes(), Environment.CpuUsage.TotalTime);
        var (clock, paused) = (Stopwatch.StartNew(), GC.GetTotalPauseDuration());
        var result = work();
        var (elapsed, collecting) = (clock.Elapsed.TotalMicroseconds, (GC.GetTotalPauseDuration() - paused).TotalMicroseconds);
        var microseconds = (Environment.CpuUsage.TotalTime - cpu).TotalMicroseconds;
        Console.WriteLine(
            $"{name,-16} {elapsed / count,8:F1} {microseconds / count,8:F1} {collecting / count,8:F1} "
            + $"{(GC.GetTotalAllocatedBytes() - allocated) / count,10:N0} "
            + $"{(GC.GetTotalMemory(forceFullCollection: true) - held) / count,8:N0}");
        return result;
    }
}
