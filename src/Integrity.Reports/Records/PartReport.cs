using Integrity.Engineering;
using Integrity.Engineering.Parts;
using Integrity.Engineering.Reliability;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;

namespace Integrity.Reports.Records;

internal sealed class PartReport(PartResults results) : KindReport
{
    private const int MostColumns = 6;
    private const int MostPassports = 12;

    private readonly List<PartResult> worstFirst =
    [
        .. results.Parts
            .OrderByDescending(part => part.Verdict == PartVerdict.NotAssessable ? PartVerdict.Correct : part.Verdict)
            .ThenByDescending(part => part.IntegralRisk),
    ];

    public override IEnumerable<Block> Summary() =>
    [
        new Heading("Parts"),
        new Paragraph(string.Join(", ", Counts().Where(count => count.Value != "0").Select(count => $"{count.Value} {count.Label}")) + "."),
        .. Verdicts(worstFirst.FindAll(part => part.Verdict != PartVerdict.Fit), RowsInSummary),
    ];

    public override IEnumerable<Block> Sections() =>
    [
        new Heading("Parts"),
        new Tiles(Counts()),
        new Facts(
        [
            ("Risk function", results.RiskFunction is { Shape: RiskShape.Logistic } logistic
                ? $"logistic, a = {logistic.Steepness}, b = {logistic.Midpoint}"
                : results.RiskFunction.Shape.Word()),
            ("Severity C", Format.Significant(results.Severity)),
            ("Admissible integral risk", Format.Significant(results.AdmissibleRisk)),
            ("Admissible probability of failure", Format.Probability(results.AdmissiblePf)),
        ]),
        Table.Of(
            results.Parameters,
            ("Parameter", Label),
            (Column.Number("Lower"), parameter => Exact(parameter.Lower)),
            (Column.Number("Nominal"), parameter => Exact(parameter.Nominal)),
            (Column.Number("Upper"), parameter => Exact(parameter.Upper)),
            (Column.Number("Gauge sd"), parameter => Exact(parameter.MeasurementSd)),
            (Column.Number("Weight"), parameter => Format.Number(parameter.Weight, 3)),
            ("Correctable", parameter => parameter.Correctable ? "yes" : "no")),
        new Figure(PartPlots.Deviations(results)),
        new Figure(PartPlots.IntegralRisk(results)),
        new Heading("Verdicts", 2),
        .. Verdicts(worstFirst, RowsInReport),
        .. Batch(),
        .. Passports(),
    ];

    public override IEnumerable<CsvTable> Tables() =>
    [
        CsvTable.Of(
            "parts",
            results.Parts,
            [
                ("id", part => part.Id),
                ("verdict", part => part.Verdict),
                ("integral risk", part => part.IntegralRisk),
                ("margin", part => part.Margin),
                ("risk", part => part.Risk),
                ("life [h]", part => part.LifeHours),
                ("life ends", part => part.LifeEnds),
                .. results.Parameters.Select(
                    (parameter, index) => ($"deviation of {parameter.Name}", (Func<PartResult, object?>)(part => part.Deviations[index]))),
                ("reason", part => part.Reason),
            ]),
        new CsvTable(
            "passports",
            ["id", "date", "event", .. results.Parameters.Select(parameter => Label(parameter).Text!), "integral risk"],
            results.Parts.SelectMany(part => part.Passport, object?[] (part, entry) =>
                [
                    part.Id, entry.Date, entry.Event,
                    .. results.Parameters.Select((_, index) => entry.Readings?[index]), entry.IntegralRisk,
                ])),
    ];

    private static Cell Label(Parameter parameter) => parameter.Unit is null ? parameter.Name : $"{parameter.Name} [{parameter.Unit}]";

    private static string? Exact(double? value) => value?.ToString("G7");

    private static string Words(PartVerdict verdict) => verdict == PartVerdict.LimitLife ? "limited life" : Format.Spaced(verdict.Word());

    private static Tone ToneOf(PartVerdict verdict) => verdict switch
    {
        PartVerdict.Fit => Tone.Good,
        PartVerdict.Correct or PartVerdict.Reject => Tone.Bad,
        _ => Tone.Warning,
    };

    private static IEnumerable<Block> Verdicts(List<PartResult> parts, int most) => First(
        parts,
        most,
        ("Part", part => part.Id),
        ("Verdict", part => new Cell(Words(part.Verdict), ToneOf(part.Verdict))),
        (Column.Number("Integral risk"), part => Format.AtLeast(part.IntegralRisk, 3)),
        (Column.Number("Life [h]"), part => Format.AtMost(part.LifeHours, 0)),
        ("Reason", part => part.Reason));

    private List<Tile> Counts() =>
    [
        .. Enum.GetValues<PartVerdict>().OrderBy(verdict => verdict == PartVerdict.NotAssessable)
            .Select(verdict => (verdict, Count: results.Parts.Count(part => part.Verdict == verdict)))
            .Select(each => new Tile(
                $"{each.Count:N0}",
                each.verdict is PartVerdict.Correct or PartVerdict.Reject ? $"to {each.verdict.Word()}" : Words(each.verdict),
                each.Count == 0 ? Tone.Plain : ToneOf(each.verdict))),
    ];

    private IEnumerable<Block> Batch()
    {
        if (results.Batch is not { } batch) yield break;
        yield return new Heading("The batch", 2);
        yield return new Paragraph(
            $"The mean μ and covariance Σ of the deviations of {Format.Count(batch.Parts, "part")}, with the gauges' uncertainty. "
            + "The probability is that of a part from this batch that nobody has measured.");
        yield return Table.Of(
            Enumerable.Range(0, results.Parameters.Count),
            [
                ("Deviation", row => results.Parameters[row].Name),
                (Column.Number("μ"), row => Format.Number(batch.Mean[row], 3)),
                (Column.Number("sd"), row => Format.Number(Math.Sqrt(batch.Covariance[row][row]), 3)),
                .. results.Parameters.Take(results.Parameters.Count <= MostColumns ? MostColumns : 0).Select((parameter, column) =>
                    (Column.Number($"Σ {parameter.Name}"), (Func<int, Cell>)(row => Format.Number(batch.Covariance[row][column], 4)))),
            ]);
        yield return new Facts(
        [
            ("Beyond the limit state", batch.Probability is { } result ? Describe(result) : batch.Reason),
            .. batch.Approximations
                .Select(each => ($"By {each.Method.Word().ToUpperInvariant()} alone", (string?)Format.Probability(each.Pf))),
            ("Risk: probability × severity", Format.Probability(batch.Risk)),
        ]);
        foreach (var warning in batch.Probability?.Warnings ?? []) yield return new Paragraph(warning, IsNote: true);
    }

    private static string Describe(ReliabilityResult result) =>
        $"{(result.IsUpperBound ? "at most " : "")}{Format.Probability(result.Pf)} ({Format.Spaced(result.Method.Word())}"
        + (result.Ci95 is [var low, var high] ? $", 95 % interval {Format.Probability(low)} to {Format.Probability(high)})" : ")");

    private IEnumerable<Block> Passports()
    {
        var shown = worstFirst.Where(part => part.Passport.Count > 1).Take(MostPassports).ToList();
        if (shown.Count == 0) yield break;
        yield return new Heading("Passports", 2);
        yield return Table.Of(
            shown.SelectMany(part => part.Passport, (part, entry) => (part.Id, Entry: entry)),
            [
                ("Part", row => row.Id),
                ("Date", row => Format.Date(row.Entry.Date)),
                ("Event", row => row.Entry.Readings is null ? row.Entry.Event : "measured"),
                .. results.Parameters.Take(MostColumns).Select((parameter, index) =>
                    (Column.Number(Label(parameter).Text!),
                        (Func<(string Id, PassportEntry Entry), Cell>)(row => Exact(row.Entry.Readings?[index])))),
                (Column.Number("Integral risk"), row => Format.AtLeast(row.Entry.IntegralRisk, 3)),
            ]);
        yield return new Paragraph(
            "The worst parts that have a history. The CSV table of passports holds every part and parameter.", IsNote: true);
    }
}
