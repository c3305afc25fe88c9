using System.Globalization;
using System.Text.RegularExpressions;

namespace Integrity.Import.Tables;

/// <summary>Reads dates as people write them, and refuses those that could be two days.</summary>
internal static partial class Dates
{
    // Two-digit years from this one on are of the last century.
    private const int CenturyTurn = 60;

    // The starts of each month's names. The languages are those of the vocabulary.
    private static readonly string[][] Months =
    [
        ["jan", "ene", "gen", "янв", "січ"], ["feb", "fev", "фев", "лют"], ["mar", "mrz", "мар", "бер"], ["apr", "abr", "avr", "апр", "квіт"],
        ["may", "mai", "mag", "mei", "мая", "май", "трав"], ["jun", "juin", "giu", "июн", "черв"], ["jul", "juil", "lug", "июл", "лип"],
        ["aug", "ago", "agu", "aou", "авг", "серп"], ["sep", "set", "сен", "вер"], ["oct", "out", "okt", "ott", "окт", "жовт"],
        ["nov", "ноя", "лист"], ["dec", "dic", "des", "dez", "дек", "груд"],
    ];

    /// <summary>The days that the text could mean: none, one, or the day-first reading and then the month-first.</summary>
    public static IReadOnlyList<DateOnly> Readings(string text)
    {
        if (DateOnly.TryParseExact(text, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var packed)) return [packed];
        if (Numeric().Match(text) is not { Success: true } match)
            return Worded().Match(text) is { Success: true } worded && IsAlone(worded, text) ? [.. FromWords(worded)] : [];

        var (first, second) = (int.Parse(match.Groups[1].Value), int.Parse(match.Groups[3].Value));
        if (match.Groups[1].Length == 4) return [.. Day(first, second, int.Parse(match.Groups[4].Value))];
        // In 24-03-14 the year may come first.
        if (match.Groups[4].Length != 4 && (match.Groups[4].Length != 2 || match.Groups[2].Value == "-")) return [];
        var year = Year(match.Groups[4].Value);
        // Nobody who writes dates with points puts the month first.
        return match.Groups[2].Value == "." ? [.. Day(year, second, first)] : [.. Day(year, second, first).Union(Day(year, first, second))];
    }

    /// <summary>The readings of each date in a text. Of a span such as "14-16 March 2025", the first day.</summary>
    public static IEnumerable<(int Start, string Text, IReadOnlyList<DateOnly> Days)> In(string text) => NumericInText().Matches(text)
        .Select(match => (match.Index, match.Value, Days: Readings(match.Value)))
        .Concat(Worded().Matches(text).Select(match => (match.Index, match.Value, Days: (IReadOnlyList<DateOnly>)[.. FromWords(match)])))
        .Where(date => date.Days.Count > 0).OrderBy(date => date.Index);

    /// <summary>The one year that stands by itself in a name.</summary>
    public static int? YearIn(string? name) => LoneYear().Matches(name ?? "") is [var only] ? int.Parse(only.Value) : null;

    /// <summary>The one ISO date in a file's or sheet's name.</summary>
    public static DateOnly? InName(string name) =>
        Iso().Matches(name).SelectMany(match => Readings(match.Value)).Distinct().ToList() is [var only] ? only : null;

    private static bool IsAlone(Match date, string text) => Trimmings().IsMatch(text.Remove(date.Index, date.Length));

    private static IEnumerable<DateOnly> FromWords(Match date)
    {
        var name = HeaderText.Key(date.Groups["month"].Value);
        var month = int.TryParse(name, out var number)
            ? number
            : 1 + Array.FindIndex(Months, starts => starts.Any(start => name.StartsWith(start, StringComparison.Ordinal)));
        return Day(Year(date.Groups["year"].Value), month, int.Parse(date.Groups["day"].Value));
    }

    private static int Year(string digits) => int.Parse(digits) switch
    {
        < CenturyTurn and var year => 2000 + year,
        < 100 and var year => 1900 + year,
        var year => year,
    };

    private static IEnumerable<DateOnly> Day(int year, int month, int day) =>
        year is >= 1800 and <= 2500 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? [new DateOnly(year, month, day)]
            : [];

    [GeneratedRegex(@"^([0-9]{4}|[0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4}|[0-9]{1,2})(?:[ T]\d{1,2}:\d\d.*| ?[гр]\.?)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"(?<![0-9./])[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{1,4}(?![0-9])")]
    private static partial Regex NumericInText();

    [GeneratedRegex(
        @"(?<![0-9])(?:(?<year>[0-9]{4}) ?年 ?(?<month>[0-9]{1,2}) ?月 ?(?<day>[0-9]{1,2}) ?日?"
        + @"|(?<year>[0-9]{4})[-/](?<month>\p{L}{3,9})[-/](?<day>[0-9]{1,2})"
        + @"|[«""“]?(?<day>[0-9]{1,2})(?:st|nd|rd|th|er)?(?: ?(?:[-–&]|to|al|au) ?[0-9]{1,2}(?:st|nd|rd|th)?)?"
        + @"(?: de | of |[»""”] ?|[-./ ]{0,2})"
        + @"(?<month>\p{L}{3,9})(?: del? |[-./, ]{0,3})(?<year>[0-9]{4}|[0-9]{2})"
        + @"|(?<!\p{L})(?<month>\p{L}{3,9})[-./ ]{1,2}(?<day>[0-9]{1,2})(?:st|nd|rd|th)?"
        + @"(?:(?: ?(?:[-–&]|to) ?[0-9]{1,2}(?:st|nd|rd|th)?)?[-/, ]{1,2}(?<year>[0-9]{4})|(?:[-/]|, )(?<year>[0-9]{2})))(?![0-9])")]
    private static partial Regex Worded();

    // A weekday before the date, and a time or the word for "year" after it.
    [GeneratedRegex(@"^(?:\p{L}+day,? )?(?:,? \d{1,2}:\d\d.*| ?[гр]\p{L}*\.?)?$")]
    private static partial Regex Trimmings();

    [GeneratedRegex(@"(?<![0-9])(?:19[6-9][0-9]|20[0-9]{2})(?![0-9])")]
    private static partial Regex LoneYear();

    [GeneratedRegex(@"(?<!\d)\d{4}-\d\d-\d\d(?!\d)")]
    private static partial Regex Iso();
}
