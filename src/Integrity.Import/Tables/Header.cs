namespace Integrity.Import.Tables;

/// <summary>Says how much a row looks like the header that the caller expects; 0 for not at all.</summary>
internal delegate double HeaderScore(IReadOnlyList<Column> columns);

/// <summary>A table's header, found below any titles. It may take several rows: groups, names, units, column numbers.</summary>
internal sealed record Header(IReadOnlyList<Column> Columns, int FirstRow, int LastRow, double Score)
{
    private const int RowsSearched = 200;
    private const int MostRows = 3;

    public static Header? Find(IReadOnlyList<Line> lines, HeaderScore score, bool optional)
    {
        var filled = lines.Where(line => !line.IsEmpty).Take(RowsSearched).ToList();
        if (filled.Count == 0) return null;

        Header? best = null;
        for (var first = 0; first < filled.Count; first++)
        {
            // Data rows are many and can never win, so they are not worth parsing. A row of years names groups of columns.
            var isYears = !optional
                && filled[first].Texts.All(text => !LooksNumeric(text) || (text.Length == 4 && Dates.YearIn(text) is not null))
                && first + 1 < filled.Count && !filled[first + 1].Texts.Any(LooksNumeric);
            if (!isYears && filled[first].Texts.Count(LooksNumeric) * 2 >= filled[first].Texts.Count() && best is not null) continue;
            if (!isYears && best is { Score: > 0 } && filled[first].Texts.Any(LooksNumeric)
                && filled[first].Texts.Count() <= best.Columns.Count
                && best.Score >= filled[first].Texts.Count(text => !LooksNumeric(text))) continue;
            for (var count = 1; count <= MostRows && first + count <= filled.Count; count++)
            {
                var last = filled[first + count - 1];
                if (count > 1 && (last.Number != filled[first].Number + count - 1 || last.Texts.Any(LooksNumeric))) break;
                if (count > 1 && filled[first].Texts.Count() < 2) break;
                var candidate = Of(filled.GetRange(first, count), score);
                if (best is null || candidate.Beats(best)) best = candidate;
            }
        }

        // A row of data may hold one word of the trade by chance.
        var isData = best!.Score < 2 && !optional && filled.Find(line => line.Number == best.FirstRow).Texts.Count(LooksNumeric) > 1;
        if (best.Score <= 0 || isData) best = Unrecognised(filled, optional);
        return best.WithRowsBelow(filled, score);
    }

    public static bool LooksNumeric(string text) =>
        text.AsSpan().TrimStart("+-−<>").TrimStart('.') is [>= '0' and <= '9', ..] && !text.Any(IsWordLetter);

    private static bool IsWordLetter(char letter) => char.IsLetter(letter) && letter is not ('e' or 'E' or 'T' or 'Z');

    private static Header Of(List<Line> rows, HeaderScore score)
    {
        var width = rows.Max(row => row.Cells.Length);
        var texts = new string[width];
        var group = "";
        for (var index = 0; index < width; index++)
        {
            var below = rows.Skip(1).Select(row => row[index].Text).Where(text => text.Length > 0).ToList();
            // A group's name stands over its first column only.
            var top = rows[0][index].IsEmpty && below.Count > 0 ? group : rows[0][index].Text;
            group = below.Count > 0 ? top : "";
            below.RemoveAll(text => top.EndsWith($"[{text.Trim('[', ']', '(', ')')}]", StringComparison.OrdinalIgnoreCase));
            texts[index] = string.Join(
                ' ', below.Select(text => !IsUnit(text) || IsBracketed(text) ? text : $"[{text}]")
                .Prepend(top).Distinct());
        }

        List<Column> columns = [.. texts.Select((text, index) => Column.Of(index, text))];
        return new Header(columns, rows[0].Number, rows[^1].Number, score(columns));
    }

    // With no name to go by, the header is the first row as wide as the rows of the table.
    private static Header Unrecognised(List<Line> filled, bool optional)
    {
        var usual = filled.CountBy(line => line.Texts.Count()).MaxBy(width => (width.Value, width.Key)).Key;
        var at = filled.FindIndex(line => line.Texts.Count() >= usual);
        if (optional && usual == 1 && filled.FindIndex(line => line.Texts.All(LooksNumeric)) is > 0 and var numbers) at = numbers - 1;
        var first = filled[at];
        return optional && first.Texts.Any(LooksNumeric)
            ? new Header([.. first.Cells.Select((_, index) => Column.Of(index, $"{index + 1}"))], first.Number, first.Number - 1, 0)
            : Of([first], _ => 0);
    }

    private static bool IsBracketed(string text) => text is ['[' or '(', .., ']' or ')'];

    // A data logger's units are not among those of inspections.
    private static bool IsUnit(string text) => text is "s" or "sec" or "ms" or "kN" || HeaderText.KnownUnit(text) is not null;

    private static bool IsUnits(Line line) =>
        !line.Texts.Any(LooksNumeric)
        && line.Texts.Count(text => IsBracketed(text) || IsUnit(text)) * 2 > line.Texts.Count(
            text => text != "-");

    private bool Beats(Header other) => Score > other.Score;

    private Header WithRowsBelow(List<Line> filled, HeaderScore score)
    {
        if (LastRow < FirstRow) return this;
        var header = this;
        foreach (var line in filled.Where(line => line.Number > LastRow).Take(2))
        {
            if (IsUnits(line)) header = Of(filled.FindAll(row => row.Number >= FirstRow && row.Number <= line.Number), score);
            else if (IsColumnNumbers(line)) return header with { LastRow = line.Number };
            else break;
        }

        return header;
    }

    private bool IsColumnNumbers(Line line) =>
        line.Texts.Count() >= Math.Max(4, Columns.Count(column => column.Header.Length > 0))
        && line.Texts.Select((text, index) => text == $"{index + 1}").All(same => same);
}
