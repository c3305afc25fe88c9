using Integrity.Engineering;
using Integrity.Import.Json;

namespace Integrity.Import.Tables;

/// <summary>One row below the header. An absent column or an empty cell reads as null; anything malformed throws.</summary>
internal readonly struct Row(Table table, Line line)
{
    /// <summary>The row number that a spreadsheet shows.</summary>
    public int Number => line.Number;

    public Line Line => line;

    public bool IsEmpty => line.IsEmpty;

    public string? Text(Column? column) => column is null || line[column.Index].IsEmpty ? null : line[column.Index].Text;

    public string RequiredText(Column column) => Text(column) ?? throw Missing(column);

    public double? Value(Column? column, Bounds? bounds = null)
    {
        if (Text(column) is not { } text) return null;
        var value = Parse(column!, line[column!.Index]) ?? throw Error(column, $"\"{text}\" is not a number.", "Write a plain number.");
        return bounds is null || bounds.Holds(value)
            ? value
            : throw Error(column, $"{text} is out of range.", $"It must be {bounds.Words}.");
    }

    public double RequiredValue(Column column, Bounds? bounds = null) => Value(column, bounds) ?? throw Missing(column);

    /// <summary>In the dimension's first unit, converted from the unit in the header.</summary>
    public double? Quantity(Column? column, Dimension dimension, Bounds? bounds = null)
    {
        if (Value(column) is not { } number) return null;
        var unit = table.UnitOf(column!, dimension);
        var value = number * unit.Factor + unit.Offset;
        bounds ??= Bounds.Any;
        return double.IsFinite(value) && bounds.Holds(value)
            ? value
            : throw Error(column, $"{Text(column)} is out of range.", $"It must be {bounds.Words}.");
    }

    public DateOnly? Date(Column? column) => Text(column) is not { } text ? null : Dates.Readings(text) switch
    {
        [var only] => only,
        [var dayFirst, var monthFirst] => table.DayComesFirst(column!) switch
        {
            true => dayFirst,
            false => monthFirst,
            null => throw Error(column, $"\"{text}\" could be {dayFirst:O} or {monthFirst:O}.", "Write it as YYYY-MM-DD."),
        },
        _ => throw Error(column, $"\"{text}\" is not a date.", "Write it as YYYY-MM-DD."),
    };

    /// <summary>Null if the cell is no number. It throws only where the number could be read in two ways.</summary>
    public double? Parse(Column column, Cell cell) => table.Numbers.Read(cell, column.Index, out var value) switch
    {
        Numbers.Reading.Number => value,
        Numbers.Reading.Ambiguous => throw Error(
            column, $"In \"{cell.Text}\" the mark could be a decimal mark or could part thousands.",
            $"Write the numbers without thousands marks and with a decimal point{table.DecimalOptionHint}."),
        _ => null,
    };

    public BadInputException Error(Column? column, string problem, string remedy) =>
        new($"{table.Place}, row {Number}{(column is null ? "" : $", {column.Label}")}", problem, remedy);

    private BadInputException Missing(Column column) => Error(column, "The cell is empty.", "Fill it in.");
}
