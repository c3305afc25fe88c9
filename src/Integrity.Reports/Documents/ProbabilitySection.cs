using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Probabilistic;
using Integrity.Reports.Content;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Documents;

internal static class ProbabilitySection
{
    private const int MostListed = 10;

    public static IEnumerable<Block> Blocks(Assessment result, Findings findings)
    {
        if (result.Probability is not { } summary) return [];
        var likeliest = findings.Open.Where(defect => defect is { PfByYear: not null, Probability: not null })
            .OrderByDescending(defect => defect.PfByYear![^1]).Take(MostListed).ToList();
        if (likeliest.Count == 0)
            return [new Heading(Headline.Level(2)), new Paragraph("No unrepaired defect has a probability of failure.")];

        var horizon = summary.PfByYear.Count - 1;
        return
        [
            new Heading(Headline.Level(2)),
            new Facts(
            [
                ($"Any failure by year {horizon}", $"{Between(summary.WorstPfByYear[^1], summary.PfByYear[^1])}, without repairs"
                    + (summary.DefectsWithoutProbability is > 0 and var rest
                        ? $". This leaves out {Format.Count(rest, "defect")} with no probability"
                        : "")),
                ("Annual target", $"{Format.Probability(summary.TargetAnnualPf)}, "
                    + $"crossed by {Format.Count(summary.DefectsAboveTarget, "defect")} within {Format.Count(horizon, "year")}"),
                ("Fitness for purpose", $"The required reserve with a probability of {summary.GuaranteedProbability}, "
                    + $"missed by {Format.Count(summary.DefectsNotFitForPurpose, "defect")}"),
            ]),
            new Heading("Likeliest to fail", Level: 2),
            Likeliest(likeliest, horizon),
            new Paragraph(
                "Years count from the inspection. The interval is the error of the calculation, not of its inputs. "
                + (likeliest.Exists(defect => defect.Probability!.IsOfGroup) ? "† Of the flaw that it forms with its neighbours." : ""),
                IsNote: true),
            .. Figure.Of(ProbabilityPlots.ByYear(result), ProbabilityPlots.Annual(result), ProbabilityPlots.Cloud(result)),
        ];
    }

    private static string Between(double low, double high) =>
        Format.Probability(low) == Format.Probability(high)
            ? Format.Probability(high)
            : $"{Format.Probability(low)} to {Format.Probability(high)}";

    private static Table Likeliest(List<DefectResult> defects, int horizon) => Table.Of(
        defects,
        ("Id", defect => defect.Id + (defect.Probability!.IsOfGroup ? "†" : "")),
        (Column.Number("Fails as found"), defect => Format.Probability(defect.PfByYear![0])),
        (Column.Number($"Fails in {horizon} years"), defect => Format.Probability(defect.PfByYear![^1])),
        (Column.Number("95 % interval"), defect => defect.PfCi95 is [var low, var high] ? Between(low, high) : null),
        (Column.Number("Of which leak"), defect => Format.Probability(defect.Probability!.LeakPfByYear?[^1])),
        (Column.Number("Over target in year"), defect => defect.Probability!.TargetCrossedInYear?.ToString()),
        (Column.Number("Reserve, mean ± sd"), defect => Spread(defect.Probability!.ReserveFactor)),
        ("Fit for purpose", defect => defect.Probability!.FitForPurpose ? "yes" : new Cell("no", Tone.Warning)),
        ("Method", defect => defect.Probability!.Method.Plain()));

    private static string? Spread(Moments moments) => moments == default ? null : $"{moments.Mean:0.00} ± {moments.Sd:0.00}";
}
