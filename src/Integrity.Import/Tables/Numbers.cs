using System.Globalization;
using System.Text.RegularExpressions;

namespace Integrity.Import.Tables;

/// <summary>Reads numbers with either decimal mark. "1,234" alone could be either, so the rest of the table is asked.</summary>
internal sealed partial class Numbers(IReadOnlyList<Line> sample, char? separator, char? statedMark)
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private readonly Dictionary<int, Marks> byColumn = [];
    private Marks? inTable;

    [Flags]
    private enum Marks
    {
        None = 0,
        Point = 1,
        Comma = 2,
        Grouped = 4,
    }

    public enum Reading
    {
        Number,
        NotANumber,
        Ambiguous,
    }

    public Reading Read(Cell cell, int column, out double value)
    {
        var text = cell.Text;
        if (cell.IsNumber || (!text.Contains(',') && statedMark != ',' && !CouldBeGrouped(text)))
        {
            if (double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value)) return Finite(value);
        }

        value = 0;
        text = Tidy(text);
        var mark = MarkOf(text) & ~Marks.Grouped;
        if (CouldBeGrouped(text) && (mark = Settle(text[^4], column)) == Marks.None) return Reading.Ambiguous;
        if (!CouldBeGrouped(text) && MarkOf(text).HasFlag(Marks.Grouped) && !WellGrouped().IsMatch(text)) return Reading.NotANumber;

        text = mark == Marks.Comma ? text.Replace(".", "").Replace(',', '.') : text.Replace(",", "");
        return double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value) ? Finite(value) : Reading.NotANumber;
    }

    private static Reading Finite(double value) => double.IsFinite(value) ? Reading.Number : Reading.NotANumber;

    private static string Tidy(string text)
    {
        if (text.AsSpan().IndexOfAnyExceptInRange('+', '9') < 0) return text;
        text = text.Replace('−', '-').Replace('–', '-').TrimStart('\'');
        if (text is ['=', '"', .., '"']) text = text[2..^1];
        return GroupSpace().Replace(text, "");
    }

    private static bool CouldBeGrouped(string text)
    {
        var digits = text.AsSpan().TrimStart("+-");
        return digits.Length is >= 5 and <= 7 && digits[^4] is '.' or ',' && digits[0] != '0'
            && !digits[..^4].ContainsAnyExceptInRange('0', '9') && !digits[^3..].ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>The decimal mark that a number shows by itself.</summary>
    private static Marks MarkOf(string text)
    {
        var (points, commas) = (text.Count('.'), text.Count(','));
        if (points + commas == 0 || CouldBeGrouped(text)) return Marks.None;
        if (points + commas == 1) return points == 1 ? Marks.Point : Marks.Comma;
        var pointIsDecimal = points == 0 || (commas > 0 && text.LastIndexOf('.') > text.LastIndexOf(','));
        return Marks.Grouped | (pointIsDecimal ? Marks.Point : Marks.Comma);
    }

    private Marks Settle(char written, int column)
    {
        if (statedMark is { } stated) return stated == ',' ? Marks.Comma : Marks.Point;
        if (!byColumn.TryGetValue(column, out var seen)) byColumn[column] = seen = Evidence(sample.Select(line => line[column]));
        var grouped = seen.HasFlag(Marks.Grouped);
        var own = seen != Marks.None;
        if (!own) seen = inTable ??= Evidence(sample.SelectMany(line => line.Cells));

        // A mark is taken for grouping only on good evidence, because the mistake is a factor of a thousand.
        return (written, seen & ~Marks.Grouped) switch
        {
            ('.', Marks.Point) => Marks.Point,
            ('.', Marks.None) when separator != ';' => Marks.Point,
            ('.', Marks.Comma) when grouped => Marks.Comma,
            ('.', Marks.Point | Marks.Comma) when !grouped => Marks.Point,
            (',', Marks.Comma) => Marks.Comma,
            (',', Marks.None) when separator == ';' => Marks.Comma,
            (',', Marks.Point) when grouped || separator == ',' => Marks.Point,
            _ => Marks.None,
        };
    }

    private static Marks Evidence(IEnumerable<Cell> cells) => cells
        .Where(cell => !cell.IsNumber && cell.Text is [>= '0' and <= '9' or '-', ..])
        .Select(cell => Tidy(cell.Text))
        .Where(text => Simple().IsMatch(text) || WellGrouped().IsMatch(text))
        .Aggregate(Marks.None, (marks, text) => marks | MarkOf(text));

    [GeneratedRegex(@"(?<=\d)[ '’\u00A0\u202F\u2009](?=\d{3}(?!\d))")]
    private static partial Regex GroupSpace();

    [GeneratedRegex(@"^-?\d+[.,]\d+$")]
    private static partial Regex Simple();

    [GeneratedRegex(@"^[+-]?[1-9]\d{0,2}((,\d{3})+(\.\d*)?|(\.\d{3})+(,\d*)?)$")]
    private static partial Regex WellGrouped();
}
