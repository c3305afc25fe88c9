using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Records;

/// <summary>The columns of a load record: the readings, and the time, which may be split into a day and a time of day.</summary>
internal sealed record SeriesColumns(Column Reading, Column? Time, Column? TimeOfDay)
{
    private static readonly string[] TimeWords =
    [
        "time", "t", "date", "timestamp", "datetime", "elapsed", "seconds", "minutes", "hour", "hours", "day", "days",
        "дата", "время", "час",
    ];

    private static readonly string[] CounterWords = ["index", "sample", "row", "no", "n", "i", "#", "№"];

    public static SeriesColumns Of(Table table, string? name)
    {
        var filled = table.Columns.Where(column => (table.HasHeader && column.Header.Length > 0) || Texts(table, column).Any()).ToList();
        var times = filled.Count == 1 ? [] : filled.FindAll(column => IsTime(table, column));
        var reading = name is null ? OnlyReadings(table, filled, times) : table.Require(name);
        times.Remove(reading);
        var split = times.Count > 1 && !Texts(table, times[0]).Any(text => text.Contains(':'))
            && Texts(table, times[1]).All(text => text.IndexOf(':') is 1 or 2);
        return new SeriesColumns(reading, times.FirstOrDefault(), split ? times[1] : null);
    }

    private static Column OnlyReadings(Table table, List<Column> filled, List<Column> times)
    {
        var candidates = filled.Except(times).ToList();
        if (candidates.Count > 1) candidates.RemoveAll(column => column.Is(CounterWords) || HoldsOnlyWords(table, column));
        if (candidates.Count == 2 && candidates[0].Index == 0 && times.Count == 0 && !table.HasHeader && Rises(table, candidates[0]))
            candidates.RemoveAt(0);

        return candidates is [var only] ? only : throw new BadInputException(
            table.Place,
            $"It is not clear which column holds the readings: {string.Join(", ", filled.Select(column => $"\"{column.Header}\""))}.",
            "Name the column.");
    }

    private static bool IsTime(Table table, Column column) =>
        column.Is(TimeWords) || column.Name.Split(' ').Any(word => word is "time" or "date" or "timestamp")
        || (Texts(table, column).FirstOrDefault() is { } text
            && (text.Contains(':') || (text.Length > 8 && Dates.Readings(text).Count > 0)));

    private static bool HoldsOnlyWords(Table table, Column column) =>
        Texts(table, column).Any(text => !SeriesReader.MeansBlank(text)) && !Texts(table, column).Any(text => text.Any(char.IsAsciiDigit));

    private static bool Rises(Table table, Column column)
    {
        var values = table.Sample.Select(line => new Row(table, line).Parse(column, line[column.Index])).ToList();
        return values.Count > 2 && values.Zip(values.Skip(1)).All(pair => pair.Second > pair.First);
    }

    private static IEnumerable<string> Texts(Table table, Column column) =>
        table.Sample.Select(line => line[column.Index].Text).Where(text => text.Length > 0);
}
