using Integrity.Reports.Content;
using Integrity.Reports.Plots;
using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using QRCoder;

namespace Integrity.Reports.Pdf;

/// <summary>Sets blocks on pages. Sections and figures are numbered, and a heading stays with what follows it.</summary>
internal sealed class BlockWriter(PageFlow page, PdfOutlineCollection bookmarks)
{
    private const double Gap = 8;
    private const double KeyWidth = 128;
    private const double CodeSize = 92;

    private static readonly Typeface Body = new(8.8);
    private static readonly Typeface Strong = new(8.8, IsBold: true);
    private static readonly Typeface Small = new(7.5);

    private int sections;
    private int figures;

    public void Write(IReadOnlyList<Block> all)
    {
        var blocks = all.Where(block => block is not (Table { Rows.Count: 0 } or Table { Columns.Count: 0 } or Bullets { Items.Count: 0 }))
            .ToList();
        for (var index = 0; index < blocks.Count; index++)
        {
            switch (blocks[index])
            {
                case Heading heading: Write(heading, OpeningHeight(blocks, index + 1)); continue;
                case Paragraph { IsNote: true } note: WriteWhole(note.Text, Small, Palette.Muted); break;
                case Paragraph paragraph: WriteWhole(paragraph.Text, Body, Palette.Ink); break;
                case Bullets bullets: Write(bullets); break;
                case Facts facts: Write(facts, PageFlow.Width, KeyWidth); break;
                case Listing listing: Write(listing); break;
                case Table table: new TableWriter(page, table).Write(); break;
                case Figure figure: Write(figure.Plot); break;
                case Banner banner: Write(banner); break;
                case Tiles tiles: Write(tiles); break;
                case Seal seal: Write(seal); break;
                case WriteIn boxes: Write(boxes); break;
                case PageStart start: Write(start); break;
                case FrontPageEnd: page.LeaveFirstPage(); break;
                default: throw new NotSupportedException(blocks[index].GetType().Name);
            }

            page.Skip(Gap);
        }
    }

    private static double Height(Plot plot) =>
        Strong.LineHeight + plot.Height + Small.Wrap(plot.Caption, PageFlow.Width).Count * Small.LineHeight + 6;

    private static double Height(Seal seal) =>
        Math.Max(CodeSize,
            seal.Facts.Given.Sum(fact => Body.Wrap(fact.Value, PageFlow.Width - CodeSize - KeyWidth).Count * Body.LineHeight + 2));

    private double OpeningHeight(List<Block> blocks, int index) => blocks.ElementAtOrDefault(index) switch
    {
        Heading => 24 + OpeningHeight(blocks, index + 1),
        Figure figure => Height(figure.Plot),
        Table table => new TableWriter(page, table).OpeningHeight,
        Seal seal => Height(seal),
        WriteIn boxes => boxes.Height,
        Listing listing => Math.Min(200, (listing.Items.Count + 1) / 2 * (Small.LineHeight + 3)),
        _ => 3 * Body.LineHeight,
    };

    private void Write(Heading heading, double following)
    {
        var isSection = heading.Level == 1;
        var face = new Typeface(isSection ? 12 : 9.5, IsBold: true);
        var text = isSection ? $"{++sections}. {heading.Text}" : heading.Text;
        page.Skip(isSection ? 10 : 3);
        page.Need(face.LineHeight + 9 + following);
        if (isSection) bookmarks.Add(PlainText.Clean(text), page.Page);
        page.Flow(text, face, Palette.Accent);
        if (isSection) page.Rule(Palette.Accent, page.Y + 1, 0.7);
        page.Y += isSection ? 8 : 3;
    }

    private void Write(Bullets bullets)
    {
        foreach (var item in bullets.Items)
        {
            page.Need(Math.Min(2, Body.Wrap(item, PageFlow.Width - 11).Count) * Body.LineHeight);
            page.Text("•", Body, Palette.Muted, PageFlow.Left + 1, page.Y);
            page.Flow(item, Body, Palette.Ink, indent: 11);
            page.Y += 2;
        }
    }

    private void Write(Facts facts, double width, double keyWidth)
    {
        foreach (var (key, value) in facts.Given)
        {
            var (keys, values) = (Body.Wrap(key, keyWidth - 8), Body.Wrap(value, width - keyWidth));
            for (var line = 0; line < Math.Max(keys.Count, values.Count); line++)
            {
                page.Need(Body.LineHeight);
                page.Text(keys.ElementAtOrDefault(line) ?? "", Body, Palette.Muted, PageFlow.Left, page.Y);
                page.Text(values.ElementAtOrDefault(line) ?? "", Body, Palette.Ink, PageFlow.Left + keyWidth, page.Y);
                page.Y += Body.LineHeight;
            }

            page.Y += 2;
        }
    }

    // Pairs that fit half a line stand two abreast, read downwards; the longer ones follow at full width.
    private void Write(Listing listing)
    {
        const double half = PageFlow.Width / 2 - 10;
        var byFit = listing.Items.ToLookup(item => Small.Width(item.Key) + Small.Width(item.Value) + 10 <= half);
        var brief = byFit[true].ToList();
        var rows = (brief.Count + 1) / 2;
        for (var row = 0; row < rows; row++)
        {
            page.Need(Small.LineHeight);
            WritePair(brief[row], PageFlow.Left);
            if (row + rows < brief.Count) WritePair(brief[row + rows], PageFlow.Right - half);
            page.Y += Small.LineHeight + 3;
        }

        foreach (var (key, value) in byFit[false])
        {
            var indent = Small.Width(key) + 10;
            page.Need(2 * Small.LineHeight);
            if (indent < half) page.Text(key, Small, Palette.Muted, PageFlow.Left, page.Y);
            else page.Flow(key, Small, Palette.Muted);
            page.Flow(value, Small, Palette.Ink, Math.Min(indent, half));
            page.Rule(Palette.Rule, page.Y + 1.5);
            page.Y += 3;
        }

        void WritePair((string Key, string Value) pair, double x)
        {
            page.Text(pair.Key, Small, Palette.Muted, x, page.Y);
            page.Text(pair.Value, Small, Palette.Ink, x + half - Small.Width(pair.Value), page.Y);
            page.Fill(Palette.Rule, x, page.Y + Small.LineHeight + 1.3, half, 0.4);
        }
    }

    // A short paragraph stays on one page, so that no page holds only the end of a sentence.
    private void WriteWhole(string text, Typeface face, OxyColor colour)
    {
        page.Need(Math.Min(4, face.Wrap(text, PageFlow.Width).Count) * face.LineHeight);
        page.Flow(text, face, colour);
    }

    private void Write(Plot plot)
    {
        page.Need(Height(plot));
        page.Flow($"Figure {++figures}. {plot.Title}", Strong, Palette.Ink);
        var state = page.Graphics.Save();
        page.Graphics.TranslateTransform(PageFlow.Left, page.Y + 2);
        plot.Draw(new PdfCanvas(page));
        page.Graphics.Restore(state);
        page.Y += plot.Height + 4;
        page.Flow(plot.Caption, Small, Palette.Muted);
        page.Y += 3;
    }

    private void Write(Banner banner)
    {
        var title = new Typeface(15, IsBold: true);
        var lines = Body.Wrap(banner.Text, PageFlow.Width - 28);
        var height = title.LineHeight + lines.Count * Body.LineHeight + 18;
        page.Need(height);
        page.Fill(Palette.Pale(banner.Tone), PageFlow.Left, page.Y, PageFlow.Width, height);
        page.Fill(Palette.Strong(banner.Tone), PageFlow.Left, page.Y, 4, height);
        page.Text(banner.Title, title, Palette.Strong(banner.Tone), PageFlow.Left + 16, page.Y + 8);
        for (var line = 0; line < lines.Count; line++)
            page.Text(lines[line], Body, Palette.Ink, PageFlow.Left + 16, page.Y + 9 + title.LineHeight + line * Body.LineHeight);
        page.Y += height;
    }

    private void Write(Tiles tiles)
    {
        const double height = 40, between = 5;
        var width = (PageFlow.Width + between) / tiles.Items.Count - between;
        page.Need(height);
        foreach (var (index, tile) in tiles.Items.Index())
        {
            var (x, face) = (PageFlow.Left + index * (width + between), new Typeface(14, IsBold: true));
            face = face with { Size = Math.Min(face.Size, Math.Floor(face.Size * (width - 14) / face.Width(tile.Value))) };
            page.Fill(Palette.Pale(tile.Tone), x, page.Y, width, height);
            page.TextOnBaseline(tile.Value, face, Palette.Strong(tile.Tone), x + 7, page.Y + 19);
            page.Text(PlainText.Shorten(tile.Label, width - 9, Small.Width), Small, Palette.Ink, x + 7, page.Y + 24);
        }

        page.Y += height;
    }

    private void Write(PageStart start)
    {
        page.Need(double.PositiveInfinity);
        if (start.Title is not null) bookmarks.Add(PlainText.Clean(start.Title), page.Page);
        figures = 0;
    }

    private void Write(WriteIn boxes)
    {
        var height = boxes.Height;
        foreach (var row in boxes.Labels.Chunk(4))
        {
            page.Need(height);
            var width = PageFlow.Width / row.Length;
            foreach (var (index, label) in row.Index())
            {
                var x = PageFlow.Left + index * width;
                page.Graphics.DrawRectangle(new XPen(PageFlow.Colour(Palette.Muted), 0.5), x, page.Y, width, height);
                page.Text(label, Small, Palette.Muted, x + 4, page.Y + 2);
            }

            page.Y += height;
        }
    }

    private void Write(Seal seal)
    {
        page.Need(Height(seal));
        var (top, first) = (page.Y, page.Page);
        using var code = QRCodeGenerator.GenerateQrCode(seal.Code, QRCodeGenerator.ECCLevel.M);
        var module = CodeSize / code.ModuleMatrix.Count;

        // One path for all modules, because viewers leave hairlines between separate squares.
        var path = new XGraphicsPath { FillMode = XFillMode.Winding };
        foreach (var (row, modules) in code.ModuleMatrix.Index())
        {
            foreach (var column in Enumerable.Range(0, modules.Length).Where(modules.Get))
                path.AddRectangle(PageFlow.Right - CodeSize + column * module, top + row * module, module, module);
        }

        page.Graphics.DrawPath(XBrushes.Black, path);
        Write(seal.Facts, PageFlow.Width - CodeSize, KeyWidth);
        if (page.Page == first) page.Y = Math.Max(page.Y, top + CodeSize);
    }
}
