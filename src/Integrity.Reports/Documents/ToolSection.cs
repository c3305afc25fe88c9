using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>How well each inspection's tool sees, as far as anyone has stated it.</summary>
internal static class ToolSection
{
    private const string Unstated = "not stated";

    public static IEnumerable<Block> Blocks(AssessmentCase input) => input is not { Asset: Structure, Latest.Records: null } ? [] :
    [
        new Heading("The tools", Level: 2),
        Table.Of(
            input.Inspections,
            ("File", run => run.Name),
            ("Built to find", run => run.Cover?.Flaws is { } flaws ? CoverWords.Of(flaws.Value) : Unstated),
            ("Depth tolerance", DepthTolerance),
            ("Length tolerance", run => run.Cover?.Tolerances?.Value.LengthMm is { } length
                ? Cell.Of(Statement.Of("tolerance", $"± {Quantity.Mm(length):0.#}"))
                : Unstated),
            ("Reports from", run => run.Cover?.ReportingThreshold is { } share ? $"{100 * share.Value:0.#} % of the wall" : Unstated)),
        new Paragraph("A tolerance holds in 80 % of cases. Where none is stated, the sizing errors under \"Inputs\" apply.", IsNote: true),
    ];

    private static Cell DepthTolerance(Inspection run) => run.Defects.Any(defect => defect.DepthToleranceMm is not null) ? "on its rows"
        : run.Cover?.Tolerances?.Value.DepthShare is { } share ? $"± {100 * share:0.#} % of the wall"
        : Unstated;
}
