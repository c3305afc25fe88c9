using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>What a header says of when its values were measured, and by whom: "2021 Depth", "Previous depth", "NDE depth".</summary>
/// <param name="Year">The year that it names.</param>
/// <param name="Words">The ideas of time and source in it, and the other words.</param>
internal sealed record ColumnTime(int? Year, Meaning Words)
{
    public static ColumnTime Unsaid { get; } = new(null, new Meaning(new HashSet<string>(), []));

    public bool IsEarlier => Words.Has("earlier");

    public bool IsForecast => Words.Has("later");

    public bool IsOfField => Words.Has("field");

    /// <summary>"Measured" may mean by the tool, or in the ditch.</summary>
    public bool IsMeasured => Words.Has("measured");

    public bool IsSaid => Year is not null || Words.HasAny("earlier", "later", "field", "current");

    public static ColumnTime Of(Column column)
    {
        var year = Dates.YearIn(column.Name) ?? Dates.YearIn(column.Unit);
        var words = Lexicon.Times.Read(year is null ? column.Name : column.Name.Replace($"{year}", " "));
        return year is null && words.Ideas.Count == 0 ? Unsaid : new ColumnTime(year, words);
    }

    /// <summary>The column as it would be named without the words of time and source.</summary>
    public Column Plain(Column column) =>
        column with { Name = string.Join(' ', Words.Unknown), Unit = Dates.YearIn(column.Unit) is null ? column.Unit : null };
}
