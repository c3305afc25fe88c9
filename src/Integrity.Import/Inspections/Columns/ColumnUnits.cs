using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Settles each column's unit: from the user, the header or the cells. It infers one only where no other is possible.</summary>
internal static partial class ColumnUnits
{
    // Twelve values under one hour in a row would be a one in 10^13 chance; fewer could be a real cluster at the top of the pipe.
    private const int EnoughToInfer = 12;

    public static void Settle(Layout layout, Binding binding, Mapping mapping)
    {
        var (measure, column) = (binding.Field.Measure(), binding.Column);
        if (measure is Measure.Text or Measure.Plain || binding.Field.IsUnused()) return;

        var stated = mapping.UnitFor(binding, layout.Table);
        if (binding.UnitIsStated && stated is null) return;
        binding.UnitIsStated = stated is not null;
        var values = layout.Values(column);
        var written = stated ?? column.Unit ?? values.Select(UnitInCell).FirstOrDefault(unit => unit is not null)
            ?? OfStationing(layout, binding, values) ?? InTitles(layout, binding);
        binding.Unit = written is null ? null : ColumnUnit.Of(written, measure);

        if (written is not null && binding.Unit is null)
            Doubt(layout, binding, $"\"{written}\" is not a unit of {binding.Field.Word()}.", stated is not null);
        else if (measure == Measure.Angle && stated is null) SettleClock(layout, binding, values);
        else if (binding.Unit is not null || values.Count == 0) return;
        else if (binding.Field == Field.Depth && layout.Table.Columns.ElementAtOrDefault(column.Index + 1) is { } next
            && next.Is("unit", "units", "uom", $"{column.Name} unit", $"{column.Name} units", $"{column.Name} uom"))
            binding.UnitColumn = next;
        else if (binding.Field is Field.Yield or Field.Tensile && Strength(Numbers(layout, column)) is { } unit)
            Infer(layout, binding, unit, "the only unit in which its values are steel's");
        else Doubt(layout, binding, "The header gives no unit.", always: false);
    }

    public static string Remedy(Binding binding) =>
        "Put it in the header, or give --unit "
            + $"\"{(binding.Column.Header.Length > 0 ? binding.Column.Header : binding.Column.Letter)}=UNIT\" "
        + $"with {ColumnUnit.Choices(binding.Field.Measure())}.";

    /// <summary>Parts "12.5 mm" into its number and its unit.</summary>
    public static (string Number, string Unit)? SplitCell(string text) =>
        NumberThenUnit().Match(text) is { Success: true } match
        && (ShareOf().IsMatch(match.Groups[2].Value) ? "%" : HeaderText.KnownUnit(match.Groups[2].Value)) is { } unit
            ? (match.Groups[1].Value.Trim(), unit)
            : null;

    // 12+345 is kilometres and metres. 12+34 is hundreds: of feet where the sizes are in inches, and of metres in a Russian list.
    private static string? OfStationing(Layout layout, Binding binding, List<string> values)
    {
        if (binding.Field is not (Field.Distance or Field.EndDistance or Field.WeldDistance)) return null;
        var digits = values.Select(text => AfterPlus().Match(text)).Where(match => match.Success).Select(match => match.Groups[1].Length);
        var units = layout.Table.Columns.Select(column => column.Unit).ToList();
        var isCustomary = units.Contains("in") || units.Contains("ft");
        var unit = digits.Distinct().ToList() switch
        {
            [3] when !units.Contains("ft") => "m",
            [2] when isCustomary && !units.Contains("m") && !units.Contains("mm") => "ft",
            [2] when !isCustomary && binding.Column.Name.Any(letter => letter is >= 'а' and <= 'я') => "m",
            _ => null,
        };
        if (unit is not null) layout.Infer(binding, $"read as stationing in {unit}");
        return unit;
    }

    // "All distances in feet. Lengths and widths in inches."
    private static string? InTitles(Layout layout, Binding binding)
    {
        var idea = binding.Field is Field.Distance or Field.Length or Field.Width or Field.Depth or Field.Wall
            ? binding.Field.Word() : null;
        var units = layout.Table.Titles.SelectMany(line => line.Texts).SelectMany(text => SaidIn().Matches(text))
            .Where(said => idea is not null && said.Groups["what"].Value.Contains(idea, StringComparison.OrdinalIgnoreCase))
            .Where(said => !Lexicon.Columns.Read(said.Groups["what"].Value).HasAny("dent", "joint", "other"))
            .Select(said => HeaderText.KnownUnit(said.Groups["unit"].Value)).OfType<string>().Distinct().ToList();
        if (units is not [var unit] || ColumnUnit.Of(unit, binding.Field.Measure()) is null) return null;
        layout.Infer(binding, $"read in {unit}, as the title says");
        return unit;
    }

    private static string? UnitInCell(string text) => SplitCell(RowTolerances.WithoutSign(text))?.Unit;

    private static void Doubt(Layout layout, Binding binding, string problem, bool always)
    {
        var needed = binding.Field switch
        {
            Field.UpstreamOffset or Field.JointLength or Field.WeldDistance => !layout.Any(Field.Distance, Field.CentreDistance),
            Field.RemainingWall => !layout.Any(Field.Depth),
            _ => binding.Field.IsDecisive(),
        };
        if (needed || always || binding.IsStated)
        {
            var column = binding.Column;
            var choices = ColumnUnit.Choices(binding.Field.Measure());
            var remedy = $"Put it in the header, or give {layout.UnitSetting(column, "UNIT")} with {choices}.";
            layout.Questions.Add(new Question(layout.HeaderPlace(column), problem, remedy)
            {
                Answers = [.. Likely(layout, binding).Select(unit => new Answer(unit, layout.UnitSetting(column, unit)))],
                Examples = layout.Examples(column),
            });
            return;
        }

        layout.Notes.Add($"Column \"{binding.Column.Header}\" is not read. {problem} {Remedy(binding)}");
        binding.SetAside("its unit is not known");
    }

    /// <summary>The units to offer, the likeliest first.</summary>
    private static string[] Likely(Layout layout, Binding binding) => binding.Field switch
    {
        Field.Distance or Field.CentreDistance or Field.WeldDistance or Field.UpstreamOffset or Field.JointLength =>
            ["m", "ft", "km", "mi", "mm"],
        Field.Wall or Field.LocalWall when Numbers(layout, binding.Column).TrueForAll(value => value < 2) => ["in", "mm", "cm"],
        _ => binding.Field.Measure() switch
        {
            Measure.Depth => ["mm", "%", "in", "fraction", "mil"],
            Measure.Angle => ["deg", "h", ColumnUnit.HoursPointMinutes, ColumnUnit.SpreadsheetTime],
            Measure.Stress => ["MPa", "psi", "ksi", "bar", "kPa"],
            _ => ["mm", "in", "cm", "m", "ft", "mil"],
        },
    };

    private static void Infer(Layout layout, Binding binding, string unit, string why)
    {
        binding.Unit = ColumnUnit.Of(unit, binding.Field.Measure());
        layout.Infer(binding, $"read in {unit}, {why}");
    }

    private static string? Strength(List<double> values) => values switch
    {
        [] => null,
        _ when values.TrueForAll(value => value is >= 20_000 and <= 200_000) => "psi",
        _ when values.TrueForAll(value => value is >= 170 and <= 1400) => "MPa",
        _ => null,
    };

    private static void SettleClock(Layout layout, Binding binding, List<string> values)
    {
        var unit = binding.Unit?.Symbol;
        if (unit is "deg" or "rad" or ColumnUnit.HoursPointMinutes) return;
        var numbers = Numbers(layout, binding.Column);
        if (numbers.Count == 0)
        {
            binding.Unit ??= ColumnUnit.Of(ColumnUnit.HoursAndMinutes, Measure.Angle);
            return;
        }

        var header = Lexicon.Columns.Read(binding.Column.Name);
        var inHours = unit is not null || header.Has("clock") || values.Exists(value => value.Contains(':'));
        var fractions = numbers.Distinct().Select(value => Math.Round(value % 1 * 100, 6)).Where(minutes => minutes > 0).ToList();
        var likeMinutes = fractions.Count > 0 && fractions.TrueForAll(minutes => minutes < 60 && double.IsInteger(minutes));
        if (numbers.Max() >= 13 && unit is null)
        {
            if (numbers.Max() > 360 && numbers.TrueForAll(value => value % 100 < 60))
                Doubt(layout, binding, "The values are neither hours nor degrees.", false);
            else Infer(layout, binding, "deg", "because its values pass 12");
        }
        else if (numbers.Max() < 1 && fractions.Count > 0)
        {
            // A spreadsheet's time is a whole number of minutes, which few decimal hours would be by chance.
            var likeTimes = numbers.Exists(value => Math.Abs(value * 100 - Math.Round(value * 100)) > 1e-6);
            if (likeTimes || unit == ColumnUnit.HoursAndMinutes || fractions.Count >= EnoughToInfer)
                Infer(layout, binding, ColumnUnit.SpreadsheetTime, "because its values are fractions of a day");
            else Doubt(layout, binding, "The values could be hours or a spreadsheet's fractions of a day.", false);
        }
        else if (!inHours && numbers.Distinct().Count() < EnoughToInfer)
            Doubt(layout, binding, "The values could be hours or degrees.", false);
        else if (likeMinutes && (unit == ColumnUnit.HoursAndMinutes || fractions.Distinct().Count() >= EnoughToInfer))
            Infer(layout, binding, ColumnUnit.HoursPointMinutes, "because no fraction passes 59");
        else if (unit != "h") Infer(layout, binding, "h", "as decimal hours");
    }

    public static List<double> Numbers(Layout layout, Column column)
    {
        var numbers = new List<double>();
        foreach (var line in layout.Table.Sample)
        {
            if (layout.Table.Numbers.Read(line[column.Index], column.Index, out var value) == Tables.Numbers.Reading.Number)
                numbers.Add(value);
        }

        return numbers;
    }

    [GeneratedRegex("""^([<>≤≥=~ ]*[-+]?[\d.,][\d., ]*)([^\d\s.,:].{0,9})$""")]
    private static partial Regex NumberThenUnit();

    [GeneratedRegex(@"[0-9] ?\+ ?([0-9]+)(?:[.,][0-9]+)?$")]
    private static partial Regex AfterPlus();

    [GeneratedRegex(@"^% ?(?:of )?(?:OD|D|N?WT|t)$", RegexOptions.IgnoreCase)]
    private static partial Regex ShareOf();

    [GeneratedRegex(@"(?<what>[^.;:]+?) in (?<unit>%|\p{L}+)")]
    private static partial Regex SaidIn();
}
