using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Fleets;
using Integrity.Engineering.Records;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Records;

internal sealed class FleetReport(FleetResults results, IReadOnlyList<DefectResult> items) : KindReport
{
    private const int MostLines = 6;

    private readonly List<ModelResult> worstFirst = [.. results.Models.OrderBy(model => model.K?.Value)];
    private readonly Dictionary<string, DefectResult> itemOf = items.ToDictionary(item => item.Id);

    private List<ModelResult> WithWhole => results.Whole is { } whole ? [.. worstFirst, whole] : worstFirst;

    public override IEnumerable<Block> Summary() =>
    [
        new Heading("Fleet reliability"),
        new Paragraph($"Target K {results.TargetK}: {Describe(results.Duty)}."),
        .. Ratings(RowsInSummary),
    ];

    public override IEnumerable<Block> Sections() =>
    [
        new Heading("Fleet reliability"),
        new Paragraph(
            $"K is the product of three probabilities: that a vehicle can {Describe(results.Duty)}. The target is {results.TargetK}."),
        .. Ratings(RowsInReport),
        .. Plots(),
        new Heading("Rates from the log", 2),
        .. First(
            WithWhole,
            RowsInReport,
            ("Model", model => model.Model),
            (Column.Number("Vehicles"), model => Format.Number(model.Experience.Vehicles, 0)),
            (Column.Number("Running [h]"), model => Format.Number(model.Experience.Failures.Hours, 0)),
            (Column.Number("Failures"), model => Format.Number(model.Experience.Failures.Events, 0)),
            (Column.Number("λ [1/1,000 h]"), model => WithRange(model.FailuresPerHour, PerThousand)),
            (Column.Number("In accidents"), model => WithRange(model.ShareInAccidents, share => Format.Number(share, 2))),
            (Column.Number("μ [1/h]"), model => WithRange(model.RepairsPerHour, Format.Significant))),
        new Paragraph("Rates are for one vehicle, and count those that had no failure. Brackets hold 95 % intervals.", IsNote: true),
        .. Comparison(),
        new Heading($"What K = {results.TargetK} needs", 2),
        .. First(
            worstFirst.Where(model => model.Needed is not null),
            RowsInReport,
            ("Model", model => model.Model),
            (Column.Number("λ at most [1/1,000 h]"),
                model => Needs(model.Needed!.FailuresPerHour * 1000, model.Rates!.FailuresPerHour * 1000)),
            (Column.Number("μ at least [1/h]"), model => Needs(model.Needed!.RepairsPerHour, model.Rates!.RepairsPerHour)),
            (Column.Number("λs at most [1/1,000 h]"),
                model => Needs(model.Needed!.StorageFailuresPerHour * 1000, model.Rates!.StorageFailuresPerHour * 1000)),
            (Column.Number("All better by"), model => model.Needed!.Together > 1 ? $"× {Format.AtLeast(model.Needed.Together, 2)}" : null)),
        new Paragraph("Each rate is changed alone, with the others as they are.", IsNote: true),
        .. Forecast(),
    ];

    public override IEnumerable<CsvTable> Tables() =>
    [
        CsvTable.Of(
            "models",
            WithWhole,
            [
                ("model", model => model.Model),
                ("rank", model => model.Rank),
                ("vehicles", model => model.Experience.Vehicles),
                ("running [h]", model => model.Experience.Failures.Hours),
                ("failures", model => model.Experience.Failures.Events),
                .. Ends("failure rate", " [1/h]", model => model.FailuresPerHour),
                .. Ends("share in accidents", "", model => model.ShareInAccidents),
                .. Ends("repair rate", " [1/h]", model => model.RepairsPerHour),
                ("storage failure rate [1/h]", model => model.Rates?.StorageFailuresPerHour),
                ("no failure", model => model.Factors?.NoFailure),
                ("restored in time", model => model.Factors?.Restored),
                ("survives storage", model => model.Factors?.SurvivesStorage),
                .. Ends("k", "", model => model.K),
                ("limited by", model => model.Factors?.Limiting),
                .. Ends("forecast k", "", model => model.Forecast?.K),
                ("needed failure rate [1/h]", model => model.Needed?.FailuresPerHour),
                ("needed repair rate [1/h]", model => model.Needed?.RepairsPerHour),
                ("needed storage failure rate [1/h]", model => model.Needed?.StorageFailuresPerHour),
            ]),
    ];

    private static (string, Func<ModelResult, object?>)[] Ends(string name, string unit, Func<ModelResult, Estimate?> of) =>
        [(name + unit, model => of(model)?.Value), ($"{name} low{unit}", model => of(model)?.Low),
            ($"{name} high{unit}", model => of(model)?.High)];

    private static string? PerThousand(double? perHour) => Format.Significant(perHour * 1000);

    private static string? Share(double? value) => value is > 0 and < 0.001 ? Format.Significant(value) : Format.AtMost(value, 3);

    private static string Needs(double? needed, double now) =>
        $"{Format.Significant(needed) ?? "none suffices"} (now {Format.Significant(now)})";

    private static string Describe(Mission duty) =>
        $"run {duty.RunningHours:#,0.#} h without failure, be restored within {duty.RestoreWithinHours:#,0.#} h, "
        + $"and stand {duty.StorageHours:#,0.#} h";

    private IEnumerable<Block> Ratings(int most) => First(
        WithWhole,
        most,
        ("Model", model => model.Model),
        (Column.Number("No failure"), model => Share(model.Factors?.NoFailure)),
        (Column.Number("Restored"), model => Share(model.Factors?.Restored)),
        (Column.Number("Storage"), model => Share(model.Factors?.SurvivesStorage)),
        (Column.Number("K (95 % interval)"), model => WithRange(model.K, Share)),
        ("Limited by", model => model.Factors?.Limiting.Word()),
        ("Target",
            model => ReferenceEquals(model, results.Whole) ? default : Standing(itemOf[model.Model], "met", "likely missed", "missed")));

    private IEnumerable<Block> Plots()
    {
        var rated = worstFirst.FindAll(model => model.K is not null);
        if (rated.Count == 0) yield break;
        yield return new Figure(IntervalPlot.Of(
            "fleet-k", "K by model", "Worst first. A bar is the 95 % interval that the log allows.", "K",
            [.. rated.Select(model => (model.Model, model.K!, PlotStyle.MarkOf(itemOf[model.Model].Zone ?? Zone.Action)))],
            (results.TargetK, "target")));
        yield return new Figure(new Plot("fleet-running", "K against running time", "For the worst models, on the rated duty.", () =>
        {
            var longest = Math.Max(3 * results.Duty.RunningHours, 1.1 * results.ForecastDuty?.RunningHours ?? 0);
            var plot = PlotStyle.Model(PlotStyle.Linear("Running time [h]", 0, longest), PlotStyle.Linear("K", 0, 1));
            foreach (var (index, model) in rated.Take(MostLines).Index())
            {
                var times = Enumerable.Range(0, 101).Select(step => longest * step / 100);
                double KAt(double hours) => model.Rates!.Over(results.Duty with { RunningHours = hours }, results.RepairModel).K;
                plot.AddLine(model.Model, times.Select(hours => (hours, KAt(hours))), index);
            }

            plot.AddLevel(results.TargetK, "target");
            plot.AddUpright(results.Duty.RunningHours, "rated");
            return plot;
        })
        { Height = 170 });
    }

    private IEnumerable<Block> Comparison() => results.Models.All(model => model is { AgainstBest: null, History: [] }) ? [] :
    [
        new Heading("Comparison", 2),
        .. First(
            results.Models.Where(model => model.Rank is not null).OrderBy(model => model.Rank),
            RowsInReport,
            (Column.Number("Rank"), model => $"{model.Rank}"),
            ("Model", model => model.Model),
            (Column.Number("K"), model => Share(model.K!.Value)),
            (Column.Number("Earlier logs"), model => string.Join(", ", model.History.TakeLast(4).Select(earlier => Share(earlier.K)))),
            (Column.Number("λ over the first's"), model => Format.Significant(model.AgainstBest?.FailureRateRatio)),
            ("Difference in λ", model => model.AgainstBest is { } test
                ? $"{(test.PValue < 0.05 ? "significant" : "could be chance")} (p = {Format.Probability(test.PValue)})"
                : null)),
    ];

    private IEnumerable<Block> Forecast() => results.ForecastDuty is not { } coming ? [] :
    [
        new Heading("Forecast", 2),
        new Paragraph($"To {Describe(coming)}"
            + (coming.RateRise == 0 ? "." : $", while the failure rate changes by {coming.RateRise * 100:+0.#;−0.#} %.")),
        .. First(
            WithWhole.Where(model => model.Forecast is not null),
            RowsInReport,
            ("Model", model => model.Model),
            (Column.Number("K (95 % interval)"), model => WithRange(model.Forecast!.K, Share)),
            ("Limited by", model => model.Forecast!.Factors.Limiting.Word()),
            (Column.Number("Failures"), model => Format.Number(model.Forecast!.Failures, 1)),
            (Column.Number("Accidents"), model => Format.Number(model.Forecast!.Accidents, 1)),
            (Column.Number("Failures in storage"), model => Format.Number(model.Forecast!.StorageFailures, 1))),
    ];
}
