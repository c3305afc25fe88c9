using System.Diagnostics;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;

namespace Integrity.Benchmarks.Planning;

/// <summary>Ranking and planning alone, on made-up level 2 results, beside one sort of the same defects.</summary>
internal sealed class PlanSpeedBenchmark : IBenchmark
{
    public string Name => "plan-speed";

    public Task RunAsync(string[] args)
    {
        Console.WriteLine("| Defects | Length, km | Digs | Proven cheapest | Rank, s | Plan, s | CPU, s | Sort, s | Ratio to the sort |");
        Console.WriteLine("|--:|--:|--:|---|--:|--:|--:|--:|--:|");
        foreach (var (count, km) in new[] { (100_000, 100), (1_000_000, 100), (1_000_000, 1000), (1_000_000, 10_000) })
        {
            var (input, estimated) = Made(count, km, seed: 1);
            var (_, sort) = Timed(() => estimated.Defects.OrderBy(defect => defect.PfByYear[^1]).ToList());
            var cpu = Environment.CpuUsage.TotalTime;
            var (ranked, rank) = Timed(() => Levels.Rank(input, estimated, Work.Quiet));
            var (planned, plan) = Timed(() => Levels.Plan(input, ranked, Work.Quiet));
            Console.WriteLine(
                $"| {count:N0} | {km:N0} | {planned.Repairs.Count:N0} | {planned.Plan.ProvenOptimal} | {rank:0.0} | {plan:0.0} "
                + $"| {(Environment.CpuUsage.TotalTime - cpu).TotalSeconds:0.0} | {sort:0.00} | {(rank + plan) / sort:0} |");
        }

        var plans = Enumerable.Range(0, 1000).Select(seed => Made(100, 5, seed))
            .Select(made => Levels.Plan(made.Input, Levels.Rank(made.Input, made.Estimated, Work.Quiet), Work.Quiet)).ToList();
        var (shares, seconds) = Timed(() => CampaignBudget.Share(plans, 2 * plans.Sum(planned => planned.Plan.Cost)));
        var options = plans.Sum(planned => planned.Plan.Options.Count);
        Console.WriteLine($"One budget over 1,000 structures, {options:N0} options: {seconds:0.00} s, proven {shares.ProvenOptimal}.");
        return Task.CompletedTask;
    }

    private static (T Result, double Seconds) Timed<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    // Probabilities run from 1e-11 to 1e-3, most of them low, and rise by 40 % a year.
    private static (AssessmentCase Input, Assessment Estimated) Made(int count, int km, int seed)
    {
        var (random, day) = (new Random(seed), new DateOnly(2025, 1, 1));
        var defects = Enumerable.Range(0, count).Select(index => new Defect
        {
            Row = index + 2,
            Id = $"M{index}",
            Type = DefectType.MetalLoss,
            Surface = random.Next(4) == 0 ? Surface.Internal : Surface.External,
            DistanceM = 1000.0 * km * (index + random.NextDouble()) / count,
            DepthMm = 2,
            LengthMm = random.Next(10, 300),
        }).ToList();
        var line = Structure.Pipeline(new Length(610), new Length(9), new Material(new Stress(450), new Stress(535)), new Stress(8));
        var input = new AssessmentCase(
            line, [new Inspection { Id = "made", Name = "made", Date = day, Rows = new(count, count, 0, 0), Defects = defects }], day);
        var results = defects.ConvertAll(defect =>
        {
            var first = Math.Pow(10, -11 + 8 * Math.Pow(random.NextDouble(), 8));
            return new DefectResult
            {
                Row = defect.Row,
                Id = defect.Id,
                Type = "metal-loss",
                Status = DefectStatus.Assessed,
                DistanceM = defect.DistanceM,
                LengthMm = defect.LengthMm,
                Zone = first > 8e-4 ? Zone.Action : Zone.Acceptable,
                PfByYear = Enumerable.Range(0, 11).Select(year => first * Math.Pow(1.4, year)).ToArray(),
            };
        });
        return (input, Assessment.Begin(input) with { Defects = results });
    }
}
