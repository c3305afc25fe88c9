using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>
/// Parts a sheet on which tables stand one below another. Each then counts as a sheet of its own, named by its caption.
/// </summary>
internal sealed class StackedTables(Table sheet, Mapping mapping)
{
    private const int MostTables = 60;
    private const int MostHeaderRows = 4;
    private const int MostTitleRows = 12;
    private const int LongestCaption = 50;

    private readonly List<Start> starts = [];

    /// <summary>A row of names, as against one of values.</summary>
    public static bool IsWordy(Line line)
    {
        foreach (var cell in line.Cells)
        {
            if (Header.LooksNumeric(cell.Text) || (cell.Text is [>= '0' and <= '9', ..] && ColumnUnits.SplitCell(cell.Text) is not null))
                return false;
        }

        return true;
    }

    /// <param name="fileName">For messages.</param>
    /// <param name="mark">The decimal mark, if the user gave it.</param>
    /// <param name="searchesAll">False to look only at the opening rows, which saves reading a long sheet twice.</param>
    public List<Table> Split(string fileName, char? mark, bool searchesAll)
    {
        Search(searchesAll ? sheet.Lines() : sheet.Opening);
        if (starts.Count is < 2 or > MostTables || !starts.Exists(start => start.IsList)) return [sheet];

        var tables = new List<Table>();
        foreach (var (at, start) in starts.Index())
        {
            var (from, to) = (at == 0 ? 0 : start.FirstRow, at + 1 < starts.Count ? starts[at + 1].FirstRow : int.MaxValue);
            IEnumerable<Line> Lines() => sheet.Lines().SkipWhile(line => line.Number < from).TakeWhile(line => line.Number < to);

            var opening = Lines().Take(TableFile.OpeningRows).ToList();
            var name = NameOf(start, at, tables);
            tables.Add(new Table(
                fileName, name, start.Header, opening, opening.Count < TableFile.OpeningRows ? () => opening : Lines, sheet.Text, mark)
            {
                Subject = start.Caption is { } caption && new SheetName(caption, hasCompany: true).SaysWhat ? caption : sheet.Sheet,
                Top = tables.FirstOrDefault(),
            });
        }

        return tables;
    }

    private string NameOf(Start start, int at, List<Table> before)
    {
        var caption = start.Caption is { Length: <= LongestCaption } text && text.AsSpan().IndexOfAny("=!\"") < 0 ? text : null;
        string Named(string own) => sheet.Sheet is null ? own : $"{sheet.Sheet} / {own}";
        return caption is null || before.Exists(table => table.Sheet == Named(caption)) ? Named($"table {at + 1}") : Named(caption);
    }

    private void Search(IEnumerable<Line> lines)
    {
        var (above, lastRecord, main) = (new List<Line>(), 0, sheet.Heading);
        foreach (var line in lines.Where(line => !line.IsEmpty))
        {
            if (line.Number == main.FirstRow) Add(main, above);
            if (line.Number >= main.FirstRow && line.Number <= main.LastRow) above.Clear();
            else if (!IsWordy(line) && HeaderOver(line, above, lastRecord) is { } header) Add(header, above);
            else if (IsWordy(line) || IsLabelled(line, lastRecord))
            {
                if (above.Count == MostTitleRows) above.RemoveAt(0);
                above.Add(line);
                continue;
            }

            above.Clear();
            lastRecord = line.Number;
        }
    }

    // "Run date" and its value belong to the table below, where a gap parts them from the one above.
    private static bool IsLabelled(Line line, int lastRecord) =>
        line.Number > lastRecord + 1 && line.Texts.Take(3).ToList() is [var label, _] && !label.Any(char.IsAsciiDigit);

    private Header? HeaderOver(Line record, List<Line> above, int lastRecord)
    {
        if (above.Count == 0) return null;
        var rows = above.AsEnumerable().Reverse()
            .TakeWhile((line, back) => line.Number == above[^1].Number - back && line.Texts.Count() > 1 && IsWordy(line))
            .Take(MostHeaderRows).Reverse().ToList();
        if (rows.Count == 0) return null;
        var header = rows.TrueForAll(sheet.Repeats) && starts.LastOrDefault()?.Header == sheet.Heading && !StartsAnotherRun(rows[0], above)
            ? null
            : Header.Find([.. rows, record], columns => ColumnRecogniser.Score(columns, mapping), optional: false);
        if (header is null || header.FirstRow == record.Number) return null;

        // The header of each printed page starts no new table.
        var isRepeat = starts is [.., var last] && NamesOf(last.Header).SequenceEqual(NamesOf(header));
        if (isRepeat) return StartsAnotherRun(rows[0], above) ? header : null;
        if (ColumnRecogniser.HeadsList(header.Columns, mapping)) return header;

        // Below a list may stand its totals. Unlike a heading between its rows, their header names every cell.
        var namesEveryCell = record.Cells.Index().All(cell =>
            cell.Item.IsEmpty || (cell.Index < header.Columns.Count && header.Columns[cell.Index].Header.Length > 0));
        var followsGap = header.FirstRow - lastRecord > 1;
        return namesEveryCell && followsGap && starts.Exists(start => start.IsList) ? header : null;
    }

    private bool StartsAnotherRun(Line header, List<Line> above) =>
        starts is [.., var last] && Dates.YearIn(CaptionOf(header.Number, above)) is { } year && Dates.YearIn(last.Caption) is { } before
        && year != before;

    private static IEnumerable<string> NamesOf(Header header) =>
        header.Columns.Select(column => column.Name).Where(name => name.Length > 0);

    private static string? CaptionOf(int headerRow, List<Line> above) => above
        .Where(line => line.Number < headerRow && line.Texts.Count() == 1).Select(line => line.Texts.First()).LastOrDefault();

    private void Add(Header header, List<Line> above)
    {
        // Rows of several words above the header may be the last of the table before, which has no figure on them.
        var titles = above.Where(line => line.Number < header.FirstRow).ToList();
        var lone = titles.FindIndex(line => line.Texts.Count() == 1 || !IsWordy(line));
        starts.Add(new Start(
            header, lone < 0 ? header.FirstRow : titles[lone].Number, CaptionOf(header.FirstRow, above),
            ColumnRecogniser.HeadsList(header.Columns, mapping)));
    }

    private sealed record Start(Header Header, int FirstRow, string? Caption, bool IsList);
}
