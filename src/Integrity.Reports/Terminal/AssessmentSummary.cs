using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using Integrity.Reports.Plots;
using Integrity.Reports.Records;
using Integrity.Reports.Thickness;

namespace Integrity.Reports.Terminal;

/// <summary>An assessment on a screen or two. The verdict comes last, where the cursor stops.</summary>
internal static class AssessmentSummary
{
    private const string Elsewhere = "see --out or --json";

    public static IEnumerable<Block> Blocks(AssessmentCase input, Assessment result)
    {
        var findings = new Findings(result);
        return
        [
            .. Opening(input, result, findings),
            .. ThicknessReport.Summary(result),
            .. result.Records is not null ? RecordReport.Summary(result) : ThicknessReport.OnFlaws(result, findings, Worst),
            .. NotAssessable(findings),
            .. Segments(result),
            .. Plan(result, findings),
            .. result.Notes.Count > 0 ? [new Heading("Notes"), new Bullets(result.Notes)] : Array.Empty<Block>(),
            Headline.Verdict(result, findings),
            new Bullets(result.VerdictReasons ?? []),
            new Facts(
            [
                ("Not covered", Wording.Of(CoverSection.Limits(result) is [_, ..] limits ? Statement.Join(" ", limits) : null)),
                ("Pressure limit", Headline.PressureLimit(result)),
                ("Next inspection", Headline.NextInspection(result)),
            ]),
        ];
    }

    private static IEnumerable<Block> Opening(AssessmentCase input, Assessment result, Findings findings)
    {
        yield return new Heading(input.Asset.Name ?? result.StructureId);
        yield return new Facts(
        [
            ("Structure", $"{result.StructureId} ({Format.Spaced(result.Kind)}{(input.Asset.Synthetic ? ", synthetic data" : "")})"),
            ("Inspection", Headline.Inspection(input)),
            ("Inspected for", Wording.Of(CoverWords.Inspected(result))),
            ("Rows", Headline.Rows(result)),
            ("Levels", $"{Headline.LevelsRun(result)}; as of {result.AsOf:O}, random seed {result.Seed}"),
            ("Standing", string.Join(", ", Headline.Counts(findings).Items.Select(tile => $"{tile.Value} {tile.Label}"))),
            ("As inspected", Headline.AsInspected(findings.In)),
            ("Defaults", result.Defaults.Count > 0 ? $"{result.Defaults.Count} used: {Elsewhere}" : null),
        ]);
    }

    private static IEnumerable<Block> Worst(Assessment result, Findings findings)
    {
        if (findings.Open.Count == 0) yield break;
        var worst = findings.Worst(least: 10, most: 20);
        yield return new Heading(
            $"Worst defects{(result.Diagram is { } diagram ? $" (required reserve factor {diagram.SafetyFactor:0.###})" : "")}");
        yield return Table.Of(
            worst,
            ("Id", defect => defect.Id),
            ("Type", defect => defect.Type),
            (Column.Number("At [m]"), defect => Cell.Number(defect.DistanceM, 1)),
            (Column.Number("Depth × length [mm]"), Size),
            (Column.Number("Reserve"), DefectCells.Reserve),
            ("Zone", DefectCells.Zone),
            ("Standing", DefectCells.Standing),
            (Column.Number($"Fails in {worst.Max(defect => defect.PfByYear?.Count) - 1} y"), defect =>
                Format.Probability(defect.PfByYear?[^1])));
        if (DefectCells.Footnote(worst) + findings.Remainder(worst, Elsewhere) is { Length: > 0 } note) yield return new Paragraph(note);

        var fired = (result.RuleSet?.Fired ?? []).Where(rule => rule.Class != ResponseClass.Monitored).OrderByDescending(rule => rule.Class)
            .ToList();
        if (fired.Count == 0) yield break;
        yield return new Heading($"Rules that fired, as inspected ({result.RuleSet!.Id})");
        yield return Bullets.Of(
            fired.ConvertAll(rule => new Statement(Statement.AsRecorded, $"{rule.Defects:N0} {rule.Class.Word()}: {rule.Says}")));
    }

    private static Cell Size(DefectResult defect)
    {
        var depth = defect.DepthMm is { } deep ? Statement.Of("size", $"{Quantity.Mm(deep).Bare:N1}") : new("size", "-");
        var length = defect.LengthMm is { } along ? Statement.Of("size", $"{Quantity.Mm(along).Bare:N0}") : new("size", "-");
        return Cell.Of(Statement.Join(" × ", [depth, length]));
    }

    private static IEnumerable<Block> NotAssessable(Findings findings) => findings.NotAssessable.Count == 0 ? [] :
    [
        new Heading($"Not assessable: {findings.NotAssessable.Count:N0}, none counted as safe"),
        NotAssessableSection.List(findings.NotAssessable, mostListed: 10),
    ];

    private static IEnumerable<Block> Segments(Assessment result)
    {
        if (result.Segments is not { Count: > 0 } segments) yield break;
        var shown = RiskSection.Highest(segments, least: 5, most: 10);
        yield return new Heading("Highest risk");
        yield return Table.Of(
            shown,
            (Column.Number("Rank"), segment => $"{segment.Rank}"),
            (Format.Capital(RiskPlots.Noun(result)), segment => Cell.Of(segment.Called)),
            (Column.Number("Chance a year"), segment => Format.Probability(segment.AnnualPf)),
            (Column.Number($"{result.AcceptableRisk?.Currency}/year"), segment => Format.Money(segment.Risk)),
            ("Matrix", segment => segment.Cell),
            ("Leading threat", segment => RiskSection.Name(segment.LeadingThreat)),
            ("Acceptable", RiskSection.Acceptable));
        yield return new Paragraph(
            Statement.Of("criterion", $"{RiskSection.Remainder(result, shown, Elsewhere)} {RiskSection.Criterion(result)}"));
    }

    private static IEnumerable<Block> Plan(Assessment result, Findings findings)
    {
        if (result is not { Plan: { } plan, Repairs: { Count: > 0 } repairs }) yield break;
        var shown = PlanSection.Soonest(repairs, 15).ConvertAll(item => item.Item);
        yield return new Heading($"Measures: {PlanSection.Measures(result)}");
        yield return Table.Of(
            shown,
            ("Due", repair => PlanSection.Due(repair, result)),
            ("Measure", repair => PlanSection.Name(repair)),
            (Column.Number("At [m]"), repair => PlanSection.Place(repair)),
            ("For", repair => Format.Some(findings.UrgentFirst(repair.Defects), 3)),
            (Column.Number($"Cost [{plan.Currency}]"), repair => Format.Money(repair.Cost)),
            ("Mandatory", repair => repair.Mandatory ? "yes" : "no"));
        if (repairs.Count > shown.Count)
            yield return new Paragraph($"{Format.Count(repairs.Count - shown.Count, "more measure")}: {Elsewhere}.");
        yield return new Facts([("Expected loss a year", PlanSection.Effect(result))]);
    }
}
