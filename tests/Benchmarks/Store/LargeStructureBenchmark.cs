using System.Diagnostics;
using System.Text.Json;
using Integrity.Host.Store;
using Npgsql;

namespace Integrity.Benchmarks.Store;

/// <summary>
/// <c>large-structure [DEFECTS]</c>: the real program takes one line from import to approval. The import's peer is a bare
/// PostgreSQL COPY of the same file, and the run's is <c>assess</c>.
/// </summary>
internal sealed class LargeStructureBenchmark : IBenchmark
{
    public string Name => "large-structure";

    public async Task RunAsync(string[] args)
    {
        var (count, folder) = (args is [var given] ? int.Parse(given) : 1_000_000, Directory.CreateTempSubdirectory("integrity-benchmark-"));
        try
        {
            var (structure, inspection, data) = (In("structure.json"), In("run.csv"), In("data"));
            await File.WriteAllTextAsync(structure, GeneratedLine.Structure("line"));
            await File.WriteAllLinesAsync(inspection, GeneratedLine.Rows(count, 1));
            using var server = StoreConnection.OpenEmbedded(data, create: true);

            Console.WriteLine($"{count:N0} defects\n{"Command",-10} {"Seconds",8} {"Peak MB",8}");
            await MeasureAsync("register", structure, "--data", data);
            var import = await MeasureAsync("import", "line", inspection, "--data", data);
            var run = await MeasureAsync("run", "line", "--data", data, "--json");
            var digest = JsonElement.Parse(run.Output).GetProperty("run").GetProperty("result").GetString();
            await MeasureAsync("approve", "line", "--result", digest, "--by", "benchmark-operator", "--data", data);
            var assess = await MeasureAsync("assess", structure, inspection);

            var copy = await CopyAsync(server.Settings.ConnectionString, inspection);
            Console.WriteLine($"import takes {import.Seconds / copy:F1} times a bare COPY ({copy:F1} s); "
                + $"run takes {run.Seconds / assess.Seconds:F1} times assess");
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        string In(string name) => Path.Combine(folder.FullName, name);
    }

    private static async Task<(double Seconds, string Output)> MeasureAsync(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "integrity.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove(StoreConnection.DatabaseVariable);

        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var program = Process.Start(start);
        var (output, errors) = (program.StandardOutput.ReadToEndAsync(), program.StandardError.ReadToEndAsync());
        while (!program.WaitForExit(100)) peak = Math.Max(peak, PeakOf(program));
        if (program.ExitCode != 0) throw new InvalidOperationException(await errors);

        Console.WriteLine($"{arguments[0],-10} {clock.Elapsed.TotalSeconds,8:F1} {peak / 1e6,8:N0}");
        return (clock.Elapsed.TotalSeconds, await output);
    }

    private static long PeakOf(Process program)
    {
        try
        {
            program.Refresh();
            return program.PeakWorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0;
        }
    }

    private static async Task<double> CopyAsync(string connectionString, string inspection)
    {
        await using var connection = new NpgsqlConnection(connectionString);
        await connection.OpenAsync();
        await using var create = new NpgsqlCommand(
            "create table peer (id text, type text, distance float8, clock text, surface text, depth float8, length float8, width float8)", connection);
        await create.ExecuteNonQueryAsync();

        var clock = Stopwatch.StartNew();
        await using (var writer = await connection.BeginTextImportAsync("copy peer from stdin (format csv, header)"))
            await writer.WriteAsync(await File.ReadAllTextAsync(inspection));
        return clock.Elapsed.TotalSeconds;
    }
}
