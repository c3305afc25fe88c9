using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using OxyPlot;

namespace Integrity.Reports.Plots;

/// <summary>Puts defects on a plot: a mark for each zone and status, the worst on top and named.</summary>
internal static class DefectMarks
{
    private const int Named = 8;

    private static readonly (string Name, Mark Mark, Func<DefectResult, bool> Takes)[] Groups =
    [
        InZone(Zone.Noise),
        InZone(Zone.Acceptable),
        ("repaired", new Mark(MarkerType.Diamond, Palette.Accent, 2, IsHollow: true), defect => defect.Status == DefectStatus.Repaired),
        ("judged by rule", new Mark(MarkerType.Plus, Palette.Accent, 3), defect => defect is { Status: DefectStatus.Assessed, Zone: null }),
        InZone(Zone.Action),
        ("not assessable", new Mark(MarkerType.Cross, Palette.Ink, 3), defect => defect.Status == DefectStatus.NotAssessable),
        InZone(Zone.Unacceptable),
    ];

    public static void Add(PlotModel model, IReadOnlyList<DefectResult> defects, Func<DefectResult, (double X, double Y)> place)
    {
        foreach (var (name, mark, takes) in Groups)
        {
            var group = defects.Where(takes).ToList();
            model.AddPoints($"{name} ({group.Count:N0})", Thinning.Keep(group, place, Findings.Severity).Select(place), mark);
        }

        var worst = defects.Where(defect => defect.Status == DefectStatus.Assessed).OrderByDescending(Findings.Severity)
            .ThenBy(defect => defect.ReserveFactor).Take(10 * Named).DistinctBy(defect => defect.Group ?? defect.Id).Take(Named)
            .Where((defect, rank) => rank < 3 || Findings.NeedsAction(defect));
        model.Annotations.Add(new PointLabels([.. worst.Select(defect => (place(defect), defect.Id))]));
    }

    /// <summary>Sentences for a caption that own up to what is not drawn.</summary>
    public static string Omissions(IReadOnlyList<DefectResult> defects, Func<DefectResult, bool> isPlaced, string why)
    {
        var missing = defects.Count(defect => !isPlaced(defect));
        var urgent = defects.Where(defect => defect.Status == DefectStatus.Assessed && Findings.NeedsAction(defect) && !isPlaced(defect))
            .OrderByDescending(Findings.Severity).Select(defect => defect.Id).ToList();
        return (missing > 0 ? $" Not drawn: {Format.Count(missing, "defect")} with {why}." : "")
            + (urgent.Count > 0 ? $" Among them, needing action: {Format.Some(urgent, 5)}." : "")
            + (defects.Count - missing > Thinning.Untouched ? " Crowded points are thinned; the worst are always kept." : "");
    }

    private static (string, Mark, Func<DefectResult, bool>) InZone(Zone zone) =>
        (zone.Word(), PlotStyle.MarkOf(zone), defect => defect.Status == DefectStatus.Assessed && defect.Zone == zone);
}
