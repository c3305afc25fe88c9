using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>A date in a title, with the two days that it could be where the order of day and month is not shown.</summary>
internal sealed record TitleDate(string Text, IReadOnlyList<DateOnly> Readings)
{
    public DateOnly Day => Readings[0];
}

/// <summary>What the labels above a table, or on a summary, say of the inspection.</summary>
internal sealed partial class TitleBlock(IReadOnlyList<TitleEntry> entries)
{
    private const int MostLines = 300;

    public IReadOnlyList<TitleEntry> Entries => entries;

    /// <summary>The first day of the last run that it dates.</summary>
    public TitleDate? RunDate => RunDates() is [.., var last] dates
        ? dates.Find(date => last.Day.DayNumber - date.Day.DayNumber <= RunSheets.LongestRunDays)
        : null;

    public TitleDate? EarlierDate => Labelled("earlier", "date", "run", "start").Concat(Labelled("earlier", "run"))
        .Select(DateOf).FirstOrDefault(date => date is not null);

    public static TitleBlock Of(Layout layout) =>
        new([.. TitleEntry.In([.. (layout.Role.IsRead() ? layout.Table.Titles : layout.Table.Opening).Take(MostLines)])]);

    public static TitleBlock Join(IEnumerable<TitleBlock> blocks) => new([.. blocks.SelectMany(block => block.Entries)]);

    public TitleDate? RunDateIn(int year) => entries.Where(entry => Rank(entry, orEarlier: true) is not null)
        .OrderBy(entry => Rank(entry, orEarlier: true)).Select(DateOf).FirstOrDefault(date => date?.Day.Year == year);

    /// <summary>Without the rows or columns of a summary that tell of other runs.</summary>
    public TitleBlock Of(DateOnly? day)
    {
        var dated = entries.Where(entry => entry.Record is not null && Rank(entry) is not null && DateOf(entry) is not null)
            .DistinctBy(entry => entry.Record).ToDictionary(entry => entry.Record!, entry => DateOf(entry)!.Day);
        day ??= RunDate?.Day;
        return new([.. entries.Where(entry => entry.Record is null || !dated.TryGetValue(entry.Record, out var own) || dated.Count == 1
            || Math.Abs(own.DayNumber - day!.Value.DayNumber) <= RunSheets.LongestRunDays)]);
    }

    /// <summary>The entries whose label has the first idea, and no others than the rest.</summary>
    public IEnumerable<TitleEntry> Labelled(string idea, params string[] allowed) => entries.Where(entry =>
        entry.Words.Has(idea) && entry.Words.Unknown.Count <= 1
            && entry.Words.Ideas.All(other => other == idea || allowed.Contains(other)));

    /// <summary>The value's first number, and its unit from beside it or from the label.</summary>
    public static (double Number, string? Unit)? Figure(TitleEntry entry)
    {
        if (FirstNumber().Match(entry.Value) is not { Success: true } match) return null;
        var digits = match.Groups["grouped"].Success
            ? match.Groups["number"].Value.Replace(",", "").Replace(" ", "")
            : match.Groups["number"].Value;
        var unit = HeaderText.KnownUnit(match.Groups["unit"].Value) ?? HeaderText.KnownUnit(HeaderText.Split(entry.Label).Unit ?? "");
        return (double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture), unit);
    }

    private List<TitleDate> RunDates()
    {
        // A table of runs also lists those of the cleaning and gauge pigs.
        var preparing = entries.Where(entry => entry.Record is not null && entry.Words.Has("tool")
            && Lexicon.Titles.Read(entry.Value).Has("untooled") && ToolWords.Finds(entry.Value) is [])
                .Select(entry => entry.Record).ToHashSet();
        var dated = entries.Where(entry => !preparing.Contains(entry.Record)).Select(entry => (Rank: Rank(entry), Date: DateOf(entry)))
            .Where(each => each is { Rank: not null, Date: not null }).ToList();
        var best = dated.Min(each => each.Rank);
        return [.. dated.Where(each => each.Rank == best).Select(each => each.Date!).OrderBy(date => date.Day)];
    }

    // A bare "Date" is most often the day of printing, so it has no rank.
    private static int? Rank(TitleEntry entry, bool orEarlier = false)
    {
        var words = entry.Words;
        if (words.HasAny("issue", "other", "untooled", "distance") || (words.Has("earlier") && !orEarlier)) return null;
        if (words.Unknown.Count > 1) return words.Has("run") ? 3 : null;
        if (words.Has("end")) return 2;
        return words.Has("run") ? 0 : words.Has("start") ? 1 : null;
    }

    private TitleDate? DateOf(TitleEntry entry)
    {
        // A spreadsheet's date that has lost its format.
        if (entry.Words.Has("date") && int.TryParse(entry.Value, out var serial) && serial is > 25_000 and < 70_000)
            return new TitleDate(entry.Value, [DateOnly.FromDateTime(DateTime.FromOADate(serial))]);
        var (_, text, days) = Dates.In(entry.Value).FirstOrDefault();
        if (days is null) return Dates.Readings(entry.Value) is [var packed] ? new TitleDate(entry.Value, [packed]) : null;
        return new TitleDate(text, days.Count == 2 && DayComesFirst() is { } dayFirst ? [days[dayFirst ? 0 : 1]] : days);
    }

    // Another date in the block, such as 25/03/2025, or a label's own "dd/mm/yyyy", shows the order.
    private bool? DayComesFirst() => entries.SelectMany(entry => Dates.In(entry.Value))
        .Where(date => date.Days is [{ Day: > 12 }] && date.Text.Split('/', '-') is [{ Length: <= 2 }, { Length: <= 2 }, _])
        .Select(date => int.Parse(date.Text.Split('/', '-')[0]) > 12)
        .Concat(entries.Select(entry => Order().Match(entry.Label)).Where(match => match.Success)
            .Select(match => match.Groups["day"].Success))
        .Distinct().ToList() is [var only] ? only : null;

    [GeneratedRegex(
        @"(?<number>(?<grouped>[1-9][0-9]{0,2}(?:[, ][0-9]{3})+(?![0-9]))(?:\.[0-9]+)?|(?:^-)?[0-9]*[.,]?[0-9]+)"
        + @"[ -]?(?<unit>%|[^ ,;()0-9@]+[2²]?)?")]
    private static partial Regex FirstNumber();

    [GeneratedRegex(@"(?<day>dd[-/]mm)|mm[-/]dd[-/]yy", RegexOptions.IgnoreCase)]
    private static partial Regex Order();
}
