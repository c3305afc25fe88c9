using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Host.Web;
using Integrity.Reports.Content;

namespace Integrity.Host.Forms;

/// <summary>What a field holds on the page. Only a quantity has a unit.</summary>
internal readonly record struct Typed(string Text, string Unit = "")
{
    public static Typed Empty { get; } = new("");

    public bool IsEmpty => Text.Length == 0;
}

/// <summary>Turns a JSON value into what its field shows, and back.</summary>
internal static partial class FieldText
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    public static UsUnit SquareMile { get; } = UsUnits.BySi["per km²"];

    /// <summary>Empty where the key holds another of its forms, such as an object in place of a word.</summary>
    public static Typed Show(FormField field, JsonNode? node) => (field.Type, node) switch
    {
        (FieldType.Quantity, JsonValue) when NumberThenUnit().Match(node.ToString().Trim()) is { Success: true } parts =>
            new(parts.Groups[1].Value, parts.Groups[2].Value),
        (_, JsonValue or JsonArray) when field.IsDensity => new(
            string.Join(", ", (node as JsonArray ?? [node.DeepClone()]).Select(each => $"{SquareMile.From((double)each!):0.###}")),
            SquareMile.Symbol),
        (FieldType.Flag, JsonValue) => new(node.GetValueKind() == JsonValueKind.True ? "yes" : "no"),
        (FieldType.Words or FieldType.Numbers, JsonArray list) => new(string.Join(", ", list)),
        (FieldType.Lines or FieldType.Files, JsonArray list) => new(string.Join('\n', list)),
        (FieldType.Bands, JsonArray rows) => new(string.Concat(rows).ToUpperInvariant()),
        (FieldType.Grid, JsonArray rows) => new(string.Join('\n', rows.Select(row => string.Join(", ", row!.AsArray())))),
        (FieldType.Conditions, JsonObject tests) => new(ConditionText.Show(tests)),
        (_, JsonValue) => new(node.ToString().Trim()),
        _ => Typed.Empty,
    };

    public static JsonNode Read(FormField field, Typed typed, string name) => field.Type switch
    {
        FieldType.Number when typed.Unit == SquareMile.Symbol => PerKm2(Number(typed.Text, name)),
        FieldType.Numbers when typed.Unit == SquareMile.Symbol => new JsonArray([.. NumberList(typed.Text, name).Select(PerKm2)]),
        FieldType.Number => Number(typed.Text, name),
        FieldType.Quantity => $"{Number(typed.Text, name).ToJsonString()} {typed.Unit}",
        FieldType.Flag => typed.Text == "yes",
        FieldType.Either => PlainNumber().IsMatch(typed.Text) ? Number(typed.Text, name) : typed.Text,
        FieldType.Words => List(typed.Text.Split(',', Tidy), word => word),
        FieldType.Numbers => NumberList(typed.Text, name),
        FieldType.Lines or FieldType.Files => List(typed.Text.Split('\n', Tidy), line => line),
        FieldType.Bands => List(typed.Text.Chunk(5).Select(row => new string(row)), row => row),
        FieldType.Grid => List(typed.Text.Split('\n', Tidy), row => NumberList(row, name)),
        FieldType.Conditions => ConditionText.Read(typed.Text, name),
        _ => typed.Text,
    };

    public static JsonNode Number(string text, string name) => PortalPage.NumberOf(text, name)!.Value;

    public static JsonArray List(IEnumerable<string> items, Func<string, JsonNode> read) => [.. items.Select(read)];

    private static JsonNode PerKm2(JsonNode? perSquareMile) => Math.Round((double)perSquareMile! * SquareMile.Factor, 6);

    // "1,000, 2,000" and "0,5, 0,7" would each pass as four numbers.
    private static JsonArray NumberList(string text, string name) => CommaInNumber().IsMatch(text)
        ? throw new BadInputException(name, "A comma stands between two digits.", "Use decimal points, and a space after each comma.")
        : List(text.Split(',', Tidy), number => Number(number, name));

    [GeneratedRegex(@"^([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(.*)$")]
    private static partial Regex NumberThenUnit();

    [GeneratedRegex(@"^[\d.+-][\d.eE+-]*$")]
    private static partial Regex PlainNumber();

    [GeneratedRegex(@"\d,\d")]
    private static partial Regex CommaInNumber();
}
