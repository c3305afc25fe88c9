using System.Collections.Concurrent;
using System.Text;
using Integrity.Reports.Content;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Integrity.Reports.Pdf;

/// <summary>The embedded Inter font at one size, so that a report looks the same on a machine with no fonts.</summary>
internal readonly record struct Typeface(double Size, bool IsBold = false)
{
    private const double MeasuringSize = 1000;
    private static readonly ConcurrentDictionary<(Rune, bool IsBold), double?> Advances = new();

    static Typeface() => GlobalFontSettings.FontResolver = new EmbeddedFonts();

    public double LineHeight => Size * 1.38;

    public XFont Font() => new("Inter", Size, IsBold ? XFontStyleEx.Bold : XFontStyleEx.Regular, XPdfFontOptions.UnicodeDefault);

    /// <summary>A character that the font lacks is written as its code, so that two different names never look alike.</summary>
    public string Printable(string? text)
    {
        var (clean, isBold) = (PlainText.Clean(text), IsBold);
        return Ascii.IsValid(clean)
            ? clean
            : string.Concat(
                clean.EnumerateRunes().Select(rune => Advance(rune, isBold) is null ? $"[U+{rune.Value:X4}]" : rune.ToString()));
    }

    public double Width(string text)
    {
        var width = 0.0;
        foreach (var rune in Printable(text).EnumerateRunes()) width += Advance(rune, IsBold) ?? 0;
        return width * Size / MeasuringSize;
    }

    public List<string> Wrap(string? text, double width) => PlainText.Wrap(Printable(text), width + 0.01, Width);

    private static double? Advance(Rune rune, bool isBold) => Advances.GetOrAdd((rune, isBold), static key =>
    {
        lock (PdfRenderer.Gate)
        {
            var font = new Typeface(MeasuringSize, key.IsBold).Font();
            if (GlyphHelper.GlyphIndexFromCodePoint(key.Item1.Value, font) == 0) return null;
            using var graphics = XGraphics.CreateMeasureContext(new XSize(1, 1), XGraphicsUnit.Point, XPageDirection.Downwards);
            return graphics.MeasureString(key.Item1.ToString(), font).Width;
        }
    });

    private sealed class EmbeddedFonts : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
            new(bold ? "Inter-SemiBold" : "Inter-Regular");

        public byte[] GetFont(string faceName)
        {
            using var resource = typeof(EmbeddedFonts).Assembly.GetManifestResourceStream($"{faceName}.ttf")!;
            var content = new byte[resource.Length];
            resource.ReadExactly(content);
            return content;
        }
    }
}
