using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using OxyPlot;

namespace Integrity.Reports.Plots;

/// <summary>Run against run, and run against digs.</summary>
internal static class GrowthPlots
{
    /// <summary>Null where no metal loss has a depth in both runs.</summary>
    public static Plot? Depths(Assessment result)
    {
        var losses = result.Defects.Where(defect => defect is { IsMetalLoss: true, History: not null, DepthMm: not null, WallMm: > 0 })
            .Where(defect => !defect.IsCarriedForward).ToList();
        if (!losses.Exists(defect => Before(defect) is not null)) return null;
        return new Plot(
            "run-comparison", "Depth now against depth before",
            "Each mark is metal loss. Above the line it has deepened; below it, one tool has erred. New defects stand at zero on the left, "
            + "and those no longer reported at zero along the bottom.",
            () =>
            {
                var missing = result.Comparisons![^1].Missing.Where(defect => defect is { IsMetalLoss: true, DepthMm: not null })
                    .Select(defect => (X: 100 * defect.DepthMm!.Value / defect.WallMm, Y: 0.0)).ToList();
                var points = losses.ToLookup(
                    defect => Before(defect) is null ? MatchStatus.New : defect.History!.Match == MatchStatus.Doubtful
                        ? MatchStatus.Doubtful
                        : MatchStatus.Matched,
                    defect => (X: 100 * (Before(defect) ?? 0) / defect.WallMm!.Value,
                        Y: 100 * defect.DepthMm!.Value / defect.WallMm.Value));
                var top = Top(points.SelectMany(group => group).Concat(missing));
                var model = PlotStyle.Model(
                    PlotStyle.Linear("Earlier depth [% of wall]", -top / 100, top),
                    PlotStyle.Linear("Latest depth [% of wall]", -top / 50, top));
                model.AddLine("No change", [(0, 0), (top, top)], 5);
                model.AddPoints("Matched", Thin(points[MatchStatus.Matched]), new Mark(MarkerType.Circle, PlotStyle.Colour(0), 1.5));
                model.AddPoints("Doubtful", Thin(points[MatchStatus.Doubtful]), PlotStyle.MarkOf(1) with { IsHollow = true, Size = 1.8 });
                model.AddPoints("New", Thin(points[MatchStatus.New]), PlotStyle.MarkOf(2));
                model.AddPoints("Missing", Thin(missing), PlotStyle.MarkOf(3));
                return model;
            })
        { Height = 260 };
    }

    public static Plot? Odometers(RunDifference difference) => difference.Alignment is { Shifts.Count: > 2, IsReversed: false } alignment
        ? new Plot(
            "odometer-shift", "Difference between the two odometers",
            "The later run's distance less the earlier run's, at the places paired. A slope is drift; a step is slip, or pipe "
                + "added or removed.",
            () =>
            {
                var model = PlotStyle.Model(PlotStyle.Linear("Distance [m]"), PlotStyle.Linear("Difference [m]"));
                model.AddLine(null, alignment.Shifts.Select(shift => (shift.DistanceM, shift.ShiftM)));
                return model;
            })
        { Height = 140 }
        : null;

    public static Plot Unity(DigStatistics digs) => new(
        "unity", "Unity plot: tool against field",
        $"Each mark is a dig. Four in five should lie between the dashed lines, {digs.Tolerance * 100:0.#} % of the wall to either side. "
        + "Above them the tool read too shallow, which is the unsafe side.",
        () =>
        {
            var points = digs.Points.Select(dig => (X: 100 * dig.ToolDepthMm / dig.WallMm, Y: 100 * dig.FieldDepthMm / dig.WallMm))
                .ToList();
            var (top, bias, band) = (Top(points), 100 * digs.StatedBias, 100 * digs.Tolerance);
            var model = PlotStyle.Model(
                PlotStyle.Linear("Tool depth [% of wall]", 0, top), PlotStyle.Linear("Field depth [% of wall]", 0, top));
            model.AddLine("Agreement", [(0, 0), (top, top)]);
            model.AddLine("Stated tolerance", [(0, bias + band), (top, top + bias + band)], 1);
            model.AddLine(null, [(0, bias - band), (top, top + bias - band)], 1);
            var within = points.ToLookup(point => Math.Abs(point.Y - point.X - bias) <= band + 1e-7);
            model.AddPoints("Within", Thin(within[true]), PlotStyle.MarkOf(0));
            model.AddPoints("Outside", Thin(within[false]), PlotStyle.MarkOf(1));
            return model;
        })
    { Height = 260 };

    private static double? Before(DefectResult defect) => defect.History!.Earlier is [.., var last] ? last.DepthMm : null;

    private static double Top(IEnumerable<(double X, double Y)> points) =>
        10 * Math.Floor(points.Max(point => Math.Max(point.X, point.Y)) / 10 + 1.2);

    private static IReadOnlyList<(double X, double Y)> Thin(IEnumerable<(double X, double Y)> points) =>
        Thinning.Keep([.. points], point => point, point => Math.Max(point.X, point.Y));
}
