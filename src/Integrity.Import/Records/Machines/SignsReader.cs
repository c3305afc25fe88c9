using System.Text.RegularExpressions;
using Integrity.Engineering.Diagnosis;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;
using Integrity.Import.Json;
using Integrity.Import.Tables;

namespace Integrity.Import.Records.Machines;

/// <summary>Reads tables that have a column for each sign: an inspection, or a history of records or of counts.</summary>
internal sealed partial class SignsReader
{
    public static readonly string[] OwnColumns = ["machine", "id", "unit", "state", "outcome", "seen", "date"];
    private const int MostSeen = 10_000_000;

    private readonly IReadOnlyList<UnitType> units;
    private readonly RecordTable table;
    private readonly Column? unitColumn;
    private readonly Dictionary<string, Column?> signs;

    private SignsReader(IReadOnlyList<UnitType> units, SourceFile file, ImportOptions? options)
    {
        var names = units.SelectMany(unit => unit.Signs).Distinct().ToList();
        (this.units, table) = (units, new RecordTable(file, [.. OwnColumns.Except(["state", "seen"]), .. names], options));
        unitColumn = units.Count > 1 ? table.Require("unit") : table.Find("unit");
        signs = names.ToDictionary(name => name, name => table.Find(name));
    }

    public static Inspection Read(Machine machine, SourceFile file, ImportOptions options)
    {
        var reader = new SignsReader(machine.Units, file, options);
        var table = reader.table;
        var (id, outcome, date) = (table.Find("machine") ?? table.Find("id"), table.Find("outcome", "state"), table.Find("date"));
        var (inspected, dates, spelling) =
            (new List<InspectedUnit>(), new List<DateOnly?>(), new HashSet<string>(StringComparer.OrdinalIgnoreCase));
        foreach (var row in table.Rows())
        {
            var type = reader.UnitOf(row);
            var seen = type.Signs.Zip(reader.SignsOf(row, type)).Where(sign => sign.Second is not null);
            var name = id is null ? null : row.RequiredText(id);
            if (name is not null && !spelling.Add(name)) spelling.TryGetValue(name, out name);

            var unit = new InspectedUnit(
                row.Number, name, type.Name, seen.ToDictionary(sign => sign.First, sign => sign.Second!.Value),
                RecordTable.OneOf(row, outcome, type.States));
            table.Unique(row, id ?? reader.unitColumn ?? table.Table.Columns[0], unit.Id);
            inspected.Add(unit);
            dates.Add(row.Date(date));
        }

        return table.Inspection(new MachineRecords(inspected), dates.Max());
    }

    /// <summary>A row is one inspected unit or, where there is a column "seen", the counts for a state.</summary>
    public static List<UnitType> AddHistory(IReadOnlyList<UnitType> units, SourceFile file, List<string> notes)
    {
        var reader = new SignsReader(units, file, null);
        var table = reader.table;
        var (stateColumn, seen) = (table.Require("state", "outcome"), table.Find("seen", "units seen"));
        _ = (table.Find("machine"), table.Find("id"), table.Find("date"));

        var counts = units.ToDictionary(unit => unit.Name, unit => unit.States.Zip(unit.History).ToDictionary());
        foreach (var row in table.Rows())
        {
            var type = reader.UnitOf(row);
            var state = RecordTable.OneOf(row, stateColumn, type.States) ?? row.RequiredText(stateColumn);
            var total = counts[type.Name][state].Plus(
                seen is null ? StateCounts.One(reader.SignsOf(row, type)) : reader.CountsOf(row, type, seen));
            counts[type.Name][state] = total.Seen <= MostSeen
                ? total
                : throw row.Error(seen, $"The counts pass {MostSeen:N0}.", "Check them.");
        }

        notes.AddRange(table.Notes);
        return [.. units.Select(unit => unit with { History = [.. unit.States.Select(state => counts[unit.Name][state])] })];
    }

    private UnitType UnitOf(Row row)
    {
        var name = unitColumn is null ? units[0].Name
            : RecordTable.OneOf(row, unitColumn, [.. units.Select(unit => unit.Name)]) ?? row.RequiredText(unitColumn);
        var type = units.First(unit => unit.Name == name);

        // A crack that was found must not vanish because the unit's matrix has no place for it.
        var own = type.Signs.Select(sign => signs[sign]).ToList();
        return signs.Values.Except(own).FirstOrDefault(column => YesOrNo.Read(row, column) == true) is { } foreign
            ? throw row.Error(foreign, $"This is not a sign of the {name}.", "Add it to the unit's signs, or empty the cell.")
            : type;
    }

    private IEnumerable<bool?> SignsOf(Row row, UnitType type) => type.Signs.Select(sign => YesOrNo.Read(row, signs[sign]));

    private StateCounts CountsOf(Row row, UnitType type, Column seenColumn)
    {
        var seen = (int)row.RequiredValue(seenColumn, Bounds.Whole(0, MostSeen));
        return new StateCounts(seen, [.. type.Signs.Select(sign => Count(signs[sign]))]);

        SignCount Count(Column? column)
        {
            if (row.Text(column) is not { } text) return default;
            var count = SomeOf().Match(text) is { Success: true } match
                ? new SignCount(int.Parse(match.Groups[1].Value), int.Parse(match.Groups[2].Value))
                : new SignCount((int)row.RequiredValue(column!, Bounds.Whole(0, MostSeen)), seen);
            return count.Present <= count.Inspected && count.Inspected <= seen
                ? count
                : throw row.Error(column, $"{text} is more than the units that were seen or inspected.", "Correct the count.");
        }
    }

    [GeneratedRegex(@"^([0-9]{1,8}) of ([0-9]{1,8})$")]
    private static partial Regex SomeOf();
}
