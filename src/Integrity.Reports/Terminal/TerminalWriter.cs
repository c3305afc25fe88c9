using Integrity.Reports.Content;

namespace Integrity.Reports.Terminal;

/// <summary>Sets blocks as lines of text. Only a list may be wider than <paramref name="width"/>. Plots are left out.</summary>
internal sealed class TerminalWriter(TextWriter output, int width, bool useColour)
{
    private const string Indent = "  ";
    private const int LeastRoom = 40;

    public void Write(IEnumerable<Block> blocks)
    {
        foreach (var block in blocks)
        {
            switch (block)
            {
                case Heading heading:
                    output.WriteLine();
                    Write(heading.Text, "", "", Tone.Plain, isBold: true);
                    break;
                case Banner banner:
                    output.WriteLine();
                    Write(banner.Title.ToUpperInvariant(), "", "", banner.Tone, isBold: true);
                    Write(banner.Text, Indent, Indent);
                    break;
                case Paragraph paragraph:
                    Write(paragraph.Text, Indent, Indent);
                    break;
                case Bullets bullets:
                    foreach (var item in bullets.Items) Write(item, Indent + "- ", Indent + "  ");
                    break;
                case Tiles tiles:
                    Write(new Facts([.. tiles.Items.Select(tile => (Format.Capital(tile.Label), (Wording)tile.Value))]));
                    break;
                case Facts facts:
                    Write(facts);
                    break;
                case Table { Rows.Count: > 0, Columns.Count: > 0 } table:
                    Write(table);
                    break;
            }
        }
    }

    /// <summary>A table whose rows are searched and copied: each starts at the margin, and only its last column wraps.</summary>
    public void WriteList(Table table)
    {
        var texts = table.Columns
            .Select((column, index) => table.Rows.Select(row => PlainText.Clean(row[index].Text)).Append(column.Header).ToList())
            .ToList();
        var widths = texts.Select(column => Math.Max(1, column.Max(text => text.Length))).ToArray();
        var left = width - widths[..^1].Sum(column => column + Indent.Length);
        widths[^1] = Math.Min(widths[^1], RoomForWholeWords(left, texts[^1]));
        Write(table, widths, margin: "");
    }

    /// <summary>The room that is left on the line, or more if that is too narrow to read or would break a word.</summary>
    public static int RoomForWholeWords(int left, IEnumerable<string> texts) =>
        texts.SelectMany(text => text.Split(' ')).Select(word => word.Length).Append(left).Append(LeastRoom).Max();

    private static List<string> Wrap(string? text, int room) => PlainText.Wrap(PlainText.Clean(text), room, line => line.Length);

    private void Write(string text, string first, string rest, Tone tone = Tone.Plain, bool isBold = false)
    {
        foreach (var (index, line) in Wrap(text, Math.Max(10, width - first.Length)).Index())
            output.WriteLine($"{(index == 0 ? first : rest)}{Paint(line, tone, isBold)}".TrimEnd());
    }

    private void Write(Facts facts)
    {
        var keyWidth = facts.Given.Select(fact => fact.Key.Length).DefaultIfEmpty().Max() + 2;
        foreach (var (key, value) in facts.Given)
            Write(value, Indent + PlainText.Clean(key).PadRight(keyWidth), Indent + new string(' ', keyWidth));
    }

    private void Write(Table table)
    {
        var room = Math.Max(table.Columns.Count, width - Indent.Length * table.Columns.Count);
        var widths = Array.ConvertAll(ColumnWidths.Fit(table, room, text => text.Length), column => Math.Max(1, (int)(column + 1e-6)));
        Write(table, widths, margin: Indent);
    }

    private void Write(Table table, int[] widths, string margin)
    {
        WriteRow(table, widths, margin, [.. table.Columns.Select(column => new Cell(column.Header))]);
        WriteRow(table, widths, margin, [.. widths.Select(column => new Cell(new string('-', column)))]);
        foreach (var row in table.Rows) WriteRow(table, widths, margin, row);
    }

    private void WriteRow(Table table, int[] widths, string margin, Cell[] row)
    {
        var cells = row.Select((cell, index) => Wrap(cell.Text, widths[index])).ToList();
        for (var line = 0; line < cells.Max(cell => cell.Count); line++)
        {
            var texts = cells.Select((cell, index) =>
            {
                var text = cell.ElementAtOrDefault(line) ?? "";
                var (painted, padding) =
                    (Paint(text, row[index].Tone, isBold: false), new string(' ', Math.Max(0, widths[index] - text.Length)));
                return table.Columns[index].IsNumber ? padding + painted : painted + padding;
            });
            output.WriteLine((margin + string.Join(Indent, texts)).TrimEnd());
        }
    }

    private string Paint(string text, Tone tone, bool isBold)
    {
        var codes = (isBold ? "\e[1m" : "")
            + tone switch { Tone.Good => "\e[32m", Tone.Warning => "\e[33m", Tone.Bad => "\e[31m", _ => "" };
        return useColour && codes.Length > 0 && text.Length > 0 ? $"{codes}{text}\e[0m" : text;
    }
}
