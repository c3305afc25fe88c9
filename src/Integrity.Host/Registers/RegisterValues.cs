using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Integrity.Host.Forms;
using Integrity.Import.Json;
using Integrity.Import.Structures;
using Integrity.Reports.Content;

namespace Integrity.Host.Registers;

/// <summary>The values of structure.json as a register shows and compares them.</summary>
internal static partial class RegisterValues
{
    /// <summary>In a cell, it takes the key out. An empty cell keeps what is there.</summary>
    public const string Remove = "<remove>";

    /// <summary>Stands in an export for a list that is too long for a cell.</summary>
    public const string Kept = "<kept>";

    public static JsonSerializerOptions Written { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static IReadOnlyList<Dimension> Dimensions { get; } =
    [
        Dimension.Length, Dimension.Pressure, Dimension.Toughness, Dimension.GrowthRate, StructureUnits.Temperature, StructureUnits.Energy,
        StructureUnits.Moment, StructureUnits.Density, StructureUnits.Years,
    ];

    /// <summary>Every value by its dotted path. A list is one value, and so is an object with a key that no header could name.</summary>
    public static IEnumerable<(string Path, JsonNode Value)> Flatten(JsonObject root, string prefix = "") =>
        root.Where(member => member.Value is not null).SelectMany(member =>
            member.Value is JsonObject { Count: > 0 } section
            && section.All(inner => !inner.Key.Contains('.') && RegisterKeys.HeaderOf($"{prefix}{member.Key}.{inner.Key}") is not null)
                ? Flatten(section, $"{prefix}{member.Key}.")
                : [(prefix + member.Key, member.Value!)]);

    public static string Show(string path, JsonNode value) => value switch
    {
        JsonArray { Count: > 0 } words when RegisterKeys.Find(path)?.Type == FieldType.Words
            && words.All(word => !$"{word}".AsSpan().ContainsAny(",;|[{")) => string.Join("; ", words),
        JsonValue when value.GetValueKind() is JsonValueKind.True or JsonValueKind.False => (bool)value ? "yes" : "no",
        JsonValue => value.ToString(),
        _ => value.ToJsonString(Written),
    };

    /// <summary>True where a cell says again what is stored: in other units, perhaps, or as a spreadsheet has tidied it.</summary>
    public static bool AreSame(FormField field, JsonNode stored, JsonNode given)
    {
        var (was, now) = (Tidy(Show(field.Key, stored)), Tidy(Show(field.Key, given)));
        if (was == now || JsonNode.DeepEquals(stored, given)) return true;
        if (field.Type == FieldType.Choice) return was.Equals(now, StringComparison.OrdinalIgnoreCase);
        if (field.Type is not (FieldType.Quantity or FieldType.Either or FieldType.Number)) return false;
        if (Split(was) is not var (oldNumber, oldUnit) || Split(now) is not var (newNumber, newUnit)) return false;
        if (oldUnit == newUnit) return AreClose(oldNumber, newNumber);

        return Dimensions.Any(dimension => dimension.Find(oldUnit) is { } before && dimension.Find(newUnit) is { } after
            && AreClose(oldNumber * before.Factor + before.Offset, newNumber * after.Factor + after.Offset));
    }

    /// <summary>A stored quantity's number and unit.</summary>
    public static (double Number, string Unit)? Split(string text) => NumberThenUnit().Match(text.Trim()) is { Success: true } parts
        ? (double.Parse(parts.Groups[1].Value, CultureInfo.InvariantCulture), parts.Groups[2].Value)
        : null;

    // An export writes ten digits.
    private static bool AreClose(double one, double other) => Math.Abs(one - other) <= 1e-9 * Math.Abs(one);

    private static string Tidy(string text) => Import.Tables.Cell.Of(PlainText.Clean(text)).Text;

    [GeneratedRegex(@"^([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*(.*)$")]
    private static partial Regex NumberThenUnit();
}
