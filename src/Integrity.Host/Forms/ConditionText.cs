using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Integrity.Engineering;

namespace Integrity.Host.Forms;

/// <summary>A rule's tests as one line: "type = metal-loss, gouge; depthPercent > 50".</summary>
internal static partial class ConditionText
{
    private static readonly Dictionary<string, string> Signs =
        new() { ["above"] = ">", ["atLeast"] = ">=", ["below"] = "<", ["atMost"] = "<=" };

    public static string Show(JsonObject tests) => string.Join("; ", tests.SelectMany(test => test.Value switch
    {
        null => [],
        JsonObject range => range.Where(end => end.Value is not null).Select(end => $"{test.Key} {Signs[end.Key]} {end.Value}"),
        JsonArray words => [$"{test.Key} = {string.Join(", ", words)}"],
        var value => [$"{test.Key} = {value}"],
    }));

    public static JsonObject Read(string text, string name)
    {
        var tests = new JsonObject();
        foreach (var written in text.Split([';', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (Test().Match(written) is not { Success: true } parts)
                throw new BadInputException(name, $"\"{written}\" is not a test.", "Write it as type = dent, or as depthPercent > 50.");
            var (fact, sign, value) = (parts.Groups[1].Value, parts.Groups[2].Value, parts.Groups[3].Value);
            var isNew = sign == "="
                ? tests.TryAdd(fact, ValueOf(value))
                : (tests[fact] ??= new JsonObject()) is JsonObject range
                    && range.TryAdd(Signs.First(known => known.Value == sign).Key, FieldText.Number(value, name));
            if (!isNew) throw new BadInputException(name, $"\"{fact}\" is tested twice in the same way.", "Keep one, or list the words with commas.");
        }

        return tests;
    }

    private static JsonNode ValueOf(string text) => bool.TryParse(text, out var flag) ? flag
        : text.Contains(',') ? FieldText.List(text.Split(',', StringSplitOptions.TrimEntries), word => word)
        : (JsonNode)text;

    [GeneratedRegex(@"^(\w+)\s*(>=|<=|>|<|=)\s*(.+)$")]
    private static partial Regex Test();
}
