using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Reads a position around the pipe as degrees clockwise from the top.</summary>
internal static partial class Clock
{
    private const double QuarterHourDeg = 7.5;

    public static double Read(Row row, Binding binding) => TryRead(row, binding) ?? throw row.Error(
        binding.Column,
        $"\"{row.Line[binding.Column.Index].Text}\" is not a position on the clock"
            + $"{(binding.Unit is { } unit ? $" in {unit.Symbol}" : "")}.",
        $"Write it as 3:30, or correct the unit. {ColumnUnits.Remedy(binding)}");

    public static double? TryRead(Row row, Binding binding)
    {
        var cell = row.Line[binding.Column.Index];
        var degrees = cell.Text.Contains(':') ? OnTheDial(cell.Text)
            : FromNumber(row, binding, cell) ?? OnTheDial(cell.Text) ?? FromSpan(row, binding, cell);
        return degrees is { } known ? Math.Round((known + 360) % 360, 6) % 360 : null;
    }

    /// <summary>Halfway from the start to the end, going clockwise.</summary>
    public static double Middle(double start, double end) => Math.Round(start + (end - start + 360) % 360 / 2, 6) % 360;

    private static double? FromSpan(Row row, Binding binding, Cell cell) =>
        cell.Text.Replace("...", "-").Split(['-', '–', '…', '÷'], StringSplitOptions.TrimEntries) is [var from, var to]
        && FromNumber(row, binding, new Cell(from)) is { } start && FromNumber(row, binding, new Cell(to)) is { } end
            ? Middle(start, end)
            : null;

    private static double? FromNumber(Row row, Binding binding, Cell cell)
    {
        var (text, unit) = ColumnUnits.SplitCell(cell.Text) is var (digits, written)
            ? (digits, ColumnUnit.Of(written, Measure.Angle))
            : (cell.Text, binding.Unit);
        if (unit is null || row.Parse(binding.Column, cell with { Text = text }) is not { } number) return null;
        if (unit.Symbol is "deg" or "rad") return number * unit.Factor is >= -180 and <= 360.01 and var angle ? angle : null;
        if (unit.Symbol == ColumnUnit.SpreadsheetTime) return number is >= 0 and <= 1 ? number * unit.Factor : null;
        if (number is not (>= 0 and < 13)) return null;

        var minutes = Math.Round(number % 1 * 100, 6);
        if (unit.Symbol == ColumnUnit.HoursPointMinutes) return minutes <= 60 ? Math.Floor(number) * 30 + minutes / 2 : null;
        return unit.Symbol == "h" || minutes == 0 ? number * 30 : null;
    }

    private static double? OnTheDial(string text)
    {
        if (text is [>= '0' and <= '9', ':', _, _] or ['0', >= '0' and <= '9', ':', _, _] or ['1', >= '0' and <= '2', ':', _, _]
            && text is [.., >= '0' and <= '5' and var tens, >= '0' and <= '9' and var ones])
            return int.Parse(text.AsSpan(..^3), CultureInfo.InvariantCulture) * 30 + ((tens - '0') * 10 + ones - '0') / 2.0;
        if (text.Split('/') is [var one, var other]) return InBothUnits(one.Trim(), other.Trim());
        if (text.Replace(" to ", "-").Split('-', '–') is [var from, var to] && from.Contains(':') && to.Contains(':'))
            return OnTheDial(from.Trim()) is { } start && OnTheDial(to.Trim()) is { } end ? Middle(start, end) : null;
        if (Dial().Match(text) is not { Success: true } match) return null;
        var (hours, minutes, seconds) = (Part(1), Part(2), Part(3));
        return hours <= 12 && minutes <= 60 && seconds < 60 ? hours * 30 + minutes / 2 + seconds / 120 : null;

        double Part(int group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    // "165 / 5:30" gives degrees beside the clock, each rounded.
    private static double? InBothUnits(string one, string other)
    {
        var (dial, degrees) = one.Contains(':') ? (one, other) : (other, one);
        return OnTheDial(dial) is { } angle && double.TryParse(degrees.TrimEnd('°'), CultureInfo.InvariantCulture, out var given)
            && Math.Abs(Math.IEEERemainder(angle - given, 360)) <= QuarterHourDeg ? angle : null;
    }

    // A time that has been through a spreadsheet may carry its day zero, or AM and PM.
    [GeneratedRegex(
        @"^(?:(?:1899|1900|1970)-\d\d-\d\d[ T])?([0-9]{1,2})(?: ?(?::|h|ч\.?|год\.?) ?([0-9]{2})(?::([0-9]{2})(?:\.\d+)?)?)?"
        + @" ?(?:[ap]m|h|мин\.?|хв\.?|o.?clock)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Dial();
}
