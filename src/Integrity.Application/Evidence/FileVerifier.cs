using Integrity.Application.Keys;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;

namespace Integrity.Application.Evidence;

/// <summary>The one check behind <c>integrity verify</c>, its page and its route. A file's content tells its kind.</summary>
internal sealed class FileVerifier : IDisposable
{
    public const string Remedy = $"Give the *{EvidenceFiles.Suffix}, or a period's report, as it was issued.";

    private const int LargestReportBytes = 64 << 20;

    private readonly Stream content;
    private readonly string name;
    private readonly ListedZip? zip;

    /// <param name="content">Must be able to seek. It is closed with this.</param>
    /// <param name="name">For messages.</param>
    public FileVerifier(Stream content, string name)
    {
        (this.content, this.name) = (content, name);
        Span<byte> start = stackalloc byte[5];
        content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        content.Position = 0;
        zip = start.SequenceEqual("%PDF-"u8) ? null : ListedZip.Open(content, name, Remedy);
    }

    /// <summary>No more than this is ever unpacked: an entry that outgrows its declared size is refused.</summary>
    public long UnpackedBytes => zip?.DeclaredBytes ?? content.Length;

    public static FileVerifier Open(string path) => new(ListedZip.OpenFile(path, Remedy), path);

    public Verification Verify(IReadOnlyList<VerifyingKey> pinned, Work work)
    {
        if (zip is null)
        {
            return SignedReport.VerifyPdf(Whole(), pinned) ?? throw new BadInputException(
                name, "This PDF is not a period's report. A certificate or an assessment report is checked by its evidence.", Remedy);
        }

        var isWorkbook = !zip.Has(Manifest.Name) && (zip.Has("xl/workbook.xml") || zip.Has("[Content_Types].xml"));
        return isWorkbook ? SignedReport.VerifyWorkbook(Whole(), pinned) : EvidenceVerifier.Verify(zip, pinned, work);
    }

    public void Dispose()
    {
        zip?.Dispose();
        content.Dispose();
    }

    private SourceFile Whole()
    {
        if (content.Length > LargestReportBytes)
            throw new BadInputException(name, $"It is larger than any period's report, {LargestReportBytes >> 20} MiB.", Remedy);

        var bytes = new byte[content.Length];
        content.Position = 0;
        content.ReadExactly(bytes);
        return new SourceFile(Path.GetFileName(name), bytes);
    }
}
