namespace Integrity.Engineering.Reliability;

internal static class ReliabilityEngine
{
    public static ReliabilityResult Solve(ReliabilityProblem problem, ReliabilityOptions options)
    {
        var space = new StandardSpace(problem);
        var result = CrudeMonteCarlo.Estimate(space, options with { Samples = options.Samples ?? 2_000_000, TargetCov = options.Target });
        return result with { Name = problem.Name, Seed = options.Seed, Evaluations = space.Evaluations };
    }
}
