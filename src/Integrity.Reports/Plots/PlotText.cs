using Integrity.Reports.Pdf;
using OxyPlot;

namespace Integrity.Reports.Plots;

/// <summary>Places a plot's text, the same way on every canvas.</summary>
internal static class PlotText
{
    private const double LineHeight = 1.2;
    private const double Ascent = 0.96;

    public static OxySize Measure(string? text, Typeface face)
    {
        if (string.IsNullOrEmpty(text)) return OxySize.Empty;
        var lines = text.Split('\n');
        return new OxySize(lines.Max(face.Width), lines.Length * face.Size * LineHeight);
    }

    /// <summary>Each line, with its baseline's distance below the anchor.</summary>
    public static IEnumerable<(string Text, double Baseline)> Lines(string? text, double size, VerticalAlignment alignment)
    {
        var lines = string.IsNullOrEmpty(text) ? [] : text.Split('\n');
        var top =
            -lines.Length * size * LineHeight * alignment switch { VerticalAlignment.Middle => 0.5, VerticalAlignment.Bottom => 1, _ => 0 };
        return lines.Select((line, index) => (line, top + size * (index * LineHeight + Ascent)));
    }
}
