using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Integrity.Reports.Plots;

internal static class RiskPlots
{
    private const int Size = 5;
    private const int MostRanked = 15;

    /// <summary>A structure's rows are segments; those of other assets are parts, zones, units or models.</summary>
    public static string Noun(Assessment result) => result.Records is null ? "segment" : "item";

    public static Plot? Matrix(Assessment result)
    {
        if (result is not { Matrix: { } matrix, Segments: { } segments }) return null;
        var isChanged = segments.Any(segment => segment.CellAfter is not null && segment.CellAfter != segment.Cell);
        var caption = $"The number of {Noun(result)}s in each square{(isChanged ? " now and, after the arrow, once the plan is done" : "")}. "
            + $"A square's band is a guide: each {Noun(result)} is judged by its own figures.";
        return new Plot("matrix", "Risk matrix", caption, () =>
        {
            var after = segments.CountBy(segment => segment.CellAfter ?? segment.Cell).ToDictionary();
            var model = PlotStyle.Model(
                Scale($"Consequence [{result.AcceptableRisk?.Currency}]", "ABCDE",
                    [.. matrix.ConsequenceLimits.Select(limit => $"{limit:#,0.##}")]),
                Scale("Probability a year", "12345", [.. matrix.ProbabilityLimits.Select(PlainWords.Odds)]));
            model.PlotAreaBorderThickness = new OxyThickness(0);
            foreach (var cell in matrix.Cells) AddCell(model, cell, isChanged ? after.GetValueOrDefault(cell.Cell) : cell.Segments);
            return model;
        })
        { Height = 200 };
    }

    public static Plot? BySegment(AssessmentCase input, Assessment result)
    {
        if (result.Segments is not { Count: > 1 } segments || !segments.Any(segment => segment.Risk > 0)) return null;
        return segments.All(segment => segment is { FromM: not null, ToM: not null, RiskPerKm: not null })
            ? AlongTheLine(input, result, segments, result.AcceptableRisk)
            : Ranked(result, segments);
    }

    private static Plot AlongTheLine(
        AssessmentCase input, Assessment result, IReadOnlyList<SegmentRisk> segments, RiskCriterion? acceptable) => new(
        "risk",
        "Risk by segment",
        "Expected loss a year, for a unit of length. Acceptability is judged over stretches of one fixed length, "
            + "so a segment can fail although its average is below the line.",
        () =>
        {
            var shown = Thinning.Keep(segments, segment => (segment.FromM!.Value, 0), segment => segment.RiskPerKm!.Value);
            var values = shown.SelectMany(segment => new[] { segment.RiskPerKm, After(segment) }).Append(acceptable?.Limit);
            var (floor, top) = Decades(values);
            var model = PlotStyle.Model(
                PositionPlots.Along(input, result), PlotStyle.Log($"Risk [{acceptable?.Currency} per km and year]", floor, top));
            AddBars(model, shown, segment => (segment.FromM!.Value, segment.ToM!.Value, floor, Math.Max(floor, segment.RiskPerKm!.Value)));

            double Middle(SegmentRisk segment) => (segment.FromM + segment.ToM)!.Value / 2;
            model.AddPoints(
                "after the plan",
                shown.Where(segment => segment.RiskAfter < 0.99 * segment.Risk)
                    .Select(segment => (Middle(segment), Math.Max(floor, After(segment)!.Value))),
                new Mark(MarkerType.Diamond, Palette.Ink, 2.6, IsHollow: true));
            if (acceptable?.Limit is { } limit) model.AddLevel(limit, "acceptable");
            return model;
        })
        { Height = 180 };

    private static Plot Ranked(Assessment result, IReadOnlyList<SegmentRisk> segments)
    {
        var shown = segments.Take(MostRanked).Reverse().ToList();
        var caption = "Expected loss a year"
            + (segments.Count > shown.Count ? $", of the highest {shown.Count} out of {segments.Count:N0}." : ".");
        return new Plot("risk", $"Risk by {Noun(result)}", caption, () =>
        {
            var limit = result.AcceptableRisk?.Limit;
            var (floor, top) = Decades(shown.Select(segment => (double?)segment.Risk).Append(limit));
            var model = PlotStyle.Model(
                PlotStyle.Log($"Risk [{result.AcceptableRisk?.Currency} a year]", floor, top),
                PlotStyle.Categories("", shown.Select(segment => PlainText.Shorten(segment.Name, 36, name => name.Length))));
            AddBars(model, shown, segment =>
                (floor, Math.Max(floor, segment.Risk), shown.IndexOf(segment) - 0.35, shown.IndexOf(segment) + 0.35));
            if (limit is not null) model.AddUpright(limit.Value, "acceptable");
            return model;
        })
        { Height = 70 + 13 * shown.Count };
    }

    // Light against dark, so that the two differ in grey print too.
    private static void AddBars(
        PlotModel model, IReadOnlyList<SegmentRisk> segments, Func<SegmentRisk, (double, double, double, double)> box)
    {
        model.AddBars("acceptable", segments.Where(segment => segment.Acceptable).Select(box), OxyColor.Parse("#A9C4DE"));
        model.AddBars("not acceptable", segments.Where(segment => !segment.Acceptable).Select(box), Palette.Bad);
    }

    private static double? After(SegmentRisk segment) => segment.Risk > 0 ? segment.RiskPerKm * segment.RiskAfter / segment.Risk : null;

    private static (double Floor, double Top) Decades(IEnumerable<double?> values)
    {
        var logs = values.Where(value => value > 0).Select(value => Math.Log10(value!.Value)).DefaultIfEmpty().ToList();
        var top = Math.Ceiling(logs.Max() + 0.2);
        return (Math.Pow(10, Math.Max(top - 10, Math.Floor(logs.Min() - 0.2))), Math.Pow(10, top));
    }

    private static CategoryAxis Scale(string title, string names, string[] limits) =>
        PlotStyle.Categories(
            title, names.Select((name, index) => $"{name}: {(index < Size - 1 ? $"≤ {limits[index]}" : $"> {limits[^1]}")}"));

    private static void AddCell(PlotModel model, MatrixCell cell, int after)
    {
        var (x, y) = (cell.Consequence - 1, cell.Probability - 1);
        var tone = cell.Band switch { RiskBand.Low => Tone.Good, RiskBand.Medium => Tone.Warning, _ => Tone.Bad };
        model.Annotations.Add(new RectangleAnnotation
        {
            MinimumX = x - 0.5,
            MaximumX = x + 0.5,
            MinimumY = y - 0.5,
            MaximumY = y + 0.5,
            Fill = Palette.Pale(tone),
            Stroke = OxyColors.White,
            StrokeThickness = 2,
            Text = cell.Segments != after ? $"{cell.Segments:N0} → {after:N0}" : after > 0 ? $"{after:N0}" : null,
            TextPosition = new DataPoint(x, y - 0.1),
            FontSize = 11,
            FontWeight = FontWeights.Bold,
        });
        model.Annotations.Add(new TextAnnotation
        {
            Text = $"{cell.Cell} {cell.Band.ToString().ToLowerInvariant()}",
            TextPosition = new DataPoint(x - 0.46, y + 0.44),
            TextHorizontalAlignment = HorizontalAlignment.Left,
            TextVerticalAlignment = VerticalAlignment.Top,
            TextColor = Palette.Strong(tone),
            FontSize = 6,
            StrokeThickness = 0,
        });
    }
}
