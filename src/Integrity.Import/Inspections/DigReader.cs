using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Reads a table of sizes measured in the ditch, for the defects of one inspection.</summary>
internal static class DigReader
{
    private static readonly string[] Ids =
        ["id", "defect", "defect id", "feature id", "anomaly id", "номер дефекта", "номер дефекту", "дефект"];
    private static readonly string[] FieldDepths =
        ["field depth", "measured depth", "actual depth", "nde depth", "фактическая глубина", "фактична глибина"];
    private static readonly string[] Depths = ["depth", "глубина", "глибина"];
    private static readonly string[] FieldLengths =
        ["field length", "measured length", "actual length", "nde length", "фактическая длина", "фактична довжина"];
    private static readonly string[] Lengths = ["length", "длина", "довжина"];
    private static readonly string[] Days = ["date", "dig date", "measured on", "дата"];

    /// <summary>A row without a date is taken as measured on <paramref name="undated"/>.</summary>
    public static IReadOnlyList<FieldMeasurement> Read(SourceFile file, Structure structure, Inspection run, DateOnly undated)
    {
        var table = TableFile.Open(file, [.. Ids, "row", .. FieldDepths, .. Depths, .. FieldLengths, .. Lengths, .. Days]);
        var key = table.Find(Ids) ?? table.Find("row") ?? table.Require(Ids);
        var depth = table.Find(FieldDepths) ?? table.Require(Depths);
        // Beside a "field depth", a plain "length" is the tool's.
        var (length, date) = (table.Find(FieldLengths) ?? (depth.Is(Depths) ? table.Find(Lengths) : null), table.Find(Days));
        var byKey = run.Defects.ToLookup(defect => key.Is("row") ? $"{defect.Row}" : defect.Id);

        var measurements = new List<FieldMeasurement>();
        foreach (var row in table.Rows())
        {
            var defect = byKey[row.RequiredText(key)].FirstOrDefault() ?? throw row.Error(
                key, $"{run.Name} has no defect \"{row.Text(key)}\".", "Give the id that the assessment shows, or use a column \"row\".");
            RefuseOtherFlaw(row, table, key, defect);
            var day = row.Date(date) ?? undated;
            if (day > undated) throw row.Error(date, $"{day:O} is after the as-of date, {undated:O}.", "Correct one of the two dates.");
            measurements.Add(
                new FieldMeasurement(
                    run.Id, defect.Id, day, Depth(row, depth, defect, structure), row.Quantity(length, Dimension.Length, Bounds.Positive)));
        }

        return measurements.Count > 0
            ? measurements
            : throw new BadInputException(table.Place, "There are no rows below the header.", "Add a row for each dig.");
    }

    private static double Depth(Row row, Column column, Defect defect, Structure structure)
    {
        var wall = defect.WallMm ?? structure.Geometry.Wall.Millimetres;
        var whole = defect.IsDent || defect.Traits.Form == CrackForm.Edge
            ? (structure.Geometry.OuterDiameter ?? structure.Geometry.Width)?.Millimetres ?? wall
            : wall;
        var depth = Percent(row, column, defect) / 100 * whole ?? row.Quantity(column, Dimension.Length, Bounds.Positive)!.Value;
        return depth <= whole * (1 + 1e-9) ? depth
            : throw row.Error(column, $"The depth is {depth / whole:0.##} times all that there is.", "Correct the depth or its unit.");
    }

    // The measured size replaces the tool's, so 0.75 meant as 75 % would clear a deep defect.
    private static double? Percent(Row row, Column column, Defect defect)
    {
        if (row.RequiredText(column) is [.. var digits, '%'] && row.Parse(column, new Cell(digits.Trim())) is > 0 and var shown)
            return shown;
        if (column.Unit != "%") return null;
        var given = row.RequiredValue(column, Bounds.Positive);
        return given > 1 || defect.IsDent ? given : throw row.Error(
            column, $"{row.Text(column)} could be a fraction of the wall, and not a percentage.", "Write it with its sign, as in 75%.");
    }

    private static void RefuseOtherFlaw(Row row, Table table, Column key, Defect defect)
    {
        if (!defect.IsMetalLoss && !defect.IsDent) return;
        foreach (var column in table.Columns.Where(column => column != key))
        {
            if (row.Text(column) is not { } text) continue;
            var finding = ColumnValues.YesOrNo(text, Lexicon.Features.Read) == true ? column.Header : text;
            if (!Lexicon.Features.Read(RowKinds.WithoutDenials(finding)).HasAny("crack", "gouge", "leak")) continue;
            throw row.Error(
                column, $"The dig tells of a crack, gouge or leak, but {defect.Id} would be assessed as {defect.Type.Word()}.",
                "Correct its type in the inspection, or take the remark out.");
        }
    }
}
