using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Reads a table of stretches, each from one distance to another, where the tool recorded nothing of use.</summary>
internal static partial class GapSheet
{
    /// <summary>Empty where the sheet lists none. Null where it lists some that cannot be placed.</summary>
    public static List<GapMark>? Read(Layout layout)
    {
        var isNamed = layout.Name.PipeRows == FeatureKind.MissingData;
        if (layout.Table.Opening.Where(line => Ends(line) is not null).Take(1).ToList() is not [var header])
            return isNamed && layout.Table.Opening.Any(line => line.Texts.Count(Header.LooksNumeric) > 1) ? null : [];

        var (from, to) = Ends(header)!.Value;
        var gaps = new List<GapMark>();
        foreach (var line in layout.Table.Lines().Where(line => line.Number > header.Number))
        {
            var words = line.Texts.FirstOrDefault(TellsOfGap) ?? (isNamed ? layout.Table.Sheet : null);
            if (words is null || !(HasFigure(from) || HasFigure(to))) continue;
            if ((Metres(from), Metres(to)) is not ({ } start, { } end) || end < start) return null;
            gaps.Add(new GapMark(line.Number, FeatureKind.MissingData, new Place(start, null, null, false), end - start, words));

            bool HasFigure(Column column) => line[column.Index].Text.Any(char.IsAsciiDigit);
            double? Metres(Column column) => layout.Number(line, column) * UnitOf(column)?.Factor is { } mm ? Math.Round(mm / 1000, 6) : null;
        }

        return gaps;
    }

    private static bool TellsOfGap(string text) =>
        text.Any(char.IsLetter) && Feature.GapIn(Lexicon.Features.Read(text)) is not null;

    private static ColumnUnit? UnitOf(Column column) => ColumnUnit.Of(column.Unit ?? "", Measure.Length);

    private static (Column From, Column To)? Ends(Line line)
    {
        if (line.Texts.Any(Header.LooksNumeric)) return null;
        var columns = line.Texts.Select((text, index) => Column.Of(index, text)).OrderBy(column => UnitOf(column) is null).ToList();
        var from = columns.Find(column => From().IsMatch(column.Header) || Lexicon.Features.Read(column.Name).Has("start"));
        var to = columns.Find(column => To().IsMatch(column.Header) || Lexicon.Features.Read(column.Name).Has("end"));
        return from is null || to is null || from == to ? null : (from, to);
    }

    [GeneratedRegex(@"\bfrom\b", RegexOptions.IgnoreCase)]
    private static partial Regex From();

    [GeneratedRegex(@"\bto\b", RegexOptions.IgnoreCase)]
    private static partial Regex To();
}
