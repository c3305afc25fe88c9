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
    /// <summary>Parts a sheet's name from a header, as in a spreadsheet's formulas: "Dents!Depth".</summary>
    public const char SheetMark = '!';

    private readonly IReadOnlyList<string> shared;
    private readonly List<ColumnRule> stated;
    private readonly List<KeyValuePair<string, FeatureKind>> types;
    private readonly IReadOnlyDictionary<string, string> units;

    public Mapping(ImportOptions options, MappingProfile? profile)
    {
        Profile = profile;
        shared = options.SharedColumns ?? [];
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

    public bool NamesHeader(Column column) => stated.Concat(Profile?.Columns ?? [])
        .Any(rule => SameHeader(rule.Header, column) || SameHeader(rule.Header[(rule.Header.IndexOf(SheetMark) + 1)..], column));

    /// <summary>Whether an option names the column for several files at once.</summary>
    public bool IsShared(Column column) => shared.Any(header => SameHeader(header, column));

    public IEnumerable<ColumnRule> For(Column column, Table table)
    {
        // An option for this sheet overrules one for all.
        var own = stated.Where(rule => Names(rule.Header, column, table)).OrderBy(rule => OnSheet(rule.Header, table) is null).Take(1)
            .ToList();
        // An option that gives a field to another column takes it from the profile's.
        return own.Count > 0 ? own : (Profile?.Columns ?? []).Where(rule => Names(rule.Header, column, table)
            && (rule.Field.Repeats()
                || !stated.Exists(other => other.Field == rule.Field && table.Columns.Any(each => Names(other.Header, each, table)))));
    }

    public string? UnitFor(Binding binding, Table table) =>
        units.Where(pair => Names(pair.Key, binding.Column, table)).OrderBy(pair => OnSheet(pair.Key, table) is null).FirstOrDefault().Value
        ?? (binding.Column.Unit is null ? units.FirstOrDefault(pair => pair.Key == binding.Field.Word()).Value : null);

    /// <summary>The options that name no column of any of the layouts.</summary>
    public IEnumerable<string> Unused(IReadOnlyList<Layout> layouts) => stated.Select(rule => rule.Header).Concat(units.Keys).Distinct()
        .Where(name =>
            !layouts.Any(layout =>
                layout.Bindings.Exists(binding => Names(name, binding.Column, layout.Table) || name == binding.Field.Word())));

    /// <summary>The text of several type columns is joined by "/", and a closing * in a key stands for any ending.</summary>
    public (FeatureKind Kind, bool ByWildcard)? KindOf(string text)
    {
        if (types.Find(pair => Tables.Names.Same.Equals(pair.Key, text)) is { Key: not null } exact) return (exact.Value, false);
        return types.Where(pair => pair.Key is [_, .., '*'] && text.StartsWith(pair.Key[..^1], StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(pair => pair.Key.Length).FirstOrDefault() is { Key: not null } longest ? (longest.Value, true) : null;
    }

    // A header wins over a letter, so that "L" can name a length.
    private static bool Names(string given, Column column, Table table)
    {
        given = OnSheet(given, table) ?? given;
        return table.Columns.Any(other => SameHeader(given, other)) ? SameHeader(given, column) : given == column.Letter;
    }

    /// <summary>What follows the mark, if this sheet's name stands before it.</summary>
    private static string? OnSheet(string given, Table table) =>
        given.Split(SheetMark, 2) is [var sheet, var header] && Tables.Names.Same.Equals(sheet, table.Sheet) ? header : null;

    private static T Parse<T>(string word, string option) where T : struct, Enum
    {
        var known = Enum.GetValues<T>().ToDictionary(value => value.Word(), StringComparer.OrdinalIgnoreCase);
        return known.TryGetValue(word, out var value) ? value : throw new BadInputException(
            option, $"\"{word}\" is not known.",
            $"Did you mean \"{Spelling.Nearest(word, known.Keys)}\"? The choices are {string.Join(", ", known.Keys)}.");
    }
}
