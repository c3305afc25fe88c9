using System.Security;
using System.Text;
using Integrity.Reports.Content;
using Integrity.Reports.Pdf;
using OxyPlot;

namespace Integrity.Reports.Plots;

/// <summary>
/// Draws a plot as SVG. OxyPlot's own exporter writes style attributes, which a content security policy blocks, and gives every
/// image the same clip ids, which clash inside one page.
/// </summary>
internal sealed class SvgCanvas(Plot plot) : ClippingRenderContext
{
    private readonly StringBuilder body = new();
    private int clips;

    public override string ToString() =>
        $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Plot.Width} {plot.Height}" role="img" """
        + $"""aria-label="{Escape(plot.Title)}" font-family="Inter, Helvetica, Arial, sans-serif">"""
        + $"""<title>{Escape(plot.Title)}</title><desc>{Escape(plot.Caption)}</desc>"""
        + $"""<rect width="100%" height="100%" fill="#fff"/>{body}</svg>""";

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        body.Append($"""<ellipse cx="{rect.Center.X:0.##}" cy="{rect.Center.Y:0.##}" """)
            .Append($"""rx="{rect.Width / 2:0.##}" ry="{rect.Height / 2:0.##}" """)
            .Append($"{Paint("fill", fill)}{Stroke(stroke, thickness, null)}/>");

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray,
        LineJoin lineJoin) =>
        body.Append($"""<polyline points="{Points(points)}" fill="none"{Stroke(stroke, thickness, dashArray)}/>""");

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin) =>
        body.Append($"""<polygon points="{Points(points)}" {Paint("fill", fill)}{Stroke(stroke, thickness, dashArray)}/>""");

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        var anchor = halign switch { HorizontalAlignment.Center => "middle", HorizontalAlignment.Right => "end", _ => "start" };
        var turn = rotate == 0 ? "" : $" transform=\"rotate({rotate:0.##} {p.X:0.##} {p.Y:0.##})\"";
        var weight = fontWeight > FontWeights.Normal ? " font-weight=\"600\"" : "";
        foreach (var (line, baseline) in PlotText.Lines(text, fontSize, valign))
        {
            body.Append($"""<text x="{p.X:0.##}" y="{p.Y + baseline:0.##}" font-size="{fontSize}" text-anchor="{anchor}" """)
                .Append($"{Paint("fill", fill)}{weight}{turn}>{Escape(line)}</text>");
        }
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        PlotText.Measure(text, new Typeface(fontSize, fontWeight > FontWeights.Normal));

    protected override void SetClip(OxyRect clippingRectangle)
    {
        var (id, box) = ($"{Escape(plot.Name)}-clip-{++clips}", clippingRectangle);
        body.Append($"""<clipPath id="{id}"><rect x="{box.Left:0.##}" y="{box.Top:0.##}" width="{box.Width:0.##}" """)
            .Append($"""height="{box.Height:0.##}"/></clipPath><g clip-path="url(#{id})">""");
    }

    protected override void ResetClip() => body.Append("</g>");

    private static string Escape(string text) => SecurityElement.Escape(PlainText.Clean(text));

    private static string Points(IList<ScreenPoint> points) => string.Join(' ', points.Select(point => $"{point.X:0.##},{point.Y:0.##}"));

    private static string Paint(string part, OxyColor colour) => !colour.IsVisible()
        ? $"{part}=\"none\""
        : $"{part}=\"#{colour.R:x2}{colour.G:x2}{colour.B:x2}\"" + (colour.A < 255 ? $" {part}-opacity=\"{colour.A / 255.0:0.##}\"" : "");

    private static string Stroke(OxyColor colour, double thickness, double[]? dashes) => !colour.IsVisible() || thickness <= 0
        ? ""
        : $" {Paint("stroke", colour)} stroke-width=\"{thickness:0.##}\" stroke-linejoin=\"round\""
            + (dashes is { Length: > 0 }
                ? $" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => $"{dash * thickness:0.##}"))}\""
                : "");
}
