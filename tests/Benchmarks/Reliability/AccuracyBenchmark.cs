using System.Diagnostics;
using Integrity.Engineering;
using Integrity.Engineering.Reliability;
using Integrity.Tests.Common;

namespace Integrity.Benchmarks.Reliability;

/// <summary>
/// Error and interval coverage over seeds, run from the repository's root: <c>reliability-accuracy [SEEDS] [METHOD] [NAME-PART]</c>.
/// </summary>
internal sealed class AccuracyBenchmark : IBenchmark
{
    private const string Published = "../shared/data/reliability";

    public string Name => "reliability-accuracy";

    public Task RunAsync(string[] args)
    {
        var seeds = args.Length > 0 ? int.Parse(args[0]) : 20;
        var method = Enum.GetValues<ReliabilityMethod>().Single(value => value.Word() == (args.ElementAtOrDefault(1) ?? "auto"));
        var problems = (Directory.Exists(Published) ? KnownProblems.InFolder(Published) : []).Concat(KnownProblems.FarTail("."));
        var (runs, held, worstOfAll) = (0, 0, 0.0);

        Console.WriteLine($"{"Problem",-36} {"Exact",9} {"Bias",7} {"Worst",7} {"Held",5} {"Evaluations",12} {"CPU ms",7}  Method");
        foreach (var (problem, exact) in problems.Where(
            known => known.Problem.Name.Contains(args.ElementAtOrDefault(2) ?? "", StringComparison.Ordinal)))
        {
            var start = Process.GetCurrentProcess().TotalProcessorTime;
            var results = Enumerable.Range(1, seeds)
                .Select(seed => ReliabilityEngine.Solve(problem, new() { Method = method, Seed = seed })).ToList();
            var milliseconds = (Process.GetCurrentProcess().TotalProcessorTime - start).TotalMilliseconds / seeds;
            var worst = results.Max(result => Math.Abs(result.Pf / exact - 1));
            var holding = results.Count(result => result.Ci95 is [var low, var high] && low <= exact && exact <= high);
            (runs, held, worstOfAll) = (runs + seeds, held + holding, Math.Max(worstOfAll, worst));
            Console.WriteLine(
                $"{problem.Name,-36} {exact,9:0.00e0} {results.Average(result => result.Pf) / exact - 1,7:P1} {worst,7:P1} {holding,5} "
                + $"{results.Average(result => result.Evaluations),12:N0} {milliseconds,7:N0}  "
                + string.Join(", ", results.Select(result => result.Method.Word()).Distinct()));
        }

        Console.WriteLine(
            $"{runs} runs: the worst error is {worstOfAll:P1}, and {(double)held / runs:P1} of the intervals hold the exact answer.");
        return Task.CompletedTask;
    }
}
