using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Reports.Content;

namespace Integrity.Reports.Exports;

/// <param name="Name">The file's name, without a folder.</param>
/// <param name="MediaType">For a download.</param>
/// <param name="Write">Writes it, and leaves the stream open.</param>
internal sealed record ExportFile(string Name, string MediaType, Action<Stream> Write);

/// <summary>The files that carry a plan into other programs.</summary>
internal static class PlanExports
{
    /// <summary>For orders and schedules from the store. The calendar leaves out the orders that are not open.</summary>
    public static IReadOnlyList<ExportFile> Of(
        IReadOnlyList<OrderRow> orders, IReadOnlyList<ScheduleRow> schedule, DateOnly asOf, Func<OrderRow, bool>? isOpen = null,
        DisplayUnits? units = null) =>
    [
        new("repair-orders.csv", "text/csv", OrderRow.Table(orders).In(units ?? DisplayUnits.Si).Write),
        new("inspection-schedule.csv", "text/csv", ScheduleRow.Table(schedule).In(units ?? DisplayUnits.Si).Write),
        new(
            "plan.xlsx",
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            stream => XlsxExport.Write(
                stream, new[] { OrderRow.Table(orders), ScheduleRow.Table(schedule) }.Select(table => table.In(units ?? DisplayUnits.Si)))),
        new("plan.ics", "text/calendar", stream =>
            CalendarExport.Write(stream, orders.Where(isOpen ?? (_ => true)), schedule, asOf, units)),
    ];

    /// <summary>For one assessment: its proposed plan at level 3, and its map where the inspection has coordinates.</summary>
    public static IReadOnlyList<ExportFile> Of(Assessment assessment, Inspection inspection, DisplayUnits? units = null) =>
    [
        .. assessment.Plan is null ? [] : Of(OrderRow.Proposed(assessment), ScheduleRow.Of(assessment), assessment.AsOf, units: units),
        .. GeoJsonExport.HasCoordinates(inspection) ? [Map(assessment, inspection)] : Array.Empty<ExportFile>(),
    ];

    public static ExportFile Map(Assessment assessment, Inspection inspection) =>
        new("map.geojson", "application/geo+json", stream => GeoJsonExport.Write(stream, assessment, inspection));
}
