using System.Security.Cryptography.X509Certificates;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Reports.Content;
using Integrity.Reports.Pdf;
using Integrity.Reports.Records;
using Integrity.Reports.Thickness;

namespace Integrity.Reports.Documents;

/// <summary>The report of an assessment: the decision first, then the evidence, then what it rests on.</summary>
internal static class AssessmentReport
{
    /// <summary>Only an approved, fit result with every defect assessed is a certificate.</summary>
    public static bool IsCertificate(Assessment result, SignOff? signOff) =>
        signOff is not null && result.Verdict == Verdict.Fit && result.Defects.All(defect => defect.Status != DefectStatus.NotAssessable);

    /// <param name="input">What was assessed.</param>
    /// <param name="result">The result.</param>
    /// <param name="signOff">Its approval; without one, every page says "not approved".</param>
    /// <param name="signer">A certificate with its RSA or ECDSA private key, to sign the file digitally.</param>
    /// <param name="chain">The certificates of the signer's issuers.</param>
    public static byte[] Pdf(
        AssessmentCase input, Assessment result, SignOff? signOff = null, X509Certificate2? signer = null,
        IReadOnlyList<X509Certificate2>? chain = null)
    {
        var units = DisplayUnits.Named(input.Asset.ShownIn);
        return PdfRenderer.Render(Compose(input, result.In(units), signOff).In(units), signer, chain);
    }

    /// <summary>For an approver to review.</summary>
    public static byte[] Draft(
        AssessmentCase input, Assessment result, IReadOnlyList<string> disclosures, DisplayUnits units, Issuer? issuer = null) =>
        PdfRenderer.Render(Compose(input, result.In(units), null, disclosures).In(units) with { Issuer = issuer });

    public static Document Compose(AssessmentCase input, Assessment result, SignOff? signOff, IReadOnlyList<string>? disclosures = null)
    {
        var findings = new Findings(result);
        List<string> warnings = [.. Statement.Sentences(result.Grounds.Where(FrontPage.IsRemark)), .. result.Notes];
        (string Text, bool Applies)[] stamps =
            [("Synthetic data", input.Asset.Synthetic), ("Demo accounts", signOff?.DemoAccounts == true),
                ("Not approved", signOff is null)];

        return new Document(
            IsCertificate(result, signOff) ? "Certificate of fitness" : "Assessment report",
            input.Asset.Name ?? input.Asset.Id,
            signOff is null ? $"{result.StructureId}, as of {result.AsOf:O}" : $"{signOff.Number}  ·  {result.StructureId}",
            signOff?.ApprovedAt ?? new DateTimeOffset(result.AsOf, TimeOnly.MinValue, TimeSpan.Zero),
            [
                .. FrontPage.Blocks(input, result, findings, signOff),
                new FrontPageEnd(),
                .. DisclosureSection.Blocks(signOff?.Disclosures ?? disclosures ?? []),
                .. PlanSection.Blocks(result, findings, signOff),
                .. NotAssessableSection.Blocks(findings),
                .. BasisSection.Warnings(signOff is null ? warnings : [.. warnings.Select(PlainWords.WithoutAdvice)]),
                .. CoverSection.Blocks(result),
                .. ToolSection.Blocks(input),
                .. ThicknessReport.Sections(input, result),
                .. ThicknessReport.OnFlaws(result, findings, (flaws, found) => ScreeningSection.Blocks(input, flaws, found)),
                .. RecordReport.Sections(input, result),
                .. ComparisonBlocks.Of(result),
                .. ThicknessReport.OnFlaws(result, findings, ProbabilitySection.Blocks),
                .. RiskSection.Blocks(input, result),
                .. BasisSection.Blocks(input, result),
                .. SigningSection.Blocks(signOff),
            ])
        {
            Issuer = signOff?.Issuer,
            Stamps = [.. stamps.Where(stamp => stamp.Applies).Select(stamp => stamp.Text)],
        };
    }
}
