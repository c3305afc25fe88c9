using System.Diagnostics;
using Integrity.Application.Auditing;
using Integrity.Application.Backups;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Inspections;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Marten;
using Marten.Services;
using EventLog = Integrity.Application.Merkle.EventLog;

namespace Integrity.Benchmarks.Evidence;

/// <summary>
/// What the Merkle log adds to Marten's own append, and how long the audit, a backup and a restore take. Argument: defects.
/// </summary>
internal sealed class LogBenchmark : IBenchmark
{
    private const int SmallCommits = 6000, Writers = 3;

    private const string Structure = """
        { "id": "line", "kind": "pipeline", "geometry": { "outerDiameter": "610 mm", "wall": "8.74 mm" },
          "material": { "yield": "450 MPa", "tensile": "535 MPa" }, "loads": { "pressure": "7 MPa" } }
        """;

    public string Name => "log";

    public async Task RunAsync(string[] args)
    {
        var folder = Directory.CreateTempSubdirectory("integrity-benchmark-");
        try
        {
            await MeasureAsync(folder.FullName, args is [var count] ? int.Parse(count) : 1_000_000);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task MeasureAsync(string folder, int defects)
    {
        using var plainStore = StoreConnection.OpenEmbedded(Path.Combine(folder, "plain"), create: true);
        using var loggedStore = StoreConnection.OpenEmbedded(Path.Combine(folder, "logged"), create: true);
        await using var plain = await StoreSession.OpenAsync(plainStore.Settings, null, default);
        await using var logged = await StoreSession.OpenAsync(loggedStore.Settings, null, default);
        var large = Batches(defects);
        await AppendAsync(plain, false, "warm", large[..1]);
        await AppendAsync(logged, true, "warm", large[..1]);

        await CompareAsync($"{SmallCommits:N0} small commits, {Writers} writers", (node, logs) => Parallel.ForAsync(
            0, SmallCommits, new ParallelOptions { MaxDegreeOfParallelism = Writers },
            async (index, _) => await AppendAsync(node, logs, $"small/{index}", [new InspectionRead("{}")])));

        var slowest = TimeSpan.Zero;
        await CompareAsync($"{defects:N0} defects in one commit", async (node, logs) =>
        {
            var import = Task.Run(() => AppendAsync(node, logs, "large", large));
            for (var index = 0; await Task.WhenAny(import, Task.Delay(50)) != import; index++)
            {
                var began = Stopwatch.GetTimestamp();
                await AppendAsync(node, logs, $"meanwhile/{index}", [new InspectionRead("{}")]);
                if (logs && Stopwatch.GetElapsedTime(began) is var took && took > slowest) slowest = took;
            }

            await import;
        });
        Console.WriteLine($"{"Slowest small commit meanwhile",-52}{slowest.TotalSeconds,8:0.000} s");

        var (log, backup) = (logged.Get<EventLog>(), Path.Combine(folder, "backup.zip"));
        var size = await log.SizeAsync(default);
        await TimeAsync("1,000 inclusion proofs, one by one", async () =>
        {
            for (var position = 0; position < 1000; position++) await log.InclusionProofsAsync([position], size, default);
        });
        await TimeAsync("Audit", async () => RequirePassed(await logged.Get<Auditor>().AuditAsync([], null, default)));
        await TimeAsync("Backup", () => logged.Get<BackupWriter>().WriteAsync(backup, true, default));
        using var restored = StoreConnection.OpenEmbedded(Path.Combine(folder, "restored"), create: true);
        await TimeAsync($"Restore of {new FileInfo(backup).Length / 1e6:N0} MB, with its audit", async () =>
        {
            using var file = BackupFile.Open(backup);
            RequirePassed(await Restorer.RestoreAsync(file, restored.Settings, default));
        });

        async Task CompareAsync(string what, Func<StoreSession, bool, Task> work)
        {
            var alone = await TimeAsync($"{what}, Marten alone", () => work(plain, false));
            var withLog = await TimeAsync($"{what}, with the log", () => work(logged, true));
            Console.WriteLine($"{"  ratio",-52}{withLog / alone,8:0.00}");
        }
    }

    private static void RequirePassed(AuditReport report)
    {
        if (!report.Passed) throw new InvalidDataException(string.Join('\n', report.Checks.SelectMany(check => check.Problems)));
    }

    private static async Task<TimeSpan> TimeAsync(string what, Func<Task> work)
    {
        var (began, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        await work();
        var took = Stopwatch.GetElapsedTime(began);
        Console.WriteLine(
            $"{what,-52}{took.TotalSeconds,8:0.00} s, {(Environment.CpuUsage.TotalTime - cpu).TotalSeconds:0.00} s of our CPU");
        return took;
    }

    private static async Task AppendAsync(StoreSession node, bool logs, string stream, RecordedEvent[] events)
    {
        await using var connection = await node.Get<Database>().Source.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await using var session = node.Get<IDocumentStore>().LightweightSession(SessionOptions.ForTransaction(transaction));
        var commit = new Commit(connection, session, new Act("benchmark", DateTimeOffset.UnixEpoch), default);
        var version = 0;
        foreach (var batch in events.Chunk(10))
        {
            if (logs) commit.Append(stream, version, batch);
            else if (version == 0) session.Events.StartStream(stream, batch.Cast<object>());
            else session.Events.Append(stream, version + batch.Length, batch.Cast<object>());
            version += batch.Length;
            await commit.FlushAsync();
        }

        await transaction.CommitAsync();
    }

    private static RecordedEvent[] Batches(int defects)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(1, defects).Select(row =>
            $"M{row},metal-loss,{row * 0.4:0.00},{random.Next(1, 13)}:{random.Next(60):00},external,{random.Next(80, 400) / 100.0},"
            + $"{random.Next(10, 200)},{random.Next(10, 90)}");
        var text = string.Join('\n', rows.Prepend("id,type,distance [m],clock,surface,depth [mm],length [mm],width [mm]"));

        var asset = AssetReader.Read(FileOf("structure.json", Structure), Attachments.None);
        var inspection = InspectionReader.Read(asset, FileOf("run-2026-01-01.csv", text), new ImportOptions())[0];
        return [.. inspection.Defects.Chunk(5000).Select(batch => new DefectsRecorded(batch))];

        static SourceFile FileOf(string name, string text) => new(name, System.Text.Encoding.UTF8.GetBytes(text));
    }
}
