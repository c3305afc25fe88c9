using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>A header of one to three rows, anywhere on a sheet, with a layout for each table that stands under it side by side.</summary>
internal sealed record SurveyHeader(int FirstRow, int Lines, IReadOnlyList<SurveyLayout> Layouts)
{
    /// <summary>How many lines a search wants to see.</summary>
    public const int LinesSeen = 120;

    private const int MostLines = 3;

    public double Score { get; private init; } = Layouts.Min(layout => layout.Score) > 0 ? Layouts.Sum(layout => layout.Score) : 0;

    /// <summary>
    /// The header that starts at the first of these filled lines. Null where none does, or a better one starts just below.
    /// </summary>
    public static SurveyHeader? At(IReadOnlyList<Line> lines, SurveySheet sheet)
    {
        if (Best(lines, sheet) is not { } header) return null;
        var above = lines.TakeWhile(line => !HoldsReadings(line, sheet)).Count();
        var rivals = Enumerable.Range(1, Math.Clamp(above - 1, 0, 12)).Select(skipped => Best([.. lines.Skip(skipped)], sheet));
        return rivals.Any(rival => rival?.Score >= header.Score) ? null : header;
    }

    /// <summary>Where tables stand side by side, the text above one of them.</summary>
    public string? TitleOf(SurveyLayout layout, Line? above) => Layouts.Count > 1 && above?.Texts.Count() > 1
        ? layout.Columns.Select(column => above.Value[column.Index].Text).FirstOrDefault(text => text.Length > 0)
        : null;

    /// <summary>Whether a line has a number that could not head a column, as a year, a spot's number or an angle could.</summary>
    public static bool HoldsReadings(Line line, SurveySheet sheet)
    {
        static bool IsWall((double Value, string? Unit)? cell) => cell is (var value, "mm" or "in") && !double.IsInteger(value);
        if (line.Cells.Index().Any(cell => IsWall(sheet.Measure(cell.Item, cell.Index)))) return true;

        var numbers = line.Cells.Select((cell, index) => sheet.Number(cell, index)).OfType<double>().ToList();
        if (numbers.TrueForAll(number => number is > 1940 and < 2100 && double.IsInteger(number))) return false;
        var isSeries = numbers.Count > 1 && numbers.TrueForAll(double.IsInteger)
            && (numbers[0] is 0 or 1 || numbers is [12, 3, 6, 9, ..] or [3, 6, 9, 12, ..])
            && numbers[1] > numbers[0] == (numbers[0] != 12) && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second != pair.First);
        var step = numbers.Count > 1 ? numbers[1] - numbers[0] : 0;
        if (isSeries && numbers[0] == 1 && (step > 3 || !AreBareLabels(line, sheet))) return true;
        return !(isSeries
            && (numbers[0] > 1 || (numbers.Count > 2 ? numbers[2] - numbers[1] == step || numbers[2] == numbers[0] : step == 1)));
    }

    // Location 1 with a wall of 2.0 mm also counts up. Labels have no decimals, and the first two stand side by side.
    private static bool AreBareLabels(Line line, SurveySheet sheet)
    {
        var first = line.Cells.Index().Where(cell => !cell.Item.IsEmpty).SkipWhile(cell => sheet.Number(cell.Item, cell.Index) is null);
        return first.Take(2).All(cell => cell.Item.Text.All(char.IsAsciiDigit));
    }

    private static SurveyHeader? Best(IReadOnlyList<Line> lines, SurveySheet sheet)
    {
        var isLabelled = lines[0].Texts.Any(text => text.EndsWith(':')) && !lines[0].Texts.All(text => text.EndsWith(':'));
        if (isLabelled && lines[0].Texts.Count(text => text.EndsWith(':')) * 2 >= lines[0].Texts.Count()) return null;

        SurveyHeader? best = null;
        for (var count = 1; count <= MostLines && count < lines.Count && !HoldsReadings(lines[count - 1], sheet); count++)
        {
            var isTitle = count > 1 && (isLabelled || IsNote(lines[0], lines[1]));
            if (count > 1 && (isTitle || lines[count - 1].Number != lines[0].Number + count - 1 || !Continues(lines[count - 1]))) break;
            if (Of(lines, count, sheet) is { Score: > 0 } candidate && !(candidate.Score <= best?.Score)) best = candidate;
        }

        return best;
    }

    // A title, or labels with their values. The upper row of a header has neither, or heads columns that the lower does not.
    private static bool IsNote(Line line, Line below)
    {
        var left = Array.FindIndex(below.Cells, cell => !cell.IsEmpty);
        var start = Array.FindIndex(line.Cells, cell => !cell.IsEmpty);
        if (start > 0 && (start > left || below.Texts.All(SurveyDates.IsDate)
            || SurveyWords.Spot().IsMatch(below[left].Text.ToLowerInvariant())))
            return false;
        if (line.Texts.Count() == 1) return true;
        var headsNoMore = line.Cells.Index().All(cell => cell.Item.IsEmpty || cell.Item != below[cell.Index] && !below[cell.Index].IsEmpty);
        var dated = SurveySheet.Phrases(line).Where(phrase => !SurveyDates.IsDate(phrase) && SurveyDates.Without(phrase) is not null)
            .ToList();
        var hasOneDate = line.Texts.Count(text => SurveyDates.Without(text) is not null) == 1 && dated.Exists(SurveySheet.DatesSurvey);
        return !below[start].IsEmpty && line[start] != below[start]
            && (line[start].Text.Contains(": ", StringComparison.Ordinal) || (headsNoMore && hasOneDate));
    }

    // A heading, or a location without readings, is no second row of a header.
    private static bool Continues(Line line) =>
        !(line.Texts.Count() == 1 && !line[0].IsEmpty) && !line.Texts.First().EndsWith(':')
        && !line.Texts.Any(text => text.Length > 1 && RemarkWords.NoReading().IsMatch(text));

    private static SurveyHeader? Of(IReadOnlyList<Line> lines, int count, SurveySheet sheet)
    {
        var rows = lines.Take(count).ToList();
        var below = lines.Skip(count).SkipWhile(line => !HoldsReadings(line, sheet)).ToList();
        var sample = below.TakeWhile(line => HoldsReadings(line, sheet) || !SurveyRows.MayBeHeader(line))
            .Where(line => line.Texts.Count() > 1).ToList();
        if (sample.Count == 0 || rows.Sum(line => line.Texts.Count()) < 2) return null;

        var width = rows.Concat(sheet.IsText ? [] : sample).Max(line => line.Cells.Length);
        var columns = Headers(rows, width).Select((header, index) => new SurveyColumn(index, header, sheet, sample)).ToList();
        var header = new SurveyHeader(rows[0].Number, count, [.. SideBySide(columns).Select(table => new SurveyLayout(table, sheet))]);

        // A line of notes can look like a header, but then the true one stands between it and the readings.
        var isCutOff = lines.Skip(count).TakeWhile(line => !HoldsReadings(line, sheet)).Any(SurveyRows.MayBeHeader);
        return isCutOff ? header with { Score = header.Score / 10 } : header;
    }

    // A group's name stands over its first column only.
    private static IEnumerable<string> Headers(List<Line> rows, int width)
    {
        var carried = new string[rows.Count];
        for (var index = 0; index < width; index++)
        {
            for (var row = 0; row < rows.Count; row++)
            {
                var hasBelow = rows.Skip(row + 1).Any(line => !line[index].IsEmpty);
                var startsGroup = rows.Take(row).Any(line => !line[index].IsEmpty);
                if (!rows[row][index].IsEmpty || !hasBelow || startsGroup) carried[row] = rows[row][index].Text;
            }

            var parts = carried.Where(text => !string.IsNullOrEmpty(text)).Distinct();
            yield return string.Join(' ',
                parts.Select((text, at) => at > 0 && HeaderText.KnownUnit(text) is { } unit ? $"[{unit}]" : text));
            for (var row = 0; row < rows.Count - 1; row++)
            {
                if (rows.Skip(row + 1).All(line => line[index].IsEmpty || line[index] == rows[row][index])) carried[row] = "";
            }
        }
    }

    private static IEnumerable<List<SurveyColumn>> SideBySide(List<SurveyColumn> columns)
    {
        var first = columns.Find(column => column.Column.Header.Length > 0);
        var repeats = first is { Role: not (Role.Date or Role.Thickness or Role.Minimum) };
        var starts = columns.Where(column => column.Index == 0
            || (repeats && column != first && column.Column.Header == first!.Column.Header))
            .Select(column => column.Index).Append(columns.Count).ToList();
        return starts.Zip(starts.Skip(1), (start, end) => columns[start..end]);
    }
}
