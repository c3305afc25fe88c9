using System.Diagnostics;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Tests.Common;

namespace Integrity.Benchmarks.Inspections;

/// <summary>Precision and recall on synthetic runs, and how the time grows. Takes the largest size, a million by default.</summary>
internal sealed class MatchingBenchmark : IBenchmark
{
    private const int Seeds = 3;

    public string Name => "matching";

    public Task RunAsync(string[] args)
    {
        Console.WriteLine(
            $"| Scenario (5,000 defects, worst of {Seeds} seeds) | Precision | Recall | Right among the sure |\n|---|---|---|---|");
        foreach (var scenario in Enumerable.Range(101, Seeds).SelectMany(seed => SyntheticRuns.Scenarios(5000, seed))
            .GroupBy(scenario => scenario.Name))
        {
            var scores = scenario.Select(seeded => Judge(seeded.Runs)).ToList();
            Console.WriteLine(
                $"| {scenario.Key} | {scores.Min(s => s.Precision):P1} | {scores.Min(s => s.Recall):P1} | {scores.Min(s => s.Sure):P1} |");
        }

        Console.WriteLine($"\n| Boxing (1,000 colonies, worst of {Seeds} seeds) | Calls with their history | Right links |\n|---|---|---|");
        foreach (var scenario in Enumerable.Range(101, Seeds).SelectMany(seed => Reboxing.Scenarios(1000, seed))
            .GroupBy(scenario => scenario.Name, scenario => scenario.Runs.Make()))
        {
            var scores = scenario.Select(runs => Reboxing.Score(runs.Earlier, runs.Later, Match(runs.Earlier, runs.Later).Partners)).ToList();
            Console.WriteLine($"| {scenario.Key} | {scores.Min(s => s.WithHistory):P1} | {scores.Min(s => s.Right):P1} |");
        }

        Console.WriteLine("\n| Defects | Seconds | CPU seconds | CPU µs a defect | Precision | Recall |\n|---|---|---|---|---|---|");
        for (var size = 10_000; size <= (args is [var largest] ? int.Parse(largest) : 1_000_000); size *= 10)
        {
            var (earlier, later, _) = new SyntheticRuns(size) { Renumbered = true, ReplacedShare = 0.01 }.Make();
            GC.Collect();
            var (clock, cpuBefore) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
            var match = Match(earlier, later);
            var (elapsed, cpu) = (clock.Elapsed, Environment.CpuUsage.TotalTime - cpuBefore);
            var (precision, recall) = SyntheticRuns.Score(earlier, later, index => match.Partners[index]?.Index);
            Console.WriteLine(
                $"| {size:N0} | {elapsed.TotalSeconds:0.00} | {cpu.TotalSeconds:0.00} | {cpu.TotalMicroseconds / size:0.0} | "
                    + $"{precision:P1} | {recall:P1} |");
        }

        return Task.CompletedTask;
    }

    private static RunMatch Match(Inspection earlier, Inspection later) => new(SyntheticRuns.Line, earlier, [], later, [], Work.Quiet);

    private static (double Precision, double Recall, double Sure) Judge(SyntheticRuns runs)
    {
        var (earlier, later, _) = runs.Make();
        var partners = Match(earlier, later).Partners;
        var (precision, recall) = SyntheticRuns.Score(earlier, later, index => partners[index]?.Index);
        var sure = SyntheticRuns.Score(earlier, later, index => partners[index] is { Confidence: >= RunDifference.SureConfidence } partner
            ? partner.Index : null);
        return (precision, recall, sure.Precision);
    }
}
