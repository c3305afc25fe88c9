using Integrity.Application.Libraries;
using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;

namespace Integrity.Application.Portfolios;

/// <summary>A structure's earliest deadline of one kind, and how many more of that kind are near or past.</summary>
internal sealed record DueLine(Deadline First, int More);

/// <summary><c>Near</c> counts every deadline that is near or past, <c>Overdue</c> those past, and <c>Total</c> the lines.</summary>
internal sealed record DueList(IReadOnlyList<DueLine> Lines, int Total, int Near, int Overdue);

/// <summary>Filters, sorts, pages and totals in the database, and loads only the structures that are shown.</summary>
internal sealed class PortfolioReader(Database database, Portfolio portfolio, Library library)
{
    private const string Rows = "integrity.portfolio_rows";

    public async Task<Paged<StructureLine>> LinesAsync(
        StructureFilter filter, PortfolioOrder order, Window window, CancellationToken cancel)
    {
        var (query, today) = (Query(filter), portfolio.Today);
        var total = await database.ScalarAsync<int>($"select count(*)::int from {Rows} {query.Where}", query.Values, cancel);
        var states = await StatesAsync(filter, order, window, cancel);
        return window.Holding<StructureLine>([.. states.Select(state => StructureLine.Of(state, today))], total);
    }

    /// <summary>With no window, all that the filter admits.</summary>
    public async Task<IReadOnlyList<StructureRecord>> StatesAsync(
        StructureFilter filter, PortfolioOrder order, Window? window, CancellationToken cancel)
    {
        var query = Query(filter);
        var part = window is null ? "" : $"offset {window.Offset} limit {window.Limit}";
        var ids = await database.RowsAsync(
            $"select id from {Rows} {query.Where} {PortfolioQuery.OrderBy(order)} {part}", query.Values, row => row.GetString(0),
            cancel);
        var states = await portfolio.ByIdAsync(ids, cancel);
        return ids.ConvertAll(id => states[id]);
    }

    public Task<List<string>> IdsAsync(StructureFilter filter, CancellationToken cancel)
    {
        var query = Query(filter);
        return database.RowsAsync($"select id from {Rows} {query.Where} order by id", query.Values, row => row.GetString(0), cancel);
    }

    public async Task<PortfolioSummary> SummaryAsync(StructureFilter filter, LabelKind? by, CancellationToken cancel)
    {
        var query = Query(filter);
        var totals = await database.RowsAsync(
            $"select {PortfolioTotals.Columns} from {Rows} {query.Where}", query.Values, PortfolioTotals.Read, cancel);
        var groups = by is not { } kind ? null : await database.RowsAsync(
            $"""
            select {PortfolioTotals.Columns}, min(label.name) as label
            from {Rows} left join lateral {LabelsOf(kind)} on true {query.Where}
            group by label.key order by label.key nulls last
            """,
            query.Values,
            row => new LabelTotals(row["label"] as string, PortfolioTotals.Read(row)),
            cancel);
        return new PortfolioSummary(portfolio.Today, totals[0], groups);
    }

    /// <summary>Counts each structure once, in the cell of its worst segment.</summary>
    public async Task<RiskMatrix> MatrixAsync(StructureFilter filter, CancellationToken cancel)
    {
        var query = Query(filter);
        var counts = (await database.RowsAsync(
            $"select cell, count(*)::int from {Rows} {query.Where} and cell is not null group by cell", query.Values,
            row => (row.GetString(0), row.GetInt32(1)), cancel)).ToDictionary();
        var empty = await library.MatrixAsync(cancel);
        return empty with { Cells = [.. empty.Cells.Select(cell => cell with { Segments = counts.GetValueOrDefault(cell.Cell) })] };
    }

    /// <summary>One line for each structure and kind, so that one long list of orders cannot hide another's inspection.</summary>
    public async Task<DueList> DueAsync(StructureFilter filter, int most, CancellationToken cancel)
    {
        var (query, today) = (Query(filter), portfolio.Today);
        string Single(DeadlineKind kind, string column) =>
            $"select id, {(int)kind}, {column}, 1, ({column} < $1)::int from {Rows} {query.Where} "
            + $"and {column} <= $1 + {Deadline.InspectionNoticeDays}";

        var rows = await database.RowsAsync(
            $"""
            select id, kind, (count(*) over ())::int, (sum(near) over ())::int, (sum(overdue) over ())::int from (
                select id, {(int)DeadlineKind.Order}, order_dues[1], {PortfolioQuery.OrdersDueWithin(Deadline.OrderNoticeDays)},
                    {PortfolioQuery.OverdueOrders}
                from {Rows} {query.Where} and order_dues[1] <= $1 + {Deadline.OrderNoticeDays}
                union all {Single(DeadlineKind.Inspection, "inspection_due")}
                union all {Single(DeadlineKind.Certificate, "certificate_expires")}
            ) as due (id, kind, first, near, overdue) order by first, id, kind limit {most}
            """,
            query.Values,
            row => (Id: row.GetString(0), Kind: (DeadlineKind)row.GetInt32(1), Counts: (row.GetInt32(2), row.GetInt32(3), row.GetInt32(4))),
            cancel);

        var states = await portfolio.ByIdAsync(rows.Select(row => row.Id), cancel);
        var lines =
            from row in rows
            let alike = Deadline.Of(states[row.Id], today).Where(deadline => deadline.Kind == row.Kind).ToList()
            where alike.Count > 0
            select new DueLine(alike.MinBy(deadline => deadline.Date)!, alike.Count - 1);
        var (total, near, overdue) = rows.FirstOrDefault().Counts;
        return new DueList([.. lines], total, near, overdue);
    }

    /// <summary>The labels in use, each with the count of its structures.</summary>
    public async Task<ILookup<LabelKind, (string Label, int Structures)>> LabelsAsync(CancellationToken cancel)
    {
        var selects = Enum.GetValues<LabelKind>().Select(kind =>
            $"select {(int)kind}, key, min(name), count(*)::int from {Rows}, lateral {LabelsOf(kind)} group by key");
        var labels = await database.RowsAsync(
            $"{string.Join(" union all ", selects)} order by 1, 2", [],
            row => (Kind: (LabelKind)row.GetInt32(0), Use: (row.GetString(2), row.GetInt32(3))), cancel);
        return labels.ToLookup(label => label.Kind, label => label.Use);
    }

    public Task<List<string>> KindsAsync(CancellationToken cancel) =>
        database.RowsAsync($"select distinct kind from {Rows} order by 1", [], row => row.GetString(0), cancel);

    private static string LabelsOf(LabelKind kind) => $"(select unnest({kind.Word()}_key) as key, unnest({kind.Word()}) as name) as label";

    private PortfolioQuery Query(StructureFilter filter) => new(filter, portfolio.Today);
}
