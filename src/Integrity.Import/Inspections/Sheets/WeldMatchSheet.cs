using Integrity.Engineering.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Reads a sheet that sets each girth weld's distance in this run beside its distance in the run before.</summary>
internal static class WeldMatchSheet
{
    /// <summary>Null where no sheet gives such pairs.</summary>
    public static List<WeldMatch>? Read(IEnumerable<Layout> layouts) => layouts.Select(Read).FirstOrDefault(pairs => pairs is not null);

    public static List<WeldMatch>? Read(Layout layout)
    {
        if (layout.Role != SheetRole.WeldMatch) return null;
        var odometers = layout.Table.Columns.Select(Odometer.Of).OfType<Odometer>().OrderByDescending(odometer => odometer.Order)
            .DistinctBy(odometer => odometer.Order).ToList();
        if (odometers is not [var later, var earlier, ..]) return null;

        var pairs = new List<WeldMatch>();
        foreach (var line in layout.Table.Lines().Where(line => line.Number > layout.Table.HeaderRow))
        {
            if ((earlier.Metres(layout, line), later.Metres(layout, line)) is ({ } before, { } now)) pairs.Add(new WeldMatch(before, now));
        }

        return pairs.Count > 1 ? pairs : null;
    }

    /// <param name="Column">Of distances.</param>
    /// <param name="Unit">Its unit.</param>
    /// <param name="Order">Greater for a later run.</param>
    private sealed record Odometer(Column Column, ColumnUnit Unit, int Order)
    {
        public static Odometer? Of(Column column) =>
            ColumnRecogniser.Recognise(column, []) is { Field: Field.Distance or Field.WeldDistance or Field.UpstreamOffset } binding
            && !Lexicon.Columns.Read(column.Name).HasAny("relative", "upstream")
            && ColumnUnit.Of(column.Unit ?? "", Measure.Length) is { } unit
                ? new Odometer(column, unit, binding.When.Year ?? (binding.When.IsEarlier ? 0 : int.MaxValue))
                : null;

        public double? Metres(Layout layout, Line line) =>
            layout.Number(line, Column) * Unit.Factor is { } mm ? Math.Round(mm / 1000, 6) : null;
    }
}
