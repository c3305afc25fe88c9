using System.Text.RegularExpressions;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>Reads the dates of one sheet. Surveys often give only a month or a year, which counts from its first day.</summary>
internal sealed partial class SurveyDates(IEnumerable<Line> opening, string? statedOrder, DateOnly? surveyedOn)
{
    private readonly Dictionary<string, DateOnly?> known = [];
    private bool? dayComesFirst = statedOrder switch { "dmy" => true, "mdy" => false, _ => null };

    /// <summary>Whether a month or a year has stood for a day.</summary>
    public bool WasCoarse { get; private set; }

    /// <summary>The text without the date in it; null where it holds none.</summary>
    public static string? Without(string text)
    {
        foreach (var (start, date) in Within(text)) return text.Remove(start, date.Length);
        return null;
    }

    /// <summary>The first date in a text that gives its day, as it is written.</summary>
    public static string? DayIn(string text) => Within(text).Select(date => date.Text).FirstOrDefault(date => Days(date).Count > 0);

    public static bool IsDate(string text) => text.Length >= 4 && (Dates.Readings(text).Count > 0 || Period(text) is not null);

    /// <summary>A whole cell. Null where it is no date.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="refuse">Makes the error for a date that could be two days, from its problem and remedy.</param>
    public DateOnly? Read(string text, Func<string, string, Exception> refuse)
    {
        if (known.TryGetValue(text, out var date)) return date;

        // A spreadsheet's count of days, in a column that has lost its format.
        if (int.TryParse(text, out var serial) && serial is > 20_000 and < 70_000)
            return DateOnly.FromDateTime(DateTime.FromOADate(serial));
        return known[text] = Days(text) switch
        {
            [var only] => only,
            [var dayFirst, var monthFirst] => (dayComesFirst ??= OrderShown()) switch
            {
                true => dayFirst,
                false => monthFirst,
                null => throw refuse(
                    $"\"{text}\" could be {dayFirst:O} or {monthFirst:O}.",
                    "Write it as YYYY-MM-DD, or give --unit date=dmy or --unit date=mdy."),
            },
            _ => FirstDay(Period(text)),
        };
    }

    /// <summary>The first date within a header, a title or a name.</summary>
    public DateOnly? In(string text, Func<string, string, Exception> refuse) =>
        Within(text).Select(date => Read(date.Text, refuse)).FirstOrDefault(date => date is not null);

    // A month's name in another language counts only beside a day and a whole year: "Set 1/20" is no date.
    private static IEnumerable<(int Start, string Text)> Within(string text)
    {
        if (!text.Any(char.IsAsciiDigit)) return [];
        var worded = Dates.In(text).Where(date => Dates.YearIn(date.Text) is not null).Select(date => (date.Start, date.Text));
        return worded.Concat(Any().Matches(text).Select(match => (Start: match.Index, Text: match.Value))
            .Where(date => Days(date.Text).Count > 0 || Period(date.Text) is not null));
    }

    private static IReadOnlyList<DateOnly> Days(string text) => Dates.Readings(text);

    private static (DateOnly First, int Months)? Period(string text)
    {
        if (Year().IsMatch(text)) return (new DateOnly(int.Parse(text), 1, 1), 12);
        if (Month().Match(text) is not { Success: true } match) return null;
        var (month, year) = (match.Groups["month"].Value, match.Groups["year"].Value);
        return Days(char.IsAsciiDigit(month[0]) ? $"{year}-{month}-1" : $"1 {month} {year}") is [var first] ? (first, 1) : null;
    }

    private DateOnly? FirstDay((DateOnly First, int Months)? period)
    {
        if (period is not var (first, months)) return null;
        if (surveyedOn >= first && surveyedOn < first.AddMonths(months)) return surveyedOn;
        WasCoarse = true;
        return first;
    }

    // What the sheet's other dates show, such as 25/03/2020.
    private bool? OrderShown()
    {
        var orders = opening.SelectMany(line => line.Texts).Where(text => text.Length >= 6).SelectMany(text => Slashed().Matches(text))
            .Where(match => Days(match.Value) is [{ Day: > 12 }]).Select(match => int.Parse(match.Groups[1].Value) > 12).Distinct()
            .ToList();
        if (orders.Count > 0) return orders is [var only] ? only : null;
        return opening.Take(40).SelectMany(line => line.Texts).Any(DayFirstLanguage().IsMatch) ? true : null;
    }

    // Nobody who writes these words puts the month first. Spanish is left out, because it is also written where some do.
    [GeneratedRegex(@"\b([ée]paisseurs?|espessuras?|spessor[ei]|\w*wanddi(cke|kte)|толщин\w+)\b", RegexOptions.IgnoreCase)]
    private static partial Regex DayFirstLanguage();

    [GeneratedRegex(@"^(19[4-9][0-9]|20[0-9]{2})$")]
    private static partial Regex Year();

    [GeneratedRegex(
        @"^((?<month>[0-9]{1,2})[-/.](?<year>(19|20)[0-9]{2})|(?<year>(19|20)[0-9]{2})[-/](?<month>[0-9]{1,2})"
        + @"|(?<month>\p{L}{3,9})[-/.,' ]{1,2}(?<year>[0-9]{4}|[0-9]{2}))$")]
    private static partial Regex Month();

    [GeneratedRegex(@"(?<![0-9])([0-9]{1,2})[-/][0-9]{1,2}[-/][0-9]{2,4}(?![0-9])")]
    private static partial Regex Slashed();

    [GeneratedRegex(
        @"(?<![0-9.])([0-9]{1,4}([-./])[0-9]{1,2}\2[0-9]{1,4}|([0-9]{1,2}(st|nd|rd|th)?[- ]?)?(?<!\p{L})"
        + @"(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)"
        + @"[-/.,' ]{1,2}([0-9]{1,2}(st|nd|rd|th)?,? )?([0-9]{4}|[0-9]{2})|[0-9]{1,2}[/.](19|20)[0-9]{2}|(19[4-9][0-9]"
        + @"|20[0-9]{2})([-/][01][0-9])?)(?![0-9])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Any();
}
