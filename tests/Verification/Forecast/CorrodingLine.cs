using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using MathNet.Numerics.Distributions;

namespace Integrity.Tests.Verification.Forecast;

/// <summary>
/// A made-up line that corrodes pit by pit, and not as the forecast assumes: pits start in patches, at any time over decades, and each
/// has its own rate. Every run has its own bias, and misses shallow pits by a detection curve.
/// </summary>
internal sealed record CorrodingLine(int Seed)
{
    private const int Joints = 1500;
    private const double Wall = SyntheticRuns.WallMm;
    private const double FirstRunAtYears = 30;
    private const double YearsApart = 6;

    public static IReadOnlyDictionary<string, Func<CorrodingLine, CorrodingLine>> Scenarios { get; } =
        new Dictionary<string, Func<CorrodingLine, CorrodingLine>>
        {
            ["patchy"] = line => line,
            ["heavy-tailed rates"] = line => line with { IsHeavyTailed = true },
            ["joints wake and rest"] = line => line with { WakesAndRests = true },
            ["fast"] = line => line with { MmPerYear = 0.2 },
            ["crowded"] = line => line with { PitsPerJoint = 4 },
            ["a finer vendor who draws long boxes"] = line => line with { Thresholds = [0.15, 0.1, 0.1], DrawsLongBoxesFrom = 1 },
            ["one run before"] = line => line with { Thresholds = [0.1, 0.1] },
        };

    public double MmPerYear { get; init; } = 0.1;

    public double PitsPerJoint { get; init; } = 0.4;

    public bool IsHeavyTailed { get; init; }

    public bool WakesAndRests { get; init; }

    /// <summary>One for each run.</summary>
    public double[] Thresholds { get; init; } = [0.1, 0.1, 0.1];

    /// <summary>The first run that reports the pits of one colony as one call.</summary>
    public int DrawsLongBoxesFrom { get; init; } = int.MaxValue;

    public AssessmentCase Case()
    {
        var random = new Random(Seed);
        var welds = new double[Joints + 1];
        for (var joint = 1; joint <= Joints; joint++) welds[joint] = welds[joint - 1] + 11 + random.NextDouble();
        var pits = Pits(welds, random);
        List<Inspection> runs = [];
        for (var run = 0; run < Thresholds.Length; run++)
        {
            if (run > 0) Grow(pits, FirstRunAtYears + run * YearsApart, random);
            runs.Add(Inspect(pits, welds, run, random));
        }

        return new AssessmentCase(SyntheticRuns.Line, runs, runs[^1].Date.Value);
    }

    private double OwnPace(Random random) => IsHeavyTailed ? 1.5 * (Pareto.Sample(random, 1, 2.5) - 1) : Gamma.Sample(random, 2, 2);

    private List<Pit> Pits(double[] welds, Random random)
    {
        var lastYear = FirstRunAtYears + YearsApart * (Thresholds.Length - 1);
        var soil = 0.0;
        List<Pit> pits = [];
        for (var joint = 0; joint < Joints; joint++)
        {
            soil = Normal.Sample(random, 0.85 * soil, 0.527);
            var expected = PitsPerJoint * lastYear / FirstRunAtYears * Math.Exp(Normal.Sample(random, 1.5 * soil - 1.125, 0.7));
            var jointRate = MmPerYear / Wall * Math.Exp(Normal.Sample(random, 0.3 * soil - 0.3, 0.3));
            for (var count = Poisson.Sample(random, expected); count > 0; count--)
            {
                var colony = random.Next(10);
                var pit = new Pit(
                    joint, colony, welds[joint] + 0.5 + colony + 0.4 * random.NextDouble(), lastYear * random.NextDouble(), jointRate)
                {
                    Rate = jointRate * OwnPace(random),
                };
                pit.Depth = pit.Rate * Math.Max(0, FirstRunAtYears - pit.StartYear);

                // The deepest were repaired before the first run.
                if (pit.Depth < 0.6) pits.Add(pit);
            }
        }

        return pits;
    }

    private void Grow(List<Pit> pits, double untilYear, Random random)
    {
        var isAwake = Enumerable.Range(0, Joints).Select(_ => random.NextDouble() < 0.3).ToArray();
        foreach (var pit in pits)
        {
            if (WakesAndRests) pit.Rate = pit.JointRate * OwnPace(random) * (isAwake[pit.Joint] ? 3 : 0.15);
            pit.Depth += pit.Rate * Math.Clamp(untilYear - pit.StartYear, 0, YearsApart);
        }
    }

    private Inspection Inspect(List<Pit> pits, double[] welds, int run, Random random)
    {
        var (threshold, bias, odometer) = (Thresholds[run], Normal.Sample(random, 0, 0.015), 1 + 0.002 * run);
        var calls = pits.Where(pit => random.NextDouble() < 0.98 * (1 - Math.Pow(0.1, pit.Depth / threshold)))
            .Select(pit => (Pit: pit, Depth: Normal.Sample(random, pit.Depth + bias, 0.024 + 0.064 * Math.Min(pit.Depth, 0.5))))
            .Where(call => call.Depth >= threshold)
            .GroupBy(call => (call.Pit.Joint, call.Pit.Colony, run >= DrawsLongBoxesFrom ? 0 : call.Pit.AtM))
            .Select((box, index) => new Defect
            {
                Row = index + 2,
                Id = $"P{index}",
                Type = DefectType.MetalLoss,
                DistanceM = box.Min(call => call.Pit.AtM) * odometer + Normal.Sample(random, 0, 0.015),
                AngleDeg = 10 + (box.Key.Joint * 37 + box.Key.Colony * 101) % 340 + Normal.Sample(random, 0, 2),
                LengthMm = 25 + 1000 * (box.Max(call => call.Pit.AtM) - box.Min(call => call.Pit.AtM)),
                DepthMm = Wall * Math.Min(1, box.Max(call => call.Depth)),
            }).ToList();
        return new Inspection
        {
            Name = $"run {run}",
            Id = $"run {run}",
            Date = new DateOnly(2004 + (int)YearsApart * run, 1, 1),
            Rows = new RowTally(calls.Count, calls.Count, 0, 0),
            Defects = calls,
            Welds = [.. welds.Select(weld => new GirthWeld(weld * odometer))],
        };
    }

    /// <summary>Depths and rates are shares of the wall.</summary>
    private sealed record Pit(int Joint, int Colony, double AtM, double StartYear, double JointRate)
    {
        public double Rate { get; set; }

        public double Depth { get; set; }
    }
}
