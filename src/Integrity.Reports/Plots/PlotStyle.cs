using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Integrity.Reports.Plots;

/// <summary>The house style. Series differ in shape or dash as well as colour, so a plot reads in grey print too.</summary>
internal static class PlotStyle
{
    public const double FontSize = 8;

    private static readonly (OxyColor Colour, LineStyle Dash, MarkerType Shape)[] Series =
    [
        (Palette.Accent, LineStyle.Solid, MarkerType.Circle),
        (OxyColor.Parse("#D55E00"), LineStyle.Dash, MarkerType.Square),
        (OxyColor.Parse("#00856A"), LineStyle.DashDot, MarkerType.Triangle),
        (OxyColor.Parse("#A8508A"), LineStyle.Dot, MarkerType.Diamond),
        (OxyColor.Parse("#3D9BD1"), LineStyle.LongDash, MarkerType.Plus),
        (Palette.Muted, LineStyle.DashDotDot, MarkerType.Cross),
    ];

    public static OxyColor Colour(int index) => Series[index % Series.Length].Colour;

    public static Mark MarkOf(int index) => new(Series[index % Series.Length].Shape, Colour(index), 2.2);

    public static Mark MarkOf(ResponseClass standing) => MarkOf(standing switch
    {
        ResponseClass.Monitored => Zone.Acceptable,
        ResponseClass.Scheduled => Zone.Action,
        ResponseClass.Immediate => Zone.Unacceptable,
    });

    public static Mark MarkOf(Zone zone) => zone switch
    {
        Zone.Noise => new Mark(MarkerType.Circle, Palette.Muted, 1.8, IsHollow: true),
        Zone.Acceptable => new Mark(MarkerType.Circle, Palette.Good, 1.6),
        Zone.Action => new Mark(MarkerType.Triangle, Palette.Warning, 3.4),
        _ => new Mark(MarkerType.Square, Palette.Bad, 2.8),
    };

    /// <summary>
    /// Users' text for a title or label. OxyPlot reads "^{" and "_{" as mark-up; the canvases drop the mark that prevents it.
    /// </summary>
    public static string Text(string text) =>
        (text.Length > 60 ? text[..59] + "…" : text).Replace("{", "\u200B{", StringComparison.Ordinal);

    public static PlotModel Model(Axis x, Axis y)
    {
        (x.Position, y.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (y.AxisTitleDistance, y.IntervalLength) = (9, 20);
        return new PlotModel
        {
            DefaultFontSize = FontSize,
            TextColor = Palette.Ink,
            PlotAreaBorderColor = Palette.Muted,
            PlotAreaBorderThickness = new OxyThickness(0.5),
            Padding = new OxyThickness(1, 4, 8, 1),
            DefaultColors = [.. Series.Select(series => series.Colour)],
            Axes = { x, y },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendFontSize = FontSize,
                    LegendMargin = 2,
                    LegendPadding = 2,
                    LegendItemSpacing = 12,
                },
            },
        };
    }

    /// <summary>A bound that is left out follows the data.</summary>
    public static LinearAxis Linear(string title, double min = double.NaN, double max = double.NaN) => Styled(new LinearAxis
    {
        Minimum = min,
        Maximum = max,
        MinimumPadding = 0.03,
        MaximumPadding = 0.05,
        LabelFormatter = value => Math.Abs(value) is > 1e-12 and < 1e-4 or >= 1e9 ? value.ToString("0.##e0") : value.ToString("#,0.#####"),
    }, title);

    /// <summary>It cannot show zero: raise such values to <paramref name="min"/>, and say so in the caption.</summary>
    public static LogarithmicAxis Log(string title, double min = double.NaN, double max = double.NaN) => Styled(new SparseLogAxis
    {
        Minimum = min,
        Maximum = max,
        LabelFormatter = value => value is >= 0.99e-5 and < 1e8 ? value.ToString("#,0.#####") : Format.TimesTen(value),
    }, title);

    /// <summary>The labels stand at 0, 1, 2 and so on.</summary>
    public static CategoryAxis Categories(string title, IEnumerable<string> labels)
    {
        var axis = Styled(new CategoryAxis { IsTickCentered = true, GapWidth = 0.5 }, title);
        axis.MajorGridlineStyle = LineStyle.None;
        axis.Labels.AddRange(labels.Select(Text));
        return axis;
    }

    /// <summary>Adds the nth line, with its own colour and dash. Without a title it stays out of the legend.</summary>
    public static LineSeries AddLine(this PlotModel model, string? title, IEnumerable<(double X, double Y)> points, int index = 0)
    {
        var (colour, dash, _) = Series[index % Series.Length];
        var line = new LineSeries { Title = title is null ? null : Text(title), Color = colour, LineStyle = dash, StrokeThickness = 1.3 };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        model.Series.Add(line);
        return line;
    }

    /// <summary>Adds points; none add no entry to the legend. Thin a large set first.</summary>
    public static void AddPoints(this PlotModel model, string? title, IEnumerable<(double X, double Y)> points, Mark mark)
    {
        var isStroke = mark.Shape is MarkerType.Plus or MarkerType.Cross or MarkerType.Star;
        var scatter = new ScatterSeries
        {
            Title = title is null ? null : Text(title),
            MarkerType = mark.Shape,
            MarkerSize = mark.Size,
            MarkerFill = mark.IsHollow ? OxyColors.White : mark.Colour,
            MarkerStroke = mark.Colour,
            MarkerStrokeThickness = mark.IsHollow || isStroke ? 0.7 : 0,
        };
        scatter.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        if (scatter.Points.Count > 0) model.Series.Add(scatter);
    }

    /// <summary>Adds boxes, for bar charts and histograms in either direction.</summary>
    public static void AddBars(
        this PlotModel model, string? title, IEnumerable<(double X0, double X1, double Y0, double Y1)> bars, OxyColor colour)
    {
        var series = new RectangleBarSeries { Title = title is null ? null : Text(title), FillColor = colour };
        foreach (var bar in bars) series.Items.Add(new RectangleBarItem(bar.X0, bar.Y0, bar.X1, bar.Y1));

        // A darker edge parts neighbours, and keeps a bar visible however thin it is.
        (series.StrokeColor, series.StrokeThickness) = (OxyColor.Interpolate(colour, OxyColors.Black, 0.25), 0.4);
        if (series.Items.Count > 0) model.Series.Add(series);
    }

    /// <summary>A labelled level line, such as a target. It does not widen the axis.</summary>
    public static void AddLevel(this PlotModel model, double y, string label) =>
        model.Annotations.Add(Rule(new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = y }, label));

    /// <summary>A labelled upright line, such as a date. It does not widen the axis.</summary>
    public static void AddUpright(this PlotModel model, double x, string label) =>
        model.Annotations.Add(Rule(new LineAnnotation { Type = LineAnnotationType.Vertical, X = x }, label));

    public static void AddLabel(this PlotModel model, double x, double y, string text) => model.Annotations.Add(new TextAnnotation
    {
        Text = Text(text),
        TextPosition = new DataPoint(x, y),
        Offset = new ScreenVector(5, -1),
        TextHorizontalAlignment = HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Bottom,
        Padding = new OxyThickness(0),
        StrokeThickness = 0,
        FontSize = FontSize - 1,
    });

    private static LineAnnotation Rule(LineAnnotation line, string label)
    {
        (line.Text, line.FontSize, line.TextColor, line.TextMargin) = (Text(label), FontSize - 0.5, Palette.Ink, 4);
        (line.Color, line.LineStyle, line.StrokeThickness) = (Palette.Ink, LineStyle.Dash, 0.7);
        return line;
    }

    private static T Styled<T>(T axis, string title) where T : Axis
    {
        axis.Title = title.Length == 0 ? null : Text(title);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.MajorGridlineThickness) = (LineStyle.Solid, Palette.Rule, 0.4);
        (axis.TicklineColor, axis.MajorTickSize, axis.MinorTickSize) = (Palette.Muted, 3, 0);
        (axis.AxisTickToLabelDistance, axis.AxisTitleDistance, axis.IntervalLength) = (2, 5, 40);
        axis.ClipTitle = false;
        return axis;
    }
}

internal sealed record Mark(MarkerType Shape, OxyColor Colour, double Size, bool IsHollow = false);
