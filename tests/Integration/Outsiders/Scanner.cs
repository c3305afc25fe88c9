using System.Diagnostics;
using System.Text;
using ZXing;
using ZXing.Common;
using ZXing.QrCode;

namespace Integrity.Tests.Integration.Outsiders;

/// <summary>Reads a QR code as a phone would: poppler draws the page, and ZXing reads the picture.</summary>
internal static class Scanner
{
    /// <summary>The approval is on the first page, or on the second where the first runs over.</summary>
    public static async Task<string> ScanAsync(byte[] pdf)
    {
        var installed = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Any(bin => File.Exists(Path.Combine(bin, "pdftoppm")));
        Assert.SkipUnless(installed, "pdftoppm (poppler-utils) is not installed.");

        using var folder = new TempFolder();
        await File.WriteAllBytesAsync(folder["document.pdf"], pdf);
        return await ScanAsync(folder, page: 1) ?? await ScanAsync(folder, page: 2);
    }

    private static async Task<string> ScanAsync(TempFolder folder, int page)
    {
        using var drawing = Process.Start(
            "pdftoppm", ["-gray", "-r", "200", "-f", $"{page}", "-singlefile", folder["document.pdf"], folder["page"]]);
        await drawing.WaitForExitAsync();

        // A PGM file is "P5", the width, the height and the depth as text, then a byte for each pixel.
        var picture = await File.ReadAllBytesAsync(folder["page.pgm"]);
        var heading = Encoding.ASCII.GetString(picture, 0, 20).Split(' ', '\n');
        var (width, height) = (int.Parse(heading[1]), int.Parse(heading[2]));
        var pixels = new RGBLuminanceSource(picture[^(width * height)..], width, height, RGBLuminanceSource.BitmapFormat.Gray8);
        var hints = new Dictionary<DecodeHintType, object> { [DecodeHintType.TRY_HARDER] = true };
        return new QRCodeReader().decode(new BinaryBitmap(new HybridBinarizer(pixels)), hints)?.Text;
    }
}
