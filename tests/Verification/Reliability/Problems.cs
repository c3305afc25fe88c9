using System.Text;
using Integrity.Engineering.Reliability;
using Integrity.Import;
using Integrity.Import.Reliability;

namespace Integrity.Tests.Verification.Reliability;

internal static class Problems
{
    public static ReliabilityProblem Read(string json) => ProblemReader.Read(new SourceFile("problem.json", Encoding.UTF8.GetBytes(json)));

    /// <summary>Over variables x1 to xn of one distribution, standard normal unless another is given.</summary>
    public static ReliabilityProblem Over(int count, string limitState, Distribution distribution = null)
    {
        var names = Enumerable.Range(1, count).Select(number => $"x{number}").ToList();
        var variables = names.ConvertAll(name => new RandomVariable(name, distribution ?? Distribution.Normal(0, 1)));
        return new ReliabilityProblem("problem", variables, PerformanceFunction.Parse(limitState, names, "limitState"));
    }

    public static ReliabilityResult Solve(
        this ReliabilityProblem problem, ReliabilityMethod method = ReliabilityMethod.Auto, long seed = 1) =>
        ReliabilityEngine.Solve(problem, new ReliabilityOptions { Method = method, Seed = seed });
}
