namespace Integrity.Engineering.Reliability;

/// <summary>
/// Looks for every failure region in three ways that fail on different problems: down the limit state's values (subset simulation),
/// in from far away (cooling), and along its slope (design points). From what they find it builds a mixture to sample.
/// </summary>
internal sealed class Survey
{
    private const int SubsetPoints = 2000;
    private const int CoolingPoints = 500;
    private const int MostBranchRuns = 16;
    private const int Refinements = 2;
    private const int RefinementDraws = 16_384;

    private readonly StandardSpace space;
    private readonly ReliabilityOptions options;
    private readonly RandomStream seeds;

    /// <summary>Two independent sets of runs: one to fit a mixture to, and one to check the fit on.</summary>
    private readonly SampleSet[][] halves = new SampleSet[2][];

    public Survey(StandardSpace space, ReliabilityOptions options, RandomStream seeds)
    {
        (this.space, this.options, this.seeds) = (space, options, seeds);
        var random = new VectorRandom(seeds.NextSeed());
        var search = new DesignPointSearch(space, options.Cancellation).FromOrigin(random);

        var seed = seeds.NextSeed();
        Parallel.For(0, halves.Length, options.Parallel, half =>
            halves[half] = Explore(search.UnsolvedBranches, new RandomStream(seed, half)));

        search.FromProbes(random, 1024);
        foreach (var run in Runs) search.From(run.Points);
        DesignPoints = [.. search.Found.Where(point => point.Beta is > 0 and < ImportanceSampling.FarthestBeta)];
    }

    public IReadOnlyList<DesignPoint> DesignPoints { get; }

    /// <summary>The larger of the two samplers' rough answers, each the lesser of its two runs; 0 where neither is repeatable.</summary>
    public double RoughPf => halves[0].Zip(halves[1], (first, second) => Math.Min(first.Pf, second.Pf)).Max();

    private IEnumerable<SampleSet> Runs => halves.SelectMany(half => half).Where(run => run.Pf > 0);

    /// <summary>Null where nothing that fails was found.</summary>
    public Mixture? Proposal()
    {
        if (!Runs.Any()) return DesignPoints.Count > 0 ? ImportanceSampling.Around(DesignPoints) : null;

        var (training, checking) = (Pool(halves[0]), Pool(halves[1]));
        var explored = MixtureFit.Choose(training.Length > 0 ? training : checking, checking, seeds, options.Cancellation);
        var fitted = explored;
        for (var round = 0; round < Refinements; round++)
        {
            // Markov chains get the regions' proportions only roughly right; weighted independent draws mend that.
            WeightedPoint[] drawn =
            [
                .. ImportanceSampling.Failures(
                    space, Guarded(fitted, explored), options with { Seed = seeds.NextSeed() }, 0, RefinementDraws)
                    .Select(failure => new WeightedPoint(failure.Point, failure.Weight)),
            ];
            var total = drawn.Sum(point => point.Weight);
            if (!(total > 0) || drawn.Sum(point => Math.Pow(point.Weight / total, 2)) > 1.0 / 30) continue;
            fitted = MixtureFit.Improve(fitted, drawn, 2);
        }

        return Guarded(fitted, explored);
    }

    private SampleSet[] Explore(List<StandardSpace> branches, RandomStream random) =>
    [
        SubsetSimulation.Run(space, new VectorRandom(random.NextSeed()), SubsetPoints),
        Cooling.Run(space, random, CoolingPoints),
        .. branches.Take(MostBranchRuns)
            .Select(branch => SubsetSimulation.Run(branch, new VectorRandom(random.NextSeed()), SubsetPoints / 2)),
    ];

    /// <summary>A run that found little probability still keeps some weight, as its region may be one that the others missed.</summary>
    private WeightedPoint[] Pool(SampleSet[] runs)
    {
        var largest = Runs.Max(run => run.Pf);
        return
        [
            .. runs.Where(run => run.Pf > 1e-4 * largest).SelectMany(run =>
                run.Points.Select(point => new WeightedPoint(point, Math.Max(run.Pf / largest, 0.05) / run.Points.Length))),
        ];
    }

    /// <summary>Keeps a part for the first fit, the design points and a wide net, so that no one poor fit can hide a region.</summary>
    private Mixture Guarded(Mixture fitted, Mixture explored)
    {
        var meanSquare = Runs.MaxBy(run => run.Pf)!.Points.Average(point => Points.Dot(point, point));
        return new Mixture(
        [
            .. fitted.Weighing(0.5),
            .. explored.Weighing(0.12),
            .. DesignPoints.Count > 0 ? ImportanceSampling.Around(DesignPoints).Weighing(0.3) : [],
            Component.Round(0.08, new double[space.Dimension], Math.Max(1, meanSquare / space.Dimension)),
        ]);
    }
}
