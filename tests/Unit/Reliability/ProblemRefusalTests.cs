using System.Text;
using Integrity.Engineering;
using Integrity.Engineering.Reliability;
using Integrity.Import;
using Integrity.Import.Reliability;

namespace Integrity.Tests.Unit.Reliability;

public class ProblemRefusalTests
{
    private const string Normal = """{ "distribution": "normal", "mean": 0, "sd": 1 }""";

    [Theory]
    [InlineData("""{ "distribution": "normal", "mean": 0, "sd": -1 }""", "negative")]
    [InlineData("""{ "distribution": "lognormal", "mean": -1, "cov": 0.1 }""", "mean above 0")]
    [InlineData("""{ "distribution": "uniform", "min": 2, "max": 1 }""", "above the max")]
    [InlineData("""{ "distribution": "gauss", "mean": 0, "sd": 1 }""", "not known")]
    [InlineData("""{ "distribution": "normal", "mean": 0 }""", "required")]
    [InlineData("""{ "distribution": "normal", "mean": 0, "cov": 0.1 }""", "no coefficient")]
    [InlineData("""{ "distribution": "normal", "mean": 1, "sd": 1, "cov": 1 }""", "Keep one")]
    [InlineData("""{ "distribution": "exponential", "mean": 1, "sd": 2 }""", "not known")]
    [InlineData("""{ "distribution": "normal", "mean": "c", "sd": 1 }""", "not a variable")]
    [InlineData("""{ "distribution": "normal", "mean": 0, "sd": "a" }""", "no distribution")]
    public void A_bad_variable_is_named(string variable, string words)
    {
        var error = Refusal("3 - b", variable);

        Assert.StartsWith("problem.json, variables.b", error.Place);
        Assert.Contains(words, error.Message);
    }

    [Theory]
    [InlineData("[[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]]", "not positive definite")]
    [InlineData("[[1, 1, 0], [1, 1, 0], [0, 0, 1]]", "not positive definite")]
    [InlineData("[[1, 0.5, 0], [0.4, 1, 0], [0, 0, 1]]", "symmetric")]
    [InlineData("[[1, 0], [0, 1]]", "3 by 3")]
    [InlineData("[[1, 2, 0], [2, 1, 0], [0, 0, 1]]", "from -1 to 1")]
    [InlineData("""[{ "between": ["a", "z"], "coefficient": 0.5 }]""", "two different variables")]
    [InlineData("""[{ "between": ["a", "b"], "coefficient": 0.95 }]""", "between -0.903 and 0.903")]
    public void An_impossible_correlation_is_explained(string correlation, string words) =>
        Assert.Contains(words, Refusal("3 - a", """{ "distribution": "exponential", "mean": 1 }""", correlation).Message);

    [Theory]
    [InlineData("Auto", "sqrt(a + 1) + 1"), InlineData("MonteCarlo", "sqrt(a + 1) + 1"), InlineData("Subset", "sqrt(a + 1) + 1")]
    [InlineData("Form", "log(a - 1)"), InlineData("Form", "sqrt(a + 1) + 1"), InlineData("Sorm", "sqrt(a) + 1")]
    [InlineData("Importance", "sqrt(a + 1) + 1"), InlineData("Auto", "sqrt(a + 5) + 5 - b")]
    [InlineData("Form", "3 - a + 0*sqrt(b + 1)"), InlineData("Importance", "5 - a + 0*sqrt(b + 4)")]
    public void A_limit_state_that_is_NaN_where_it_matters_is_an_error(string method, string limitState) =>
        Assert.Contains("not a number (NaN) at a = ", Refusal(limitState, method: Enum.Parse<ReliabilityMethod>(method)).Message);

    [Fact]
    public void NaN_far_less_likely_than_failure_is_no_error() =>
        Assert.InRange(Solve("4 - a + 0*sqrt(b + 7)", Normal, "null", ReliabilityMethod.Auto).Pf, 2.9e-5, 3.5e-5);

    private static BadInputException Refusal(
        string limitState, string b = Normal, string correlation = "null", ReliabilityMethod method = default) =>
        Assert.Throws<BadInputException>(() => Solve(limitState, b, correlation, method));

    private static ReliabilityResult Solve(string limitState, string b, string correlation, ReliabilityMethod method)
    {
        var json = $$"""
            { "variables": { "a": {{Normal}}, "b": {{b}}, "c": {{Normal}} },
              "correlation": {{correlation}}, "limitState": "{{limitState}}" }
            """;
        return ReliabilityEngine.Solve(
            ProblemReader.Read(new SourceFile("problem.json", Encoding.UTF8.GetBytes(json))), new() { Method = method });
    }
}
