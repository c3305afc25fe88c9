using Integrity.Reports.Plots;
using OxyPlot;
using PdfSharp.Drawing;

namespace Integrity.Reports.Pdf;

/// <summary>Draws a plot on the current page, as vectors and real text.</summary>
internal sealed class PdfCanvas(PageFlow page) : ClippingRenderContext
{
    private XGraphicsState? unclipped;

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        var box = new XRect(rect.Left, rect.Top, rect.Width, rect.Height);
        if (fill.IsVisible()) page.Graphics.DrawEllipse(new XSolidBrush(PageFlow.Colour(fill)), box);
        if (Pen(stroke, thickness, null) is { } pen) page.Graphics.DrawEllipse(pen, box);
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray,
        LineJoin lineJoin)
    {
        if (points.Count > 1 && Pen(stroke, thickness, dashArray) is { } pen) page.Graphics.DrawLines(pen, Points(points));
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin)
    {
        if (points.Count < 2) return;
        if (fill.IsVisible()) page.Graphics.DrawPolygon(new XSolidBrush(PageFlow.Colour(fill)), Points(points), XFillMode.Winding);
        if (Pen(stroke, thickness, dashArray) is { } pen) page.Graphics.DrawPolygon(pen, Points(points));
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        var face = new Typeface(fontSize, fontWeight > FontWeights.Normal);
        var share = halign switch { HorizontalAlignment.Center => 0.5, HorizontalAlignment.Right => 1, _ => 0 };
        var upright = page.Graphics.Save();
        if (rotate != 0) page.Graphics.RotateAtTransform(rotate, new XPoint(p.X, p.Y));
        foreach (var (line, baseline) in PlotText.Lines(text, fontSize, valign))
            page.TextOnBaseline(line, face, fill, p.X - face.Width(line) * share, p.Y + baseline);
        page.Graphics.Restore(upright);
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        PlotText.Measure(text, new Typeface(fontSize, fontWeight > FontWeights.Normal));

    protected override void SetClip(OxyRect clippingRectangle)
    {
        unclipped = page.Graphics.Save();
        page.Graphics.IntersectClip(
            new XRect(clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height));
    }

    protected override void ResetClip() => page.Graphics.Restore(unclipped!);

    private static XPoint[] Points(IList<ScreenPoint> points) => [.. points.Select(point => new XPoint(point.X, point.Y))];

    private static XPen? Pen(OxyColor colour, double thickness, double[]? dashes)
    {
        if (!colour.IsVisible() || thickness <= 0) return null;
        var pen = new XPen(PageFlow.Colour(colour), thickness) { LineJoin = XLineJoin.Round };
        if (dashes is { Length: > 0 }) pen.DashPattern = dashes;
        return pen;
    }
}
