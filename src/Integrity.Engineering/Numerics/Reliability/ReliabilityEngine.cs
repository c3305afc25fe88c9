namespace Integrity.Engineering.Reliability;

/// <summary>
/// Solves a reliability problem. A method that cannot answer never guesses: it hands over to one that can, and the result says so.
/// </summary>
internal static class ReliabilityEngine
{
    private const long MostSamplesAtDesignPoints = 200_000;

    public static ReliabilityResult Solve(ReliabilityProblem problem, ReliabilityOptions options)
    {
        var (space, steps) = (new StandardSpace(problem), new List<string>());
        ReliabilityResult result;
        try
        {
            result = Run(space, options, steps);
        }
        catch (AggregateException error) when (error.InnerException is BadInputException bad)
        {
            throw bad;
        }

        if (result.IsUpperBound)
            result =
                result.Warn($"No sample failed, so pf is an upper bound: the top of the 95 % interval after {result.Samples:N0} samples.");
        else if (options.Target > 0 && result.Cov > options.Target)
            result = result.Warn($"The coefficient of variation is {result.Cov:P1}, short of the target of {options.Target:P1}.");
        return result with { Name = problem.Name, Seed = options.Seed, Evaluations = space.Evaluations, Steps = steps };
    }

    private static ReliabilityResult Run(StandardSpace space, ReliabilityOptions options, List<string> steps)
    {
        if (space.Dimension == 0) return Certain(space);
        return options.Method switch
        {
            ReliabilityMethod.Form or ReliabilityMethod.Sorm => Approximate(space, options, steps),
            ReliabilityMethod.MonteCarlo => CrudeMonteCarlo.Estimate(space, options),
            ReliabilityMethod.Importance => AtDesignPoints(space, options, steps) ?? AutomaticChoice.Adaptive(space, options, steps),
            ReliabilityMethod.Subset => SubsetSimulation.Estimate(space, options) ?? AutomaticChoice.Solve(space, options, steps)
                .Warn("Subset simulation did not reach failure, so the method was chosen automatically."),
            _ => AutomaticChoice.Solve(space, options, steps),
        };
    }

    private static ReliabilityResult Certain(StandardSpace space)
    {
        var margin = space.At(Array.Empty<double>());
        var pf = double.IsNaN(margin) ? throw space.NotANumber([]) : margin < 0 ? 1.0 : 0.0;
        return new ReliabilityResult { Pf = pf, Method = ReliabilityMethod.MonteCarlo, Samples = 1, Ci95 = [pf, pf], Cov = 0 }
            .Warn("Every variable is fixed, so the outcome is certain.");
    }

    private static ReliabilityResult Approximate(StandardSpace space, ReliabilityOptions options, List<string> steps)
    {
        var points = FindDesignPoints(space, options, directions: 16, out var isComplete);
        if (points.Count == 0)
        {
            return AutomaticChoice.Solve(space, options, steps)
                .Warn("FORM did not converge (a kink, a step or no failure surface), so the method was chosen automatically.");
        }

        var result = options.Method == ReliabilityMethod.Form
            ? Approximations.FirstOrder(space, points[0])
            : Approximations.SecondOrder(space, points[0]);
        if (result is null)
        {
            return AutomaticChoice.Solve(space, options, steps)
                .Warn("SORM is singular here (a kink, or 1 + beta × curvature near 0), so the method was chosen automatically.");
        }

        steps.Add($"The design point lies at beta = {points[0].Beta:0.####}. An approximation has no interval; auto checks it.");
        if (points.Count > 1)
            return result.Warn($"There are at least {points.Count} design points and only the nearest is counted, so pf may be too low.");
        return isComplete ? result : result.Warn("Some failing points lie outside what this design point describes, so pf may be too low.");
    }

    /// <summary>Null where the design points do not describe failure well enough to reach the target.</summary>
    private static ReliabilityResult? AtDesignPoints(StandardSpace space, ReliabilityOptions options, List<string> steps)
    {
        var points = FindDesignPoints(space, options, directions: 64, out var isComplete);
        if (!isComplete || points.Count is 0 or > 16 || points[0].Beta is not (> 0 and < ImportanceSampling.FarthestBeta)) return null;

        var result = ImportanceSampling.Estimate(space, ImportanceSampling.Around(points), options, 1024, MostSamplesAtDesignPoints);
        if (result is null || (options.Samples is null && result.Cov > options.Target)) return null;
        steps.Add($"Sampled around {points.Count} design point(s), the nearest at beta = {points[0].Beta:0.###}.");
        return result with { DesignPoint = space.Values(points[0].Point) };
    }

    /// <summary>They are not complete where a member of a series system has none, or a probe fails beyond all of them.</summary>
    private static IReadOnlyList<DesignPoint> FindDesignPoints(
        StandardSpace space, ReliabilityOptions options, int directions, out bool isComplete)
    {
        var origin = new double[space.Dimension];
        if (double.IsNaN(space.At(origin))) throw space.NotANumber(origin);

        // The starts do not follow the seed, so FORM gives one answer.
        var random = new VectorRandom(0);
        var search = new DesignPointSearch(space, options.Cancellation).FromOrigin(random).FromProbes(random, directions);
        isComplete = search.UnsolvedBranches.Count == 0 && !search.LeftUnexplained;

        // Only sampling can tell whether a NaN is probable enough to be an error, which it then raises.
        if (search.MetNaN) AutomaticChoice.Solve(space, options with { Samples = null, TargetCov = 0.1 }, []);
        return search.Found;
    }
}
