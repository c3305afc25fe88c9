using System.Text.Json;
using System.Text.Json.Nodes;

namespace Integrity.Tests.Integration.Released;

/// <summary>Lists a JSON document's fields with their types, as in "$.defects[].row: number".</summary>
internal static class JsonFields
{
    public static IEnumerable<string> Of(JsonElement value, string path = "$") => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().SelectMany(field => Of(field.Value, $"{path}.{field.Name}")),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Of(item, $"{path}[]")).Append($"{path}: array"),
        JsonValueKind.True or JsonValueKind.False => [$"{path}: boolean"],
        var kind => [$"{path}: {kind.ToString().ToLowerInvariant()}"],
    };

    /// <summary>Every field that a JSON schema allows, with the words that it may hold.</summary>
    public static IEnumerable<string> OfSchema(JsonNode schema) => Walk(schema, "$", []);

    /// <summary>The outermost fields that must be present.</summary>
    public static IEnumerable<string> Required(JsonNode schema) => Words(Resolve(schema)?["required"]);

    private static IEnumerable<string> Walk(JsonNode reference, string path, JsonNode[] enclosing)
    {
        if (Resolve(reference) is not { } schema || enclosing.Contains(schema)) return [];

        var types = Words(schema["type"]).Except(["null", "object"]).Select(type => type == "integer" ? "number" : type);
        var words = Words(schema["enum"]).Concat(Words(schema["const"]));
        var alternatives = ((string[])["oneOf", "anyOf", "allOf"]).SelectMany(key => schema[key] as JsonArray ?? []);
        JsonNode[] within = [.. enclosing, schema];
        return
        [
            .. types.Select(type => $"{path}: {type}"),
            .. words.Select(word => $"{path} = {word}"),
            .. alternatives.SelectMany(alternative => Walk(alternative, path, within)),
            .. Walk(schema["items"], $"{path}[]", within),
            .. Walk(schema["additionalProperties"], $"{path}.*", within),
            .. (schema["properties"] as JsonObject ?? []).SelectMany(field =>
                Walk(field.Value, $"{path}.{field.Key}", within).DefaultIfEmpty($"{path}.{field.Key}")),
        ];
    }

    private static JsonObject Resolve(JsonNode schema) => (schema as JsonObject)?["$ref"] is { } pointer
        ? Resolve(pointer.ToString().Split('/').Skip(1).Aggregate(schema.Root, Child))
        : schema as JsonObject;

    private static JsonNode Child(JsonNode node, string step) => node is JsonArray list ? list[int.Parse(step)] : node[step];

    private static IEnumerable<string> Words(JsonNode node) => node switch
    {
        null => [],
        JsonArray list => list.SelectMany(Words),
        _ => [node.ToString()],
    };
}
