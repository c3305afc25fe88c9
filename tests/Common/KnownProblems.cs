using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Integrity.Engineering.Reliability;
using Integrity.Import;
using Integrity.Import.Reliability;

namespace Integrity.Tests.Common;

/// <summary>Reliability problems whose answers are known from elsewhere.</summary>
internal static class KnownProblems
{
    /// <summary>Ours. The script beside the file computes the answers.</summary>
    public static IEnumerable<(ReliabilityProblem Problem, double Pf)> FarTail(string repository)
    {
        var path = Path.Combine(repository, "tests", "Verification", "Reliability", "far-tail-problems.json");
        foreach (var entry in JsonNode.Parse(File.ReadAllText(path)).AsArray())
        {
            var variables =
                Enumerable.Range(1, (int)entry["count"]).Select(number => KeyValuePair.Create($"x{number}", entry["each"].DeepClone()));
            var problem = new JsonObject
            {
                ["name"] = (string)entry["name"],
                ["variables"] = new JsonObject(variables),
                ["limitState"] = (string)entry["limitState"],
            };
            yield return (ProblemReader.Read(
                new SourceFile("problem.json", Encoding.UTF8.GetBytes(problem.ToJsonString()))), (double)entry["pf"]);
        }
    }

    /// <summary>A folder of problem files, with their answers in the second column of expected.csv.</summary>
    public static IEnumerable<(ReliabilityProblem Problem, double Pf)> InFolder(string folder) =>
        File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(',')).Select(cells =>
            (ProblemReader.Read(SourceFile.Open(Path.Combine(folder, $"{cells[0]}.json"))), double.Parse(
                cells[1], CultureInfo.InvariantCulture)));
}
