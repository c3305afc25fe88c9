using Integrity.Reports.Content;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Pdf;

/// <summary>Sets a table over as many pages as it needs, with its header on each.</summary>
internal sealed class TableWriter
{
    private const double Gutter = 4;
    private const double Padding = 2.6;
    private const double WidestGap = 40;
    private const double ShortTable = 200;
    private const int MostLinesKeptTogether = 12;

    private readonly PageFlow page;
    private readonly Table table;
    private readonly Typeface body;
    private readonly Typeface bold;
    private readonly double[] widths;
    private readonly double gap;
    private readonly List<string>[] header;

    public TableWriter(PageFlow page, Table table)
    {
        (this.page, this.table) = (page, table);
        body = new Typeface(table.Columns.Count > 9 ? 7 : 7.8);
        bold = body with { IsBold = true };

        var available = PageFlow.Width - 2 * Gutter * table.Columns.Count;
        widths = ColumnWidths.Fit(table, available, bold.Width);
        gap = Math.Min(WidestGap, (available - widths.Sum()) / Math.Max(1, widths.Length - 1));
        header = [.. table.Columns.Select((column, index) => bold.Wrap(column.Header, widths[index]))];
    }

    /// <summary>What must fit on the page where the table starts: all of a short one, or else its first rows.</summary>
    public double OpeningHeight =>
        Height(header) + (RowsHeight(20) is var whole && whole <= ShortTable ? whole : Math.Min(RowsHeight(3), ShortTable));

    public void Write()
    {
        page.Need(OpeningHeight);
        WriteHeader();
        foreach (var row in table.Rows)
        {
            var cells = Wrap(row);
            if (Height(cells) > page.Room) Continue();
            for (var line = 0; line < cells.Max(cell => cell.Count); line++)
            {
                if (body.LineHeight + 2 * Padding > page.Room) Continue();
                WriteLine(cells, line, page.Y + Padding, index => row[index].Tone, isHeader: false);
                page.Y += body.LineHeight;
            }

            page.Y += 2 * Padding;
            page.Rule(Palette.Rule, page.Y);
        }
    }

    private double RowsHeight(int count) => table.Rows.Take(count).Sum(row => Height(Wrap(row)));

    private List<string>[] Wrap(Cell[] row) => [.. row.Select((cell, index) => Face(cell.Tone).Wrap(cell.Text, widths[index]))];

    private Typeface Face(Tone tone) => tone is Tone.Warning or Tone.Bad ? bold : body;

    private double Height(List<string>[] cells) =>
        Math.Min(cells.Max(cell => cell.Count), MostLinesKeptTogether) * body.LineHeight + 2 * Padding;

    private void Continue()
    {
        page.NewPage();
        WriteHeader();
    }

    private void WriteHeader()
    {
        var lines = header.Max(cell => cell.Count);
        var height = lines * body.LineHeight + 2 * Padding;
        page.Fill(Palette.Pale(Tone.Plain), PageFlow.Left, page.Y, PageFlow.Width, height);
        for (var line = 0; line < lines; line++)
            WriteLine(header, line, page.Y + Padding + line * body.LineHeight, _ => Tone.Plain, isHeader: true);
        page.Y += height;
        page.Rule(Palette.Muted, page.Y, 0.6);
    }

    private void WriteLine(List<string>[] cells, int line, double top, Func<int, Tone> tone, bool isHeader)
    {
        var x = PageFlow.Left + Gutter;
        for (var index = 0; index < cells.Length; x += widths[index++] + 2 * Gutter + gap)
        {
            if (line >= cells[index].Count) continue;
            var (text, face) = (cells[index][line], isHeader ? bold : Face(tone(index)));
            var indent = table.Columns[index].IsNumber ? widths[index] - face.Width(text) : 0;
            page.Text(text, face, Palette.Strong(tone(index)), x + indent, top);
        }
    }
}
