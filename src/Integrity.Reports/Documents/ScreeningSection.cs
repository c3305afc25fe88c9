using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Documents;

internal static class ScreeningSection
{
    private const int MostLimits = 10;
    private const int MostAssumptions = 15;

    public static IEnumerable<Block> Blocks(AssessmentCase input, Assessment result, Findings findings)
    {
        if (result.Records is not null) return [];
        if (result.Defects.Count == 0) return [new Heading(Headline.Level(1)), new Paragraph("The inspection reports no defects.")];

        var worst = findings.Worst(least: 12, most: 100);

        // Without cracks every point lies on the diagram's load axis, so the pictures of where the defects are come first.
        var hasCracks = result.Defects.Any(defect => defect.Type.EndsWith("crack", StringComparison.Ordinal));
        Plot?[] diagram = [DiagramPlot.Of(input, result, findings)];
        Plot?[] places = [PositionPlots.Depth(input, result), PositionPlots.Clock(input, result)];
        return
        [
            new Heading(Headline.Level(1)),
            .. Figure.Of(hasCracks ? diagram : places),
            .. Worst(result, findings, worst),
            .. Limits([.. worst.Where(defect => defect.Limits is not null).Take(MostLimits)]),
            .. Rules(result.RuleSet),
            .. Assumptions(findings),
            .. Figure.Of([.. hasCracks ? places : diagram, UnfoldingPlot.Of(result)]),
        ];
    }

    private static IEnumerable<Block> Worst(
        Assessment result, Findings findings, IReadOnlyList<DefectResult> worst) => worst.Count == 0 ? [] :
    [
        new Heading("Worst defects", Level: 2),
        Table.Of(
            worst,
            ("Id", defect => defect.Id),
            (Column.Number("Row"), DefectCells.Row),
            ("Type", defect => Format.Spaced(defect.Type)),
            (Column.Number("At [m]"), defect => Cell.Number(defect.DistanceM, 1)),
            (Column.Number("Clock"), defect => Format.Clock(defect.AngleDeg)),
            (Column.Number("Depth [mm]"), defect => Cell.Number(defect.DepthMm, 1)),
            (Column.Number("Length [mm]"), defect => Cell.Number(defect.LengthMm, 0)),
            (Column.Number("ERF"), DefectCells.Erf),
            (Column.Number("Reserve"), DefectCells.Reserve),
            ("Zone", DefectCells.Zone),
            ("Standing", DefectCells.Standing)),
        new Paragraph(
            "The reserve factor is the multiple of the load at which the defect fails"
            + (result.Diagram is { } diagram ? $"; {diagram.SafetyFactor:0.###} is required. " : ". ")
            + (worst.Any(defect => defect.Erf is not null) ? "ERF is the operating pressure over the safe pressure. " : "")
            + "The zone is as inspected; the standing is on the as-of date, after growth and the plan. A group is listed once. "
            + DefectCells.Footnote(worst)
            + findings.Remainder(worst, "see the CSV table of defects"),
            IsNote: true),
    ];

    private static IEnumerable<Block> Limits(IReadOnlyList<DefectResult> defects) => defects.Count == 0 ? [] :
    [
        new Heading("Their limits and remaining life", Level: 2),
        Table.Of(
            defects,
            ("Id", defect => defect.Id),
            ("Load case", defect => defect.LoadCase),
            (Column.Number("Fails at [MPa]"), defect =>
                defect.FailurePressureMPa is { } pressure ? Cell.AtMost(pressure, 2) : Cell.AtMost(defect.FailureStressMPa, 0)),
            (Column.Number("Second check [MPa]"), defect => Cell.AtMost(defect.SecondCheckPressureMPa, 2)),
            (Column.Number("Without tolerance [MPa]"), defect => Cell.AtMost(defect.AsReportedFailurePressureMPa, 2)),
            ("Mode", defect => defect.FractureMode?.Word()),
            (Column.Number("Tolerable depth [mm]"), defect => Cell.AtMost(defect.Limits!.TolerableDepthMm, 1)),
            (Column.Number("Critical depth [mm]"), defect => Cell.AtMost(defect.Limits!.CriticalDepthMm, 1)),
            (Column.Number("Critical length [mm]"), defect => Cell.AtMost(defect.Limits!.CriticalLengthMm, 0)),
            ("If through", defect => defect.Limits!.Breach?.Word()),
            (Column.Number("Years to action"), defect => DefectCells.Years(defect.Limits!.YearsToAction)),
            (Column.Number("Years to failure"), defect => DefectCells.Years(defect.Limits!.YearsToFailure))),
        new Paragraph(
            "Tolerable is the edge of the acceptable zone, and critical is failure. Depths are at the present length and stop at 80 % "
            + "of the wall; the length is that of a through or edge crack. Years count from the inspection; "
            + "they are blank where no growth is computed or it takes over 1,000.",
            IsNote: true),
    ];

    private static IEnumerable<Block> Rules(RuleSetUsed? rules) => rules is not { Fired.Count: > 0 } ? [] :
    [
        new Heading("Rules that fired, as inspected", Level: 2),
        Table.Of(
            rules.Fired.OrderByDescending(rule => rule.Class),
            (Column.Number("Defects"), rule => $"{rule.Defects:N0}"),
            ("Response", rule => new Cell(rule.Class.Word(), Findings.ToneOf(rule.Class))),
            ("Rule", rule => rule.Id),
            ("What it says", rule => Cell.Of(new(Statement.AsRecorded, rule.Says)))),
        new Paragraph($"{rules.Title} ({rules.Id}, version {rules.Version}).", IsNote: true),
    ];

    private static IEnumerable<Block> Assumptions(Findings findings)
    {
        var groups = findings.Open.SelectMany(defect => defect.Assumptions ?? [], (defect, text) => (defect.Id, Text: text))
            .GroupBy(pair => pair.Text, pair => pair.Id).OrderByDescending(group => group.Count()).ToList();
        if (groups.Count == 0) yield break;
        yield return new Heading("Assumed for single defects", Level: 2);
        yield return Table.Of(
            groups.Take(MostAssumptions), ("Assumption", group => group.Key), ("For", group => Format.Some([.. group], 4)));
        if (groups.Count > MostAssumptions)
            yield return new Paragraph($"{groups.Count - MostAssumptions:N0} more: see the CSV table of defects.", IsNote: true);
    }
}
