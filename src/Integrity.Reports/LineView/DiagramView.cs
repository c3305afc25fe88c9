using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Reports.Documents;
using Integrity.Reports.Plots;

namespace Integrity.Reports.LineView;

/// <summary>The failure assessment diagram as data, for a page that draws it. It has the points of the report's diagram.</summary>
internal sealed record DiagramView(DiagramOutline? Outline, IReadOnlyList<DiagramMark> Marks)
{
    public static DiagramView Of(Assessment result)
    {
        var kept = Thinning.Keep([.. result.Defects.Where(DiagramPlot.IsPlaced)], DiagramPlot.Place, Findings.Severity);
        return new(result.Diagram, [.. kept.Select(DiagramMark.Of)]);
    }
}

internal sealed record DiagramMark(string Id, Grade Grade, string Type, double? AtM, double LoadRatio, double Kr, double? Reserve)
{
    public static DiagramMark Of(DefectResult defect)
    {
        var (loadRatio, kr) = DiagramPlot.Place(defect);
        return new(
            defect.Id, LineCall.GradeOf(defect), defect.Type, defect.DistanceM, Math.Round(loadRatio, 4), Math.Round(kr, 4),
            Findings.Reserve(defect));
    }
}
