using Integrity.Application.Portal;
using Integrity.Application.Storage;
using Integrity.Application.Structures;

namespace Integrity.Application.Portfolios;

/// <summary>Counts and pages the <see cref="Inbox"/> of all structures in the database, and loads only those that are shown.</summary>
internal sealed class InboxReader(Database database, Portfolio portfolio)
{
    private static readonly string KindForReader = $"case when lapsed_for = $1 then {(int)InboxKind.Lapse} else kind end";

    /// <summary>Every kind is given, with 0 where nothing waits.</summary>
    public async Task<IReadOnlyDictionary<InboxKind, int>> CountsAsync(string reader, CancellationToken cancel)
    {
        var counts = (await database.RowsAsync(
            $"select {KindForReader}, count(*)::int from integrity.inbox_rows group by 1", [reader],
            row => ((InboxKind)row.GetInt32(0), row.GetInt32(1)), cancel)).ToDictionary();
        return Enum.GetValues<InboxKind>().ToDictionary(kind => kind, counts.GetValueOrDefault);
    }

    /// <summary>How many results may be approved together.</summary>
    public async Task<int> RoutineCountAsync(CancellationToken cancel) =>
        (await database.RowsAsync("select count(*)::int from integrity.inbox_rows where routine", [], row => row.GetInt32(0), cancel))[0];

    public async Task<Paged<InboxItem>> RoutineAsync(string reader, Window window, CancellationToken cancel)
    {
        // One that has changed since its row was read must not be shown as routine.
        var items = await ItemsAsync(reader, "where routine", window, cancel);
        return window.Holding(items.FindAll(item => item.Routine == true), await RoutineCountAsync(cancel));
    }

    public async Task<Paged<InboxItem>> PageAsync(string reader, InboxKind? kind, Window window, CancellationToken cancel)
    {
        var counts = await CountsAsync(reader, cancel);
        var items = await ItemsAsync(reader, kind is null ? "" : $"where {KindForReader} = {(int)kind}", window, cancel);
        return window.Holding(items, kind is { } one ? counts[one] : counts.Values.Sum());
    }

    private async Task<List<InboxItem>> ItemsAsync(string reader, string filter, Window window, CancellationToken cancel)
    {
        var rows = await database.RowsAsync(
            $"""
            select structure, order_number, {KindForReader} as shown from integrity.inbox_rows {filter}
            order by shown, due nulls first, risk desc nulls last, structure, position offset {window.Offset} limit {window.Limit}
            """,
            [reader],
            row => (Structure: row.GetString(0), Order: row.GetFieldValue<int?>(1), Kind: (InboxKind)row.GetInt32(2)),
            cancel);

        var states = await portfolio.ByIdAsync(rows.Select(row => row.Structure), cancel);
        var items = Inbox.Of(states.Values, reader).ToLookup(item => (item.StructureId, item.Order, item.Kind));
        return [.. rows.Distinct().SelectMany(row => items[row])];
    }
}
