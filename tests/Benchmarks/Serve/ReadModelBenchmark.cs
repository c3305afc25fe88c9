using System.Diagnostics;
using Integrity.Application.ResultViews;
using Integrity.Application.Storage;
using Integrity.Engineering.Assessments;
using Integrity.Host.Assess;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Benchmarks.Serve;

/// <summary>
/// What the read model adds to a campaign of small structures: the bridge girder sample under many ids, a transaction each. The peer
/// is storing each result's own file, which a run does in any case. Argument: the number of structures.
/// </summary>
internal sealed class ReadModelBenchmark : IBenchmark
{
    public string Name => "read-model";

    public async Task RunAsync(string[] args)
    {
        var count = args.Length > 0 ? int.Parse(args[0]) : 1000;
        var sample = AssessInputs.Open([Path.Combine(AppContext.BaseDirectory, "samples", "bridge-girder")]);
        var runs = InspectionReader.Read(sample.Asset, SourceFile.Open(sample.InspectionPaths[^1]), new ImportOptions());
        var input = new AssessmentCase(sample.Asset, runs, new DateOnly(2026, 12, 1));
        var result = Levels.Assess(input);

        var folder = Directory.CreateTempSubdirectory("integrity-benchmark-");
        using (var store = StoreConnection.OpenEmbedded(folder.FullName, create: true))
        {
            await using var session = await StoreSession.OpenAsync(store.Settings, null, default);
            await using var connection = await session.Get<Database>().Source.OpenConnectionAsync();
            (string Name, Func<Assessment, Task> Store)[] steps =
            [
                ("Result file (peer)", one => FileStore.PutAsync(connection, PackedFile.OfJson("result.json", one), default)),
                ("Read model", one => new ResultProjection().ProjectAsync(connection, 1, input, one, default)),
            ];
            Console.WriteLine($"{count:N0} structures of {result.Defects.Count} defects\n\n| Step | Wall [s] | CPU [s] |\n|---|---|---|");
            foreach (var (name, step) in steps)
            {
                var (started, used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
                for (var number = 0; number < count; number++)
                {
                    await using var transaction = await connection.BeginTransactionAsync();
                    await step(result with { StructureId = $"girder-{number}" });
                    await transaction.CommitAsync();
                }

                var (wall, cpu) = (Stopwatch.GetElapsedTime(started), Environment.CpuUsage.TotalTime - used);
                Console.WriteLine($"| {name} | {wall.TotalSeconds:0.0} | {cpu.TotalSeconds:0.0} |");
            }
        }

        folder.Delete(recursive: true);
    }
}
