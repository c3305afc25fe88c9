using Integrity.Reports.Plots;
using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Integrity.Reports.Pdf;

/// <summary>A4 pages and the place on them where the next thing goes. Lengths are in points, from the top left.</summary>
internal sealed class PageFlow : IDisposable
{
    public const double Width = Plot.Width;
    public const double Left = (A4Width - Width) / 2;
    public const double Right = Left + Width;
    public const double Top = 62;
    public const double Bottom = 786;

    private const double A4Width = 595.28;
    private const double A4Height = 841.89;

    private readonly PdfDocument document;
    private readonly bool isOnLetter;
    private readonly List<XGraphics> pages = [];
    private readonly Dictionary<Typeface, XFont> fonts = [];

    private XGraphicsState? unscaled;
    private double bottom = Bottom;

    public PageFlow(PdfDocument document, bool isOnLetter = false)
    {
        (this.document, this.isOnLetter) = (document, isOnLetter);
        NewPage();
    }

    public XGraphics Graphics { get; private set; } = null!;

    public PdfPage Page => Graphics.PdfPage!;

    public double Y { get; set; }

    public double Room => bottom - Y;

    public static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.A, colour.R, colour.G, colour.B);

    /// <summary>Draws this page's content smaller, about its top centre, so that more of it fits.</summary>
    public void Shrink(double scale)
    {
        unscaled = Graphics.Save();
        Graphics.TranslateTransform((1 - scale) * A4Width / 2, (1 - scale) * Top);
        Graphics.ScaleTransform(scale);
        bottom = Top + (Bottom - Top) / scale;
    }

    /// <summary>For measuring: this page never fills.</summary>
    public void MakeEndless() => bottom = double.MaxValue;

    public void NewPage()
    {
        EndShrinking();
        var page = document.AddPage();
        page.Size = isOnLetter ? PdfSharp.PageSize.Letter : PdfSharp.PageSize.A4;
        pages.Add(Graphics = XGraphics.FromPdfPage(page));
        Y = Top;
        if (!isOnLetter) return;

        // Letter is shorter. The layout is scaled to it, so that what fits on one page of A4 still does.
        var scale = page.Height.Point / A4Height;
        Graphics.TranslateTransform((page.Width.Point - scale * A4Width) / 2, 0);
        Graphics.ScaleTransform(scale);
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
        EndShrinking();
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

    private void EndShrinking()
    {
        if (unscaled is not null) Graphics.Restore(unscaled);
        (unscaled, bottom) = (null, Bottom);
    }
}
