using System.Text;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Integrity.Engineering;
using Integrity.Reports.Content;

namespace Integrity.Reports.Exports;

/// <summary>Due dates as all-day iCalendar events. Their ids last, so a newer file moves an entry instead of doubling it.</summary>
internal static class CalendarExport
{
    /// <param name="stream">Left open.</param>
    /// <param name="orders">The orders that are still open.</param>
    /// <param name="schedule">The next inspection of each structure.</param>
    /// <param name="asOf">Stamps the events, so that the same rows give the same file.</param>
    /// <param name="units">SI if null.</param>
    public static void Write(
        Stream stream, IEnumerable<OrderRow> orders, IEnumerable<ScheduleRow> schedule, DateOnly asOf, DisplayUnits? units = null)
    {
        units ??= DisplayUnits.Si;
        var calendar = new Ical.Net.Calendar { ProductId = "-//Integrity//Plan//EN" };
        foreach (var order in orders)
        {
            var (number, structure, status, work, _) = order;
            var defects = work.Defects.Count == 0 ? "" : $" Defects: {Format.Some(work.Defects, 20)}.";
            var place = work is { FromM: { } from, ToM: { } to }
                ? units.Say(Statement.Of("place", $"{structure}, {Quantity.M(from).Bare:0.00} to {Quantity.M(to):0.00}"))
                : structure;
            var title = $"{structure}: {Format.Spaced(work.Measure.Word())} due ({number}, {status})";
            Add($"order-{structure}-{number}", order.Revision, work.Due, title, units.Say(work.Why) + defects, place);
        }

        foreach (var row in schedule)
        {
            var (structure, date, scope, governedBy) = row;
            var description = $"{units.Say(scope)} The date is set by {units.Say(governedBy)}.";
            Add($"inspection-{structure}", row.Revision, date, $"{structure}: inspection due", description, structure);
        }

        // RFC 5545, 3.6: a calendar has at least one component. A time zone is one that shows as nothing.
        if (calendar.Events.Count == 0) calendar.AddTimeZone("Etc/UTC", new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc), false);
        stream.Write(Encoding.UTF8.GetBytes(new CalendarSerializer().SerializeToString(calendar)!));

        void Add(string id, int revision, DateOnly day, string title, string text, string place) => calendar.Events.Add(new CalendarEvent
        {
            Uid = $"{Uri.EscapeDataString(id)}@integrity",
            Sequence = revision,
            DtStamp = new CalDateTime(asOf.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc)),
            Start = new CalDateTime(day),
            Summary = PlainText.Clean(title),
            Description = PlainText.Clean(text),
            Location = PlainText.Clean(place),
            Transparency = "TRANSPARENT",
        });
    }
}
