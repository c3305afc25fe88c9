using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Reports.Content;
using Integrity.Reports.Forecast;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Documents;

/// <summary>The inspection against earlier runs, against digs and against the vendor's own figures.</summary>
internal static class ComparisonBlocks
{
    private const int Shown = 10;

    public static IEnumerable<Block> Of(Assessment result) => [.. Runs(result), .. Backtest(result), .. Digs(result), .. Vendor(result)];

    private static IEnumerable<Block> Backtest(Assessment result) =>
        result.Forecast?.Backtest is { } backtest ? BacktestBlocks.Of(backtest) : [];

    private static IEnumerable<Block> Runs(Assessment result)
    {
        if (result.Comparisons is not [.., var last] all) yield break;
        yield return new Heading("Growth between inspections");
        yield return Table.Of(
            all, ("Run", run => run.Later), ("Against", run => run.Earlier), (Column.Number("Years"), run => Format.Number(run.Years, 1)),
            (Column.Number("Matched"), run => $"{run.Matched:N0}"), (Column.Number("Doubtful"), run => $"{run.Doubtful:N0}"),
            (Column.Number("New"), run => $"{run.New:N0}"), (Column.Number("Missing"), run => $"{run.Missing.Count:N0}"));
        var rates = result.Defects.Where(defect => defect is { History.GrowthBasis: GrowthBasis.Measured, IsCarriedForward: false })
            .Select(defect => defect.Growth!.MeanMmPerYear).Order().ToList();
        yield return new Facts(
        [
            ("Aligned by", Alignment(last.Alignment)),
            ("Mean change of depth", last.MeanDepthChangeMm is { } change
                ? Wording.With($"{Quantity.Mm(change):+0.00;-0.00;0.00}, growth and the tools' biases together") : default),
            ("The later tool's bias", last.ToolBias is { } bias
                ? Wording.With($"{Quantity.Mm(bias.DeeperMm).Bare:+0.00;-0.00;0.00} ± {Quantity.Mm(bias.SdMm):0.00}, "
                    + $"by {Format.Count(bias.Defects, "defect")} that were dug or cannot grow")
                : default),
            ("Measured rates", rates.Count > 0
                ? Wording.With($"{Format.Count(rates.Count, "defect")}; median {Quantity.MmPerYear(rates[rates.Count / 2]):0.000}")
                : default),
        ]);
        if (GrowthPlots.Depths(result) is { } depths) yield return new Figure(depths);
        if (GrowthPlots.Odometers(last) is { } odometers) yield return new Figure(odometers);

        var open = result.Defects.Where(defect => defect is { Status: not DefectStatus.Repaired, IsCarriedForward: false }).ToList();
        Block[] lists =
        [
            .. Listed("Fastest growing",
                [.. open.Where(defect => defect.Growth is not null).OrderByDescending(defect => defect.Growth!.MeanMmPerYear)]),
            .. Listed("New, deepest first", Deepest(open, MatchStatus.New)),
            .. Listed("Doubtful matches, deepest first", Deepest(open, MatchStatus.Doubtful)),
            .. Missing(last),
        ];
        foreach (var block in lists) yield return block;
    }

    private static string Alignment(RunAlignment alignment) => alignment.Basis switch
    {
        AlignmentBasis.JointLengths => $"{Format.Count(alignment.Anchors, "girth weld")}, paired by joint length",
        AlignmentBasis.JointNumbers => $"{Format.Count(alignment.Anchors, "girth weld")}, paired by number",
        AlignmentBasis.Defects => $"the pattern of {Format.Count(alignment.Anchors, "defect")}",
        _ => "the distances as given",
    }
        + (alignment.IsReversed ? "; opposite directions" : "") + (alignment.ClockIsMirrored ? "; clock mirrored" : "")
        + (Math.Abs(alignment.ClockRotationDeg) >= 1 ? $"; clock turned {alignment.ClockRotationDeg:0}°" : "");

    private static List<DefectResult> Deepest(List<DefectResult> defects, MatchStatus status) =>
        [.. defects.Where(defect => defect.History?.Match == status)
            .OrderByDescending(defect => (!defect.IsDent, defect.DepthMm / defect.WallMm))];

    private static Heading Title(string title, int count) => new(count > Shown ? $"{title} ({Shown} of {count:N0})" : title, Level: 2);

    private static Block[] Listed(string title, List<DefectResult> defects) => defects.Count == 0 ? [] :
    [
        Title(title, defects.Count),
        Table.Of(
            defects.Take(Shown), ("Id", defect => defect.Id), (Column.Number("Row"), defect => $"{defect.Row}"),
            ("Type", defect => defect.Type),
            (Column.Number("Was row"), defect => defect.PreviousRow?.ToString()),
            (Column.Number("Distance [m]"), defect => Cell.Number(defect.DistanceM, 2)),
            (Column.Number("Was [mm]"), defect => Cell.Number(defect.History?.Earlier is [.., var before] ? before.DepthMm : null, 2)),
            (Column.Number("Depth [mm]"), defect => Cell.Number(defect.DepthMm, 2)),
            (Column.Number("Rate [mm/year]"), defect => Rate(defect)),
            (Column.Number("Confidence"), defect => Format.Number(defect.History?.Confidence, 2))),
    ];

    private static Cell Rate(DefectResult defect) => defect.Growth is { } rate
        ? Cell.Of(Statement.Of(
            "rate", $"{Quantity.MmPerYear(rate.MeanMmPerYear).Bare:0.00} ± {Quantity.MmPerYear(rate.SdMmPerYear).Bare:0.00}"))
        : new Cell(defect.IsMetalLoss ? "assumed" : null);

    private static Block[] Missing(RunDifference last) => last.Missing.Count == 0 ? [] :
    [
        Title("No longer reported, deepest first", last.Missing.Count),
        Table.Of(
            last.Missing.Take(Shown), ("Earlier id", defect => defect.Id), (Column.Number("Was row"), defect => $"{defect.Row}"),
            ("Type", defect => defect.Type),
            (Column.Number("Expected at [m]"), defect => Cell.Number(defect.DistanceM, 2)),
            (Column.Number("Was [mm]"), defect => Cell.Number(defect.DepthMm, 2)),
            ("Note", defect => defect.UnderRepair ? "under a repair" : null)),
    ];

    private static IEnumerable<Block> Digs(Assessment result)
    {
        if (result.Digs is not [.., var digs]) yield break;
        yield return new Heading("The tool against digs");
        yield return new Facts(
        [
            ("Inspection", digs.Inspection),
            ("Within tolerance", $"{digs.WithinTolerance} of {digs.Points.Count}, at ±{digs.Tolerance * 100:0.#} % of the wall"),
            ("True share", $"{digs.ShareWithinLow * 100:0} to {digs.ShareWithinHigh * 100:0} % (each bound at 95 %); 80 % is stated"),
            ("Stated tolerance", digs.Verdict == ToleranceVerdict.NotRejected
                ? "neither confirmed nor rejected; more digs would tell" : digs.Verdict.Word()),
            ("Bias", $"{Math.Abs(digs.Bias) * 100:0.0} % of the wall too {(digs.Bias >= 0 ? "shallow" : "deep")}"),
            ("Scatter", digs.Scatter is { } scatter ? $"{scatter * 100:0.0} % of the wall" : null),
            ("Offered depthError", digs.OfferedDepthError),
        ]);
        yield return new Figure(GrowthPlots.Unity(digs));
    }

    private static IEnumerable<Block> Vendor(Assessment result)
    {
        if (result.Vendor is not { } vendor) yield break;
        yield return new Heading("The vendor's figures against ours");
        yield return Table.Of(
            vendor.Columns, ("Figure", column => Name(column.Quantity)), ("Method", column => column.Method ?? "not stated"),
            (Column.Number("Rows"), column => $"{column.Rows:N0}"), (Column.Number("Compared"), column => $"{column.Compared:N0}"),
            (Column.Number($"Over {vendor.Tolerance * 100:0} % apart"), column => $"{column.Disagreeing:N0}"),
            (Column.Number("Largest [%]"), column => Format.Number(column.LargestDifference * 100, 2)));
        if (vendor.Columns.Any(column => column.Compared < column.Rows))
            yield return new Paragraph("Effective-area figures cannot be checked without the depth profiles.", IsNote: true);
        if (vendor.Disagreements.Count == 0) yield break;

        yield return Title("Disagreements, largest first", vendor.Disagreements.Count);
        yield return Table.Of(
            vendor.Disagreements.Take(Shown), ("Id", row => row.Id), (Column.Number("Row"), row => $"{row.Row}"),
            ("Figure", row => Name(row.Figure.Quantity)), ("Method", row => row.Figure.Method),
            (Column.Number("Vendor"), row => Cell.Number(row.Figure.Value, 2)),
            (Column.Number("Ours"), row => row.Ours is null ? "none" : Cell.Number(row.Ours, 2)),
            ("More cautious", row => row.VendorIsMoreCautious ? "vendor" : "ours"));
    }

    private static string Name(VendorQuantity quantity) => quantity switch
    {
        VendorQuantity.FailurePressureMPa => "Failure pressure [MPa]",
        VendorQuantity.SafePressureMPa => "Safe pressure [MPa]",
        VendorQuantity.FailureRatio => "Failure pressure ratio",
        _ => "ERF",
    };
}
