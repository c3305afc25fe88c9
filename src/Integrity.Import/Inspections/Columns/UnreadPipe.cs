using Integrity.Engineering;
using Integrity.Engineering.Structures;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>
/// Asks about each unread column that may give a thinner wall or a weaker steel. Otherwise the structure's own value would stand in,
/// and every defect would look safer than it is.
/// </summary>
internal static class UnreadPipe
{
    // As shares of the value that would be used. Few lines have pipe outside these bounds.
    private const double Least = 0.2;
    private const double LeastWithoutUnit = 0.4;
    private const double Most = 3;

    // Beside a wall that is read, a second one is the measured wall, and stays near it.
    private const double LeastMeasured = 0.5;
    private const double MostMeasured = 1.2;

    private const double Lower = 0.98;
    private const double LowerMeasured = 0.95;
    private const double NearlyAll = 0.9;

    private static readonly string[] IdeasOfAWall = ["wall", "nominal", "measured", "reference", "pipe", "joint", "min", "mean", "number"];

    public static IEnumerable<Question> Questions(Layout layout, Structure structure)
    {
        foreach (var binding in layout.Bindings.Where(binding => binding is { Field: Field.Ignore, IsStated: false }))
        {
            var (column, words) = (binding.Column, Lexicon.Columns.Read(binding.Column.Name));
            if (words.HasAny("remaining", "depth", "loss", "tolerance")) continue;
            var named = layout.MayHold(binding);
            var isUnknown = binding.Note == Layout.NotRecognised && column.Name is not ("x" or "y" or "z")
                && (words.Unknown.Count > 0 || words.Ideas.Count == 0) && words.Ideas.All(IdeasOfAWall.Contains);
            if (named is null && !isUnknown) continue;

            var field = named ?? (column.Unit is "MPa" or "ksi" or "psi" ? Field.Yield : Field.Wall);
            if (field == Field.Yield && named is null && layout.Any(Field.Yield, Field.Grade)) continue;
            string[] units = column.Unit is { } own ? [own] : field == Field.Wall ? ["mm", "in"] : ["MPa", "psi", "ksi"];
            var unit = units.FirstOrDefault(symbol => IsLower(layout, column, field, symbol, structure, named is not null));
            if (unit is not null) yield return Ask(layout, column, field, unit);
        }
    }

    private static Question Ask(Layout layout, Column column, Field field, string unit)
    {
        var isSecondWall = field == Field.Wall && WallOf(layout) is not null;
        var meaning = layout.Setting(column, isSecondWall ? Field.LocalWall : field);
        var use = column.Unit is null
            ? new Answer($"It is the {field.Word()}, in {unit}", meaning, layout.UnitSetting(column, unit))
            : new Answer($"It is the {field.Word()}", meaning);
        var ignore = new Answer("It is something else", layout.Setting(column, Field.Ignore));
        return new Question(
            $"{layout.Table.Place}, {column.Label}",
            $"The header is not recognised, but it may give a lower {field.Word()} than the {(isSecondWall ? "row's" : "structure's")}.",
            $"Give {use.Options} or {ignore.Options}.")
        {
            Answers = [use, ignore],
            Examples = layout.Examples(column),
        };
    }

    private static bool IsLower(Layout layout, Column column, Field field, string symbol, Structure structure, bool isNamed)
    {
        if (ColumnUnit.Of(symbol, field.Measure()) is not { } unit
            || (field == Field.Wall && symbol is "m" or "ft" or "km" or "mi" && !isNamed))
            return false;
        var wall = field == Field.Wall ? WallOf(layout) : null;
        if (wall is not null && column.Unit is null) return false;
        var (least, most, lower) = wall is not null ? (LeastMeasured, MostMeasured, LowerMeasured)
            : (column.Unit is null || (field == Field.Yield && !isNamed) ? LeastWithoutUnit : Least, Most, Lower);

        var opening = Shares(layout.Table.Sample).ToList();
        var plausible = opening.Count(share => share > least && share < most);
        if (plausible == 0 || plausible < NearlyAll * opening.Count || CountsRows(layout, column)) return false;
        // The thin pipe may begin after the rows that were sampled.
        return Shares(layout.Table.Rows().Select(row => row.Line)).Any(share => share > least && share < lower);

        IEnumerable<double> Shares(IEnumerable<Line> lines)
        {
            var used = field == Field.Yield ? structure.Material.Yield.Megapascals : structure.Geometry.Wall.Millimetres;
            foreach (var line in lines)
            {
                if (wall is not null && layout.Number(line, wall.Column) * wall.Unit!.Factor is > 0 and var rows) used = rows;
                if (layout.Number(line, column) * unit.Factor is not (> 0 and var value)) continue;
                yield return wall is not null && IsWhatRemains(layout, line, value, used) ? 1 : value / used;
            }
        }
    }

    private static Binding? WallOf(Layout layout) =>
        Array.Find(layout[Field.Wall], binding => binding.Unit is not null && layout.MayBeFilled(binding.Column));

    private static bool IsWhatRemains(Layout layout, Line line, double valueMm, double wallMm) => layout[Field.Depth].Any(depth =>
        depth.Unit is { } unit && layout.Number(line, depth.Column) * unit.Factor * (unit.IsShare ? wallMm : 1) is { } lost
        && Math.Abs(wallMm - lost - valueMm) <= (1 - Lower) * wallMm);

    // A wall keeps its value from row to row, or has decimals. Whole numbers that never repeat are a count or a size.
    private static bool CountsRows(Layout layout, Column column) =>
        column.Unit is null && ColumnUnits.Numbers(layout, column) is { Count: > 3 } numbers && numbers.TrueForAll(double.IsInteger)
        && numbers.Distinct().Count() == numbers.Count;
}
