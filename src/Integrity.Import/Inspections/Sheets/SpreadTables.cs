using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Finds the tables that stand side by side on a sheet, and the lists that go on to the next sheet without a header.</summary>
internal sealed class SpreadTables(string fileName, Mapping mapping, char? mark)
{
    private const int LeastSharedColumns = 3;

    public List<Table> Arrange(IEnumerable<Table> tables)
    {
        var arranged = new List<Table>();
        foreach (var table in tables)
        {
            if (arranged is [.., var before] && Continues(table, before)) arranged.Add(Under(before, table));
            else arranged.AddRange(SideBySide(table));
        }

        return arranged;
    }

    private bool Continues(Table table, Table before)
    {
        var rows = table.Opening.Where(line => !line.IsEmpty).ToList();
        if (!ColumnRecogniser.HeadsList(before.Columns, mapping)
            || rows.Exists(line => line.Texts.Count() > 1 && StackedTables.IsWordy(line))
            || rows.Exists(line => line.Cells.Skip(before.Columns.Count).Any(cell => !cell.IsEmpty)))
            return false;

        var sorts = before.Columns.Select(column => (Above: HoldsFigures(before.Sample, column), Below: HoldsFigures(rows, column)))
            .Where(sort => sort is (not null, not null)).ToList();
        // Figures alone could be anything, so a column of words must stand in its place too.
        return sorts.Count >= LeastSharedColumns && sorts.TrueForAll(sort => sort.Above == sort.Below)
            && sorts.Exists(sort => sort.Above == false) && rows.Count(line => line.Texts.Count() >= LeastSharedColumns) * 2 > rows.Count;
    }

    private static bool? HoldsFigures(IEnumerable<Line> rows, Column column) =>
        rows.Select(line => line[column.Index].Text).Where(text => !RowValues.IsBlank(text)).ToList() is [_, ..] texts
            ? texts.Count(Header.LooksNumeric) * 2 > texts.Count
            : null;

    private Table Under(Table before, Table table) =>
        new(fileName, table.Sheet, before.Heading with { FirstRow = 0, LastRow = 0 }, [.. table.Opening], table.Lines, table.Text, mark)
        {
            Subject = before.Subject,
            Top = before.Top ?? before,
        };

    // Only lists of different flaws are parted. Two runs side by side are one table, whose rows match them.
    private List<Table> SideBySide(Table table)
    {
        var gaps = table.Columns.Where(column => column.Header.Length == 0 && table.Sample.All(line => line[column.Index].IsEmpty))
            .Select(column => column.Index).Prepend(-1).Append(table.Columns.Count).ToList();
        var parts = gaps.Zip(gaps.Skip(1), (from, to) => table.Columns.Take((from + 1)..to).ToList())
            .Where(part => part.Count > 0).ToList();
        if (parts.Count < 2 || !parts.TrueForAll(part => ColumnRecogniser.HeadsList(part.ConvertAll(column => column.Alone()), mapping)))
            return [table];

        var captions = parts.ConvertAll(part => part[0].Group
            ?? table.Titles.TakeLast(1).SelectMany(line => part.Select(column => line[column.Index].Text))
                .FirstOrDefault(text => text != ""));
        var subjects = captions.Select(caption => new SheetName(caption, hasCompany: true).Subject).Where(subject => subject.Length > 0);
        return subjects.Distinct().Count() == parts.Count
            ? [.. parts.Zip(captions, (part, caption) => Part(table, part, caption!))] : [table];
    }

    private Table Part(Table table, List<Column> columns, string caption)
    {
        bool IsOwn(int index) => index >= columns[0].Index && index <= columns[^1].Index;
        IEnumerable<Line> Lines() => table.Lines().Select(line => line.Number < table.HeaderRow
            ? line
            : line with { Cells = [.. line.Cells.Select((cell, index) => IsOwn(index) ? cell : Cell.Empty)] });

        var header = table.Heading with
        {
            Columns = [.. table.Columns.Select(column => IsOwn(column.Index) ? column.Alone() : Column.Of(column.Index, ""))],
        };
        var name = table.Sheet is null ? caption : $"{table.Sheet} / {caption}";
        return new Table(fileName, name, header, [.. Lines().Take(TableFile.OpeningRows)], Lines, table.Text, mark)
        {
            Subject = caption,
            Top = table.Top,
        };
    }
}
