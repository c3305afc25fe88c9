using Integrity.Engineering.Growth;
using Integrity.Reports.Plots;
using OxyPlot;

namespace Integrity.Reports.Forecast;

internal static class ForecastPlots
{
    private const int MostBars = 250;

    public static Plot Along(LineForecast forecast) => new(
        "forecast", $"Deepest metal loss on {forecast.On:O}",
        "The dark bar is the median, and the light bar the depth that a joint stays within 19 times in 20. Marks are the last inspection's "
        + "depths. Where joints crowd, a bar shows the deepest of several.",
        () =>
        {
            var groups = forecast.Joints.Chunk((forecast.Joints.Count + MostBars - 1) / MostBars).ToList();
            var top = Top(forecast.Joints.Max(joint => Math.Max(joint.DeepestPercent.P95, joint.LastPercent)));
            var model = PlotStyle.Model(
                PlotStyle.Linear("Distance [m]", forecast.Joints[0].FromM, forecast.Joints[^1].ToM),
                PlotStyle.Linear("Depth [% of wall]", 0, top));
            model.AddBars(
                "95 % bound", Bars(joint => joint.DeepestPercent.P95), OxyColor.Interpolate(Palette.Accent, OxyColors.White, 0.8));
            model.AddBars("Median", Bars(joint => joint.DeepestPercent.P50), OxyColor.Interpolate(Palette.Accent, OxyColors.White, 0.25));
            var found = groups.Select(group => (X: (group[0].FromM + group[^1].ToM) / 2, Y: group.Max(joint => joint.LastPercent)));
            model.AddPoints(
                $"Found on {forecast.InspectedOn:O}", found.Where(point => point.Y > 0), PlotStyle.MarkOf(1) with { Size = 1.1 });
            return model;

            IEnumerable<(double, double, double, double)> Bars(Func<JointForecast, double> depth) =>
                groups.Where(group => group.Max(depth) > 0).Select(group => (group[0].FromM, group[^1].ToM, 0.0, group.Max(depth)));
        });

    public static Plot AgainstFound(IReadOnlyList<ScoredJoint> joints) => new(
        "backtest", "Depth found against its forecast bound",
        "Each mark is a joint. About one in twenty should lie above the line. Joints where nothing was found lie along the bottom.",
        () =>
        {
            var points = joints.Select(joint => (X: joint.DeepestPercent.P95, Y: joint.FoundPercent)).Distinct().ToList();
            var top = Top(points.Max(point => Math.Max(point.X, point.Y)));
            var model = PlotStyle.Model(
                PlotStyle.Linear("Forecast 95 % bound [% of wall]", -top / 100, top),
                PlotStyle.Linear("Found [% of wall]", -top / 50, top));
            var above = Thinning.Keep(points, point => point, point => point.Y - point.X).ToLookup(point => point.Y > point.X);
            model.AddLine(null, [(0, 0), (top, top)], 5);
            model.AddPoints("Within the bound", above[false], PlotStyle.MarkOf(0) with { Size = 1.5 });
            model.AddPoints("Above it", above[true], PlotStyle.MarkOf(1) with { Size = 1.8 });
            return model;
        })
    { Height = 260 };

    private static double Top(double deepest) => Math.Min(102, 10 * Math.Floor(deepest / 10 + 1.2));
}
