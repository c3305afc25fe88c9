using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>One line of a profile: what a column holds.</summary>
internal sealed record ColumnRule(string Header, Field Field)
{
    public string? Unit { get; init; }

    public FeatureKind? Rows { get; init; }

    public IReadOnlyDictionary<string, string>? Values { get; init; }

    public Binding Bind(Column column) => new(column, Field)
    {
        IsStated = true,
        Rows = Rows,
        Values = Values,
        Unit = Unit is null ? null : ColumnUnit.Of(Unit, Field.Measure()),
        UnitIsStated = Unit is not null,
        Method = ColumnRecogniser.MethodIn(column),
    };
}

/// <summary>All that the user has said about columns and types. Options overrule a profile, and both overrule the vocabulary.</summary>
internal sealed class Mapping
{
    private readonly List<ColumnRule> stated;
    private readonly List<KeyValuePair<string, FeatureKind>> types;
    private readonly IReadOnlyDictionary<string, string> units;

    public Mapping(ImportOptions options, MappingProfile? profile)
    {
        Profile = profile;
        units = options.Units ?? new Dictionary<string, string>();
        stated = [.. (options.Columns ?? new Dictionary<string, string>())
            .Select(pair => new ColumnRule(pair.Key, Parse<Field>(pair.Value, "--column")))];
        types =
        [
            .. (options.Types ?? new Dictionary<string, string>())
            .Select(pair => KeyValuePair.Create(pair.Key, Parse<FeatureKind>(pair.Value, "--type"))),
            .. profile?.Types ?? new Dictionary<string, FeatureKind>(),
        ];
    }

    public MappingProfile? Profile { get; }

    public IEnumerable<KeyValuePair<string, FeatureKind>> Types => types;

    /// <summary>What a row with no type is, where the user said.</summary>
    public FeatureKind? Untyped => types.Where(pair => pair.Key == "*").Select(pair => (FeatureKind?)pair.Value).FirstOrDefault();

    public static bool SameHeader(string given, Column column) =>
        HeaderText.Key(given) is { Length: > 0 } key && key == HeaderText.Key(column.Header);

    public bool NamesHeader(Column column) => stated.Concat(Profile?.Columns ?? []).Any(rule => SameHeader(rule.Header, column));

    public IEnumerable<ColumnRule> For(Column column, IReadOnlyList<Column> all)
    {
        var own = stated.FindAll(rule => Names(rule.Header, column, all));
        // An option that gives a field to another column takes it from the profile's.
        return own.Count > 0 ? own : (Profile?.Columns ?? []).Where(rule => Names(rule.Header, column, all)
            && (rule.Field.Repeats()
                || !stated.Exists(other => other.Field == rule.Field && all.Any(each => Names(other.Header, each, all)))));
    }

    public string? UnitFor(Binding binding, IReadOnlyList<Column> all) =>
        units.FirstOrDefault(pair => Names(pair.Key, binding.Column, all)).Value
        ?? (binding.Column.Unit is null ? units.FirstOrDefault(pair => pair.Key == binding.Field.Word()).Value : null);

    /// <summary>The options that name no column of any of the layouts.</summary>
    public IEnumerable<string> Unused(IReadOnlyList<Layout> layouts) => stated.Select(rule => rule.Header).Concat(units.Keys).Distinct()
        .Where(name =>
            !layouts.Any(layout =>
                layout.Bindings.Exists(binding => Names(name, binding.Column, layout.Table.Columns) || name == binding.Field.Word())));

    /// <summary>The text of several type columns is joined by "/", and a closing * in a key stands for any ending.</summary>
    public FeatureKind? KindOf(string text) => types
        .Where(pair => pair.Key.Equals(text, StringComparison.OrdinalIgnoreCase))
        .Concat(types.Where(pair => pair.Key is [_, .., '*'] && text.StartsWith(pair.Key[..^1], StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(pair => pair.Key.Length))
        .Select(pair => (FeatureKind?)pair.Value).FirstOrDefault();

    // A header wins over a letter, so that "L" can name a length.
    private static bool Names(string given, Column column, IReadOnlyList<Column> all) =>
        all.Any(other => SameHeader(given, other)) ? SameHeader(given, column) : given == column.Letter;

    private static T Parse<T>(string word, string option) where T : struct, Enum
    {
        var known = Enum.GetValues<T>().ToDictionary(value => value.Word(), StringComparer.OrdinalIgnoreCase);
        return known.TryGetValue(word, out var value) ? value : throw new BadInputException(
            option, $"\"{word}\" is not known.",
            $"Did you mean \"{Spelling.Nearest(word, known.Keys)}\"? The choices are {string.Join(", ", known.Keys)}.");
    }
}
