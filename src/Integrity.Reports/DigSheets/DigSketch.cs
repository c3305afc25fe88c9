using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Reports.Content;
using Integrity.Reports.LineView;
using Integrity.Reports.Plots;
using OxyPlot;
using OxyPlot.Annotations;

namespace Integrity.Reports.DigSheets;

/// <summary>The wall at a site, laid flat, with each defect as a box.</summary>
internal static class DigSketch
{
    private const double LeastMarginM = 0.4;
    private const double Middle = 180;

    public static Plot? Of(DigSite site, DisplayUnits units)
    {
        var placed = site.Defects.Where(defect => !double.IsNaN(defect.Call.AtM)).ToList();
        if (placed.Count == 0) return null;
        if (site.Structure.Geometry is { Shape: Shape.Plate, Width: { } width })
        {
            return new Plot(
                "sketch", "What is there",
                "The plate from above. A crack runs across it. The inspection does not say from which edge, or where across the width.",
                () => DrawPlate(placed, width.Millimetres, units))
            { Height = 150 };
        }

        var hasClock = placed.Exists(defect => !float.IsNaN(defect.Call.AngleDeg));
        var caption = "Boxes are at their true size." + (site.Others.Count > 0 ? " Grey ones are other defects." : "")
            + (site.IsLine ? " The shaded band is the work, and the flow is to the right." : "")
            + (hasClock && placed.Exists(defect => float.IsNaN(defect.Call.AngleDeg))
                ? " One with no clock position is drawn at 6:00."
                : "");
        return new Plot("sketch", "What is there", caption, () => Draw(site, placed, hasClock, units)) { Height = 150 };
    }

    private static PlotModel Draw(DigSite site, List<SiteDefect> placed, bool hasClock, DisplayUnits units)
    {
        var fromM = Math.Min(site.Work.FromM ?? double.MaxValue, placed.Min(defect => defect.Call.AtM));
        var toM = Math.Max(site.Work.ToM ?? double.MinValue, placed.Max(defect => defect.Call.EndM));
        var marginM = Math.Max(LeastMarginM, 0.1 * (toM - fromM));
        var leastM = (toM - fromM + 2 * marginM) / 200;

        var clock = PlotStyle.Linear("", 0, 360);
        (clock.MajorStep, clock.StartPosition, clock.EndPosition, clock.IsAxisVisible) = (90, 1, 0, hasClock);
        clock.LabelFormatter = angle => Format.Clock(angle);
        var title = site.Joint is null ? "Distance" : "From the upstream weld";
        var model = PlotStyle.Model(PlotStyle.Linear($"{title}, {units.Offset.Symbol}", X(fromM - marginM), X(toM + marginM)), clock);

        if (site is { IsLine: true, Work: { FromM: { } start, ToM: { } end } })
            Box(X(start), X(end), 0, 360, OxyColor.FromAColor(28, Palette.Accent), OxyColors.Undefined);
        DrawWelds();
        foreach (var call in site.Others) DrawCall(call, Palette.Muted);
        foreach (var defect in placed.AsEnumerable().Reverse()) DrawCall(defect.Call, ColourOf(defect.Call));
        model.Annotations.Add(new PointLabels(
            [.. placed.Take(DigSheet.MostListed).Select(defect => ((X(defect.Call.EndM), AngleOf(defect.Call)), defect.Result.Id))]));
        return model;

        double X(double metres) => (metres - (site.Joint?.FromM ?? 0)) / units.Offset.Factor;

        void DrawWelds()
        {
            var joints = new[] { site.JointBefore, site.Joint, site.JointAfter }.OfType<Joint>().ToList();
            foreach (var weld in joints.SelectMany(joint => new[] { joint.FromM, joint.ToM }).Distinct())
            {
                if (weld < fromM - marginM || weld > toM + marginM) continue;
                model.AddLine(null, [(X(weld), 0), (X(weld), 360)]).StrokeThickness = 2;
                model.AddLabel(X(weld), 40, "Weld");
            }

            if (site.Joint is not { Start.SeamDeg: { } seam } own) return;
            model.AddLine(null, [(X(own.FromM), seam), (X(own.ToM), seam)], 5);
            model.AddLabel(X(Math.Max(own.FromM, fromM - marginM)), seam < 30 ? seam + 34 : seam, "Seam");
        }

        // A box that crosses the top shows at both edges.
        void DrawCall(LineCall call, OxyColor colour)
        {
            var circumferenceMm = Math.PI * site.Structure.Geometry.OuterDiameter?.Millimetres;
            var half = Math.Max(3, 180 * call.AroundMm / circumferenceMm ?? 0);
            foreach (var centre in new[] { AngleOf(call) - 360, AngleOf(call), AngleOf(call) + 360 })
            {
                if (centre + half <= 0 || centre - half >= 360) continue;
                var right = X(Math.Max(call.EndM, call.AtM + leastM));
                Box(X(call.AtM), right, Math.Max(0, centre - half), Math.Min(360, centre + half), OxyColor.FromAColor(90, colour), colour);
            }
        }

        void Box(double left, double right, double top, double bottom, OxyColor fill, OxyColor stroke) =>
            model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = left,
                MaximumX = right,
                MinimumY = top,
                MaximumY = bottom,
                Fill = fill,
                Stroke = stroke,
                StrokeThickness = 0.6,
            });
    }

    private static PlotModel DrawPlate(List<SiteDefect> placed, double widthMm, DisplayUnits units)
    {
        var (along, across) = (units.Offset, units.Size);
        var (fromM, toM) = (placed.Min(defect => defect.Call.AtM) - LeastMarginM, placed.Max(defect => defect.Call.EndM) + LeastMarginM);
        var model = PlotStyle.Model(
            PlotStyle.Linear($"Distance, {along.Symbol}", fromM / along.Factor, toM / along.Factor),
            PlotStyle.Linear($"Across, {across.Symbol}", 0, widthMm / across.Factor));
        List<((double, double), string)> labels = [];
        foreach (var (reported, result, call) in placed)
        {
            var spanMm = Math.Max((reported.IsCrackLike ? reported.LengthMm : reported.WidthMm) ?? 0, widthMm / 50);
            var startMm = reported.Type == DefectType.EdgeCrack ? 0 : (widthMm - spanMm) / 2;
            var endM = Math.Max(reported.IsCrackLike ? call.AtM : call.EndM, call.AtM + (toM - fromM) / 200);
            model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = call.AtM / along.Factor,
                MaximumX = endM / along.Factor,
                MinimumY = startMm / across.Factor,
                MaximumY = (startMm + spanMm) / across.Factor,
                Fill = ColourOf(call),
            });
            labels.Add(((endM / along.Factor, (startMm + spanMm) / across.Factor), result.Id));
        }

        model.Annotations.Add(new PointLabels([.. labels.Take(DigSheet.MostListed)]));
        return model;
    }

    private static OxyColor ColourOf(LineCall call) =>
        call.Grade switch { >= Grade.NotAssessable => Palette.Bad, Grade.Scheduled => Palette.Warning, _ => Palette.Good };

    private static double AngleOf(LineCall call) => float.IsNaN(call.AngleDeg) ? Middle : call.AngleDeg;
}
