using System.Text.RegularExpressions;
using Integrity.Import.Tables;
using Integrity.Import.Thickness;

namespace Integrity.Import.Inspections;

/// <summary>
/// Finds the failures in a table that no method reads, such as one of settlements, spans or weld tests. Whatever it measures, a row fails
/// where its own verdict says so, or where a figure is above the limit beside it. The vocabulary is English, and model-written.
/// </summary>
internal static partial class SideTables
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const int MostRows = 5_000;
    private const int MostQuoted = 3;

    /// <summary>The first rows that fail, each with its headers.</summary>
    public static IEnumerable<(int Row, string Text)> Failures(Table table)
    {
        if (NotOfTheSteel().IsMatch(table.Sheet ?? "")) return [];
        List<(int, string)> failures = [];
        Line? header = null;
        foreach (var line in (table.IsShort ? table.Opening : table.Lines().Take(MostRows)).Where(line => line.Texts.Count() > 1))
        {
            var isWordy = line.Texts.Count() > 2 && !line.Texts.Any(Header.LooksNumeric) && !line.Texts.Any(RemarkWords.Rejects);
            var namesAgain = line.Texts.Any(text => Limit().IsMatch(text) || (Verdict().IsMatch(text) && !RemarkWords.IsVerdict(text)));
            if (isWordy && (header is null || namesAgain)) header = line;
            else if (Fails(line, header, table.Numbers)) failures.Add((line.Number, Quoted(line, header, table.Sheet)));
        }

        return failures.Take(MostQuoted);
    }

    private static bool Fails(Line line, Line? header, Numbers numbers)
    {
        if (line.Texts.Any(NotOfTheSteel().IsMatch)) return false;
        string Above(int column) => header is { } names ? names[column].Text : "";
        double? Figure(int column) => numbers.Read(line[column], column, out var value) == Numbers.Reading.Number ? Math.Abs(value) : null;
        for (var column = 0; column < line.Cells.Length; column++)
        {
            var (text, name) = (line[column].Text, Above(column));
            if (text.Length == 0 || NotOfTheSteel().IsMatch(name)) continue;

            // In the first cell such a word is a label, as in "Rejected: 0".
            var isVerdict = text != line.Texts.First() && (header is null || Verdict().IsMatch(name) || line.Texts.Last() == text);
            if (isVerdict && (Exceeds().IsMatch(text) || AdviceWords.Condemns(text) || AdviceWords.IsUrgent(text))) return true;
            if (RemarkWords.No().IsMatch(text) && RemarkWords.AsksIfSound().IsMatch(name)) return true;
            if (!Limit().IsMatch(name) || Figure(column) is not (> 0 and var limit)) continue;

            var unit = Column.Of(column, name).Unit;
            var measured = new[] { column - 1, column + 1 }.Where(beside => beside >= 0 && Column.Of(beside, Above(beside)).Unit == unit)
                .Where(beside => !NoMeasurement().IsMatch(Above(beside))).Select(Figure).FirstOrDefault();
            if (measured > limit && !line.Texts.Any(cell => RemarkWords.IsVerdict(cell) && !RemarkWords.Rejects(cell))) return true;
        }

        return false;
    }

    private static string Quoted(Line line, Line? header, string? sheet) => $"{sheet}, row {line.Number}: " + string.Join(
        "; ", line.Cells.Index().Where(cell => !cell.Item.IsEmpty).Select(cell => $"{header?[cell.Index].Text} {cell.Item.Text}".Trim()));

    [GeneratedRegex(
        @"\b(calib\w*|coat\w*|paint\w*|dft|holiday|cp|cips|dcvg|anodes?|insulation|markers?|agms?|speed|velocity|sensors?|legend|glossary"
        + @"|definitions?|criteria|spec\w*|previous|history|repaired|re-?welded|replaced|closed)\b", AnyCase)]
    private static partial Regex NotOfTheSteel();

    [GeneratedRegex(
        @"\b(results?|status|verdict|accept\w*|assessment|evaluation|disposition|conclusion|action|recommend\w+|remarks?)\b", AnyCase)]
    private static partial Regex Verdict();

    [GeneratedRegex(
        @"^(?!.*\b(min\w*|lower|required|pressure|thickness|wall|depth|stress|detect\w*|report\w*)\b).*\b(limit|allow\w*|permi\w+)\b",
        AnyCase)]
    private static partial Regex Limit();

    [GeneratedRegex(@"\b(no|id|number|station|point|from|to|start|end|distance|chainage|date|year|angle|position)\b", AnyCase)]
    private static partial Regex NoMeasurement();

    [GeneratedRegex(
        @"^(exceed\w*|over|above|out(side| of))( (the )?(limits?|allowable|tolerance|spec\w*))?$|^non[- ]?(conform|complian)", AnyCase)]
    private static partial Regex Exceeds();
}
