using Integrity.Engineering.Assessments;
using Integrity.Engineering.Structures;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>All that a reader of one page needs: what was assessed, the verdict, its conditions, and who answers for it.</summary>
internal static class FrontPage
{
    public static IEnumerable<Block> Blocks(AssessmentCase input, Assessment result, Findings findings, SignOff? signOff)
    {
        var isCertificate = AssessmentReport.IsCertificate(result, signOff);
        var validUntil = isCertificate ? signOff!.ValidUntil ?? result.NextInspection : null;

        yield return Headline.Verdict(result, findings, validUntil);
        if (isCertificate)
        {
            yield return new Paragraph(
                "This certifies that the structure below, as the inspection found it and with the recorded work done, meets the acceptance "
                + "criteria in this document. It covers only what the inspection could detect. It lapses when a condition is broken or an input changes.");
        }

        if (result.Defects.Count > 0) yield return Headline.Counts(findings);
        yield return new Facts(
        [
            ("Number", signOff?.Number),
            ("Structure", $"{result.StructureId} ({Format.Spaced(result.Kind)})"),
            .. input.Asset is Structure structure ? StructureFacts.Of(structure) : [],
            ("Inspection", Headline.Inspection(input)),
            ("Assessed as of", Format.Date(result.AsOf)),
            ("Levels", Headline.LevelsRun(result)),
            ("Pressure limit", Headline.PressureLimit(result)),
            ("Next inspection", Headline.NextInspection(result)),
            ("Valid until", Format.Date(validUntil)),
        ]);

        if (result.VerdictReasons is { Count: > 0 } reasons)
        {
            yield return new Heading("Grounds", Level: 2);
            yield return new Bullets(reasons);
        }

        if (result.Plan?.Conditions is { Count: > 0 } conditions)
        {
            yield return new Heading("Conditions", Level: 2);
            yield return new Bullets(conditions);
        }

        yield return new Heading("Approval", Level: 2);
        yield return signOff is null
            ? new Paragraph("Nobody has approved this report. It is not a certificate of fitness, and it orders no work.")
            : Approval(signOff);
        if (signOff is not null && !isCertificate)
            yield return new Paragraph("The approval covers the findings and the measures. This is not a certificate of fitness.");
        if (signOff?.DemoAccounts == true)
            yield return new Paragraph("The accounts named here are demo accounts. No person reviewed this result.", IsNote: true);
        if (input.Asset.Synthetic) yield return new Paragraph("The data are synthetic. They describe no real structure.", IsNote: true);
    }

    private static Seal Approval(SignOff signOff) => new(
        new Facts(
        [
            ("Assessed by", signOff.Author),
            ("Approved by", signOff.Approver),
            ("Approved on", $"{signOff.ApprovedAt.UtcDateTime:yyyy-MM-dd HH:mm} UTC"),
            ("Comment", string.IsNullOrWhiteSpace(signOff.Comment) ? null : signOff.Comment),
            ("Result digest", signOff.ResultDigest),
        ]),
        $"Integrity {signOff.Number} {signOff.ResultDigest}");
}
