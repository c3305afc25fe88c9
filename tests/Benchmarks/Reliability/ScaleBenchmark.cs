using System.Diagnostics;
using Integrity.Engineering.Reliability;

namespace Integrity.Benchmarks.Reliability;

/// <summary>
/// The real program on a generated line: <c>assess-scale [--keep DIR] [DEFECTS...]</c>. It runs all three levels over ten years and
/// reads the JSON to its end. Every defect differs in depth and length, and one in fifty is a crack.
/// </summary>
internal sealed class ScaleBenchmark : IBenchmark
{
    public const string Structure = """
        {
          "id": "generated-line", "kind": "pipeline", "synthetic": true,
          "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
          "material": { "yield": "65 ksi", "tensile": "77 ksi", "toughness": "100 MPa*m^0.5" },
          "loads": { "pressure": "1160 psi" }
        }
        """;

    public string Name => "assess-scale";

    public async Task RunAsync(string[] args)
    {
        var kept = args is ["--keep", var path, ..] ? Directory.CreateDirectory(path) : null;
        var folder = kept ?? Directory.CreateTempSubdirectory("integrity-benchmark-");
        int[] counts = [.. args.Skip(kept is null ? 0 : 2).Select(int.Parse)];
        Console.WriteLine($"{"Defects",10} {"Seconds",8} {"CPU s",8} {"Peak MB",8} {"JSON MB",8}");
        try
        {
            var structure = Path.Combine(folder.FullName, "structure.json");
            await File.WriteAllTextAsync(structure, Structure);
            foreach (var count in counts.Length > 0 ? counts : [100_000, 1_000_000])
            {
                var inspection = Path.Combine(folder.FullName, $"run-{count}.csv");
                await File.WriteAllLinesAsync(inspection, Rows(count));
                await MeasureAsync(count, structure, inspection);
            }
        }
        finally
        {
            if (kept is null) folder.Delete(recursive: true);
        }
    }

    public static IEnumerable<string> Rows(int count)
    {
        var (random, distance) = (new RandomStream(1), 0.0);
        yield return "id,type,distance [m],clock,surface,orientation,depth [mm],length [mm],width [mm]";
        for (var number = 1; number <= count; number++)
        {
            distance -= Math.Log(random.Uniform());
            var (depth, length) = (Math.Min(7.5, 0.4 + 1.2 * Math.Exp(0.55 * random.Normal())), 8 + 45 * Math.Exp(0.8 * random.Normal()));
            var place = $"{distance:F3},{1 + random.Below(12)}:{random.Below(60):00},external";
            yield return number % 50 == 0
                ? $"C{number},surface-crack,{place},axial,{depth / 2:F4},{length / 2:F3},"
                : $"M{number},metal-loss,{place},,{depth:F4},{length:F3},{10 + 50 * random.Uniform():F1}";
        }
    }

    private static async Task MeasureAsync(int count, string structure, string inspection)
    {
        var clock = Stopwatch.StartNew();
        string[] arguments =
            [Path.Combine(AppContext.BaseDirectory, "integrity.dll"), "assess", structure, inspection, "--as-of", "2025-01-01", "--json"];
        using var program =
            Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        var errors = program.StandardError.ReadToEndAsync();
        var (buffer, bytes, peak, cpu, nextLook) = (new byte[1 << 16], 0L, 0L, TimeSpan.Zero, 0L);
        for (int read; (read = program.StandardOutput.BaseStream.Read(buffer)) > 0; bytes += read)
        {
            // A process that has ended no longer tells its peak or its time, so they are read while it still writes.
            if (bytes < nextLook) continue;
            nextLook = bytes + (4 << 20);
            try
            {
                program.Refresh();
                (peak, cpu) = (Math.Max(peak, program.PeakWorkingSet64), program.TotalProcessorTime);
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                nextLook = long.MaxValue;
            }
        }

        await program.WaitForExitAsync();
        if (program.ExitCode != 0) throw new InvalidOperationException(await errors);
        Console.WriteLine($"{count,10:N0} {clock.Elapsed.TotalSeconds,8:F1} {cpu.TotalSeconds,8:F1} {peak / 1e6,8:N0} {bytes / 1e6,8:N0}");
    }
}
