using Integrity.Engineering;

namespace Integrity.Reports.Content;

/// <summary>Renderers size the columns, wrap long text and repeat the header on each page.</summary>
internal sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<Cell[]> Rows) : Block
{
    /// <summary>The table for a US reader, where more differs than its figures.</summary>
    public Table? InUs { get; init; }

    /// <summary>A table with a row for each item. A column with nothing in it is left out.</summary>
    public static Table Of<T>(IEnumerable<T> items, params (Column Column, Func<T, Cell> Cell)[] columns)
    {
        var rows = items.Select(item => columns.Select(column => column.Cell(item)).ToArray()).ToList();
        var filled = Enumerable.Range(0, columns.Length).Where(index => rows.Exists(row => !string.IsNullOrEmpty(row[index].Text)))
            .ToList();
        return new Table(
            [.. filled.Select(index => columns[index].Column)], [.. rows.Select(row => filled.Select(index => row[index]).ToArray())]);
    }
}

internal sealed record Column(string Header, bool IsNumber = false)
{
    public static Column Number(string header) => new(header, IsNumber: true);

    public static implicit operator Column(string header) => new(header);
}

internal readonly record struct Cell(string? Text, Tone Tone = Tone.Plain)
{
    /// <summary>The value behind the text, so that it can be shown in other units without being rounded twice.</summary>
    public CellFigure? Figure { get; init; }

    public Statement? Finding { get; init; }

    public static implicit operator Cell(string? text) => new(text);

    public static Cell Of(Statement? finding) => new(finding?.ToString()) { Finding = finding };

    public static Cell Number(double? value, int decimals) =>
        new(Format.Number(value, decimals)) { Figure = value is { } known ? new(known, decimals, IsUpperLimit: false) : null };

    public static Cell Significant(double? value) =>
        new(Format.Significant(value)) { Figure = value is { } known ? new(known, Decimals: 3, IsUpperLimit: false) : null };

    public static Cell AtMost(double? value, int decimals) =>
        new(Format.AtMost(value, decimals)) { Figure = value is { } known ? new(known, decimals, IsUpperLimit: true) : null };
}

internal readonly record struct CellFigure(double Value, int Decimals, bool IsUpperLimit)
{
    /// <summary>A figure that was shown in whole millimetres gets no thousandths of an inch.</summary>
    public string In(UsUnit unit)
    {
        var decimals = Math.Abs(unit.From(Value)) >= 1000 && unit.Symbol == "mi" ? 0 : Math.Min(unit.Decimals, Decimals + 2);
        return IsUpperLimit ? unit.AtMost(Value, decimals) : Format.Number(unit.From(Value), decimals);
    }
}
