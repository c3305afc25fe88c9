using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Reports.Csv;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Content;

/// <summary>Puts what is about to be shown into the reader's units. Everything is composed in SI, and changed only here.</summary>
internal static class InUnits
{
    private static DisplayUnits Us => DisplayUnits.Us;

    /// <summary>The result with its findings said in these units, from their exact values. It is for showing, never for storing.</summary>
    public static Assessment In(this Assessment result, DisplayUnits units)
    {
        if (!units.IsUs) return result;
        return result with
        {
            NoteFindings = Said(result.Noted),
            VerdictFindings = result.VerdictReasons is null ? null : Said(result.Grounds),
            Plan = result.Plan is not { } plan ? null : plan with
            {
                ConditionFindings = Said(plan.Demands),
                UnresolvedFindings = Said(plan.Shortcomings),
                InspectionScope = units.Say(plan.Scope),
            },
        };

        List<Statement> Said(IEnumerable<Statement> findings) =>
            [.. findings.Select(finding => new Statement(finding.Code, units.Say(finding)))];
    }

    public static Document In(this Document document, DisplayUnits units) =>
        document with { Blocks = document.Blocks.In(units), IsOnLetter = units.IsUs };

    public static IReadOnlyList<Block> In(this IEnumerable<Block> blocks, DisplayUnits units) =>
        [.. units.IsUs ? blocks.Select(InUs) : blocks];

    public static CsvTable In(this CsvTable table, DisplayUnits units)
    {
        if (!units.IsUs) return table;
        var columns = table.Header.Select(UsUnits.Retitle).ToArray();
        return table with
        {
            Header = [.. table.Header.Select((header, index) => columns[index]?.Title ?? header)],
            Rows = table.Rows.Select(row => row.Select((value, index) => (value, columns[index]?.Unit) switch
            {
                (double or float or int or long or decimal, { } unit) => unit.From(Convert.ToDouble(value)),
                (Statement finding, _) => units.Say(finding),
                (Quantity quantity, _) => UsUnits.BySi[quantity.Unit].From(quantity.Value),
                _ => value,
            }).ToArray()),
        };
    }

    private static Block InUs(Block block) => block switch
    {
        Paragraph { Finding: { } finding } paragraph => new Paragraph(Us.Say(finding), paragraph.IsNote),
        Bullets { Findings: { } findings } => new Bullets(Us.Say(findings)),
        Facts facts => new Facts([.. facts.Items.Select(fact => fact.Value.Finding is { } finding ? (fact.Key, Us.Say(finding)) : fact)]),
        Listing listing =>
            new Listing([.. listing.Items.Select(item => (item.Key, item.Key == "Name" ? item.Value : Us.ValueOf(item.Value)))]),
        Table table => table.InUs ?? InUs(table),
        Figure figure => new Figure(figure.Plot.InUs()),
        _ => block,
    };

    private static Table InUs(Table table)
    {
        var columns = table.Columns.Select(column => UsUnits.Retitle(column.Header)).ToArray();
        return new Table(
            [.. table.Columns.Select((column, index) => column with { Header = columns[index]?.Title ?? column.Header })],
            [.. table.Rows.Select(Row)]);

        // Where each row is another quantity, a cell names it with its unit.
        Cell[] Row(Cell[] row)
        {
            var own = row.Select(cell => cell.Text is [.., ']'] ? UsUnits.Retitle(cell.Text) : null).ToArray();
            var rowsUnit = own.FirstOrDefault(named => named is not null)?.Unit;
            return [.. row.Select((cell, index) => (cell, columns[index]?.Unit) switch
            {
                ({ Text: null }, _) => cell,
                ({ Finding: { } finding }, _) => new Cell(Us.Say(finding), cell.Tone),
                ({ Figure: { } figure }, var unit) when (unit ?? rowsUnit) is { } known => cell with { Text = figure.In(known) },

                // Rounded text is never converted. A figure with no value behind it keeps its own unit, so that it cannot be misread.
                (_, { } unit) when cell.Text.Any(char.IsAsciiDigit) =>
                    cell with { Text = $"{cell.Text} {UsUnits.BySi.First(each => each.Value == unit).Key}" },
                _ => cell with { Text = own[index]?.Title ?? cell.Text },
            })];
        }
    }
}
