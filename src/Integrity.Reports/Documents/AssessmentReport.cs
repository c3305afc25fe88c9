using System.Security.Cryptography.X509Certificates;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Reports.Content;
using Integrity.Reports.Pdf;
using Integrity.Reports.Plots;
using Integrity.Reports.Records;

namespace Integrity.Reports.Documents;

internal static class AssessmentReport
{
    public static bool IsCertificate(Assessment result, SignOff? signOff) => signOff is not null && result.Verdict == Verdict.Fit;

    public static byte[] Pdf(AssessmentCase input, Assessment result, SignOff? signOff = null, X509Certificate2? signer = null) =>
        PdfRenderer.Render(Compose(input, result, signOff), signer);

    public static Document Compose(AssessmentCase input, Assessment result, SignOff? signOff) => new(
        IsCertificate(result, signOff) ? "Certificate of fitness" : "Assessment report",
        input.Asset.Name ?? input.Asset.Id,
        signOff?.Number ?? result.StructureId,
        signOff?.ApprovedAt ?? new DateTimeOffset(result.AsOf, TimeOnly.MinValue, TimeSpan.Zero),
        [
            new Bullets(result.VerdictReasons ?? []),
            .. RecordReport.Sections(input, result),
            .. AssessmentPlots.Of(input, result).Select(plot => new Figure(plot)),
        ])
    {
        Stamps = signOff is null ? ["Not approved"] : [],
    };
}
