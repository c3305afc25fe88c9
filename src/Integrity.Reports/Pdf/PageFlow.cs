using Integrity.Reports.Plots;
using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Integrity.Reports.Pdf;

/// <summary>A4 pages and the place on them where the next thing goes. Lengths are in points, from the top left.</summary>
internal sealed class PageFlow : IDisposable
{
    public const double Width = Plot.Width;
    public const double Left = (595.28 - Width) / 2;
    public const double Right = Left + Width;
    public const double Top = 62;
    public const double Bottom = 786;

    private readonly PdfDocument document;
    private readonly List<XGraphics> pages = [];
    private readonly Dictionary<Typeface, XFont> fonts = [];

    public PageFlow(PdfDocument document)
    {
        this.document = document;
        NewPage();
    }

    public XGraphics Graphics { get; private set; } = null!;

    public PdfPage Page => Graphics.PdfPage!;

    public double Y { get; set; }

    public double Room => Bottom - Y;

    public static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.A, colour.R, colour.G, colour.B);

    public void NewPage()
    {
        var page = document.AddPage();
        page.Size = PdfSharp.PageSize.A4;
        pages.Add(Graphics = XGraphics.FromPdfPage(page));
        Y = Top;
    }

    public void LeaveFirstPage()
    {
        if (pages.Count == 1) NewPage();
    }

    /// <summary>Starts a page unless this much room is left, or the page is still empty.</summary>
    public void Need(double height)
    {
        if (height > Room && Y > Top) NewPage();
    }

    /// <summary>Space between blocks, of which the top of a page needs none.</summary>
    public void Skip(double height) => Y += Y > Top ? height : 0;

    /// <summary>Goes back over the finished pages, with each one's number and their count.</summary>
    public void OnEachPage(Action<int, int> draw)
    {
        for (var index = 0; index < pages.Count; index++)
        {
            Graphics = pages[index];
            draw(index + 1, pages.Count);
        }
    }

    /// <summary>One line of text, in a box of the face's line height whose top is <paramref name="top"/>.</summary>
    public void Text(string text, Typeface face, OxyColor colour, double x, double top) =>
        TextOnBaseline(text, face, colour, x, top + face.Size * 1.04);

    public void TextOnBaseline(string text, Typeface face, OxyColor colour, double x, double baseline)
    {
        if (!fonts.TryGetValue(face, out var font)) fonts[face] = font = face.Font();
        if (face.Printable(text) is { Length: > 0 } printable)
            Graphics.DrawString(printable, font, new XSolidBrush(Colour(colour)), x, baseline);
    }

    /// <summary>Wrapped text that moves on, over pages if need be.</summary>
    public void Flow(string text, Typeface face, OxyColor colour, double indent = 0)
    {
        foreach (var line in face.Wrap(text, Width - indent))
        {
            Need(face.LineHeight);
            Text(line, face, colour, Left + indent, Y);
            Y += face.LineHeight;
        }
    }

    public void Fill(OxyColor colour, double x, double top, double width, double height) =>
        Graphics.DrawRectangle(new XSolidBrush(Colour(colour)), x, top, width, height);

    public void Rule(OxyColor colour, double y, double thickness = 0.4) =>
        Graphics.DrawLine(new XPen(Colour(colour), thickness), Left, y, Right, y);

    public void Dispose() => pages.ForEach(page => page.Dispose());
}
