using System.Buffers;
using System.Text.RegularExpressions;

namespace Integrity.Import.Tables;

/// <param name="Text">Trimmed. A workbook's dates are in ISO form and its times are h:mm:ss.</param>
/// <param name="IsNumber">A workbook held it as a number, so its point is a decimal point.</param>
internal readonly partial record struct Cell(string Text, bool IsNumber = false)
{
    /// <summary>Stands for a formula whose result the workbook does not hold.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    private static readonly SearchValues<char> OddSpaces = SearchValues.Create("\u00A0\u2002\u2003\u2007\u2009\u200A\u202F\u3000");

    public static Cell Empty { get; } = new("");

    public bool IsEmpty => Text.Length == 0;

    /// <summary>What a spreadsheet shows, and exports, where a formula has failed.</summary>
    public static bool IsError(string text) => text is ['#', ..]
        and ("#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NAME?" or "#NUM!" or "#NULL!"
        or "#Н/Д" or "#ДЕЛ/0!" or "#ЗНАЧ!" or "#ССЫЛКА!" or "#ИМЯ?" or "#ЧИСЛО!" or "#ПУСТО!"
        or "#SPILL!" or "#CALC!" or "#NV" or "#WERT!" or "#BEZUG!" or "#N/D" or "#¡VALOR!" or "#¡REF!" or "#¡DIV/0!" or "#VALOR!"
        or "#VALEUR!");

    public static Cell Of(string text)
    {
        text = text.Trim();
        if (text.Length > 2 && (text.AsSpan().ContainsAny(OddSpaces) || text.Contains("  ", StringComparison.Ordinal)))
            text = Spaces().Replace(text, " ");
        // A Chinese keyboard gives wide digits and marks: "03：00", "＜10".
        if (text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF20') && !text.Any(char.IsLetter))
            text = string.Concat(text.Select(HeaderText.Narrow));
        // Zero-width marks come with text pasted from web pages, and with files joined end to end.
        return new(text.Length > 0 && (text[0] > '\u200A' || text[^1] > '\u200A' || text[0] == '\u001A')
            ? text.Trim('\uFEFF', '\u200B', '\u200E', '\u200F', '\u001A').Trim()
            : text);
    }

    /// <summary>The line with each ditto mark replaced by the cell above it.</summary>
    public static Line WithoutDittos(Line line, Line above)
    {
        static bool IsDitto(Cell cell) => cell.Text is "\"" or "〃" or "-\"-" or "-//-" or "-«-" or "同上";
        return Array.Exists(line.Cells, IsDitto)
            ? line with { Cells = [.. line.Cells.Select((cell, index) => IsDitto(cell) && !above[index].IsEmpty ? above[index] : cell)] }
            : line;
    }

    [GeneratedRegex(@"\p{Zs}+")]
    private static partial Regex Spaces();
}

/// <param name="Number">The row number that a spreadsheet shows.</param>
/// <param name="Cells">As many as the file gave.</param>
internal readonly record struct Line(int Number, Cell[] Cells)
{
    public Cell this[int index] => index < Cells.Length ? Cells[index] : Cell.Empty;

    public bool IsEmpty => Array.TrueForAll(Cells, cell => cell.IsEmpty);

    public IEnumerable<string> Texts => Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text);
}
