using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using OxyPlot;

namespace Integrity.Reports.Plots;

/// <summary>Puts defects on a plot: a mark for each standing and status, the worst on top and named.</summary>
internal static class DefectMarks
{
    private const int Named = 8;

    private static readonly (string Name, Mark Mark, Func<DefectResult, bool> Takes)[] Groups =
    [
        That(ResponseClass.Monitored),
        ("repaired", new Mark(MarkerType.Diamond, Palette.Accent, 2, IsHollow: true), defect => defect.Status == DefectStatus.Repaired),
        That(ResponseClass.Scheduled),
        That(ResponseClass.Immediate),
        ("not assessable", new Mark(MarkerType.Cross, Palette.Ink, 3), defect => defect.Status == DefectStatus.NotAssessable),
    ];

    public static void Add(PlotModel model, IReadOnlyList<DefectResult> defects, Func<DefectResult, (double X, double Y)> place)
    {
        foreach (var (name, mark, takes) in Groups)
        {
            var group = defects.Where(takes).ToList();
            model.AddPoints($"{name} ({group.Count:N0})", Thinning.Keep(group, place, Findings.Severity).Select(place), mark);
        }

        var assessed = defects.Where(defect => defect.Status == DefectStatus.Assessed);
        var worst = Findings.OncePerGroup(assessed.OrderByDescending(Findings.Severity)).Take(Named)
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

    private static (string, Mark, Func<DefectResult, bool>) That(ResponseClass stands) =>
        (stands.Word(), PlotStyle.MarkOf(stands), defect => defect.Status != DefectStatus.Repaired && defect.Stands.Class == stands);
}
