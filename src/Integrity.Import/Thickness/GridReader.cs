using Integrity.Engineering.Thickness;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>Reads a block of numbers as a grid of readings, with or without labels along its top and its side.</summary>
internal sealed class GridReader(SurveySheet sheet, SurveyBuilder survey)
{
    public static bool IsGridRow(Line line, SurveySheet sheet)
    {
        var numbers = line.Cells.Index().Count(cell => sheet.Measure(cell.Item, cell.Index) is not null);
        return numbers >= 2 && line.Texts.Count(text => !RemarkWords.NoReading().IsMatch(text)) - numbers <= Math.Max(1, numbers / 4);
    }

    /// <param name="above">The line just above the block, which may label its columns.</param>
    /// <param name="block">Neighbouring lines of numbers.</param>
    /// <returns>How many of them held readings.</returns>
    public int Read(Line? above, List<Line> block)
    {
        var first = block.Min(line => Array.FindIndex(line.Cells, cell => !cell.IsEmpty));
        var columns = Enumerable.Range(first, block.Max(line => Array.FindLastIndex(line.Cells, cell => !cell.IsEmpty)) + 1 - first)
            .ToList();
        var hasCorner = sheet.Measure(block[0][first], first) is null;
        var (labels, rows) = (above, block);
        if (block.Count > 1 && StepOf(columns.Skip(hasCorner ? 1 : 0).Select(column => (block[0][column], column)), hasCorner) is not null)
            (labels, rows) = (block[0], block[1..]);

        var side = rows.Select(line => (line[first], first)).ToList();
        var hasSide = side.TrueForAll(cell =>
            !cell.Item1.IsEmpty && sheet.Measure(cell.Item1, first) is null && !RemarkWords.NoReading().IsMatch(cell.Item1.Text))
            || StepOf(side, isLikely: labels is not null && (labels != block[0] ? labels.Value.Texts.Count() > 2 : hasCorner)) is not null;
        if (hasSide) columns.RemoveAt(0);

        // A row or column of minima or means is no part of the lattice.
        var sums = rows.FindAll(line => SurveyWords.Summary().IsMatch(line[first].Text));
        rows = [.. rows.Except(sums)];
        columns.RemoveAll(column => labels is { } top && SurveyWords.Summary().IsMatch(top[column].Text));
        if (rows.Count == 0 || columns.Count == 0) return 0;

        // With no spacing to make them a lattice, rows that have names are locations.
        var areNamed = hasSide && sheet.Spacing is null && rows.TrueForAll(line => line[first].Text.Count(char.IsLetter) > 1);
        var unit = UnitOf(rows, columns);
        if (areNamed) rows.ForEach(line => Add([line], columns, unit, line[first].Text));
        else Add(rows, columns, unit, null);
        return rows.Count;
    }

    // Labels count evenly. Without other signs they must start at 0 or 1, because a wall can also thin evenly.
    private double? StepOf(IEnumerable<(Cell Cell, int Column)> cells, bool isLikely)
    {
        var numbers = cells.Where(each => !SurveyWords.Summary().IsMatch(each.Cell.Text) && !each.Cell.IsEmpty)
            .Select(each => sheet.Measure(each.Cell, each.Column)?.Value).ToList();
        if (numbers is not [{ } start, { } second, ..] || second <= start) return null;
        var step = second - start;
        var isEven = numbers.Index().All(number => Math.Abs(number.Item - start - number.Index * step ?? step) <= 0.02 * step);
        return isEven && (start == 0 || (start == 1 && step == 1) || (isLikely && step >= 0.25 * start)) ? step : null;
    }

    private string UnitOf(List<Line> rows, List<int> columns)
    {
        var all = rows.SelectMany(line => columns.Select(column => sheet.Measure(line[column], column)))
            .OfType<(double Value, string? Unit)>().ToList();
        return all.Find(cell => cell.Unit is not null).Unit ?? sheet.UnitFor(all.ConvertAll(cell => cell.Value), rows[0].Number, null);
    }

    private void Add(List<Line> rows, List<int> columns, string unit, string? name)
    {
        var named = columns.ConvertAll(index => Column.Of(index, ""));
        var written = rows.ConvertAll(line => named.ConvertAll(column => SurveyCells.Reading(sheet, line, column)));
        var worded = rows.SelectMany(line =>
            line.Texts.Where(text => RemarkWords.NoReading().IsMatch(text) && !RemarkWords.IsRoutine(text)));
        sheet.Remarks.AddRange(worded);
        var factor = SurveySheet.Factor(unit) ?? throw sheet.Refusal(0)($"\"{unit}\" is not a unit of thickness.", "Use mm, in or mil.");
        var component = sheet.Component ?? sheet.Components?.In(name) ?? sheet.Components?.In(sheet.Location) ?? sheet.TitledComponent
            ?? sheet.Components?.In(sheet.FileName);
        var entry = survey.At(component, name ?? sheet.AreaName, sheet, rows[0].Number);
        double? Mm(int row, int column)
        {
            if (written[row][column] is not var (value, own)) return null;
            string Place() => sheet.Place(rows[row].Number, named[column]);
            if (own is not null && own != unit)
                throw new Engineering.BadInputException(Place(), $"It is in {own}, but the grid is in {unit}.", "Use one unit.");
            survey.Check(entry, value * factor, own is null && factor == 1, Place);
            return Math.Round(value * factor, 6);
        }

        var mm = rows.Select((_, row) => columns.Select((_, column) => Mm(row, column)).ToArray()).ToArray();
        var (least, at) = mm.Select((row, index) => (Mm: row.Min() ?? double.PositiveInfinity, Row: index)).MinBy(row => row.Mm);
        var spacing = sheet.Spacing is { } text ? GridSpacing.Parse(text, sheet.Options.Spacing is null ? sheet.Place(0) : "--spacing")
            : (GridSpacing?)null;
        if (double.IsInfinity(least)) return;
        if (spacing is null && name is null) sheet.Note(
            "The grid's spacing is not given, so only its least reading is judged. Give it with --spacing, as in --spacing 25mm.");
        var grid = spacing is { } known ? new ThicknessGrid(mm, known.AcrossMm, known.DownMm, sheet.AxisRunsAcross) : null;
        survey.Add(entry, new ThicknessReading(rows[at].Number, sheet.Date, least) { Grid = grid }, sheet);
    }
}
