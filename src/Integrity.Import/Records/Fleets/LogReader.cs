using Integrity.Engineering.Fleets;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;
using Integrity.Import.Json;
using Integrity.Import.Tables;
using static Integrity.Import.Records.RecordFields;

namespace Integrity.Import.Records.Fleets;

/// <summary>Reads a fleet's log: rows of hours, and a row for each failure.</summary>
internal sealed class LogReader
{
    private const string OneModel = "fleet";
    private static readonly string[] Events = ["failure", "accident", "storage-failure", "none"];
    private static readonly Bounds Hours = new("0, or from 0.001 to 10,000,000 h", value => value is 0 or (>= 1e-3 and <= 1e7));

    private readonly RecordTable table;
    private readonly Column vehicle, running;
    private readonly Column? model, storage, kind, failed, restored, repair;

    private LogReader(RecordTable table)
    {
        this.table = table;
        (vehicle, model) = (table.Require("vehicle", "id"), table.Find("model"));
        (running, storage) = (table.Require("running"), table.Find("storage"));
        // Required, because a log whose failures stood in a column that we do not know would read as faultless.
        kind = table.Require("event");
        (failed, restored, repair) =
            (table.Find("failed", "failed at"), table.Find("restored", "restored at"), table.Find("repair", "repair time"));
    }

    public static Inspection Read(SourceFile file, ImportOptions options)
    {
        var table = new RecordTable(file, ["vehicle", "model", "running", "storage", "event", "failed", "restored", "repair"], options);
        var reader = new LogReader(table);
        var spelling = new HashSet<string>(Names.Same);
        var vehicles = table.Rows().GroupBy(row => row.RequiredText(reader.vehicle), Names.Same)
            .Select(rows => reader.Vehicle(rows.Key, [.. rows]))
            .Select(
                each => !spelling.Add(each.Model) && spelling.TryGetValue(each.Model, out var first) ? each with { Model = first } : each)
            .ToList();

        var failures = vehicles.SelectMany(each => each.Failures).ToList();
        if (failures.Count(failure => failure.OpenSince is not null) is > 0 and var open)
            table.Notes.Add($"{table.Table.Place}: repairs still open, whose time so far counts: {open:N0}.");
        if (failures.Count(failure => failure is { OpenSince: null, RepairHours: null }) is > 0 and var untimed)
            table.Notes.Add(
                $"{table.Table.Place}: failures with no times, which count as failures but say nothing of repairs: {untimed:N0}.");
        return table.Inspection(new FleetRecords(vehicles));
    }

    private Vehicle Vehicle(string id, List<Row> rows)
    {
        // Read as a vehicle, a row of totals would double the hours and halve the failure rate.
        if (HeaderText.Words(id).Exists(word => word is "total" or "totals" or "subtotal" or "sum" or "итого" or "всего" or "разом"))
            throw rows[0].Error(vehicle, $"\"{id}\" looks like a row of totals.", "Remove the row.");

        var named = rows.FindAll(row => row.Text(model) is not null);
        if (model is not null && named.Count == 0) throw rows[0].Error(model, $"No row gives the model of {id}.", "Fill it in.");
        foreach (var row in named.Where(row => !Names.Same.Equals(row.Text(model), named[0].Text(model))))
            throw row.Error(model, $"On row {named[0].Number}, {id} is a {named[0].Text(model)}.", "Give each vehicle one model.");

        var failures = rows.Select(Failure).OfType<Failure>().ToList();
        var timed = rows.FindAll(row => row.Text(running) is not null || row.Text(storage) is not null);
        if (timed.TrueForAll(row => row.Text(running) is null))
            throw rows[0].Error(running, $"No row gives the running hours of {id}.", "Add a row with its hours for the period.");

        // Were a total repeated beside each failure and then summed, the vehicle would look several times more reliable than it is.
        foreach (var row in timed.Where(row => timed.Count > 1 && failures.Exists(failure => failure.Row == row.Number)))
            throw row.Error(
                running, $"{id} has hours on several rows, and it is not clear that they add up.", "Keep hours off the rows of failures.");

        var result = new Vehicle(
            rows[0].Number, id, model is null ? OneModel : named[0].Text(model)!,
            timed.Sum(row => row.Quantity(running, Time, Hours) ?? 0), timed.Sum(row => row.Quantity(storage, Time, Hours) ?? 0), failures);
        double Exposure(Failure failure) => failure.Kind == FailureKind.StorageFailure ? result.StorageHours : result.RunningHours;
        foreach (var row in rows.Where(row => failures.Exists(failure => failure.Row == row.Number && Exposure(failure) == 0)))
            throw row.Error(kind, $"{id} has no hours in which this could happen.", "Give its hours.");
        return result;
    }

    private Failure? Failure(Row row)
    {
        var (start, end, hours) =
            (row.Moment(table.Table, failed), row.Moment(table.Table, restored), row.Quantity(repair, Time, Magnitude));
        var word = RecordTable.OneOf(row, kind, Events);
        if (word is null or "none")
        {
            return (start, end, hours) is (null, null, null)
                ? null
                : throw row.Error(kind, "The row has the times of a failure, but no event.", "Write failure, accident or storage-failure.");
        }

        CheckTimes(row, start, end, hours);
        hours ??= (end - start)?.TotalHours;
        var cause = word == "failure" ? FailureKind.Failure : word == "accident" ? FailureKind.Accident : FailureKind.StorageFailure;
        return new Failure(row.Number, cause, hours, hours is null ? start : null);
    }

    private void CheckTimes(Row row, DateTimeOffset? start, DateTimeOffset? end, double? hours)
    {
        if (end < start)
        {
            throw row.Error(
                restored, $"The repair ends ({row.Text(restored)}) before its failure ({row.Text(failed)}).",
                "Correct one of the times. Across a change of the clocks, add the offsets, as in 02:30+01:00.");
        }

        // A workbook shows midnight as a bare date, so there one time of day is enough.
        var timesOfDay = ((Column?[])[failed, restored]).Count(column => row.Text(column)?.Contains(':') == true);
        if (hours is null && end is not null && (start is null || start == end || timesOfDay < (table.Table.Text is null ? 1 : 2)))
            throw row.Error(
                restored, "The repair's length is not known.", "Give both times with their hours and minutes, or a column \"repair [h]\".");
        if ((end ?? start) is { } last && table.Date() is { } date && DateOnly.FromDateTime(last.DateTime) > date)
            throw row.Error(end is null ? failed : restored, $"This is after the log's date, {date:O}.", "Date the log by its last day.");
    }
}
