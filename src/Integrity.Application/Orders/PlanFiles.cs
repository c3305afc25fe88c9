using Integrity.Domain.Deadlines;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Reports.Content;
using Integrity.Reports.Exports;

namespace Integrity.Application.Orders;

/// <summary>The stored orders and inspection dates as CSV, XLSX and iCalendar.</summary>
internal static class PlanFiles
{
    /// <summary>An order's name outside its structure.</summary>
    public static string NumberOf(string structureId, RepairOrder order) => $"{structureId}-{order.Number:000}";

    public static IReadOnlyList<ExportFile> Of(IReadOnlyList<StructureRecord> structures, DateOnly today, DisplayUnits? units = null)
    {
        var orders = structures.SelectMany(structure => structure.Orders.Select(order => (order, Row: new OrderRow(
            NumberOf(structure.Id, order), structure.Id, order.StatusOn(today), order.Work with { Due = order.Due() },
            structure.FindRun(order.Run)?.Result?.Plan.Currency)
        { Revision = order.Revision }))).ToList();
        var open = orders.Where(entry => entry.order.IsOpen()).Select(entry => entry.Row.Number).ToHashSet();
        var schedule = structures.SelectMany(structure => Deadline.PendingInspection(structure) is { } next
            ? new[] { new ScheduleRow(structure.Id, next.Date, next.Covers(), next.Governor()) { Revision = next.Run - 1 } }
            : []);

        return [.. PlanExports.Of([.. orders.Select(entry => entry.Row)], [.. schedule.OrderBy(row => row.Date)], today, row =>
            open.Contains(row.Number), units ?? UnitsOf(structures))];
    }

    /// <summary>One table has one set of units: those that its structures share, or else SI.</summary>
    public static DisplayUnits UnitsOf(IReadOnlyList<StructureRecord> structures) =>
        DisplayUnits.Named(structures.Select(structure => structure.Definition!.ShownIn()).Distinct().ToList() is [var shared] ? shared : null);
}
