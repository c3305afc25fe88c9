using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using OxyPlot;
using OxyPlot.Annotations;

namespace Integrity.Reports.Plots;

/// <summary>The failure assessment diagram, with its zones and a point for each defect.</summary>
internal static class DiagramPlot
{
    private const double FarthestShown = 2.5;

    public static Plot? Of(AssessmentCase input, Assessment result, Findings findings)
    {
        if (result.Diagram is not { } diagram) return null;
        var hasResidualStress = input.Asset is Structure { Weld: { ResidualStress.Megapascals: > 0 } or { ResidualShareOfYield: > 0 } };
        (bool Applies, string Text)[] sentences =
        [
            (true, "A defect fails on the solid line."),
            (true, $"The dashed line is that limit divided by the safety factor, {diagram.SafetyFactor:0.###}."),
            (true, "Each defect lies where it was inspected, and its mark is its standing on the as-of date."),
            (findings.Open.Any(defect => IsPlaced(defect) && defect.Kr is null or 0), $"Metal loss lies on the {diagram.Axis} axis."),
            (diagram.NoiseCorner is not null, "The negligible zone is for cracks only."),
            (hasResidualStress, "Residual stress does not scale with the load, so near a zone's edge the shading is not exact."),
            (findings.Open.Any(defect => defect.Sr > FarthestShown || defect.Kr > FarthestShown),
                "Points off the scale stand at its edge."),
        ];
        var caption = string.Join(' ', sentences.Where(sentence => sentence.Applies).Select(sentence => sentence.Text))
            + DefectMarks.Omissions(result.Defects, IsPlaced, "a repair or no place on the diagram");
        return new Plot("diagram", $"Failure assessment diagram ({diagram.Name})", caption, () =>
        {
            var placed = findings.Open.Where(IsPlaced).ToList();
            var model = Zones(diagram, placed.Select(Place));
            DefectMarks.Add(model, placed, Place);
            return model;
        })
        { Height = 280 };
    }

    /// <summary>The empty diagram, large enough for the points.</summary>
    public static PlotModel Zones(DiagramOutline diagram, IEnumerable<(double X, double Y)> points)
    {
        var limit = diagram.LimitLine.Select(point => (X: point.LoadRatio, Y: point.Kr)).ToList();
        var safe = limit.ConvertAll(point => (X: point.X / diagram.SafetyFactor, Y: point.Y / diagram.SafetyFactor));
        var (right, top) = points.Concat(limit).Aggregate((far, point) => (Math.Max(far.X, point.X), Math.Max(far.Y, point.Y)));
        (right, top) = (right * 1.15, top * 1.15);

        // The margin below zero keeps the metal-loss points clear of the frame.
        var model = PlotStyle.Model(
            PlotStyle.Linear($"{diagram.Axis}, load ratio", 0, right), PlotStyle.Linear("Kr, fracture ratio", -0.04 * top, top));
        foreach (var axis in model.Axes) axis.MajorGridlineStyle = LineStyle.None;

        Shade(model, [(0, top), (right, top), (right, 0)], Palette.Pale(Tone.Bad));
        Shade(model, limit, Palette.Pale(Tone.Warning));
        Shade(model, safe, Palette.Pale(Tone.Good));
        if (diagram.NoiseCorner is { } corner)
        {
            Shade(model, [(0, corner.Kr), (corner.LoadRatio, corner.Kr), (corner.LoadRatio, 0)], OxyColors.White);
            model.AddLine(null, [(0, corner.Kr), (corner.LoadRatio, corner.Kr), (corner.LoadRatio, 0)], 3).Color = Palette.Muted;
            if (corner.Kr > 0.035 * top) Name(model, Zone.Noise, 0.01 * right, corner.Kr / 2, Palette.Muted);
        }

        model.AddLine(null, limit).Color = Palette.Ink;
        var required = model.AddLine(null, safe, 1);
        (required.Color, required.StrokeThickness) = (Palette.Ink, 0.8);
        Name(model, Zone.Unacceptable, 0.01 * right, limit[0].Y + 0.04 * top, Palette.Bad);
        Name(model, Zone.Action, 0.01 * right, (limit[0].Y + safe[0].Y) / 2, Palette.Warning);
        Name(model, Zone.Acceptable, 0.01 * right, safe[0].Y - 0.05 * top, Palette.Good);
        return model;
    }

    public static bool IsPlaced(DefectResult defect) => defect is { Status: DefectStatus.Assessed, Sr: not null };

    // A member of a group moves out along its ray to the group's reserve factor, which is what set its zone.
    public static (double X, double Y) Place(DefectResult defect)
    {
        var scale = defect.Interaction?.ReserveFactor < defect.ReserveFactor
            ? defect.ReserveFactor.Value / Math.Max(defect.Interaction.ReserveFactor.Value, 1e-6)
            : 1;
        return (Math.Min(defect.Sr!.Value * scale, FarthestShown), Math.Min((defect.Kr ?? 0) * scale, FarthestShown));
    }

    private static void Shade(PlotModel model, IEnumerable<(double X, double Y)> edge, OxyColor colour)
    {
        var area = new PolygonAnnotation { Fill = colour, StrokeThickness = 0, Layer = AnnotationLayer.BelowAxes };
        area.Points.AddRange(edge.Select(point => new DataPoint(point.X, point.Y)).Append(new DataPoint(0, 0)));
        model.Annotations.Add(area);
    }

    private static void Name(PlotModel model, Zone zone, double x, double y, OxyColor colour) => model.Annotations.Add(new TextAnnotation
    {
        Text = Format.Capital(zone.Plain()),
        TextPosition = new DataPoint(x, y),
        TextColor = colour,
        FontWeight = FontWeights.Bold,
        TextHorizontalAlignment = HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Middle,
        StrokeThickness = 0,
        Layer = AnnotationLayer.BelowSeries,
    });
}
