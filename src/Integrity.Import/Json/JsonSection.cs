using System.Globalization;
using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;

namespace Integrity.Import.Json;

/// <summary>
/// One object in a user's JSON file. Asking for a key makes it known; <see cref="Finish"/> refuses every key that nobody
/// asked for. A plain method gives null for an absent key, and its <c>Or</c> twin records the default that it used.
/// </summary>
internal sealed class JsonSection
{
    private readonly JsonFile file;
    private readonly string path;
    private readonly OrderedDictionary<string, JsonElement> members = new(StringComparer.Ordinal);
    private readonly Dictionary<string, JsonSection> children = new(StringComparer.Ordinal);
    private readonly List<string> known = [];

    private JsonSection(JsonFile file, string path, JsonElement? element)
    {
        (this.file, this.path) = (file, path);
        if (element is not { } given) return;
        if (given.ValueKind != JsonValueKind.Object) throw new BadInputException(Place(), "This is not an object.", "Write it as { \"key\": value }.");

        foreach (var member in given.EnumerateObject())
        {
            if (!members.TryAdd(member.Name, member.Value)) throw Error(member.Name, "The key is given twice.", "Keep one.");
        }
    }

    public static JsonSection Parse(SourceFile source) => new(new JsonFile(source.Name), "", JsonFile.Parse(source));

    /// <summary>The keys as written, for an object whose keys the user chooses.</summary>
    public IReadOnlyList<string> Keys => members.Keys;

    public IReadOnlyList<Setting> Inputs => file.Inputs;

    public IReadOnlyList<Setting> Defaults => file.Defaults;

    public bool Has(string key) => Peek(key) is not null;

    /// <summary>The raw value, for a key that may take more than one form.</summary>
    public JsonElement? Peek(string key)
    {
        if (!known.Contains(key)) known.Add(key);
        return members.TryGetValue(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
    }

    /// <summary>An absent object reads as an empty one. Asking twice gives the same section, so that readers can share it.</summary>
    public JsonSection Section(string key) => Child(PathOf(key), Peek(key));

    public IReadOnlyList<JsonSection> Sections(string key) =>
        [.. Items(key).Select((item, index) => Child($"{PathOf(key)}[{index}]", item))];

    public string? Text(string key) => Take(key) is { } value ? TextOf(key, value) : null;

    public string TextOr(string key, string fallback) => Text(key) ?? Default(key, fallback, fallback);

    public IReadOnlyList<string> Texts(string key) => Take(key) is null ? [] : [.. Items(key).Select(item => TextOf(key, item))];

    public bool? Flag(string key) => Take(key)?.ValueKind switch
    {
        null => null,
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => throw Error(key, "This is not true or false.", "Write one of them, without quotes."),
    };

    public double? Number(string key, Bounds bounds) => Take(key) is { } value ? NumberOf(key, value, bounds) : null;

    public double NumberOr(string key, Bounds bounds, double fallback) =>
        Number(key, bounds) ?? Default(key, fallback, fallback.ToString(CultureInfo.InvariantCulture));

    public IReadOnlyList<double> Numbers(string key, Bounds bounds) =>
        Take(key) is null ? [] : [.. Items(key).Select(item => NumberOf(key, item, bounds))];

    /// <summary>In the dimension's first unit.</summary>
    public double? Quantity(string key, Dimension dimension, Bounds bounds) =>
        Take(key) is { } value ? Checked(key, value, dimension.Parse(value.ToString(), Place(key)), bounds) : null;

    public double QuantityOr(string key, Dimension dimension, Bounds bounds, string fallback) =>
        Quantity(key, dimension, bounds) ?? Default(key, dimension.Parse(fallback, Place(key)), fallback);

    public DateOnly? Date(string key) => Text(key) switch
    {
        null => null,
        var text when DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) => date,
        var text => throw Error(key, $"\"{text}\" is not a date.", "Write it as 2025-01-31."),
    };

    public string? OneOf(string key, params IReadOnlyCollection<string> choices) => Text(key) is not { } text
        ? null
        : choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Error(key, $"\"{text}\" is not known.", $"Did you mean \"{Spelling.Nearest(text, choices)}\"? The choices are {string.Join(", ", choices)}.");

    public T? Choice<T>(string key) where T : struct, Enum =>
        OneOf(key, [.. Words.All<T>()]) is { } word ? Words.Meaning<T>(word) : null;

    public T ChoiceOr<T>(string key, T fallback) where T : struct, Enum => Choice<T>(key) ?? Default(key, fallback, fallback.Word());

    /// <summary>Records a default that the result will list.</summary>
    public T Default<T>(string key, T value, string shown)
    {
        file.RecordDefault(new Setting(PathOf(key), shown));
        return value;
    }

    /// <summary>The error for a required key, which points at a misspelling of it where there is one.</summary>
    public BadInputException Missing(string key, string example) =>
        members.Keys.FirstOrDefault(given => !known.Contains(given) && Spelling.Resembles(given, key)) is { } misspelt
            ? Error(misspelt, "The key is not known.", $"Did you mean \"{key}\", which is required?")
            : Error(key, "This is required.", $"Add it, as in \"{key}\": {example}.");

    public BadInputException Error(string key, string problem, string remedy) => new(Place(key), problem, remedy);

    public string Place(string? key = null) => (key is null ? path : PathOf(key)) is { Length: > 0 } at ? $"{file.Name}, {at}" : file.Name;

    /// <summary>Call once on the root, after reading.</summary>
    public void Finish()
    {
        if (members.Keys.FirstOrDefault(key => !known.Contains(key)) is { } unknown)
        {
            throw Error(unknown, "The key is not known.", Spelling.Nearest(unknown, known) is { } nearest
                ? $"Did you mean \"{nearest}\"? The keys here are {string.Join(", ", known)}."
                : "Remove it.");
        }

        foreach (var child in children.Values) child.Finish();
    }

    private JsonSection Child(string at, JsonElement? element) =>
        children.TryGetValue(at, out var child) ? child : children[at] = new JsonSection(file, at, element);

    private string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private JsonElement? Take(string key)
    {
        var value = Peek(key);
        if (value is { } given) file.RecordInput(new Setting(PathOf(key), given.ToString()));
        return value;
    }

    private List<JsonElement> Items(string key) => Peek(key) switch
    {
        null => [],
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray()],
        _ => throw Error(key, "This is not a list.", "Write it as [ ... ]."),
    };

    private string TextOf(string key, JsonElement value) => value.ValueKind == JsonValueKind.String && value.GetString()?.Trim() is { Length: > 0 } text
        ? text
        : throw Error(key, $"{value.GetRawText()} is not text.", "Write some text in quotes.");

    private double NumberOf(string key, JsonElement value, Bounds bounds) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number)
            ? Checked(key, value, number, bounds)
            : throw Error(key, $"{value.GetRawText()} is not a number.", "Write a plain number, without quotes or a unit.");

    private double Checked(string key, JsonElement written, double value, Bounds bounds) =>
        bounds.Holds(value) ? value : throw Error(key, $"{written} is out of range.", $"It must be {bounds.Words}.");
}
