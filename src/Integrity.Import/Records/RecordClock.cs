using System.Globalization;
using Integrity.Import.Tables;

namespace Integrity.Import.Records;

/// <summary>Follows a record's time column. It never reorders the rows, because a clock steps back when daylight saving ends.</summary>
internal sealed class RecordClock(Table table, Column column)
{
    private double earliest = double.PositiveInfinity;
    private double latest = double.NegativeInfinity;
    private double? previous;
    private (int Count, int FirstRow) stepsBack;
    private int stepsForward;
    private int? unreadableRow;
    private bool countsUnits;

    public TimeSpan? Duration =>
        unreadableRow is null && (latest - earliest) * SecondsPerUnit is > 0 and < 1e11 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : null;

    public string? Note => (unreadableRow, stepsBack) switch
    {
        ({ } row, _) => $"{table.Place}: the time on row {row} cannot be read, so the record's length is unknown.",
        (_, { Count: > 0 }) when stepsForward > 0 =>
            $"{table.Place}: the clock steps back {(stepsBack.Count == 1 ? "at" : $"{stepsBack.Count:N0} times, first at")} "
            + $"row {stepsBack.FirstRow}. The readings are counted in the order of the file.",
        _ => null,
    };

    private double SecondsPerUnit => !countsUnits ? 1 : (column.UnitOrRemark ?? column.Name.Split(' ')[^1]) switch
    {
        "ms" => 1e-3,
        "s" or "sec" or "seconds" => 1,
        "min" or "minute" or "minutes" => 60,
        "h" or "hour" or "hours" => 3600,
        "d" or "day" or "days" => 86400,
        _ => 0,
    };

    public void See(ReadOnlySpan<char> text, int row)
    {
        if (text.IsEmpty || unreadableRow is not null) return;
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var time);
        if (!isNumber && text.Contains(','))
            isNumber = double.TryParse(text.ToString().Replace(',', '.'), CultureInfo.InvariantCulture, out time);
        if (!isNumber) time = Moments.Parse(text, table, column)?.ToUnixTimeMilliseconds() / 1e3 ?? double.NaN;
        if (!double.IsFinite(time) || (previous is not null && isNumber != countsUnits))
        {
            unreadableRow = row;
            return;
        }

        if (time < previous) stepsBack = (stepsBack.Count + 1, stepsBack.Count == 0 ? row : stepsBack.FirstRow);
        if (time > previous) stepsForward++;
        (previous, countsUnits, earliest, latest) = (time, isNumber, Math.Min(earliest, time), Math.Max(latest, time));
    }
}
