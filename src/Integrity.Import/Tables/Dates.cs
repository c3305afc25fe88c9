using System.Globalization;
using System.Text.RegularExpressions;

namespace Integrity.Import.Tables;

/// <summary>Reads dates as people write them, and refuses those that could be two days.</summary>
internal static partial class Dates
{
    private static readonly string[] Worded =
    [
        "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "d-MMM-yy", "MMM d, yyyy", "MMMM d, yyyy", "MMM d yyyy", "MMMM d yyyy", "yyyyMMdd",
    ];

    /// <summary>The days that the text could mean: none, one, or the day-first reading and then the month-first.</summary>
    public static IReadOnlyList<DateOnly> Readings(string text)
    {
        if (DateOnly.TryParseExact(text, Worded, CultureInfo.InvariantCulture, DateTimeStyles.None, out var worded)) return [worded];
        if (Numeric().Match(text) is not { Success: true } match) return [];

        var (first, second, third) = (int.Parse(match.Groups[1].Value), int.Parse(match.Groups[3].Value), int.Parse(match.Groups[4].Value));
        if (match.Groups[1].Length == 4) return [.. Day(first, second, third)];
        if (match.Groups[4].Length != 4) return [];
        // Nobody who writes dates with points puts the month first.
        return match.Groups[2].Value == "."
            ? [.. Day(third, second, first)]
            : [.. Day(third, second, first).Union(Day(third, first, second))];
    }

    /// <summary>The one ISO date in a file's or sheet's name.</summary>
    public static DateOnly? InName(string name) =>
        Iso().Matches(name).SelectMany(match => Readings(match.Value)).Distinct().ToList() is [var only] ? only : null;

    private static IEnumerable<DateOnly> Day(int year, int month, int day) =>
        year is >= 1800 and <= 2500 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? [new DateOnly(year, month, day)]
            : [];

    [GeneratedRegex(@"^([0-9]{4}|[0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4}|[0-9]{1,2})(?:[ T]\d{1,2}:\d\d.*| ?[гр]\.?)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"(?<!\d)\d{4}-\d\d-\d\d(?!\d)")]
    private static partial Regex Iso();
}
