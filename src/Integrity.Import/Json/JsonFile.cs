using System.Text;
using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;

namespace Integrity.Import.Json;

/// <summary>What the sections of one JSON file share: its name, and the values given and defaulted.</summary>
internal sealed class JsonFile(string name)
{
    private readonly OrderedDictionary<string, Setting> inputs = new(StringComparer.Ordinal);
    private readonly OrderedDictionary<string, Setting> defaults = new(StringComparer.Ordinal);

    public string Name => name;

    public IReadOnlyList<Setting> Inputs => [.. inputs.Values];

    public IReadOnlyList<Setting> Defaults => [.. defaults.Values];

    public void RecordInput(Setting setting) => inputs[setting.Key] = setting;

    public void RecordDefault(Setting setting) => defaults[setting.Key] = setting;

    public static JsonElement Parse(SourceFile source)
    {
        try
        {
            using var reader = new StreamReader(new MemoryStream(source.Content), new UTF8Encoding(false, throwOnInvalidBytes: true));
            var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            return JsonElement.Parse(reader.ReadToEnd(), lenient);
        }
        catch (DecoderFallbackException)
        {
            throw new BadInputException(source.Name, "The text is not UTF-8.", "Save the file as UTF-8.");
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                $"{source.Name}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}",
                $"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]}",
                "Check the quotes, commas and braces there.");
        }
    }
}
