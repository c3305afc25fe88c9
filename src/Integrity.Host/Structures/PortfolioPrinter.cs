using Integrity.Application.Portal;
using Integrity.Application.Portfolios;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.CommandLine;
using Integrity.Host.Web;
using Integrity.Reports.Content;

namespace Integrity.Host.Structures;

/// <summary>The portfolio page, for the terminal.</summary>
internal static class PortfolioPrinter
{
    public static void Print(IReadOnlyList<StructureRecord> structures, PortfolioSummary summary, LabelKind? by, DisplayUnits units)
    {
        if (structures.Count == 0)
        {
            Console.WriteLine($"No structure is registered, or none matches. Begin with: {Shell.Program} register STRUCTURE.json");
            return;
        }

        if (by is { } kind) PrintGroups(kind, summary.Groups!);
        else PrintLines([.. structures.Select(state => StructureLine.Of(state, summary.AsOf))], units);

        Console.WriteLine($"\n{Format.Count(summary.Totals.Structures, "structure")}, on {summary.AsOf:O}");
        foreach (var (_, label, count) in summary.Totals.Listed()) Console.WriteLine($"  {label,-30}{count,7:N0}");

        var due = structures.SelectMany(state => Deadline.Of(state, summary.AsOf)).OrderBy(deadline => deadline.Date).ToList();
        if (due.Count > 0) Console.WriteLine();
        StatusPrinter.Fields("Due", [.. due.Select(deadline => $"{deadline.StructureId}: {deadline.Text}")]);
    }

    private static void PrintLines(List<StructureLine> lines, DisplayUnits units)
    {
        (string Heading, Func<StructureLine, string?> Text)[] columns =
        [
            ("Structure", line => line.Id),
            ("Kind", line => line.Kind),
            ("Site", line => line.Labels?.Site),
            ("Stage", line => line.Stage?.Word() ?? "not run"),
            ("Fitness", line => line.Fitness.Word()),
            ("Matrix", line => line.Cell),
            (">Limit", line => units.Pressure.NamedAtMost(line.PressureLimitMPa)),
            (">Orders", line => $"{line.OpenOrders}"),
            (">Overdue", line => line.OverdueOrders > 0 ? $"{line.OverdueOrders}" : null),
            ("Inspect by", line => Format.Date(line.InspectionDue) + (line.InspectionLate ? " LATE" : null)),
            ("Certificate", line => line.Certificate?.Word()),
        ];
        var filled = columns.Where(column => lines.Exists(line => !string.IsNullOrEmpty(column.Text(line)))).ToList();
        Columns.Print(
            [.. filled.Select(column => column.Heading)], lines.Select(line => filled.Select(column => column.Text(line)).ToArray()));
    }

    private static void PrintGroups(LabelKind kind, IReadOnlyList<LabelTotals> groups) => Columns.Print(
        [
            Show.Label(kind.Word()), ">All", ">Not fit", ">Not shown", ">Proposed", ">Fit", ">Late", ">Lapsed", ">Limits", ">Overdue",
            ">Risk a year",
        ],
        from row in groups
        let sum = row.Totals
        let counts = new[]
        {
            sum.Structures, sum.NotFit, sum.NotShown, sum.Proposed, sum.Fit, sum.LateInspections, sum.LapsedCertificates,
                sum.PressureLimits,
            sum.OverdueOrders,
        }
        select (string?[])[row.Label
            ?? StructureFilter.Unlabelled, .. counts.Select(count => $"{count:N0}"), Format.Money(sum.Risk, sum.Currency)]);
}
