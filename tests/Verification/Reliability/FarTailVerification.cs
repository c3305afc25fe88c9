using Integrity.Engineering.Reliability;

namespace Integrity.Tests.Verification.Reliability;

// Reference: closed forms and SciPy quadrature, in far_tail_problems.py.
public class FarTailVerification
{
    private static readonly Dictionary<string, (ReliabilityProblem Problem, double Pf)> Known =
        KnownProblems.FarTail(Repository.Root).ToDictionary(known => known.Problem.Name);

    public static TheoryData<string> Names => [.. Known.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Auto_is_within_15_percent(string name)
    {
        var result = ReliabilityEngine.Solve(Known[name].Problem, new() { TargetCov = 0.04 });

        Assert.InRange(result.Pf / Known[name].Pf, 0.85, 1.15);
        Assert.False(result.IsUpperBound);
    }

    [Theory]
    [InlineData("Auto"), InlineData("Importance"), InlineData("Subset"), InlineData("MonteCarlo")]
    public void The_thread_count_changes_nothing(string method)
    {
        var problem = Problems.Over(3, "min(3.4 - x1, 3.6 + x2*x3/2)");
        var options = new ReliabilityOptions { Method = Enum.Parse<ReliabilityMethod>(method), TargetCov = 0.05, Seed = 7 };

        var (one, five) = (ReliabilityEngine.Solve(problem, options with { Threads = 1 }), ReliabilityEngine.Solve(
            problem, options with { Threads = 5 }));

        Assert.Equal((one.Pf, one.Evaluations), (five.Pf, five.Evaluations));
        Assert.Equal(one.Shares, five.Shares);
        Assert.NotEqual(one.Pf, ReliabilityEngine.Solve(problem, options with { Seed = 8 }).Pf);
    }
}
