using Integrity.Engineering.Parts;
using Integrity.Engineering.Screening;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Records;

internal static class PartPlots
{
    private const int MostOfAVerdict = 500;

    private static readonly (PartVerdict Verdict, string Title, Mark Mark)[] Verdicts =
    [
        (PartVerdict.Fit, "fit", PlotStyle.MarkOf(Zone.Acceptable)),
        (PartVerdict.LimitLife, "limited life", PlotStyle.MarkOf(Zone.Action)),
        (PartVerdict.Correct, "correct", PlotStyle.MarkOf(3) with { Size = 3.4 }),
        (PartVerdict.Reject, "reject", PlotStyle.MarkOf(Zone.Unacceptable)),
        (PartVerdict.NotAssessable, "not assessable", PlotStyle.MarkOf(5)),
    ];

    public static Plot Deviations(PartResults results) => new(
        "deviations", "Deviations",
        $"A mark for each reading: 0 is the nominal, 1 a limit, and −1 the lower of two limits.{Thinned(results)}", () =>
        {
            var all = results.Parts.SelectMany(part => part.Deviations).OfType<double>().Append(1.15).Append(-1.15).ToList();
            var model = PlotStyle.Model(
                PlotStyle.Categories("", results.Parameters.Select(parameter => parameter.Name)),
                PlotStyle.Linear("Deviation δ", all.Min() * 1.08, all.Max() * 1.08));
            foreach (var (verdict, title, mark) in Verdicts)
            {
                // Spread sideways by the golden ratio, so that equal readings do not hide each other.
                var points = Worst(results, verdict).SelectMany(each => each.Item.Deviations
                    .Select((deviation, column) => (X: column + 0.5 * (each.Index * 0.618034 % 1 - 0.5), Y: deviation))
                    .Where(point => point.Y is not null).Select(point => (point.X, point.Y!.Value)));
                model.AddPoints(title, points, mark);
            }

            model.AddLevel(1, "limit");
            foreach (var (column, _) in results.Parameters.Index().Where(each => each.Item is { Lower: not null, Upper: not null }))
                model.AddLine(null, [(column - 0.4, -1), (column + 0.4, -1)], 1).Color = Palette.Ink;
            return model;
        });

    public static Plot IntegralRisk(PartResults results) => new(
        "integral-risk", "Integral risk", $"Each part's weighted risk against the admissible, in the order of the file.{Thinned(results)}",
        () =>
        {
            var top = Math.Max(results.AdmissibleRisk, results.Parts.Max(part => part.IntegralRisk) ?? 0);
            var across = PlotStyle.Linear("Part", 0, results.Parts.Count + 1);
            across.MinimumMajorStep = 1;
            var model = PlotStyle.Model(across, PlotStyle.Linear("Integral risk", 0, top * 1.15));
            foreach (var (verdict, title, mark) in Verdicts)
            {
                var rated = Worst(results, verdict).Where(each => each.Item.IntegralRisk is not null);
                model.AddPoints(title, rated.Select(each => (each.Index + 1.0, each.Item.IntegralRisk!.Value)), mark);
            }

            model.AddLevel(results.AdmissibleRisk, "admissible");
            return model;
        })
    { Height = 170 };

    private static string Thinned(PartResults results) =>
        results.Parts.CountBy(part => part.Verdict).Any(count => count.Value > MostOfAVerdict)
            ? $" The worst {MostOfAVerdict} of each verdict are drawn."
            : "";

    private static IEnumerable<(int Index, PartResult Item)> Worst(PartResults results, PartVerdict verdict) =>
        results.Parts.Index().Where(each => each.Item.Verdict == verdict)
            .OrderByDescending(each => each.Item.IntegralRisk).Take(MostOfAVerdict);
}
