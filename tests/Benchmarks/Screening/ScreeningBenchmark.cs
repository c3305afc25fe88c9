using System.Diagnostics;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Benchmarks.Screening;

/// <summary>Level 1 on made-up defects, each size against a tenth of it: a ratio near 1 means that the cost grows linearly.</summary>
internal sealed class ScreeningBenchmark : IBenchmark
{
    private static readonly Structure Line = Structure.Pipeline(new(610), new(10), Material.Api5L("X65", new(100)), new(8));

    public string Name => "screening";

    public Task RunAsync(string[] args)
    {
        var count = args is [var given] ? int.Parse(given) : 1_000_000;
        var cycled = Line with { Loads = Line.Loads with { Cycles = new([(3, 2000)]) } };
        Console.WriteLine("| Work | Defects | Wall time | CPU time | Results kept | CPU a defect, over that at a tenth the size |");
        Console.WriteLine("|---|---|---|---|---|---|");
        Row("Metal loss, 10 to the metre", Line, DefectType.MetalLoss, count, 0.1);
        Row("Metal loss, all in one group", Line, DefectType.MetalLoss, count, 1e-6);
        Row("Surface cracks with fatigue life", cycled, DefectType.SurfaceCrack, count / 10, 1);
        return Task.CompletedTask;
    }

    private static void Row(string work, Structure structure, DefectType type, int count, double spacingM)
    {
        Measure(structure, type, count / 20, spacingM);
        var (tenth, whole) = (Measure(structure, type, count / 10, spacingM), Measure(structure, type, count, spacingM));
        Console.WriteLine(
            $"| {work} | {count:N0} | {whole.Wall.TotalSeconds:F1} s | {whole.Cpu.TotalSeconds:F1} s "
            + $"| {whole.Bytes >> 20} MiB | {whole.Cpu / tenth.Cpu / 10:F2} |");
    }

    private static (TimeSpan Wall, TimeSpan Cpu, long Bytes) Measure(Structure structure, DefectType type, int count, double spacingM)
    {
        var random = new Random(1);
        var defects = Enumerable.Range(0, count).Select(index => new Defect
        {
            Row = index + 2,
            Id = $"D{index}",
            Type = type,
            DistanceM = count * spacingM * random.NextDouble(),
            AngleDeg = 360 * random.NextDouble(),
            Surface = Surface.External,
            Orientation = Orientation.Axial,
            DepthMm = 0.5 + 6 * Math.Pow(random.NextDouble(), 3),
            LengthMm = 10 + 150 * Math.Pow(random.NextDouble(), 3),
            WidthMm = 10 + 50 * random.NextDouble(),
        }).ToList();
        var run = new Inspection { Name = "made-up", Id = "made-up", Rows = new(count, count, 0, 0), Defects = defects };

        var (before, cpu, clock) = (GC.GetTotalMemory(true), Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        var result = Levels.Assess(new(structure, [run], new(2025, 1, 1)), 1);
        var measured = (clock.Elapsed, Environment.CpuUsage.TotalTime - cpu, GC.GetTotalMemory(true) - before);
        GC.KeepAlive(result);
        GC.KeepAlive(run);
        return measured;
    }
}
