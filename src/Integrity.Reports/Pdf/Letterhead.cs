using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using Integrity.Reports.Plots;
using PdfSharp.Drawing;

namespace Integrity.Reports.Pdf;

/// <summary>The issuer's logo, name and address, above a document's title.</summary>
internal static class Letterhead
{
    private const double Height = 30;
    private const double WidestLogo = 130;

    public static bool CanDraw(byte[] picture)
    {
        if (picture is not ([0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, ..])) return false;
        try
        {
            var trial = new Document("", "", "", DateTimeOffset.UnixEpoch, []) { Issuer = new Issuer { Name = "", Logo = picture } };
            return PdfRenderer.Render(trial).Length > 0;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library throws many kinds of error for a damaged picture.
            return false;
        }
    }

    public static void Write(PageFlow page, Issuer issuer)
    {
        var (top, left) = (page.Y - 8, PageFlow.Left);
        if (issuer.Logo is { } picture)
        {
            using var logo = XImage.FromStream(new MemoryStream(picture, 0, picture.Length, writable: false, publiclyVisible: true));
            var scale = Math.Min(Height / logo.PixelHeight, WidestLogo / logo.PixelWidth);
            page.Graphics.DrawImage(logo, left, top, logo.PixelWidth * scale, logo.PixelHeight * scale);
            left += logo.PixelWidth * scale + 10;
        }

        var (name, address) = (new Typeface(11, IsBold: true), new Typeface(8));
        page.Text(PlainText.Shorten(issuer.Name, PageFlow.Right - left, name.Width), name, Palette.Ink, left, top + 1);
        page.Text(PlainText.Shorten(issuer.Address ?? "", PageFlow.Right - left, address.Width), address, Palette.Muted, left, top + 16);
        page.Y = top + Height + 4;
    }
}
