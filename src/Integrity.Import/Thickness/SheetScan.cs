using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

internal enum SheetKind
{
    Other,
    Flaws,
    Grid,

    /// <summary>Walls by component, with no locations.</summary>
    Summary,
    Readings,
}

/// <summary>Goes down one sheet, on which notes, tables and grids may follow each other. Every line is accounted for.</summary>
internal sealed partial class SheetScan
{
    private const int LinesSearched = 200;

    private readonly Func<SurveySheet> open;
    private readonly Structure? structure;

    public SheetScan(Table table, Func<SurveySheet> open, Structure? structure)
    {
        (Table, this.open, this.structure) = (table, open, structure);
        Sheet = open();
        Kind = KindOf();
    }

    public Table Table { get; }

    public SurveySheet Sheet { get; }

    public SheetKind Kind { get; }

    /// <summary>True of a sheet of calibrations, settlements or the like, whose numbers may look like walls.</summary>
    public bool MeasuresOtherThings => Sheet.Options.Sheet is null && SurveyWords.OtherMeasurement().IsMatch(Table.Sheet ?? "");

    /// <summary>What stands above the first header, or on the whole sheet where there is none.</summary>
    public SurveySheet? Preface { get; private set; }

    /// <summary>The first on the sheet.</summary>
    public SurveyHeader? Header { get; private set; }

    /// <summary>The lines that no table or grid took, and that hold several numbers like a wall.</summary>
    public List<int> Unread { get; } = [];

    public int WallsOn(Line line) => line.Cells.Index()
        .Count(cell => Sheet.Number(cell.Item, cell.Index) is { } number && !double.IsInteger(number)
            && Sheet.UnitThatFits(number) is not null);

    public RowTally Read(SurveyBuilder survey, bool isSummary) =>
        Kind == SheetKind.Grid ? ReadGrids(survey) : ReadTables(survey, isSummary);

    private SheetKind KindOf()
    {
        var (sheet, lines) = (open(), Table.Opening.Where(line => !line.IsEmpty).Take(LinesSearched + SurveyHeader.LinesSeen).ToList());
        for (var first = 0; first < Math.Min(LinesSearched, lines.Count) && Header is null; first++)
        {
            if (!SurveyHeader.HoldsReadings(lines[first], sheet))
                Header = SurveyHeader.At(lines[first..Math.Min(lines.Count, first + SurveyHeader.LinesSeen)], sheet);
            if (Header?.Layouts[0].IsCalibration == true) Header = null;
            if (Header is null) sheet.Learn(lines[first]);
        }

        Preface = sheet;
        if (MeasuresOtherThings && !SurveyWords.Monitoring().IsMatch(Header?.Layouts[0].Location?.Name ?? "")) return SheetKind.Other;

        if (Header is { Layouts: [var layout, ..] })
        {
            if (layout.ListsFlaws) return SheetKind.Flaws;
            var isLattice = sheet.Spacing is not null && layout.Readings.Count >= 2
                && layout.Readings.TrueForAll(column => column.DateText is null)
                && layout.Component is null && layout.Of(Role.Date).Count == 0
                && layout.Columns.Count(column => column.Texts.Count > 0) <= layout.Readings.Count + 3
                && layout.Of(Role.Thickness).TrueForAll(column => column.IsSpot || column.Name.Length == 0)
                && !SurveyWords.Monitoring().IsMatch(layout.Location?.Name ?? "");
            return isLattice ? SheetKind.Grid
                : SumsUp().IsMatch(Table.Sheet ?? "") && !SurveyWords.Monitoring().IsMatch(layout.Location?.Name ?? "") ? SheetKind.Summary
                : layout is { Location: null, IsTransposed: false } && layout.Of(Role.Position).Count == 0 && layout.Readings.Count <= 2
                ? SheetKind.Summary
                : SheetKind.Readings;
        }

        var names = lines.Take(LinesSearched).Where(line => line.Texts.Count() > 1 && !SurveyHeader.HoldsReadings(line, sheet))
            .SelectMany(line => line.Texts);
        if (names.Any(text => text.Length < 60 && SurveyWords.RoleOf(Column.Of(0, text).Name) is Role.Length or Role.PitDepth))
            return SheetKind.Flaws;
        if (lines.TakeWhile(line => !GridReader.IsGridRow(line, sheet)).LastOrDefault() is { Cells: not null } above && NamesColumns(above))
            return SheetKind.Other;

        var numbers = lines.Where(line => GridReader.IsGridRow(line, sheet))
            .SelectMany(line => line.Cells.Select((cell, index) => sheet.Measure(cell, index)?.Value)).OfType<double>().ToList();
        var walls = numbers.Where(number => number > 0).CountBy(number => sheet.UnitThatFits(number) ?? "").Where(unit => unit.Key != "")
            .Max(unit => (int?)unit.Value);
        return numbers.Count >= 5 && walls >= (sheet.Spacing is null ? 0.6 : 0.3) * numbers.Count ? SheetKind.Grid : SheetKind.Other;
    }

    // A grid's columns have labels such as "A" or "90°". Words, in whatever language, say that they hold different things.
    private static bool NamesColumns(Line line)
    {
        // In East Asian scripts one sign is a word.
        static bool IsWord(string name) => !SurveyWords.Summary().IsMatch(name)
            && ((name.Count(char.IsLetter) > 1 && !SurveyWords.Spot().IsMatch(name)) || name is [>= '\u3040']);
        var columns = line.Texts.Select(text => Column.Of(0, text)).ToList();
        var isLabelled = columns.Exists(column => column.Header.Contains(':') && column.Unit != "h:mm");

        // The first may only head the labels of a grid's rows, unless it has a unit like the others.
        var named = columns.Skip(columns.TrueForAll(column => column.Unit is not null) ? 0 : 1);
        return !isLabelled && named.Count(column => IsWord(column.Name)) >= 2;
    }

    private RowTally ReadGrids(SurveyBuilder survey)
    {
        var (reader, block, lines, read) = (new GridReader(Sheet, survey), new List<Line>(), 0, 0);
        Line? above = null;
        foreach (var line in Table.Lines().Where(line => !line.IsEmpty).Append(new Line(int.MaxValue, [])))
        {
            // Inside a grid, a row of words or of one number is still a row of it, unless it is a title.
            var follows = block.Count > 0 && line.Number == block[^1].Number + 1;
            var isRow = GridReader.IsGridRow(line, Sheet) || (follows && line.Texts.Count() > 2 && WallsOn(line) > 0)
                || (follows && line.Texts.All(text => Sheet.Measure(new Cell(text), 0) is not null
                    || RemarkWords.NoReading().IsMatch(text)));
            if (block.Count > 0 && !(isRow && follows))
            {
                read += reader.Read(above, block);
                Sheet.EndNotes(line.Number);
                (block, above) = ([], null);
            }

            if (line.IsEmpty) break;
            lines++;
            if (isRow) block.Add(line);
            else Learn(line);
            if (!isRow) above = line;
        }

        return new(lines, read, lines - read, 0);
    }

    private RowTally ReadTables(SurveyBuilder survey, bool isSummary)
    {
        var uses = new int[Enum.GetValues<RowUse>().Length];
        var (tables, width) = (new List<SurveyRows>(), 0);
        using var lines = new Lookahead(Table.Lines());
        for (Line? above = null; lines.Next() is { } line; above = line)
        {
            var mayBeHeader = tables.Count == 0 || (!tables.Exists(table => table.HasNumber(line)) && SurveyRows.MayBeHeader(line));
            var header = mayBeHeader && !SurveyHeader.HoldsReadings(line, Sheet)
                ? SurveyHeader.At([line, .. lines.Peek(SurveyHeader.LinesSeen)], Sheet)
                : null;
            if (header?.Layouts[0].IsCalibration == true || (tables.Count > 0 && HeadsOtherTable(line, lines)))
            {
                Sheet.Note($"The table at row {line.Number} measures something other than the wall, and is not read.");
                tables.ForEach(table => table.Finish());
                tables = [];
            }
            else if (header is not null)
            {
                if (header.Layouts[0].ListsFlaws)
                    throw Sheet.Refusal(line.Number)("A list of defects follows the readings.", "Put it on a sheet of its own.");
                uses[(int)RowUse.Other] += tables.Count > 0 ? header.Lines : 0;
                tables.ForEach(table => table.Finish());
                Sheet.EndNotes(line.Number);
                tables = [.. header.Layouts.Select(layout =>
                    new SurveyRows(layout, header.FirstRow, Sheet, survey, structure,
                        header.TitleOf(layout, above)) { IsSummary = isSummary })];
                width = header.Layouts[^1].Columns.Count + header.Layouts[^1].Columns[0].Index;
                for (var rest = 1; rest < header.Lines; rest++) lines.Next();
            }
            else if (tables.Count == 0) Learn(line);
            else
            {
                CheckWidth(line, width);
                uses[(int)(tables is [var only] ? only.Read(line) : tables.Max(table => table.Read(line)))]++;
            }
        }

        tables.ForEach(table => table.Finish());
        return new(uses.Sum(), uses[(int)RowUse.Readings], uses[(int)RowUse.Other], uses[(int)RowUse.Skipped]);
    }

    // "Settlement survey", with a header of its own below it.
    private bool HeadsOtherTable(Line line, Lookahead lines) => line.Texts.Take(2).Count() == 1
        && SurveyWords.OtherMeasurement().IsMatch(line.Texts.First()) && lines.Peek(1).TryPeek(out var next) && next.Texts.Count() > 1
        && next.Cells.Index().All(cell => Sheet.Measure(cell.Item, cell.Index) is null && !RemarkWords.NoReading().IsMatch(cell.Item.Text));

    private void Learn(Line line)
    {
        Sheet.Learn(line);
        if (WallsOn(line) >= 3) Unread.Add(line.Number);
    }

    // A decimal comma without quotes cuts a reading in two.
    private void CheckWidth(Line line, int width)
    {
        if (line.Cells.Length <= width || line.Cells.Index().Skip(width).All(cell => Sheet.Number(cell.Item, cell.Index) is null)) return;
        throw Sheet.Refusal(line.Number)(
            $"The row has {line.Cells.Length} cells, but the header has {width}.",
            "Name the extra column, or put quotes around a decimal comma.");
    }

    [GeneratedRegex(@"\b(summary|calc\w*|design|overview|cover)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SumsUp();

    /// <summary>The filled lines, of which the next few can be seen before they are taken.</summary>
    private sealed class Lookahead(IEnumerable<Line> lines) : IDisposable
    {
        private readonly IEnumerator<Line> source = lines.Where(line => !line.IsEmpty).GetEnumerator();
        private readonly Queue<Line> seen = [];

        public Line? Next() => seen.TryDequeue(out var line) ? line : source.MoveNext() ? source.Current : null;

        public Queue<Line> Peek(int count)
        {
            while (seen.Count < count && source.MoveNext()) seen.Enqueue(source.Current);
            return seen;
        }

        public void Dispose() => source.Dispose();
    }
}
