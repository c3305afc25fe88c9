using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Tests.Integration.Released;

/// <summary>Learns the keys of structure.json as a user would: it writes something wrong, and the error lists what is right.</summary>
public class StructureKeyTests
{
    private const string Wrong = "?";

    [Fact]
    public void The_released_keys_of_a_structure_remain_with_their_words_and_units()
    {
        var surface = new Surface();
        foreach (var structure in JsonNode.Parse(File.ReadAllText(Surface.Fixture("structures.json"))).AsArray())
        {
            var file = structure.DeepClone().AsObject();
            Assert.Null(ErrorOf(file));
            surface.Add($"{file["kind"]}", Explore(file, "$"));
        }

        surface.AssertKeeps("structure-keys.txt");
    }

    private static List<string> Explore(JsonObject section, string path)
    {
        var found = new List<string>();
        var keys = With(section, Wrong, 1, () => Listed(section, $@"{Regex.Escape(Wrong)}: The key is not known.*The keys here are"));
        foreach (var key in keys)
        {
            var at = $"{path}.{key}";
            found.Add(at);
            var words = With(section, key, Wrong, () => Listed(section, "(?:The choices are|then a unit:)"));
            found.AddRange(words.Select(word => $"{at} = {word}"));
            found.AddRange(section[key] switch
            {
                JsonObject inner => Explore(inner, at),
                JsonArray rows => rows.OfType<JsonObject>().ToList().SelectMany(row => Explore(row, $"{at}[]")),
                null => With(section, key, new JsonObject(), () => Explore(section[key].AsObject(), at)),
                _ => [],
            });
        }

        return found;
    }

    private static T With<T>(JsonObject section, string key, JsonNode value, Func<T> look)
    {
        var before = section[key];
        section[key] = value;
        var seen = look();
        if (before is null) section.Remove(key);
        else section[key] = before;
        return seen;
    }

    private static string[] Listed(JsonObject section, string lead) =>
        Regex.Match(ErrorOf(section.Root) ?? "", $@"{lead} (.*)\.$").Groups[1].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries);

    private static string ErrorOf(JsonNode file)
    {
        try
        {
            AssetReader.Read(
                new SourceFile("structure.json", Encoding.UTF8.GetBytes(file.ToJsonString())), Attachments.In(Surface.Fixture("")));
            return null;
        }
        catch (BadInputException error)
        {
            return error.Message;
        }
    }
}
