using Integrity.Engineering.Reliability;

namespace Integrity.Tests.Verification.Reliability;

// Reference: the TNO 2019 black-box reliability challenge, recomputed. Tolerance: 10 % is five of the engine's standard errors.
public class BenchmarkProblemVerification
{
    [Theory]
    [InlineData("Auto", 1), InlineData("Auto", 2), InlineData("Importance", 3)]
    public void Solves_every_published_problem(string method, long seed) => Assert.All(Published(), known =>
    {
        var result = known.Problem.Solve(Enum.Parse<ReliabilityMethod>(method), seed);

        Assert.InRange(result.Pf / known.Pf, 0.9, 1.1);
        Assert.InRange(result.Cov.Value, 0, 0.02);
    });

    [Theory]
    [InlineData("Subset", 1e-7), InlineData("MonteCarlo", 5e-4)]
    public void Other_samplers_solve_those_in_their_reach(string method, double smallest) =>
        Assert.All(Published().Where(known => known.Pf > smallest && known.Problem.Variables.Count <= 10), known =>
        {
            var result = ReliabilityEngine.Solve(known.Problem, new() { Method = Enum.Parse<ReliabilityMethod>(method), TargetCov = 0.05 });

            Assert.Equal(method, result.Method.ToString());
            Assert.InRange(result.Pf / known.Pf, 0.8, 1.2);
        });

    private static List<(ReliabilityProblem Problem, double Pf)> Published() =>
        [.. KnownProblems.InFolder(Repository.SharedData("reliability"))];
}
