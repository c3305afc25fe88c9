using System.Text.RegularExpressions;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Finds by their values the columns whose headers do not say enough.</summary>
internal static partial class ColumnValues
{
    private const double TallestCrackMm = 100;
    private const double NarrowestPipeMm = 50;

    // As a multiple of the liquid's height.
    private const double TallestShell = 1.5;

    // In formulas d is the depth and D the diameter.
    public static void TellDiameterFromDepth(Layout layout)
    {
        var depths = layout.Bindings.FindAll(binding => binding.Field == Field.Depth);
        var found = depths.Find(binding => binding is { IsStated: false, Column: { Name: "d", Header: ['D', ..], Unit: { } symbol } }
            && ColumnUnit.Of(symbol, Measure.Length) is { } unit
            && ColumnUnits.Numbers(layout, binding.Column) is [_, ..] numbers
            && numbers.TrueForAll(value => value * unit.Factor >= NarrowestPipeMm));
        if (found is null || depths.Count == 1) return;
        found.Field = Field.Diameter;
        layout.Infer(found, "read as the diameter, because another column gives the depth");
    }

    /// <summary>The fields of a column such as "L x W [mm]"; none for any other.</summary>
    public static List<Binding> SizesTogether(Column column)
    {
        var names = Times().Split(column.Header);
        if (names.Length is < 2 or > 3 || column.Unit is not ("mm" or "in")) return [];
        var fields = names.Select(name => ColumnRecogniser.Recognise(Column.Of(column.Index, name) with { Unit = column.Unit }, [])?.Field)
            .ToList();
        return fields.Distinct().Count(field => field is Field.Length or Field.Width or Field.Depth) == names.Length
            ? [.. fields.Select((field, part) => new Binding(column, field!.Value) { Part = part })]
            : [];
    }

    /// <summary>"Dent length" beside "Length" is no rival: each is the length on its own rows.</summary>
    public static void KeepSizesOfEachKind(Layout layout)
    {
        foreach (var rivals in layout.Bindings.Where(binding => binding is { Field: Field.Length or Field.Width, IsStated: false })
            .GroupBy(binding => binding.Field).Where(rivals => rivals.Count() > 1))
        {
            var kinds = rivals.Select(binding => (Binding: binding, Rows: RowsOf(binding.Column))).ToList();
            if (kinds.DistinctBy(each => each.Rows).Count() > 1)
                foreach (var (binding, rows) in kinds) binding.Rows = rows;
        }

        static FeatureKind? RowsOf(Column column) => Lexicon.Columns.Read(column.Name) is var words && words.Has("dent") ? FeatureKind.Dent
            : words.Has("crack") && Lexicon.Features.Read(column.Name).Has("crack") ? FeatureKind.SurfaceCrack
            : null;
    }

    // An ultrasonic report calls a crack's size through the wall its height. Its "depth" then says where the crack lies.
    public static void FindCrackHeight(Layout layout)
    {
        if (layout.Any(Field.CrackDepth) || !layout.Any(Field.Length)) return;
        var found = layout.Bindings.Find(binding => binding is { Field: Field.Elevation, IsStated: false, Column.Unit: "mm" or "in" }
            && ColumnUnits.Numbers(layout, binding.Column) is [_, ..] heights
            && heights.Max() * (binding.Column.Unit == "in" ? 25.4 : 1) <= TallestCrackMm);
        if (found is null || !layout.Table.Sample.Any(line =>
            line.Texts.Any(text => Lexicon.Features.Read(text).HasAny("crack", "planar")))) return;
        found.Field = Field.CrackDepth;
        layout.Infer(found, "read as a crack's size through the wall, unless its depth is greater");
    }

    // Heights above the sea would put every flaw above the liquid, where it has no load.
    public static void FindHeightInTank(Layout layout, double liquidHeightM)
    {
        var found = layout.Bindings.Find(binding => binding is { Field: Field.Elevation, Column.Unit: { } symbol }
            && ColumnUnit.Of(symbol, Measure.Length) is { } unit
            && ColumnUnits.Numbers(layout, binding.Column).ConvertAll(value => value * unit.Factor / 1000) is [_, ..] metres
            && metres.Min() >= 0 && metres.Min() < liquidHeightM && metres.Max() <= TallestShell * liquidHeightM);
        if (found is null || layout.Any(Field.Distance)) return;
        found.Field = Field.Distance;
        layout.Infer(found, "read as the height above the tank's floor");
    }

    // "Material" or "Steel" may head anything.
    public static void FindGrade(Layout layout)
    {
        string[] hints = ["material", "matl", "steel", "spec", "стал", "матер"];
        if (layout.Any(Field.Grade, Field.Yield)) return;
        var found = Unread(layout).Find(binding =>
            hints.Any(hint => binding.Column.Name.Contains(hint, StringComparison.OrdinalIgnoreCase))
            && layout.Values(binding.Column).Exists(text => SteelGrades.YieldMPa(text) is not null && text.Any(char.IsLetter)));
        if (found is null) return;
        found.Field = Field.Grade;
        layout.Infer(found, "read as the grade, because its values name grades of steel");
    }

    /// <summary>A column such as "In dent" or "Interacts with" may be all that tells of a second flaw.</summary>
    public static void FindRemarks(Layout layout)
    {
        var legend = LegendBeside(layout);
        foreach (var binding in Unread(layout).Where(binding => binding.Column.Unit is null && !(binding.Column.Index >= legend)))
        {
            var (values, header) = (layout.Values(binding.Column), Lexicon.Features.Read(binding.Column.Header));
            if (PredictsFailureMode(binding.Column, values)) continue;
            var grave = header.HasAny("crack", "dent", "gouge", "leak");
            // In a long table, the first yes may come after the rows that were sampled.
            var isFlag = values.Count == 0
                ? grave && !layout.Table.IsShort
                : (grave || header.HasAny("loss", "flaw") || NamesWeld(binding.Column.Header)) && AreYesOrNo(values);
            if (isFlag)
            {
                binding.Field = Field.Flag;
                layout.Infer(binding, "read as a comment on the rows where it says yes");
            }
            else if (TellsOfSomeRows(layout, values) || NamesTouchedWelds(binding.Column, values))
            {
                binding.Field = Field.Comment;
                layout.Infer(binding, "read as a comment, because its values name flaws or welds");
            }
        }
    }

    /// <summary>Whether the column names a defect on each of the first rows that has a depth.</summary>
    public static bool NamesEveryDefect(Layout layout, Column column) =>
        layout.Bindings.Find(binding => binding.Field == Field.Depth) is { } depth
        && layout.Table.Sample.Where(line => !RowValues.IsBlank(line[depth.Column.Index].Text)).Select(line => line[column.Index].Text)
            .Distinct().ToList() is [_, ..] names
        && names.TrueForAll(name => Feature.Named(name) is { IsDefect: true, IsVague: false }
            && Lexicon.Features.Read(name) is { Unknown.Count: 0 } words && !words.Has("not"));

    public static bool AreYesOrNo(IEnumerable<string> values) =>
        values.Distinct().All(text => YesOrNo(text, Lexicon.Features.Read) is not null);

    public static bool? YesOrNo(string? text, Func<string, Meaning> read) => text switch
    {
        null => null,
        "1" => true,
        "0" => false,
        _ => read(text).Has("yes") ? true : read(text).Has("none") ? false : null,
    };

    // A key to the codes may stand to the right of the table, beyond an empty column. It tells of no row.
    private static int? LegendBeside(Layout layout)
    {
        var opening = layout.Table.Opening.Where(line => line.Number >= layout.Table.HeaderRow).Take(4).ToList();
        return layout.Table.Columns.Skip(1).FirstOrDefault(column => opening.TrueForAll(line => line[column.Index - 1].IsEmpty)
            && opening.Exists(line =>
                Lexicon.Sheets.Read(line[column.Index].Text) is { Unknown.Count: 0 } words && words.Has("legend")))?.Index;
    }

    // "Leak" as the alternative to "rupture" says how a flaw would fail, not that it has.
    private static bool PredictsFailureMode(Column column, List<string> values)
    {
        string[] modes = ["leak", "small leak", "large leak", "rupture", "burst"];
        string[] headers = ["rupture", "failure mode", "predicted"];
        return headers.Any(hint => column.Header.Contains(hint, StringComparison.OrdinalIgnoreCase)) && values.Count > 0
            && values.TrueForAll(text => RowValues.IsBlank(text) || modes.Contains(text, StringComparer.OrdinalIgnoreCase));
    }

    // What stands on every row, such as the name of a crack tool, tells of no row in particular.
    private static bool TellsOfSomeRows(Layout layout, List<string> values) =>
        values.Where(text => text.Any(char.IsLetter)).Distinct().Take(200)
            .Where(text => Lexicon.Features.Read(text).HasAny("crack", "dent", "gouge", "leak")
                || WeldWords.Read(text) is { Girth: WeldMention.Touches } or { Seam: WeldMention.Touches }).ToHashSet()
            is { Count: > 0 } telling && values.Count(telling.Contains) < layout.Table.Sample.Count;

    private static bool NamesWeld(string text) => WeldWords.Read(text) != WeldWords.Silent;

    // "GW" under "Interacts with" or "Location" is contact. Under "Seam type" or "Reference" it is not.
    private static bool NamesTouchedWelds(Column column, List<string> values)
    {
        string[] hints = ["interact", "assoc", "affect", "contact", "location"];
        return hints.Any(hint => column.Name.Contains(hint, StringComparison.Ordinal)) && values.Distinct().Take(200).Any(NamesWeld);
    }

    private static List<Binding> Unread(Layout layout) =>
        layout.Bindings.FindAll(binding => binding is { Field: Field.Ignore, IsStated: false });

    [GeneratedRegex(@" [xXх] |×|(?<=\b[LW])x(?=[WD])")]
    private static partial Regex Times();
}
