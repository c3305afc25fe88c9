using System.Text.Json;
using System.Text.Json.Serialization;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Evidence;

/// <summary>Sets an approved result, as JSON, against a recomputed one, a defect at a time.</summary>
/// <param name="isSameProgram">If not, sentences may be worded otherwise and fields may have been added.</param>
internal sealed class ResultComparison(bool isSameProgram)
{
    /// <summary>Processors round exp, log and fused products differently in the last bits, and iterations magnify that.</summary>
    public const double RelativeTolerance = 1e-6;

    /// <summary>Probabilities are kept to as few as four digits, so a last bit can tip the fourth. Risks follow from them.</summary>
    public const double ProbabilityTolerance = 2e-3;

    /// <summary>A difference of nearly equal figures has no correct digits. This is the least probability that a result states.</summary>
    public const double AbsoluteTolerance = 1e-15;

    private const int LongestQuote = 120;

    private static readonly string[] ProbabilityWords = ["pf", "probability", "risk", "share"];

    private readonly Problems reworded = new();
    private bool isIdentical = true;
    private double largestRelative;
    private long addedFields;

    public Problems Differences { get; } = new();

    public string Summary => isIdentical
        ? "Assessed again from the original files: the result is the same, byte for byte."
        : $"Assessed again from the original files: every figure agrees (largest relative difference {largestRelative:0.#e0}).";

    public IEnumerable<string> Remarks =>
    [
        .. reworded.ToList().Select(difference => $"Worded otherwise by this version: {difference}"),
        .. addedFields > 0 ? new[] { $"This version gives {addedFields:N0} values that the issuing one did not." } : [],
    ];

    public void Compare(Stream approved, Assessment recomputed)
    {
        isIdentical = false;
        var index = 0;
        var stored = JsonSerializer.Deserialize<StoredResult>(approved, new EachDefect(CompareDefect).Options())
            ?? throw new JsonException("The result is empty.");
        if (index != recomputed.Defects.Count) Differences.Add($"defects: {index:N0} approved, {recomputed.Defects.Count:N0} recomputed.");

        // The caller compares the methods, because a new version of one is no fault in itself.
        var heading = Fields(JsonSerializer.SerializeToElement(recomputed with { Defects = [] }, AssessmentJson.Options));
        heading.Remove("defects");
        heading.Remove("methods");
        stored.Heading.Remove("methods");
        CompareFields("", stored.Heading, heading);

        void CompareDefect(JsonElement defect)
        {
            if (index++ >= recomputed.Defects.Count) return;
            var again = recomputed.Defects[index - 1];
            Compare($"defect {again.Id} (row {again.Row})", defect, JsonSerializer.SerializeToElement(again, AssessmentJson.Options));
        }
    }

    private static Dictionary<string, JsonElement> Fields(JsonElement value) =>
        value.EnumerateObject().ToDictionary(field => field.Name, field => field.Value);

    private static string Quote(JsonElement value) =>
        value.GetRawText() is var text && text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;

    private static bool IsProse(JsonElement value) =>
        IsStatement(value) || (value.ValueKind == JsonValueKind.String && value.GetString()!.Contains(' '));

    private static bool IsStatement(JsonElement value) => value.ValueKind == JsonValueKind.Object && value.TryGetProperty("wording", out _);

    private static bool IsProseList(JsonElement value) => value.ValueKind == JsonValueKind.Array && value.EnumerateArray().All(IsProse);

    // A defect's path begins with its id and row, in the user's words, and ")" ends those.
    private static bool IsProbability(string path) => path[(path.LastIndexOf(')') + 1)..] is var field
        && ProbabilityWords.Any(word => field.Contains(word, StringComparison.OrdinalIgnoreCase));

    private void CompareFields(string prefix, Dictionary<string, JsonElement> approved, Dictionary<string, JsonElement> recomputed)
    {
        foreach (var (name, value) in approved)
        {
            if (recomputed.TryGetValue(name, out var again)) Compare(prefix + name, value, again);
            else Differences.Add($"{prefix}{name}: {Quote(value)} approved, none recomputed.");
        }

        foreach (var (name, value) in recomputed.Where(field => !approved.ContainsKey(field.Key)))
        {
            if (isSameProgram) Differences.Add($"{prefix}{name}: none approved, {Quote(value)} recomputed.");
            else addedFields++;
        }
    }

    private void Compare(string path, JsonElement approved, JsonElement recomputed)
    {
        switch (approved.ValueKind, recomputed.ValueKind)
        {
            case (JsonValueKind.Object, JsonValueKind.Object) when isSameProgram || !IsStatement(approved):
                CompareFields(path + ".", Fields(approved), Fields(recomputed));
                return;
            case (JsonValueKind.Array, JsonValueKind.Array) when approved.GetArrayLength() == recomputed.GetArrayLength():
                foreach (var (index, pair) in approved.EnumerateArray().Zip(recomputed.EnumerateArray()).Index())
                    Compare($"{path}[{index}]", pair.First, pair.Second);
                return;
            case (JsonValueKind.Number, JsonValueKind.Number) when Agree(path, approved.GetDouble(), recomputed.GetDouble()):
                return;
        }

        if (JsonElement.DeepEquals(approved, recomputed)) return;

        // A later version lists the defaults of its new settings too. A default whose value changed shows in the figures.
        var isWording = (IsProse(approved) && IsProse(recomputed)) || (IsProseList(approved) && IsProseList(recomputed))
            || path.StartsWith("defaults", StringComparison.Ordinal);
        (isWording && !isSameProgram ? reworded : Differences).Add($"{path}: {Quote(approved)} approved, {Quote(recomputed)} recomputed.");
    }

    private bool Agree(string path, double approved, double recomputed)
    {
        var gap = Math.Abs(approved - recomputed);
        if (gap <= AbsoluteTolerance) return true;

        var relative = gap / Math.Max(Math.Abs(approved), Math.Abs(recomputed));
        largestRelative = Math.Max(largestRelative, relative);
        return relative <= RelativeTolerance || (relative <= ProbabilityTolerance && IsProbability(path));
    }

    private sealed class StoredResult
    {
        public List<Compared> Defects { get; set; } = [];

        [JsonExtensionData]
        public Dictionary<string, JsonElement> Heading { get; set; } = [];
    }

    private readonly struct Compared;

    /// <summary>Hands on each defect as it streams past, and keeps none: a million of them would not fit in memory as JSON.</summary>
    private sealed class EachDefect(Action<JsonElement> visit) : JsonConverter<Compared>
    {
        public JsonSerializerOptions Options() => new(AssessmentJson.Options) { Converters = { this } };

        public override Compared Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            visit(JsonElement.ParseValue(ref reader));
            return default;
        }

        public override void Write(Utf8JsonWriter writer, Compared value, JsonSerializerOptions options) =>
            throw new NotSupportedException();
    }
}
