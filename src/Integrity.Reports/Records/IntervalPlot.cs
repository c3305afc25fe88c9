using Integrity.Engineering.Records;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Records;

/// <summary>Probabilities with their intervals, one a row, against upright limits.</summary>
internal static class IntervalPlot
{
    public const int MostRows = 24;

    public static Plot Of(
        string name, string title, string caption, string axis, IReadOnlyList<(string Label, Estimate Value, Mark Mark)> rows,
        params (double At, string Label)[] limits) => new(name, title, caption, () =>
        {
            var upward = rows.Take(MostRows).Reverse().ToList();
            var model = PlotStyle.Model(PlotStyle.Linear(axis, -0.02, 1.02), PlotStyle.Categories("", upward.Select(row => row.Label)));
            foreach (var (index, (_, value, mark)) in upward.Index())
            {
                model.AddLine(null, [(value.Low, index), (value.High, index)]).Color = mark.Colour;
                model.AddPoints(null, [(value.Value, index)], mark with { Size = 3 });
            }

            foreach (var (at, label) in limits) model.AddUpright(at, label);
            return model;
        })
        { Height = 75 + 15 * Math.Min(rows.Count, MostRows) };
}
