using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>What each column of a table holds. It never throws, so that a preview can show a layout that does not yet import.</summary>
internal sealed class Layout
{
    private const double LongestJointM = 30;
    private const int EnoughJoints = 6;

    // Those of European and GOST drawings. They stand for other things too, so they are not read unasked.
    private static readonly string[] WallSymbols = ["s", "e", "δ", "sn", "en", "δн"];
    private static readonly string[] YieldSymbols = ["re", "reh", "rp0 2", "rt0 5", "fy", "sy", "ys", "σy", "σт"];

    private readonly Binding[][] byField;
    private readonly HashSet<(int Column, FeatureKind Rows)> taken;

    public Layout(Table table, Mapping mapping, double? liquidHeightM)
    {
        (Table, ListsOtherFlaws) = (table, Feature.NamesOtherFlaws(table.Sheet ?? ""));
        foreach (var column in table.Columns) Bindings.AddRange(Bind(column, mapping));
        TellOffsetsFromOdometers();
        ColumnValues.TellDiameterFromDepth(this);
        RowTolerances.TellFromDepths(this);
        ToolWords.FindColumn(this);
        if (liquidHeightM is { } height) ColumnValues.FindHeightInTank(this, height);
        if (!Any(Field.Depth, Field.DentDepth, Field.CrackDepth, Field.RemainingWall, Field.JointLength) && Any(Field.Joint))
            Bindings.Find(binding => binding is { Field: Field.Length, IsStated: false, Column.Unit: "m" or "ft" })?.Field =
                Field.JointLength;

        foreach (var rivals in Bindings.Where(binding => !binding.Field.Repeats()).GroupBy(RivalsOf).ToList()) Choose([.. rivals]);
        FindType();
        ColumnValues.FindGrade(this);
        ColumnValues.FindRemarks(this);
        foreach (var binding in Bindings) ColumnUnits.Settle(this, binding, mapping);
        Notes.AddRange(Bindings.Where(binding => MayHold(binding) is not null).Select(binding =>
            $"Column \"{binding.Column.Header}\" is not recognised. If it is the wall or the strength, say so with --column."));
        taken = [.. Bindings.Where(binding => binding.Rows is not null).Select(binding => (binding.Column.Index, binding.Rows!.Value))];
        byField = [.. Enum.GetValues<Field>().Select(field => Bindings.Where(binding => binding.Field == field).ToArray())];
    }

    public Table Table { get; }

    public List<Binding> Bindings { get; } = [];

    public List<BadInputException> Problems { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>Whether the sheet's name says that its rows are flaws, though they may have neither type nor depth.</summary>
    public bool ListsOtherFlaws { get; }

    public bool HasDepth => Any(Field.Depth, Field.DentDepth, Field.CrackDepth, Field.RemainingWall, Field.DepthProfile);

    public bool HasOdometer => Any(Field.Distance, Field.CentreDistance, Field.WeldDistance);

    /// <summary>Whether a row's distance is its own, and not that of its joint.</summary>
    public bool PlacesEachRow => this[Field.Distance].Length + this[Field.CentreDistance].Length + this[Field.UpstreamOffset].Length > 0;

    /// <summary>Whether it lists features one to a row, as a summary or a cover sheet does not.</summary>
    public bool IsListing
    {
        get
        {
            var placed = HasOdometer || Any(Field.UpstreamOffset, Field.DownstreamOffset);
            if (Any(Field.Count) && !placed) return false;
            return (HasDepth && (placed || Any(Field.Length, Field.Id))) || (Any(Field.Type) && (placed || Any(Field.Length)))
                || (Any(Field.Joint) && (placed || Any(Field.JointLength))) || (ListsOtherFlaws && placed);
        }
    }

    public Binding[] this[Field field] => byField[(int)field];

    public bool Any(params Field[] fields) => Bindings.Exists(binding => fields.Contains(binding.Field));

    /// <summary>Whether a profile gives the column another meaning on this kind of row.</summary>
    public bool IsTakenOn(Column column, FeatureKind kind) => taken.Count > 0 && taken.Contains((column.Index, kind));

    /// <summary>The column's first values, without the cells that only say "nothing".</summary>
    public List<string> Values(Column column) =>
        [.. Table.Sample.Select(line => line[column.Index].Text).Where(text => !RowValues.IsBlank(text) && text != column.Header)];

    public void Refuse(Column? column, string problem, string remedy) =>
        Problems.Add(
            new BadInputException($"{Table.Place}, row {Table.HeaderRow}{(column is null ? "" : $", {column.Label}")}", problem, remedy));

    public void Infer(Binding binding, string inference)
    {
        binding.Note = inference;
        Notes.Add($"Column \"{binding.Column.Header}\" is {inference}.");
    }

    /// <summary>The wall or the yield strength, if a column that is not read may be that. The structure's would stand in for it.</summary>
    public Field? MayHold(Binding binding)
    {
        if (binding is not { Field: Field.Ignore, IsStated: false, Column: { Unit: not "%" } column }) return null;
        var words = Lexicon.Columns.Read(column.Name);
        Field? field = words.Has("yield") || (column.Unit is not null && YieldSymbols.Contains(column.Name)) ? Field.Yield
            : words.Has("wall") || (column.Unit is "mm" or "in" && WallSymbols.Contains(column.Name)) ? Field.Wall
            : null;
        return field is { } found && !Any(found) && Values(column).Exists(text => column.Unit is not null || char.IsAsciiDigit(text[0]))
            ? found
            : null;
    }

    // A depth may be given twice, as a share and as a length.
    private (Field, FeatureKind?, bool) RivalsOf(Binding binding) =>
        (binding.Field, binding.Rows, binding.Field.Measure() == Measure.Depth
            && (binding.Column.Unit is "%" or "fraction" || Values(binding.Column) is [[.., '%'], ..]));

    private List<Binding> Bind(Column column, Mapping mapping)
    {
        var stated = mapping.For(column, Table.Columns).Select(rule => rule.Bind(column)).ToList();
        if (stated.Count > 0) return stated;
        var values = Values(column);
        if (column.Header.Length == 0 && values.Count == 0) return [];
        return [ColumnRecogniser.Recognise(column, values) ?? new Binding(column, Field.Ignore) { Note = "not recognised" }];
    }

    // "Weld distance" may be the weld's odometer or the way from it, and a bare "distance" may start again at every joint.
    private void TellOffsetsFromOdometers()
    {
        var joint = Bindings.Find(binding => binding.Field == Field.Joint);
        foreach (var binding in Bindings.Where(binding => binding is { IsStated: false, Field: Field.UpstreamOffset or Field.Distance }))
        {
            if (binding.Column.Unit is null || ColumnUnit.Of(binding.Column.Unit, Measure.Length) is not { } unit) continue;
            var metres = ColumnUnits.Numbers(this, binding.Column).ConvertAll(value => Math.Abs(value) * unit.Factor / 1000);
            var beyondAJoint = metres.Count(value => value > LongestJointM);
            if (binding.Field == Field.UpstreamOffset && beyondAJoint * 2 > metres.Count)
            {
                binding.Field = Field.WeldDistance;
                Infer(binding, "read as the weld's own distance, because its values pass the length of a joint");
            }
            else if (binding.Field == Field.Distance && joint is not null && beyondAJoint == 0 && !Any(Field.UpstreamOffset)
                && Values(joint.Column).Distinct().Count() >= EnoughJoints
                && metres.Zip(metres.Skip(1)).Count(pair => pair.Second < pair.First) > 2)
            {
                binding.Field = Field.UpstreamOffset;
                Infer(binding, "read as the offset from the upstream weld, because it starts again in each joint");
            }
        }
    }

    private void Choose(List<Binding> rivals)
    {
        var ordered = rivals.OrderBy(Merit).ToList();
        var best = ordered[0];
        var tied = ordered.Skip(1)
            .FirstOrDefault(other => Merit(other) == Merit(best) && !Values(other.Column).SequenceEqual(Values(best.Column)));
        // The same header in two units is the same value twice.
        var twoUnits = tied is not null && tied.Column.Name == best.Column.Name && tied.Column.Unit != best.Column.Unit;
        if (tied is not null && !twoUnits && best.Field.IsDecisive())
        {
            var choice = tied.Column.Header == best.Column.Header ? best.Column.Letter : best.Column.Header;
            Refuse(
                null, $"Both \"{best.Column.Header}\" (column {best.Column.Letter}) and \"{tied.Column.Header}\" (column "
                    + $"{tied.Column.Letter}) could be the {best.Field.Word()}.",
                $"Choose one, as in --column \"{choice}={best.Field.Word()}\".");
        }

        foreach (var other in ordered.Skip(1))
        {
            if (other.Field == Field.Length && IsLong(other) && !IsLong(best) && !twoUnits && !Any(Field.JointLength))
                other.Field = Field.JointLength;
            else if (other.Field == Field.Wall && !Any(Field.LocalWall) && other.Column.Name != best.Column.Name
                && Lexicon.Columns.Read(other.Column.Name).HasAny("measured", "reference"))
                other.Field = Field.LocalWall;
            else other.SetAside($"\"{best.Column.Header}\" gives the {best.Field.Word()}");
        }

        if (best.Rank >= ColumnRecogniser.LooseRank) Infer(best, $"read as the {best.Field.Word()}, though part of its name is not known");
    }

    private (bool, bool, bool, bool, bool, int) Merit(Binding binding) => (
        !binding.IsStated,
        binding.Rank >= ColumnRecogniser.LooseRank,
        Values(binding.Column).Count == 0 && Table.IsShort,
        binding.Field.Measure() is Measure.Length or Measure.Depth && binding.Column.Unit is null,
        binding.Field == Field.Length && IsLong(binding),
        binding.Rank);

    private static bool IsLong(Binding binding) => binding.Column.Unit is "m" or "ft";

    private bool Promote(Field from, Field to)
    {
        var found = Bindings.Find(binding => binding.Field == from);
        found?.Field = to;
        return found is not null;
    }

    // Without a type every row would be metal loss, so any column that names other defects must be found.
    private void FindType()
    {
        if (Any(Field.Type) || Promote(Field.Description, Field.Type)) return;
        var unclaimed = Bindings.Where(binding => binding is { Field: Field.Ignore or Field.SizeClass or Field.Comment, IsStated: false });
        foreach (var binding in unclaimed.OrderBy(binding => binding.Field))
        {
            var kinds = Values(binding.Column).Distinct().Take(200).Select(Feature.Named).ToList();
            var names = binding.Field == Field.Comment
                ? kinds.Exists(kind => kind.IsDefect && !kind.IsVague)
                    && (kinds.Exists(kind => kind.Kind == FeatureKind.Weld) || ColumnValues.NamesEveryDefect(this, binding.Column))
                : kinds.Exists(kind => kind.Type != Engineering.Inspections.DefectType.Anomaly);
            if (!names) continue;
            binding.Field = Field.Type;
            Infer(binding, "read as the type, because its values name features");
            return;
        }
    }
}
