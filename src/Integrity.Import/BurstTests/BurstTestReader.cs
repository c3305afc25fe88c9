using Integrity.Engineering.BurstTests;
using Integrity.Import.Json;
using Integrity.Import.Records;
using Integrity.Import.Tables;

namespace Integrity.Import.BurstTests;

/// <summary>Reads a table of burst tests, one a row, with each unit in its header.</summary>
internal static class BurstTestReader
{
    private static readonly string[] Names =
        ["id", "kind", "outer diameter", "wall", "yield", "tensile", "depth", "length", "width", "burst"];
    private static readonly Bounds Strength = new("from 100 MPa to 2000 MPa; check the unit", value => value is >= 100 and <= 2000);

    public static (IReadOnlyList<BurstTest> Tests, IReadOnlyList<string> Notes) Read(SourceFile file)
    {
        var table = new RecordTable(file, Names);
        var (id, kind) = (table.Require("id", "test"), table.Require("kind"));
        var (diameter, wall) = (table.Require("outer diameter", "diameter"), table.Require("wall", "wall thickness"));
        var (yield, tensile) = (table.Require("yield", "yield strength"), table.Require("tensile", "tensile strength"));
        var (depth, length, width) = (table.Require("depth"), table.Require("length"), table.Find("width"));
        var burst = table.Require("burst", "burst pressure");

        var tests = new List<BurstTest>();
        foreach (var row in table.Rows())
        {
            double Size(Column column) => Filled(row, column, Dimension.Length, Bounds.Positive);
            double Stress(Column column, Bounds bounds) => Filled(row, column, Dimension.Pressure, bounds);

            var name = table.Unique(row, id, row.RequiredText(id));
            row.RequiredText(kind);
            var test = new BurstTest(
                name, Size(diameter), Size(wall), Stress(yield, Strength), Stress(tensile, Strength), Stress(burst, Bounds.Positive))
            {
                DepthMm = Size(depth),
                LengthMm = Size(length),
                WidthMm = row.Quantity(width, Dimension.Length, Bounds.Positive),
                IsReal = RecordTable.OneOf(row, kind, ["real", "machined", "colony"]) == "real",
            };
            if (2 * test.WallMm >= test.DiameterMm)
                throw row.Error(wall, "The wall is half the diameter or more.", "Check both, and their units.");
            if (test.TensileMPa < test.YieldMPa)
                throw row.Error(tensile, "The tensile strength is below the yield strength.", "Check both.");
            tests.Add(test);
        }

        return (tests, table.Notes);
    }

    private static double Filled(Row row, Column column, Dimension dimension, Bounds bounds) =>
        row.Quantity(column, dimension, bounds) ?? throw row.Error(column, "The cell is empty.", "Fill it in.");
}
