using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Diagnosis;
using Integrity.Engineering.Records;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Records;

internal sealed class MachineReport(MachineResults results, IReadOnlyList<DefectResult> items) : KindReport
{
    private const int MostStatesAcross = 6;
    private readonly Dictionary<string, LearnedMatrix> matrices = results.Matrices.ToDictionary(learned => learned.Unit);

    private readonly List<(UnitResult Unit, DefectResult Item)> worstFirst =
        [.. results.Units.Zip(items).OrderByDescending(each => Urgency(each.Second)).ThenByDescending(each => each.First.FaultProbability)];

    public override IEnumerable<Block> Summary() => [new Heading("Diagnosis"), .. Units(RowsInSummary), .. TopEvents(RowsInSummary)];

    public override IEnumerable<Block> Sections() =>
    [
        new Heading("Diagnosis"),
        .. Units(RowsInReport),
        .. Plot(),
        .. Tree(),
        new Heading("Diagnostic matrix", 2),
        new Paragraph(
            "Each cell is the probability of the sign in that state, with the units in which it was found of those inspected for it. "
            + (results.Smoothing > 0
                ? $"Every count is raised by {results.Smoothing}, so that none rules a state out."
                : "The counts are not smoothed.")),
        .. results.Matrices.SelectMany(Matrix),
    ];

    public override IEnumerable<CsvTable> Tables()
    {
        yield return CsvTable.Of(
            "units",
            results.Units,
            ("machine", unit => unit.Machine),
            ("unit", unit => unit.Unit),
            ("signs present", unit => Signs(unit, true)),
            ("signs not inspected", unit => Signs(unit, null)),
            ("known state", unit => unit.KnownState),
            ("fault probability", unit => unit.FaultProbability),
            ("low", unit => unit.FaultCi95?.Low),
            ("high", unit => unit.FaultCi95?.High));
        yield return new CsvTable(
            "posteriors",
            ["machine", "unit", "state", "probability", "low", "high"],
            results.Units.SelectMany(unit => (unit.Posterior ?? []).Select(object?[] (probability, state) =>
                [unit.Machine, unit.Unit, matrices[unit.Unit].States[state], probability, unit.PosteriorCi95?[state].Low,
                    unit.PosteriorCi95?[state].High])));
        yield return new CsvTable(
            "diagnostic-matrix",
            ["unit", "state", "seen", "prior", "sign", "present", "inspected", "probability"],
            results.Matrices
                .SelectMany(learned => learned.Counts.SelectMany((counts, state) => counts.Signs.Select(object?[] (count, sign) =>
            [
                learned.Unit, learned.States[state], counts.Seen, learned.Matrix.Priors[state],
                learned.Signs[sign], count.Present, count.Inspected, learned.Matrix.SignGivenState[state][sign],
            ]))));
        if (results.FaultTree is not { } tree) yield break;

        yield return CsvTable.Of(
            "top-events",
            tree.Machines,
            ("machine", top => top.Machine),
            ("event", _ => tree.Top),
            ("probability", top => top.Probability),
            ("low", top => top.Ci95?.Low),
            ("high", top => top.Ci95?.High));
    }

    private static string? Fine(double? probability) =>
        probability is > 0 and < 1e-3 ? Format.Probability(probability) : Format.Number(probability, 4);

    private static IEnumerable<Block> Matrix(LearnedMatrix learned)
    {
        if (learned.Counts.All(state => state.Seen == 0)) yield break;
        foreach (var states in Enumerable.Range(0, learned.States.Count).Chunk(MostStatesAcross))
        {
            // Row −1 holds the priors.
            string Entry(int state, int sign)
            {
                if (sign < 0) return $"{learned.Matrix.Priors[state]:0.000} ({learned.Counts[state].Seen} seen)";
                var (present, inspected) = learned.Counts[state].Signs[sign];
                return $"{learned.Matrix.SignGivenState[state][sign]:0.000} ({present} of {inspected})";
            }

            yield return Table.Of(
                Enumerable.Range(-1, learned.Signs.Count + 1),
                [
                    (Format.Capital(learned.Unit), sign => sign < 0 ? "prior" : learned.Signs[sign]),
                    .. states.Select(state => (Column.Number(learned.States[state]), (Func<int, Cell>)(sign => Entry(state, sign)))),
                ]);
        }

        if (learned.Outcomes > 0)
            yield return new Paragraph($"With {Format.Count(learned.Outcomes, "outcome")} from the inspections.", IsNote: true);
    }

    private string Signs(UnitResult unit, bool? found) =>
        string.Join(", ", unit.Signs.Index().Where(sign => sign.Item == found).Select(sign => matrices[unit.Unit].Signs[sign.Index]));

    private IEnumerable<Block> Units(int most) => First(
        worstFirst,
        most,
        ("Unit", each => each.Unit.Id),
        ("Signs present",
            each => Signs(each.Unit, true) is { Length: > 0 } signs ? signs : each.Unit.Signs.Contains(false) ? "none" : null),
        ("Not inspected", each => Signs(each.Unit, null)),
        (Column.Number("P(faulty)"), each => Fine(each.Unit.FaultProbability)),
        (Column.Number("95 % interval"), each => each.Unit.KnownState is null ? Range(each.Unit.FaultCi95, Format.Probability) : "known"),
        ("Decision", each => Standing(each.Item, "serviceable", "repair", "replace")));

    private IEnumerable<Block> Plot()
    {
        var rows = worstFirst.Where(each => each.Unit.FaultProbability is not null).Select(each =>
        {
            var fault = each.Unit.FaultProbability!.Value;
            var estimate = each.Unit.FaultCi95 ?? new Estimate(fault, fault, fault);
            return (each.Unit.Id, estimate, PlotStyle.MarkOf(each.Item.Zone ?? Zone.Action));
        }).ToList();
        if (rows.Count == 0) yield break;
        yield return new Figure(IntervalPlot.Of(
            "posteriors", "Probability that each unit is faulty",
            "Worst first. A bar is the 95 % interval that the counts behind the matrix allow.",
            "P(faulty)", rows, (results.AllowedFaultProbability, "repair above"), (results.RejectFaultProbability, "replace above")));
    }

    private IEnumerable<Block> Tree() => results.FaultTree is not { } tree ? [] :
    [
        new Heading("Fault tree", 2),
        new Bullets([.. tree.Gates.Take(RowsInReport)
            .Select(gate => $"{gate.Name} = {string.Join($" {gate.Type.Word().ToUpperInvariant()} ", gate.Inputs)}")]),
        .. TopEvents(RowsInReport),
    ];

    private IEnumerable<Block> TopEvents(int most) => results.FaultTree is not { } tree ? [] : First(
        tree.Machines.OrderByDescending(top => top.Probability),
        most,
        ("Machine", top => top.Machine),
        (Column.Number($"P({tree.Top})"), top => new Cell(
            top.Probability < 1e-3 ? Fine(top.Probability) : Format.Number(top.Probability, 5),
            top.Probability > tree.AllowedProbability ? Tone.Bad : Tone.Plain)),
        (Column.Number("95 % interval"), top => Range(top.Ci95, Format.Probability)),
        (Column.Number("Allowed"), _ => Format.Probability(tree.AllowedProbability)),
        ("Lowered most by",
            top => top.IfServiceable.Count > 0 && top.IfServiceable.MinBy(unit => unit.Value) is var best && best.Value < top.Probability
            ? $"a sound {best.Key}: {Format.Probability(best.Value)}"
            : null));
}
