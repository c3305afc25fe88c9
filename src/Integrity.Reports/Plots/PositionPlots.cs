using Integrity.Engineering.Assessments;
using Integrity.Reports.Content;
using OxyPlot.Axes;

namespace Integrity.Reports.Plots;

/// <summary>Where the defects lie: along the length, and round the clock.</summary>
internal static class PositionPlots
{
    public static Plot? Depth(AssessmentCase input, Assessment result)
    {
        // A dent's depth is a loss of diameter, not of wall.
        static bool IsPlaced(DefectResult defect) => defect is { DistanceM: not null, DepthMm: not null, WallMm: > 0, IsDent: false };
        static (double X, double Y) Place(DefectResult defect) =>
            (defect.DistanceM!.Value, Math.Min(100, 100 * defect.DepthMm!.Value / defect.WallMm!.Value));

        if (!result.Defects.Any(IsPlaced)) return null;
        var caption = "Each defect's depth as inspected, marked by its standing on the as-of date."
            + DefectMarks.Omissions(result.Defects, IsPlaced, "no position or no depth into the wall");
        return new Plot("depth", "Defects along the length", caption, () =>
        {
            var model = PlotStyle.Model(Along(input, result), PlotStyle.Linear("Depth [% of wall]", 0, 104));
            model.Axes[1].MajorStep = 20;
            DefectMarks.Add(model, [.. result.Defects.Where(IsPlaced)], Place);
            return model;
        })
        { Height = 185 };
    }

    public static Plot? Clock(AssessmentCase input, Assessment result)
    {
        static bool IsPlaced(DefectResult defect) => defect is { DistanceM: not null, AngleDeg: not null };

        if (!result.Defects.Any(IsPlaced)) return null;
        var caption = "The wall, cut along the top and laid flat; 6:00 is the bottom."
            + DefectMarks.Omissions(result.Defects, IsPlaced, "no distance or no clock position");
        return new Plot("clock", "Defects round the clock", caption, () =>
        {
            var clock = PlotStyle.Linear("Clock position", -10, 370);
            (clock.MajorStep, clock.StartPosition, clock.EndPosition) = (90, 1, 0);
            clock.LabelFormatter = angle => Format.Clock(angle);
            var model = PlotStyle.Model(Along(input, result), clock);
            DefectMarks.Add(model, [.. result.Defects.Where(IsPlaced)], defect => (defect.DistanceM!.Value, defect.AngleDeg!.Value));
            return model;
        })
        { Height = 185 };
    }

    /// <summary>The whole inspected length, so that plots above each other line up and clean stretches show.</summary>
    public static LinearAxis Along(AssessmentCase input, Assessment result)
    {
        var title = input.Asset.Kind.Contains("tank", StringComparison.Ordinal) ? "Height above the floor [m]" : "Distance [m]";
        double?[] ends = [input.Latest.FromM, input.Latest.ToM, result.Coverage?.Min(cover => cover.FromM), result.Coverage?.Max(cover => cover.ToM)];
        var kept = result.Defects.Where(defect => defect.Kept is not null).Select(defect => defect.DistanceM).ToList();
        return (ends.Concat(kept).Min(), ends.Concat(kept).Max()) is ({ } from, { } to) && to > from
            ? PlotStyle.Linear(title, from - 0.02 * (to - from), to + 0.02 * (to - from))
            : PlotStyle.Linear(title);
    }
}
