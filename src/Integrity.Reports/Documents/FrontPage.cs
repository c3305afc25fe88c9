using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Reports.Content;
using Integrity.Reports.Thickness;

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
                "This certifies that the structure below, as the inspections found it and with the recorded work done, meets the acceptance "
                + "criteria in this document. It covers only what the inspections could detect. "
                + "It lapses when a condition is broken or an input changes.");
        }

        if (result.Defects.Count > 0) yield return Headline.Counts(findings);
        yield return new Facts(
        [
            ("Number", signOff?.Number),
            ("Structure", $"{result.StructureId} ({Format.Spaced(result.Kind)})"),
            .. input.Asset is Structure structure ? StructureFacts.Of(structure) : [],
            ("Inspection", Headline.Inspection(input)),
            ("Inspected for", Wording.Of(CoverWords.Inspected(result))),
            ("Assessed as of", Format.Date(result.AsOf)),
            ("Levels", Headline.LevelsRun(result)),
            ("Criteria", Criteria(input, result)),
            ("Worst location", ThicknessReport.Worst(result)),
            ("Worst defect", Worst(result, findings)),
            ("Pressure limit", Headline.PressureLimit(result)),
            ("Measures", result.Repairs is { Count: > 0 } ? PlanSection.Measures(result) : null),
            ("Next inspection", Headline.NextInspection(result)),
            ("Valid until", Format.Date(validUntil)),
        ]);

        if (result.Grounds.Where(ground => !IsRemark(ground)).ToList() is [_, ..] reasons)
        {
            yield return new Heading("Grounds", Level: 2);
            yield return Bullets.Of(reasons);
        }

        if (CoverSection.Limits(result) is [_, ..] limits)
        {
            yield return new Heading("Not covered", Level: 2);
            yield return Bullets.Of(limits);
        }

        if (result is { Verdict: Verdict.Fit, Plan.Conditions: { Count: > 0 } conditions })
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
        var caveats = (result.Notes.Count > 0 || result.Grounds.Any(IsRemark) ? "Read the section \"Assumptions and warnings\" with this page. " : "")
            + (signOff?.DemoAccounts == true ? "The accounts named here are demo accounts. No person reviewed this result. " : "")
            + (input.Asset.Synthetic ? "The data are synthetic. They describe no real structure." : "");
        if (caveats.Length > 0) yield return new Paragraph(caveats, IsNote: true);
    }

    /// <summary>It does not bind the verdict, so it stands among the warnings and leaves this page to what does.</summary>
    public static bool IsRemark(Statement ground) =>
        ground.Code is "misses-default-target" or "will-miss-default-target" or "misses-default-guarantee";

    private static Wording Criteria(AssessmentCase input, Assessment result)
    {
        var raised = result.Defects.Any(Assumptions.IsInHigherClass) ? ", or that of a stretch's higher location class" : "";
        string?[] criteria =
        [
            ThicknessReport.Criterion(input, result),
            result.Diagram is { } diagram ? $"a reserve factor of at least {diagram.SafetyFactor:0.###}{raised}" : null,
            result.RuleSet is { } rules ? $"the rule set {rules.Id}, version {rules.Version}" : null,
        ];
        var others = Format.Capital(string.Join("; ", criteria.OfType<string>()));
        if (result.AcceptableRisk is not { Limit: { } limit } risk) return others.Length > 0 ? others : null;
        var examples = risk.Illustrative ? ", on partly illustrative figures" : "";
        return Wording.With($"{(others.Length > 0 ? $"{others}; a" : "A")} risk of at most {RiskSection.Limits(risk, limit)}{examples}");
    }

    private static Wording Worst(Assessment result, Findings findings)
    {
        if (result.Records is not null || findings.Worst(least: 1, most: 1) is not [{ Location: null } worst]) return default;
        var place = worst.DistanceM is { } distance ? Statement.Of("place", $" at {Quantity.M(distance):N1}") : null;
        var reserve = Findings.Reserve(worst) is { } factor ? $", reserve factor {Format.AtMost(factor, 2)}" : "";
        return Wording.With($"{worst.Id}, {Format.Spaced(worst.Type)}{place}{reserve}");
    }

    private static Seal Approval(SignOff signOff) => new(
        new Facts(
        [
            ("Assessed by", signOff.Author),
            ("Approved by", signOff.Approver),
            ("Authenticated by", signOff.Authentication is { } means ? Format.Capital(means) : null),
            ("Disclosed", signOff.Disclosures.Count == 0 ? null
                : $"{Format.Count(signOff.Disclosures.Count, "change")} to the inputs: see \"{DisclosureSection.Title}\""),
            ("Approved on", $"{signOff.ApprovedAt.UtcDateTime:yyyy-MM-dd HH:mm} UTC"),
            ("Comment", string.IsNullOrWhiteSpace(signOff.Comment) ? null : signOff.Comment),
            ("Result digest", signOff.ResultDigest),
        ]),
        new DocumentCode(signOff.Number, signOff.ResultDigest).Text(signOff.CheckedAt));
}
