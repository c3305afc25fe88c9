using OxyPlot;
using OxyPlot.Annotations;

namespace Integrity.Reports.Plots;

/// <summary>Names points, each at the first spot round it that is inside the plot and clear of the other names and their points.</summary>
internal sealed class PointLabels(IReadOnlyList<((double X, double Y) At, string Text)> labels) : TransposableAnnotation
{
    private const double Size = PlotStyle.FontSize - 1;
    private static readonly (double X, double Y)[] Offsets =
        [(5, -7), (-5, -7), (5, 7), (-5, 7), (7, -17), (-7, -17), (9, -27), (-9, -27), (7, 17)];

    public override void Render(IRenderContext rc)
    {
        var points = labels.Select(label => Transform(new DataPoint(label.At.X, label.At.Y))).ToList();
        var taken = points.ConvertAll(point => new OxyRect(point.X - 2, point.Y - 2, 4, 4));
        foreach (var (point, label) in points.Zip(labels))
        {
            var text = label.Text.Length > 20 ? label.Text[..19] + "…" : label.Text;
            var size = rc.MeasureText(text, fontSize: Size);
            foreach (var (x, y) in Offsets)
            {
                var box = new OxyRect(point.X + x - (x < 0 ? size.Width : 0), point.Y + y - size.Height / 2, size.Width, size.Height);
                var isInside = PlotModel.PlotArea.Contains(box.TopLeft) && PlotModel.PlotArea.Contains(box.BottomRight);
                if (!isInside || taken.Exists(other => Overlap(box, other))) continue;

                rc.DrawLine([point, new ScreenPoint(point.X + x, point.Y + y)], Palette.Muted, 0.3, EdgeRenderingMode);
                rc.DrawRectangle(box, OxyColor.FromAColor(170, OxyColors.White), OxyColors.Undefined, 0, EdgeRenderingMode);
                rc.DrawText(box.TopLeft, text, Palette.Ink, fontSize: Size);
                taken.Add(box);
                break;
            }
        }
    }

    private static bool Overlap(OxyRect one, OxyRect other) =>
        one.Left < other.Right && other.Left < one.Right && one.Top < other.Bottom && other.Top < one.Bottom;
}
