using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Integrity.Engineering.Assessments;

namespace Integrity.Tests.Verification.Versions;

/// <summary>A result, boiled down to one short line for each JSON field. Sentences are left out, since wording is no figure.</summary>
internal static class Figures
{
    // Processors differ in the last digits of their vector functions.
    private const double Tolerance = 1e-6;

    private static readonly string[] NotFigures = ["methods", "defaults", "wording", "text", "code"];

    public static SortedDictionary<string, string> Of(Assessment result)
    {
        var fields = Leaves(JsonSerializer.SerializeToElement(result, AssessmentJson.Options), "").ToLookup(leaf => leaf.Path, leaf => leaf.Value);
        return new(fields.ToDictionary(field => field.Key, field => Digest([.. field])), StringComparer.Ordinal);
    }

    public static bool Agree(string recorded, string? now) =>
        now?.Split(' ') is { } words && words.Length == recorded.Split(' ').Length && recorded.Split(' ').Zip(words).All(Agree);

    private static bool Agree((string Recorded, string Now) pair) => pair.Recorded == pair.Now
        || (double.TryParse(pair.Recorded, out var was) && double.TryParse(pair.Now, out var now) && Math.Abs(now - was) <= Tolerance * Math.Abs(was));

    private static IEnumerable<(string Path, JsonElement Value)> Leaves(JsonElement value, string path) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject()
            .Where(field => !NotFigures.Contains(field.Name) && !field.Name.EndsWith("Findings", StringComparison.Ordinal))
            .SelectMany(field => Leaves(field.Value, $"{path}.{field.Name}".TrimStart('.'))),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Leaves(item, path)),
        JsonValueKind.String when value.GetString().Contains(' ') => [],
        _ => [(path, value)],
    };

    private static string Digest(List<JsonElement> values)
    {
        if (values is [{ ValueKind: not JsonValueKind.Number } only]) return only.ToString();
        if (values.Any(value => value.ValueKind != JsonValueKind.Number))
            return $"{values.Count} #{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', values))))[..8]}";

        // The weights show a change of order; the logarithms, a change in the smallest probabilities.
        var numbers = values.ConvertAll(value => value.GetDouble());
        var weighted = numbers.Select((number, place) => number * (1 + place % 7)).Sum();
        var logarithms = numbers.Where(number => number != 0).Sum(number => 1 + Math.Abs(Math.Log(Math.Abs(number))));
        return numbers.Count == 1 ? $"{weighted:G9}" : $"{numbers.Count} {weighted:G9} {logarithms:G9}";
    }
}
