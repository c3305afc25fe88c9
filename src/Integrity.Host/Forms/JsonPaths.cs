using System.Text.Json;
using System.Text.Json.Nodes;
using Integrity.Import;
using Integrity.Import.Json;

namespace Integrity.Host.Forms;

/// <summary>Reads and writes a JSON object by dotted paths.</summary>
internal static class JsonPaths
{
    public static JsonObject Parse(SourceFile file) => JsonSerializer.SerializeToNode(JsonFile.Parse(file))!.AsObject();

    public static JsonNode? Find(this JsonNode? node, string path) => path.Split('.').Aggregate(node, (at, key) => (at as JsonObject)?[key]);

    public static void Put(this JsonObject root, string path, JsonNode value)
    {
        if (path.Split('.', 2) is not [var key, var rest])
        {
            root[path] = value;
            return;
        }

        if (root[key] is not JsonObject) root[key] = new JsonObject();
        root[key]!.AsObject().Put(rest, value);
    }

    /// <summary>An object that this leaves empty goes too, as an empty section can mean something else than none.</summary>
    public static void Clear(this JsonObject root, string path)
    {
        if (path.Split('.', 2) is not [var key, var rest])
        {
            root.Remove(path);
        }
        else if (root[key] is JsonObject child)
        {
            child.Clear(rest);
            if (child.Count == 0) root.Remove(key);
        }
    }
}
