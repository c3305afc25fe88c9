using System.Security.Cryptography.X509Certificates;
using Integrity.Reports.Content;
using Integrity.Reports.Plots;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Signatures;

namespace Integrity.Reports.Pdf;

internal static class PdfRenderer
{
    /// <summary>A front page that would need smaller print than this runs on to the next page.</summary>
    private const double LeastScale = 0.85;

    /// <summary>PDFsharp's font objects are shared by the process and are not all safe to use from two threads.</summary>
    public static Lock Gate { get; } = new();

    /// <param name="content">What to show.</param>
    /// <param name="signer">Signs the file with its private key. Unsigned, the same content gives the same bytes.</param>
    /// <param name="chain">Goes into the signature.</param>
    public static byte[] Render(Document content, X509Certificate2? signer = null, IReadOnlyList<X509Certificate2>? chain = null)
    {
        lock (Gate)
        {
            using var pdf = new PdfDocument { Language = "en", PageMode = PdfPageMode.UseNone };
            pdf.Info.Title = PlainText.Clean($"{content.Title}: {content.Subject}");
            pdf.Info.Subject = PlainText.Clean(content.Reference);
            pdf.Info.Creator = "Integrity";
            pdf.Info.CreationDate = content.Created.UtcDateTime;
            foreach (var (name, value) in content.Properties) pdf.Info.Elements.SetString($"/{name}", value);
            using (var page = new PageFlow(pdf, content.IsOnLetter))
            {
                if (FrontPageScale(content) is < 1 and >= LeastScale and var scale) page.Shrink(scale);
                if (content.HasTitlePage) WriteTitle(page, content);
                new BlockWriter(page, pdf.Outlines).Write(content.Blocks);
                page.OnEachPage((number, count) => WriteMargins(page, content, number, count));
            }

            if (signer is not null)
            {
                var options =
                    new DigitalSignatureOptions { Reason = content.Title, AppName = "Integrity", AppearanceHandler = new Invisible() };
                DigitalSignatureHandler.ForDocument(pdf, new CmsSigning(signer, chain ?? []), options);
            }

            using var stream = new MemoryStream();
            pdf.Save(stream, closeStream: false);
            return signer is null ? RepeatableBytes.From(stream.ToArray()) : stream.ToArray();
        }
    }

    /// <summary>The scale at which all that stands before <see cref="FrontPageEnd"/> fills one page.</summary>
    private static double FrontPageScale(Document content)
    {
        if (!content.Blocks.Any(block => block is FrontPageEnd)) return 1;
        using var trial = new PdfDocument();
        using var page = new PageFlow(trial);
        page.MakeEndless();
        if (content.HasTitlePage) WriteTitle(page, content);
        new BlockWriter(page, trial.Outlines).Write([.. content.Blocks.TakeWhile(block => block is not FrontPageEnd)]);
        return (PageFlow.Bottom - PageFlow.Top) / (page.Y - PageFlow.Top);
    }

    private static void WriteTitle(PageFlow page, Document content)
    {
        if (content.Issuer is { } issuer) Letterhead.Write(page, issuer);
        page.Flow(content.Title, new Typeface(22, IsBold: true), Palette.Accent);
        page.Flow(content.Subject, new Typeface(12.5), Palette.Ink);
        page.Y += 10;
    }

    private static void WriteMargins(PageFlow page, Document content, int number, int count)
    {
        const double head = 30, foot = PageFlow.Bottom + 18;
        var (plain, bold) = (new Typeface(7.5), new Typeface(7.5, IsBold: true));
        var stamps = string.Join("  ·  ", content.Stamps).ToUpperInvariant();
        var running = number == 1 && content.HasTitlePage ? "Integrity"
            : string.Join("  ·  ", new[] { content.Issuer?.Name, content.Title, content.Subject }.OfType<string>());
        page.Text(
            PlainText.Shorten(running, PageFlow.Width - bold.Width(stamps) - 16, plain.Width), plain, Palette.Muted, PageFlow.Left, head);
        page.Text(stamps, bold, Palette.Bad, PageFlow.Right - bold.Width(stamps), head);
        page.Rule(Palette.Rule, head + 14);

        var position = $"Page {number} of {count}";
        page.Rule(Palette.Rule, foot - 4);
        page.Text(PlainText.Shorten(content.Reference, PageFlow.Width - 80, plain.Width), plain, Palette.Muted, PageFlow.Left, foot);
        page.Text(position, plain, Palette.Muted, PageFlow.Right - plain.Width(position), foot);
    }

    // The sign-off is printed with the content; the signature's own box would only repeat it.
    private sealed class Invisible : PdfSharp.Pdf.Annotations.IAnnotationAppearanceHandler
    {
        public void DrawAppearance(PdfSharp.Drawing.XGraphics gfx, PdfSharp.Drawing.XRect rect)
        {
        }
    }
}
