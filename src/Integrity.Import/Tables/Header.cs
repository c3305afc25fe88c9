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
        if (IsForm(rows[0]))
            return new Header([.. Enumerable.Range(0, width).Select(index => Column.Of(index, ""))], rows[0].Number, rows[^1].Number, 0);

        var (columns, groups) = (new List<Column>(), rows.ConvertAll(_ => ""));
        for (var index = 0; index < width; index++)
        {
            var texts = Spread([.. rows.Select(row => row[index].Text)], groups);
            var (top, below) = (texts[0], texts.Skip(1).Where(text => text.Length > 0 && text != "-").ToList());
            below.RemoveAll(text => top.EndsWith($"[{text.Trim('[', ']', '(', ')')}]", StringComparison.OrdinalIgnoreCase));
            var parts = below.Select(text => !IsUnit(text) || IsBracketed(text) ? text : $"[{text}]").Prepend(top).Distinct().ToList();
            var isGroup = top.Length > 0 && parts.Skip(1).Any(text => !IsBracketed(text));
            columns.Add(Column.Of(index, string.Join(' ', parts)) with { Group = isGroup ? Column.Of(index, top).Header : null });
        }

        return new Header(columns, rows[0].Number, rows[^1].Number, score(columns));
    }

    // A group's name stands over its first column only. It reaches to the next name in its own row, or in a row above.
    private static string[] Spread(string[] texts, List<string> groups)
    {
        var startsGroup = false;
        for (var level = 0; level < texts.Length; level++)
        {
            var below = texts.Skip(level + 1).Where(text => text.Length > 0);
            var heads = level == 0 ? below.Any() : below.Any(text => !IsUnit(text) && !IsBracketed(text));
            startsGroup |= texts[level].Length > 0;
            if (!startsGroup && heads) texts[level] = groups[level];
            groups[level] = heads ? texts[level] : "";
        }

        return texts;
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

    // Labels with their values beside them: "Type:", "Metal loss", "Depth:", "35".
    private static bool IsForm(Line line) => line.Texts.ToList() is { Count: > 1 } texts && texts.Count % 2 == 0
        && texts.Index().All(text => text.Item.EndsWith(':') == (text.Index % 2 == 0));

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
