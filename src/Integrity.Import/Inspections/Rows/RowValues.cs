using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>A size as a row gives it: in millimetres, as a share of the wall or diameter, or both.</summary>
internal readonly record struct Size(double? Millimetres, double? Share, Size.Bound Limit = Size.Bound.Exact)
{
    public enum Bound
    {
        Exact,

        /// <summary>Written "&lt;10" or "5-10"; the bound is taken.</summary>
        AtMost,
        AtLeast,
    }

    public bool IsGiven => Millimetres is not null || Share is not null;

    public bool IsPositive => Millimetres > 0 || Share > 0;
}

/// <summary>Reads a row's cells by field, in millimetres, megapascals and degrees.</summary>
internal readonly partial struct RowValues(Layout layout, Row row, FeatureKind kind)
{
    private const double LongestMm = 2e10;

    private static readonly HashSet<string> Blanks = new(
        ["", "-", "--", "---", "–", "—", "n/a", "na", "n.a.", "n/d", "null", "none", "н/д", "н.д.", "н/о", "нет данных", "немає даних",
            "--:--", "-:-", "/", "n.d.", "s/d", "k.a.", "无", "?", "*", ".", "n.a", "n.d", "n/m", "n/r", "n/c", "n/e", "nil", "tbd", "unk",
            "not sized", "not measured", "not applicable", "not available", "no aplica", "——", "----"],
        StringComparer.OrdinalIgnoreCase);

    public Row Row => row;

    public static bool IsBlank(string text) =>
        text.Length == 0 || (!char.IsAsciiDigit(text[0]) && (Blanks.Contains(text) || Cell.IsError(text) || NullMarks.Has(text)));

    public RowValues As(FeatureKind known) => new(layout, row, known);

    /// <summary>The first column that gives the field on this row.</summary>
    public Binding? Filled(Field field)
    {
        foreach (var binding in layout[field])
        {
            if (Gives(binding)) return binding;
        }

        return null;
    }

    public bool Has(Field field) => Filled(field) is not null;

    /// <summary>Whether any of the field's cells has a digit other than 0, whatever else is wrong with it.</summary>
    public bool IsAboveZero(Field field)
    {
        foreach (var binding in layout[field])
        {
            if (Gives(binding) && CellOf(binding).Text.AsSpan().ContainsAnyInRange('1', '9')) return true;
        }

        return false;
    }

    /// <summary>The first column that is read and holds a spreadsheet's error on this row.</summary>
    public Binding? Failed(Field? field = null)
    {
        foreach (var binding in layout.Bindings)
        {
            if ((field is null ? binding.Field != Field.Ignore : binding.Field == field) && Cell.IsError(CellOf(binding).Text))
                return binding;
        }

        return null;
    }

    public string? Text(Field field) => Filled(field) is { } binding ? Text(binding) : null;

    public string Text(Binding binding) => binding.Values?.GetValueOrDefault(CellOf(binding).Text) ?? CellOf(binding).Text;

    /// <summary>The text of every column of the field.</summary>
    public string? Joined(Field field, string separator)
    {
        string? joined = null;
        foreach (var binding in layout[field])
        {
            if (Gives(binding)) joined = joined is null ? Text(binding) : joined + separator + Text(binding);
        }

        return joined;
    }

    public double? Metres(Field field) =>
        Filled(field) is { } binding ? Math.Round(Station(binding) ?? Scaled(binding, CellOf(binding)), 3) / 1000 : null;

    /// <summary>A length or a strength, which cannot be negative.</summary>
    public double? Amount(Field field) => Filled(field) is { } binding ? NotNegative(binding, Scaled(binding, CellOf(binding))) : null;

    public Size Size(Field field)
    {
        var (size, sides) = (default(Size), default(Size));
        foreach (var binding in layout[field])
        {
            if (!Gives(binding)) continue;
            var (cell, limit) = Bounded(CellOf(binding));
            var (number, unit) = Number(binding, cell);
            var value = NotNegative(binding, (binding.IsNegated ? Math.Abs(number) : number) * unit.Factor);
            if (unit.IsShare && value > 1)
                throw Error(binding, $"{Text(binding)} is more than the whole.", $"Correct it, or the unit. {ColumnUnits.Remedy(binding)}");
            // Loss on both surfaces at one place adds up.
            if (binding.Side is not null) value += (unit.IsShare ? sides.Share : sides.Millimetres) ?? 0;
            if (binding.Side is not null) sides = unit.IsShare ? sides with { Share = value } : sides with { Millimetres = value };
            size = unit.IsShare
                ? size with { Share = Math.Max(value, size.Share ?? 0) }
                : size with { Millimetres = Math.Max(value, size.Millimetres ?? 0) };
            if (limit > size.Limit) size = size with { Limit = limit };
        }

        return size;
    }

    /// <summary>Where each surface has a column of depths, the one that this row fills.</summary>
    public Engineering.Inspections.Surface? SideOfDepth()
    {
        Engineering.Inspections.Surface? side = null;
        foreach (var binding in layout[Field.Depth])
        {
            if (binding.Side is null || !CellOf(binding).Text.AsSpan().ContainsAnyInRange('1', '9')) continue;
            if (side is not null && side != binding.Side) return null;
            side = binding.Side;
        }

        return side;
    }

    /// <summary>Numbers parted by spaces, semicolons or bars.</summary>
    public (double[] Values, bool AreShares)? Series(Field field)
    {
        if (Filled(field) is not { } binding) return null;
        var texts = Text(binding).Split([' ', ';', '|'], StringSplitOptions.RemoveEmptyEntries);
        var values = new double[texts.Length];
        for (var index = 0; index < texts.Length; index++) values[index] = NotNegative(binding, Scaled(binding, new Cell(texts[index])));
        return values.Length >= 2
            ? (values, binding.Unit?.IsShare == true)
            : throw Error(binding, "A profile needs two depths or more.", "Part them with spaces.");
    }

    public double? Angle(Field field) => Filled(field) is { } binding ? Clock.Read(row, binding) : null;

    /// <summary>Null where the cell holds something else, as a seam's column holds "seamless".</summary>
    public double? LenientAngle(Field field) => Filled(field) is { } binding ? Clock.TryRead(row, binding) : null;

    /// <summary>Both or neither. Vendors write 0, 0 where they have none.</summary>
    public (double? LatitudeDeg, double? LongitudeDeg) Coordinates()
    {
        var (latitude, longitude) = (Lenient(Filled(Field.Latitude)), Lenient(Filled(Field.Longitude)));
        var isOnEarth = latitude is >= -90 and <= 90 && longitude is >= -180 and <= 180;
        return isOnEarth && (latitude, longitude) != (0, 0) ? (latitude, longitude) : default;
    }

    /// <summary>A bound such as "±10 %". It is not given where the cell or its unit cannot be read.</summary>
    public Size Tolerance(Binding binding)
    {
        var cell = CellOf(binding) with { Text = RowTolerances.WithoutSign(CellOf(binding).Text) };
        var (digits, unit) = ColumnUnits.SplitCell(cell.Text) is var (figure, written)
            ? (figure, ColumnUnit.Of(written, binding.Field.Measure()))
            : (cell.Text, binding.Unit ?? ColumnUnit.Of(binding.Column.Unit ?? "", binding.Field.Measure()));
        if (unit is null || row.Parse(binding.Column, cell with { Text = digits }) is not (>= 0 and var number)) return default;
        return unit.IsShare ? new Size(null, number * unit.Factor) : new Size(number * unit.Factor, null);
    }

    /// <summary>For a value that no verdict rests on: null where it cannot be read.</summary>
    public double? Lenient(Binding? binding) =>
        binding is not null && Gives(binding)
            && layout.Table.Numbers.Read(CellOf(binding), binding.Column.Index, out var value) == Numbers.Reading.Number
        && Math.Abs(value) < LongestMm
            ? value * (binding.Unit?.Factor ?? 1)
            : null;

    public BadInputException Error(Binding binding, string problem, string remedy) => row.Error(binding.Column, problem, remedy);

    private static (Cell Cell, Size.Bound Limit) Bounded(Cell cell) => cell.Text switch
    {
        ['<' or '≤', .. var rest] => (new Cell(rest.TrimStart('=', ' ')), Inspections.Size.Bound.AtMost),
        ['>' or '≥', .. var rest] => (new Cell(rest.TrimStart('=', ' ')), Inspections.Size.Bound.AtLeast),
        _ when cell.Text.AsSpan().IndexOfAny('-', '–') > 0 && TopOfRange(cell.Text) is { } top =>
            (new Cell(top), Inspections.Size.Bound.AtMost),
        _ => (cell, Inspections.Size.Bound.Exact),
    };

    // Crack tools report depth in classes, such as 1-2 mm.
    private static string? TopOfRange(string text)
    {
        var match = Range().Match(text);
        double End(int group) => double.Parse(match.Groups[group].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return match.Success && End(1) < End(2) ? text[match.Groups[2].Index..] : null;
    }

    private bool Gives(Binding binding) =>
        CellOf(binding).Text is var text && (!IsBlank(text) || IsMeantAsWritten(binding, text))
        && (binding.Rows is null ? !layout.IsTakenOn(binding.Column, kind) : binding.Rows == kind);

    // A lone NaN is a fault to be shown, and a place may well be 999 before its datum.
    private bool IsMeantAsWritten(Binding binding, string text) => NullMarks.Has(text) && binding.Field.Measure() != Measure.Text
        && (!layout.Table.UsesNullMarks || (text[0] == '-' && binding.Field is Field.Distance or Field.CentreDistance or Field.EndDistance
            or Field.WeldDistance or Field.UpstreamOffset or Field.DownstreamOffset or Field.SeamDistance));

    private Cell CellOf(Binding binding) => binding.Part is not { } part ? row.Line[binding.Column.Index]
        : row.Line[binding.Column.Index].Text.Split(['x', 'X', '×', 'х', '*'], StringSplitOptions.TrimEntries) is { Length: > 1 } parts
            ? new Cell(parts.ElementAtOrDefault(part) ?? "")
            : row.Line[binding.Column.Index];

    private double Scaled(Binding binding, Cell cell)
    {
        var (number, unit) = Number(binding, cell);
        return number * unit.Factor;
    }

    private (double Number, ColumnUnit Unit) Number(Binding binding, Cell cell)
    {
        if (binding.UnitColumn is { } beside) cell = cell with { Text = $"{cell.Text} {row.Line[beside.Index].Text}".TrimEnd() };
        var (number, unit) = (row.Parse(binding.Column, cell), binding.Unit);
        if (number is null && Annotated().Match(cell.Text) is { Success: true } marked)
            number = row.Parse(binding.Column, cell = new Cell(marked.Groups[1].Value));
        if (number is null && ColumnUnits.SplitCell(cell.Text) is var (digits, written)
            && ColumnUnit.Of(written, binding.Field.Measure()) is { } own)
            (number, unit) = (row.Parse(binding.Column, cell with { Text = digits }), own);

        if (number is null)
            throw Error(binding, $"\"{cell.Text}\" is not a number.", "Write a number, or leave the cell empty if the value is not known.");
        if (unit is null) throw Error(binding, "The header gives no unit.", ColumnUnits.Remedy(binding));
        return Math.Abs(number.Value * unit.Factor) < LongestMm
            ? (number.Value, unit)
            : throw Error(binding, $"{cell.Text} is too large.", "Correct it.");
    }

    private double NotNegative(Binding binding, double value) =>
        value >= 0 ? Math.Round(value, 9) : throw Error(binding, $"{Text(binding)} is negative.", "Give the size as a positive number.");

    // A surveyor's 12+34.5 is 1234.5, and 12+345 under a header in kilometres is 12,345 m.
    private double? Station(Binding binding)
    {
        var text = CellOf(binding).Text;
        if (text.IndexOf('+') < 1 || binding.Unit is not { } unit || Stationing().Match(text) is not { Success: true } match) return null;
        var digits = row.Parse(binding.Column, new Cell(match.Groups[1].Value + match.Groups[2].Value.Replace(',', '.'), IsNumber: true));
        return digits * (unit.Symbol == "km" ? 1000 : unit.Factor);
    }

    [GeneratedRegex(@"^([0-9]{1,4}(?:[.,][0-9]+)?) ?%? ?[-–] ?([0-9]{1,4}(?:[.,][0-9]+)?) ?(?:%|\p{L}*)$")]
    private static partial Regex Range();

    // "46*" and "22 (1)" point to a footnote.
    [GeneratedRegex(@"^(.*[0-9%]) ?(?:\*+|[†‡¹²³]|(?<= )\([1-9a-e]\))$")]
    private static partial Regex Annotated();

    [GeneratedRegex(@"^(?:(?:ПК|[Kk][MmPp]?|PK) ?)?(-?[0-9]{1,7}) ?\+ ?([0-9]{2,3}(?:[.,][0-9]+)?)$")]
    private static partial Regex Stationing();
}
