using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Reports.Content;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Documents;

internal static class ScreeningSection
{
    public static IEnumerable<Block> Blocks(AssessmentCase input, Assessment result, Findings findings)
    {
        if (result.Records is not null) yield break;
        yield return new Heading(Headline.Level(1));
        if (result.Defects.Count == 0) yield return new Paragraph("The inspection reports no defects.");
        if (DiagramPlot.Of(result, findings) is { } diagram) yield return new Figure(diagram);

        if (findings.Open.Count > 0)
        {
            var worst = findings.Worst(least: 15, most: 100);
            yield return new Heading("Worst defects", Level: 2);
            yield return Defects(worst);
            yield return new Paragraph(
                $"The reserve factor is the multiple of the load at which the defect fails{Required(result)}. "
                + (worst.Any(defect => defect.Erf is not null) ? "ERF is the operating pressure over the safe pressure. " : "")
                + findings.Remainder(worst, "see the CSV table of defects"),
                IsNote: true);
        }

        foreach (var plot in new[] { PositionPlots.Depth(input, result), PositionPlots.Clock(input, result) }.OfType<Plot>())
            yield return new Figure(plot);
    }

    public static Cell Zone(DefectResult defect) => new(defect.Zone?.Word(), Findings.ToneOf(defect.Zone));

    public static Cell Response(DefectResult defect) => new(
        defect.Response is { Class: Engineering.Screening.ResponseClass.Scheduled, Due: { } due } ? $"by {due:O}" : defect.Response?.Class.Word(),
        Findings.ToneOf(defect.Response?.Class));

    private static string Required(Assessment result) => result.Diagram is { } diagram ? $"; {diagram.SafetyFactor:0.###} is required" : "";

    private static Table Defects(IReadOnlyList<DefectResult> defects) => Table.Of(
        defects,
        ("Id", defect => defect.Id),
        (Column.Number("Row"), defect => $"{defect.Row}"),
        ("Type", defect => Format.Spaced(defect.Type)),
        (Column.Number("At [m]"), defect => Format.Number(defect.DistanceM, 1)),
        (Column.Number("Clock"), defect => Format.Clock(defect.AngleDeg)),
        (Column.Number("Depth [mm]"), defect => Format.Number(defect.DepthMm, 1)),
        (Column.Number("Length [mm]"), defect => Format.Number(defect.LengthMm, 0)),
        (Column.Number("ERF"), defect => Format.AtLeast(defect.Erf, 2)),
        (Column.Number("Reserve"), defect => Format.AtMost(defect.ReserveFactor, 2)),
        ("Zone", Zone),
        ("Response", Response));
}
