using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>What each column of a table holds. It never throws, so that a preview can show a layout that does not yet import.</summary>
internal sealed class Layout
{
    public const string NotRecognised = "not recognised";

    private const int ExamplesShown = 3;
    private const double LongestJointM = 30;
    private const int EnoughJoints = 6;

    // Those of European and GOST drawings. They stand for other things too, so they are not read unasked.
    private static readonly string[] WallSymbols = ["s", "e", "δ", "sn", "en", "δн"];
    private static readonly string[] YieldSymbols = ["re", "reh", "rp0 2", "rt0 5", "fy", "sy", "ys", "σy", "σт"];

    private readonly Binding[][] byField;
    private readonly HashSet<(int Column, FeatureKind Rows)> taken;

    public Layout(Table table, SheetName name, Mapping mapping, double? liquidHeightM, int? runYear)
    {
        (Table, Name) = (table, name);
        foreach (var column in table.Columns) Bindings.AddRange(Bind(column, mapping));
        ColumnTimes.Sort(this, mapping, runYear);
        ValueChecks.SetAsideMisfits(this);
        SetAsideJointSummaries();
        TellOffsetsFromOdometers();
        ColumnValues.TellDiameterFromDepth(this);
        RowTolerances.TellFromDepths(this);
        ToolWords.FindColumn(this);
        ColumnValues.KeepSizesOfEachKind(this);
        ColumnValues.FindCrackHeight(this);
        if (liquidHeightM is { } height) ColumnValues.FindHeightInTank(this, height);
        if (!Any(Field.Depth, Field.DentDepth, Field.CrackDepth, Field.RemainingWall, Field.JointLength) && Any(Field.Joint))
            Bindings.Find(binding => binding is { Field: Field.Length, IsStated: false, Column.Unit: "m" or "ft" })?.Field =
                Field.JointLength;

        foreach (var rivals in Bindings.Where(binding => !binding.Field.Repeats()).GroupBy(RivalsOf).ToList()) Choose([.. rivals]);
        FindType();
        ValueChecks.FindDentDepth(this);
        ColumnValues.FindGrade(this);
        ColumnValues.FindRemarks(this);
        foreach (var binding in Bindings) ColumnUnits.Settle(this, binding, mapping);
        Notes.AddRange(Bindings.Where(binding => MayHold(binding) is not null).Select(binding =>
            $"Column \"{binding.Column.Header}\" is not recognised. If it is the wall or the strength, say so with --column."));
        taken = [.. Bindings.Where(binding => binding.Rows is not null).Select(binding => (binding.Column.Index, binding.Rows!.Value))];
        byField = [.. Enum.GetValues<Field>().Select(field => Bindings.Where(binding => binding.Field == field).ToArray())];
        Role = SheetRoles.Of(this);
    }

    public Table Table { get; }

    public SheetName Name { get; }

    public SheetRole Role { get; set; }

    public List<Binding> Bindings { get; } = [];

    public List<Question> Questions { get; } = [];

    public List<string> Notes { get; } = [];

    public bool HasDepth => Bindings.Exists(binding => binding.Field.IsFlawDepth());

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
                || (Any(Field.Joint) && (placed || Any(Field.JointLength)))
                || ((Name.ListsOtherFlaws || Name.PipeRows is not null) && placed) || ListsWalls;
        }
    }

    /// <summary>Whether it gives stretches of pipe, each with its wall.</summary>
    public bool ListsWalls => Name.HasCompany && Any(Field.Distance) && Any(Field.EndDistance) && Any(Field.Wall)
        && !HasDepth && !Any(Field.Type, Field.Joint, Field.Clock) && !Name.NamesFlaws;

    public Binding[] this[Field field] => byField[(int)field];

    public bool Any(params Field[] fields) => Bindings.Exists(binding => fields.Contains(binding.Field));

    /// <summary>Whether a profile gives the column another meaning on this kind of row.</summary>
    public bool IsTakenOn(Column column, FeatureKind kind) => taken.Count > 0 && taken.Contains((column.Index, kind));

    /// <summary>The column's first values, without the cells that only say "nothing".</summary>
    public List<string> Values(Column column) =>
        [.. Table.Sample.Select(line => line[column.Index].Text).Where(text => !RowValues.IsBlank(text) && text != column.Header)];

    public IReadOnlyList<string> Examples(Column column) => [.. Values(column).Distinct().Take(ExamplesShown)];

    /// <summary>In a long table, a column's first value may come after the rows that were sampled.</summary>
    public bool MayBeFilled(Column column) => !Table.IsShort || Table.Sample.Any(line => !RowValues.IsBlank(line[column.Index].Text));

    /// <summary>As written, in the column's own unit.</summary>
    public double? Number(Line line, Column column) =>
        line[column.Index] is var cell && Table.Numbers.Read(cell with { Text = cell.Text.TrimEnd('%', ' ') }, column.Index, out var value)
            == Numbers.Reading.Number ? value : null;

    /// <summary>The first rows' numbers, where both columns have one.</summary>
    public List<(double First, double Second)> Pairs(Column first, Column second) =>
    [
        .. from line in Table.Sample
           let one = Number(line, first)
           let other = Number(line, second)
           where one is not null && other is not null
           select (one.Value, other.Value),
    ];

    /// <summary>A column's meaning holds for its own sheet, since on another the same header may be an earlier run's.</summary>
    public Setting Setting(Column column, Field field) => new(Inspections.Setting.Column, KeyOf(column, Name.HasCompany), field.Word());

    public Setting UnitSetting(Column column, string unit) => new(Inspections.Setting.Unit, KeyOf(column, onThisSheet: false), unit);

    public string HeaderPlace(Column? column) => $"{Table.Place}, row {Table.HeaderRow}{(column is null ? "" : $", {column.Label}")}";

    public void AskWhich(Binding first, Binding second)
    {
        var answers = new[] { first.Column, second.Column }.Select(column => new Answer(
            $"\"{column.Header}\" (column {column.Letter}): {string.Join(" · ", Examples(column))}", Setting(column, first.Field)))
                .ToList();
        // Where an option has named the second, only another can take that back.
        if (second.IsStated)
            answers[0] = answers[0] with { Settings = [.. answers[0].Settings, Setting(second.Column, Field.EarlierDepth)] };
        Questions.Add(new Question(
            HeaderPlace(null),
            $"Both \"{first.Column.Header}\" (column {first.Column.Letter}) and \"{second.Column.Header}\" (column "
                + $"{second.Column.Letter}) could be the {first.Field.Word()}.",
            $"Choose one: {answers[0].Options} or {answers[1].Options}.")
        { Answers = answers });
    }

    public void Infer(Binding binding, string inference)
    {
        binding.Note = inference;
        Notes.Add($"Column \"{binding.Column.Header}\" is {inference}.");
    }

    /// <summary>The wall or the yield strength, if a column that is not read may be that. The structure's would stand in for it.</summary>
    public Field? MayHold(Binding binding)
    {
        if (binding is not { Field: Field.Ignore, IsStated: false, When.IsEarlier: false, Column: { Unit: not "%" } column }) return null;
        var words = Lexicon.Columns.Read(column.Name);
        Field? field = words.Has("yield") || (column.Unit is not null && YieldSymbols.Contains(column.Name)) ? Field.Yield
            : words.Has("wall") || (column.Unit is "mm" or "in" && WallSymbols.Contains(column.Name)) ? Field.Wall
            : null;
        return field is { } found && !Bindings.Exists(other => other.Field == found && MayBeFilled(other.Column))
            && Values(column).Exists(text => column.Unit is not null || char.IsAsciiDigit(text[0]))
            ? found
            : null;
    }

    private string KeyOf(Column column, bool onThisSheet)
    {
        var isUnique = Table.Columns.Count(other => Mapping.SameHeader(column.Header, other)) == 1;
        var key = isUnique ? column.Header : column.Letter;
        return onThisSheet || (!isUnique && Name.HasCompany) ? $"{Table.Sheet}{Mapping.SheetMark}{key}" : key;
    }

    // A depth may be given twice, as a share and as a length.
    private (Field, FeatureKind?, Engineering.Inspections.Surface?, bool) RivalsOf(Binding binding) =>
        (binding.Field, binding.Rows, binding.Side, binding.Field.Measure() == Measure.Depth
            && (binding.Column.Unit is "%" or "fraction" || Values(binding.Column) is [[.., '%'], ..]));

    private List<Binding> Bind(Column column, Mapping mapping)
    {
        var stated = mapping.For(column, Table).Select(rule => rule.Bind(column)).ToList();
        foreach (var binding in stated) binding.When = ColumnTime.Of(column);
        if (stated.Count > 0) return stated;
        var values = Values(column);
        if (column.Header.Length == 0 && values.Count == 0) return [];
        if (ColumnValues.SizesTogether(column) is [_, ..] sizes) return sizes;
        return [ColumnRecogniser.Recognise(column, values) ?? new Binding(column, Field.Ignore) { Note = NotRecognised }];
    }

    // A list of joints may give the deepest flaw in each, which another sheet lists in its own place.
    private void SetAsideJointSummaries()
    {
        if (Name.PipeRows != FeatureKind.Weld || Any(Field.Type, Field.Description, Field.Width)) return;
        if (Bindings.Exists(binding => binding.Field == Field.Length && !IsLong(binding))) return;
        foreach (var depth in Bindings.Where(binding => binding is { Field: Field.Depth or Field.DentDepth, IsStated: false }))
        {
            if (Any(Field.Count, Field.JointLength)) depth.SetAside("it sums up a joint");
        }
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
        var isDoubt = tied is not null && !twoUnits && best.Field.IsDecisive();
        if (isDoubt && best.Field == Field.Distance && ValueChecks.RunTogether(this, best, tied!))
            Infer(best, "read as the distance, being the first of two that run together");
        else if (isDoubt) AskWhich(best, tied!);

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

    private (bool, bool, bool, bool, bool, int, int) Merit(Binding binding) => (
        !binding.IsStated,
        binding.Rank >= ColumnRecogniser.LooseRank,
        !MayBeFilled(binding.Column),
        binding.Field.Measure() is Measure.Length or Measure.Depth && binding.Column.Unit is null,
        binding.Field == Field.Length && IsLong(binding),
        binding.Rank,
        -binding.When.Year ?? 0);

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
        foreach (var binding in unclaimed.OrderByDescending(binding => Values(binding.Column).Count).ThenBy(binding => binding.Field))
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
