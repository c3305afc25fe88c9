using Integrity.Reports.Content;
using OxyPlot;
using OxyPlot.Axes;

namespace Integrity.Reports.Plots;

internal static class UsAxes
{
    /// <summary>The plot in SI, and in US units where an axis has a unit to change. Its points are gathered only once.</summary>
    public static (string Si, string? Us) ToSvgs(this Plot plot)
    {
        var model = plot.Build();
        var built = plot with { Build = () => model };
        var si = built.ToSvg();
        return (si, Relabel(model) ? built.ToSvg() : null);
    }

    public static Plot InUs(this Plot plot) => plot with
    {
        Build = () =>
        {
            var model = plot.Build();
            ((IPlotModel)model).Update(updateData: true);
            Relabel(model);
            return model;
        },
    };

    // The series stay on their own axes, which are hidden behind ones that span the same range in the other unit.
    private static bool Relabel(PlotModel model)
    {
        var count = model.Axes.Count;
        foreach (var axis in model.Axes.ToList())
        {
            if (!axis.IsAxisVisible || UsUnits.Retitle(axis.Title) is not var (title, unit)) continue;
            var (least, most) = (unit.From(axis.ActualMinimum), unit.From(axis.ActualMaximum));
            Axis shown = axis is LogarithmicAxis ? PlotStyle.Log(title, least, most) : PlotStyle.Linear(title, least, most);
            (shown.Key, shown.Position, shown.StartPosition, shown.EndPosition) = (title, axis.Position, axis.StartPosition, axis.EndPosition);
            (shown.AxisTitleDistance, shown.IntervalLength) = (axis.AxisTitleDistance, axis.IntervalLength);
            axis.IsAxisVisible = false;
            model.Axes.Add(shown);
        }

        return model.Axes.Count > count;
    }
}
