using Integrity.Engineering;
using Integrity.Import.Json;

namespace Integrity.Import.Tables;

/// <summary>One table of a user's file: its header, and its rows as a stream. <see cref="TableFile"/> opens it.</summary>
internal sealed class Table
{
    private readonly Header header;
    private readonly List<Line> headerLines;
    private readonly Func<IEnumerable<Line>> lines;
    private readonly Dictionary<(int Column, string Dimension), Unit> units = [];
    private readonly Dictionary<int, bool?> dayFirst = [];
    private bool? usesNullMarks;

    public Table(
        string fileName, string? sheet, Header header, List<Line> opening, Func<IEnumerable<Line>> lines, DelimitedText? text, char? mark)
    {
        (this.header, this.lines, Sheet, Text) = (header, lines, sheet, text);
        Place = sheet is null ? fileName : $"{fileName}, sheet \"{sheet}\"";
        (Opening, Subject) = (opening, sheet);
        headerLines = opening.FindAll(line => line.Number >= header.FirstRow && line.Number <= header.LastRow);
        Titles = opening.FindAll(line => line.Number < header.FirstRow && !line.IsEmpty);
        Sample = opening.FindAll(line => line.Number > header.LastRow && !line.IsEmpty);
        Numbers = new Numbers(Sample, text?.Separator, mark);
    }

    private Table(Table whole, List<Line> opening, Func<IEnumerable<Line>> lines)
        : this("", whole.Sheet, whole.header, opening, lines, whole.Text, null)
    {
        (Place, Numbers, DecimalOptionHint) = (whole.Place, whole.Numbers, whole.DecimalOptionHint);
        (Subject, Top, usesNullMarks) = (whole.Subject, whole.Top, whole.UsesNullMarks);
    }

    /// <summary>The file and sheet, for messages.</summary>
    public string Place { get; }

    public string? Sheet { get; }

    /// <summary>What names its rows: the sheet's name or, where a sheet holds several tables, this one's caption.</summary>
    public string? Subject { get; init; }

    /// <summary>Where a sheet holds several tables, the first. Its titles speak for those below it too.</summary>
    public Table? Top { get; init; }

    public Header Heading => header;

    /// <summary>Where this is only some of a table's rows, what they are called.</summary>
    public string? Part { get; private init; }

    /// <summary>The encoding and separator; null for a workbook.</summary>
    public DelimitedText? Text { get; }

    /// <summary>A warning where the code page was guessed, since a wrong guess garbles names and nothing else shows it.</summary>
    public string? EncodingNote { get; init; }

    public IReadOnlyList<Column> Columns => header.Columns;

    public int HeaderRow => header.FirstRow;

    public bool HasHeader => header.LastRow >= header.FirstRow;

    public double Score => header.Score;

    /// <summary>The first rows, from the top of the sheet.</summary>
    public IReadOnlyList<Line> Opening { get; }

    /// <summary>Whether the opening rows are all that there are.</summary>
    public bool IsShort => Opening.Count < TableFile.OpeningRows;

    /// <summary>Whether its empty cells are written as <see cref="NullMarks"/>.</summary>
    public bool UsesNullMarks => usesNullMarks ??= NullMarks.AreHabitOf(Sample);

    public IReadOnlyList<Line> Titles { get; }

    /// <summary>The first filled rows below the header.</summary>
    public IReadOnlyList<Line> Sample { get; }

    public Numbers Numbers { get; }

    /// <summary>Set by a reader whose command can settle the decimal mark.</summary>
    public string DecimalOptionHint { get; set; } = "";

    /// <summary>The column with one of these names. Two such columns are an error.</summary>
    public Column? Find(params string[] names) => Columns.Where(column => column.Is(names)).ToList() switch
    {
        [] => null,
        [var only] => only,
        var several => throw new BadInputException(
            $"{Place}, row {HeaderRow}", $"Columns {several[0].Letter} and {several[1].Letter} both mean \"{names[0]}\".", "Keep one."),
    };

    public Column Require(params string[] names) => Find(names) ?? throw new BadInputException(
        $"{Place}, row {HeaderRow}",
        $"There is no column \"{names[0]}\". The columns are {string.Join(", ", Columns.Select(column => $"\"{column.Header}\""))}.",
        "Add it, or correct its name.");

    /// <summary>Every line from the top, unchecked.</summary>
    public IEnumerable<Line> Lines() => lines();

    /// <summary>The same table with only the rows that a filter keeps, under their own numbers.</summary>
    public Table PartOf(string name, Func<IEnumerable<Line>, IEnumerable<Line>> filter)
    {
        IEnumerable<Line> Kept() => Opening.Where(line => line.Number <= header.LastRow).Concat(filter(Rows().Select(row => row.Line)));

        return new Table(this, [.. Kept().Take(TableFile.OpeningRows)], Kept) { Part = name };
    }

    /// <summary>The filled rows below the header. Each call starts again.</summary>
    public IEnumerable<Row> Rows() => AllRows().Where(row => !row.IsEmpty);

    /// <summary>Also gives the empty rows that stand between filled ones.</summary>
    public IEnumerable<Row> AllRows()
    {
        var usualWidth = Sample.Count == 0 ? 0 : Sample.CountBy(line => line.Cells.Length).MaxBy(width => (width.Value, -width.Key)).Key;
        var (last, ragged) = (new Line(header.LastRow, []), false);
        foreach (var line in headerLines) RefuseUncalculated(line);
        foreach (var line in ReadAhead.Of(lines()))
        {
            if (line.Number <= header.LastRow || line.IsEmpty) continue;
            for (var empty = last.Number + 1; empty < line.Number; empty++) yield return new Row(this, new Line(empty, []));
            if (Text is not null) CheckWidth(line, usualWidth);
            else RefuseUncalculated(line);
            ragged |= last.Cells.Length > 0 && last.Cells.Length < Columns.Count;
            last = line;
            yield return new Row(this, line);
        }

        if (Text is { EndsInLineBreak: false } && !ragged && Sample.Count > 1 && last.Cells.Length > 2 && last.Cells.Length < Columns.Count)
            throw new Row(this, last).Error(null, "The file ends in the middle of this row.", "Get the whole file, or complete the row.");
    }

    /// <summary>Whether the line is a copy of a header row, as at the top of each printed page.</summary>
    public bool Repeats(Line line) =>
        headerLines.Exists(own => own.Texts.SequenceEqual(line.Texts, StringComparer.OrdinalIgnoreCase));

    /// <summary>Whether the line is a copy of one above the header.</summary>
    public bool RepeatsTitle(Line line)
    {
        foreach (var title in Titles)
        {
            if (title[0] == line[0] && title.Texts.SequenceEqual(line.Texts)) return true;
        }

        return false;
    }

    public Unit UnitOf(Column column, Dimension dimension)
    {
        if (units.TryGetValue((column.Index, dimension.Name), out var known)) return known;
        var place = $"{Place}, row {HeaderRow}, {column.Label}";
        var choices = string.Join(", ", dimension.Units.Select(unit => unit.Symbol));
        var written = column.UnitOrRemark ?? throw new BadInputException(
            place, "The header gives no unit.", $"Add one, as in \"{column.Header} [{dimension.Units[0].Symbol}]\": {choices}.");
        var offset = dimension.Parse($"0 {written}", place);
        return units[(column.Index, dimension.Name)] = new Unit(written, dimension.Parse($"1 {written}", place) - offset, offset);
    }

    /// <summary>What the column's other dates show, such as 25/03/2020.</summary>
    public bool? DayComesFirst(Column column)
    {
        if (dayFirst.TryGetValue(column.Index, out var known)) return known;
        var orders = Sample.Select(line => line[column.Index].Text)
            .Select(text => (Lead: text.Split('/', '-')[0], Days: Dates.Readings(text)))
            .Where(date => date.Days is [{ Day: > 12 }] && date.Lead.Length <= 2 && date.Lead.All(char.IsAsciiDigit))
            .Select(date => int.Parse(date.Lead) > 12).Distinct().ToList();
        return dayFirst[column.Index] = orders is [var only] ? only : null;
    }

    /// <summary>Read as empty, such a formula would take a row, or a thin wall, out of the table.</summary>
    public void RefuseUncalculated(Line line)
    {
        if (Array.FindIndex(line.Cells, cell => cell.Text == Cell.Uncalculated) is not (>= 0 and var index)) return;
        throw new Row(this, line).Error(
            index < Columns.Count && line.Number > header.LastRow ? Columns[index] : Column.Of(index, ""),
            "The cell holds a formula, but the file does not hold its result.",
            "Open the workbook in a spreadsheet, let it calculate, and save it. Or write the values in place of the formulas.");
    }

    // A separator inside a value shifts every cell after it into the wrong column.
    private void CheckWidth(Line line, int usualWidth)
    {
        if (line.Cells.Length <= Columns.Count) return;
        var spills = line.Cells.Skip(Columns.Count).Any(cell => !cell.IsEmpty);
        if (spills || (Text!.Separator == ',' && line.Cells.Length > usualWidth && usualWidth >= Columns.Count))
        {
            throw new Row(this, line).Error(
                null, $"The row has {line.Cells.Length} cells, but the header has {Columns.Count}.",
                $"Put quotes around any value that holds a \"{Text!.Separator}\", such as a decimal comma, or name the extra column.");
        }
    }
}
