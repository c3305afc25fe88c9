using Integrity.Engineering.BurstTests;
using Integrity.Reports.Content;
using Integrity.Reports.Plots;
using OxyPlot;

namespace Integrity.Reports.BurstTests;

/// <summary>The tables and plots that hold the methods against burst tests.</summary>
internal static class BurstTestReport
{
    private static readonly double[] Levels = [0.01, 0.05, 0.1, 0.25, 0.5];

    public static IEnumerable<Block> Tables(IReadOnlyList<BurstTrial> trials)
    {
        yield return new Heading("Measured over predicted burst pressure");
        yield return Table.Of(
            trials,
            ("Method", trial => trial.Name),
            (Column.Number("Tests"), trial => $"{trial.Predictions.Count}"),
            (Column.Number("Mean"), trial => $"{trial.All?.Mean:F2}"),
            (Column.Number("C.o.v."), trial => $"{trial.All?.Cov:F2}"),
            (Column.Number("Least"), trial => $"{trial.All?.Least:F2}"),
            (Column.Number("Unsafe"), trial => $"{trial.All?.Unsafe}"),
            (Column.Number("Acceptable"), trial => $"{trial.AcceptableAtBurst}"),
            (Column.Number("Real"), trial => $"{trial.Real?.Mean:F2}"),
            (Column.Number("Machined"), trial => $"{trial.Machined?.Mean:F2}"));
        yield return new Paragraph(
            "Unsafe: it burst below the prediction. Acceptable: it is in that zone at its burst pressure. Real and Machined are means. "
            + "The row as-cracks enters the same blunt flaws as cracks, and so checks collapse but not fracture.");
        foreach (var trial in trials.Where(trial => trial.OutOfRange.Count > 0))
            yield return new Paragraph($"Outside the range of {trial.Name}: {string.Join(", ", trial.OutOfRange)}.");

        yield return new Heading("Level 2: the pipes that burst at each probability or less");
        yield return Table.Of(
            WithProbabilities(trials),
            [
                ("Method", trial => trial.Name),
                .. Levels.Select(level => (Column.Number($"{100 * level:0} %"), BurstBy(level))),
                (Column.Number("Least Pf"), trial => Format.Probability(trial.LeastPf)),
            ]);
        var count = trials[0].Predictions.Count;
        yield return new Paragraph(
            $"An exact model would give {string.Join(", ", Levels.Select(level => $"{level * count:0.#}"))}. Fewer is on the safe side.");

        static Func<BurstTrial, Cell> BurstBy(double level) => trial => $"{trial.BurstBy(level)}";
    }

    public static IEnumerable<Plot> Plots(IReadOnlyList<BurstTrial> trials) =>
        [.. trials.Where(trial => trial.All is not null).Select(Predicted), Calibration(WithProbabilities(trials))];

    private static List<BurstTrial> WithProbabilities(IReadOnlyList<BurstTrial> trials) =>
        [.. trials.Where(trial => trial.LeastPf is not null)];

    private static Plot Predicted(BurstTrial trial)
    {
        var all = trial.All!;
        var figures = $"mean {all.Mean:F2}{(all.Cov is { } cov ? $", c.o.v. {cov:F2}" : "")}, {all.Unsafe} of {all.Tests} unsafe";
        return new(trial.Name, trial.Title, $"Predicted against measured burst pressure: {figures}.", Build) { Height = 270 };

        PlotModel Build()
        {
            var top = 1.05 * trial.Predictions.Max(test => Math.Max(test.MeasuredMPa, test.PredictedMPa));
            var model =
                PlotStyle.Model(PlotStyle.Linear("Measured burst pressure [MPa]", 0, top), PlotStyle.Linear("Predicted [MPa]", 0, top));
            (model.Subtitle, model.SubtitleFontSize) = ($"{trial.Title}: {figures}", PlotStyle.FontSize + 1);
            var margin = new Engineering.Structures.ScreeningSettings().SafetyFactor;
            model.AddLine("Above this line: unsafe", [(0, 0), (top, top)]).Color = Palette.Muted;
            model.AddLine("Above this line: acceptable at burst", [(0, 0), (top / margin, top)], 1).Color = Palette.Bad;
            model.AddPoints("Real corrosion", Points(isReal: true), PlotStyle.MarkOf(0));
            model.AddPoints("Machined", Points(isReal: false), PlotStyle.MarkOf(1));
            return model;
        }

        IEnumerable<(double, double)> Points(bool isReal) =>
            trial.Predictions.Where(test => test.IsReal == isReal).Select(test => (test.MeasuredMPa, test.PredictedMPa));
    }

    private static Plot Calibration(List<BurstTrial> trials) => new(
        "calibration", "Calibration of level 2", "The share of pipes that burst at each probability or less. Below the diagonal is safe.",
        () =>
        {
            var model = PlotStyle.Model(
                PlotStyle.Linear("Probability that level 2 gives at the burst pressure", 0, 1),
                PlotStyle.Linear("Share of pipes burst by then", 0, 1));
            model.AddLine(null, [(0, 0), (1, 1)]).Color = Palette.Muted;
            foreach (var (index, trial) in trials.Index())
            {
                var sorted = trial.Predictions.Select(test => test.Pf!.Value).Order().ToList();
                model.AddLine(trial.Name, sorted.Select((pf, rank) => (pf, (rank + 1.0) / sorted.Count)), index);
            }

            return model;
        })
    { Height = 270 };
}
