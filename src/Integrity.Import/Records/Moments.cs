using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Import.Tables;

namespace Integrity.Import.Records;

/// <summary>Reads a date with its time of day. One without an offset from UTC is taken at its face.</summary>
internal static partial class Moments
{
    public static DateTimeOffset? Moment(this Row row, Table table, Column? column) => row.Text(column) is not { } text
        ? null
        : Parse(text, table, column!) ?? throw row.Error(
            column, $"\"{text}\" is not a date and time that can be read in one way only.", "Write it as 2025-01-31 14:30.");

    public static DateTimeOffset? Parse(ReadOnlySpan<char> text, Table table, Column column)
    {
        if (text is [_, _, _, _, '-', _, _, '-', ..] && Invariant(text) is { } iso) return iso;

        var parts = DayThenTime().Match(text.ToString());
        DateOnly? day = Dates.Readings(parts.Groups["day"].Value) switch
        {
            [var only] => only,
            [var dayFirst, var monthFirst] when table.DayComesFirst(column) is { } order => order ? dayFirst : monthFirst,
            _ => null,
        };
        return day is null ? null : Invariant($"{day:O} {parts.Groups["time"].Value}");
    }

    private static DateTimeOffset? Invariant(ReadOnlySpan<char> text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment) ? moment : null;

    [GeneratedRegex(@"^(?<day>.*?)(?:,?[ T]+(?<time>\d{1,2}:\d\d.*))?$")]
    private static partial Regex DayThenTime();
}
