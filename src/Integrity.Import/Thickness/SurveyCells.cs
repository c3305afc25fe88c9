using System.Text.RegularExpressions;
using Integrity.Engineering.Thickness;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>Reads the walls in a table's cells, in millimetres.</summary>
internal sealed partial class SurveyCells
{
    private readonly SurveySheet sheet;
    private readonly SurveyColumn? unitColumn;
    private readonly Dictionary<SurveyColumn, double> factors = [];

    public SurveyCells(SurveyLayout layout, SurveySheet sheet, int headerRow)
    {
        this.sheet = sheet;
        unitColumn = layout.Of(Role.Unit).FirstOrDefault();
        var walls = layout.Columns.FindAll(column =>
            column.Role is Role.Thickness or Role.Minimum or Role.Nominal or Role.Required or Role.PitDepth
            || (column.Role == Role.Loss && column.Unit != "%" && !column.Texts.Any(text => text.EndsWith('%'))));
        var said = layout.Readings.Select(column => column.Unit).OfType<string>().Where(unit => unit != "%").Distinct().ToList();
        IEnumerable<SurveyColumn> Like(SurveyColumn column) =>
            said.Count == 0 && layout.Of(Role.Thickness) is [_, ..] readings ? readings : layout.Of(Role.Nominal).DefaultIfEmpty(column);
        foreach (var column in walls)
        {
            column.Unit ??= InCells(column) ?? (said is [var shared] ? shared : null)
                ?? unitColumn?.Texts.FirstOrDefault(text => SurveySheet.Factor(text) is not null)
                ?? sheet.UnitFor([.. Like(column).SelectMany(wall => wall.Numbers)], headerRow, column.Column);
            factors[column] = SurveySheet.Factor(column.Unit)
                ?? throw sheet.Refusal(headerRow, column.Column)($"\"{column.Unit}\" is not a unit of thickness.", "Use mm, in or mil.");
        }
    }

    /// <summary>Null where no reading was taken. Any other text might tell of a thin wall, so it is refused.</summary>
    public static (double Value, string? Unit)? Reading(SurveySheet sheet, Line line, Column column)
    {
        var cell = line[column.Index];
        if (cell.IsEmpty) return null;
        if (sheet.Measure(cell, column.Index) is { } measure) return measure;
        if (RemarkWords.NoReading().IsMatch(cell.Text) && RemarkWords.MarkOf(cell.Text) != ReadingMark.Breached) return null;

        var isBreach = RemarkWords.MarkOf(cell.Text) == ReadingMark.Breached || cell.Text[0] is '<' or '≤';
        throw sheet.Refusal(line.Number, column)($"\"{cell.Text}\" is not a reading.", isBreach
            ? "Give the least wall that was measured, and write \"hole\" or \"leak\" in a column of remarks if there is one."
            : cell.Text == Cell.Uncalculated
                ? "Open the workbook in a spreadsheet and save it, so that its formulas have values."
                : "Write one number, or leave the cell empty if none was taken.");
    }

    /// <summary>With whether its millimetres might really be inches.</summary>
    public (double Mm, bool MayBeInches)? Reading(Line line, SurveyColumn column)
    {
        if (Reading(sheet, line, column.Column) is not var (value, own)) return null;
        var factor = FactorOn(line, column);
        if (own is not null && SurveySheet.Factor(own) != factor)
        {
            throw sheet.Refusal(line.Number, column.Column)(
                $"\"{line[column.Index].Text}\" is in {own}, but the column is in {column.Unit}.", "Use one unit in the column.");
        }

        return (Math.Round(value * factor, 6), own is null && factor == 1);
    }

    /// <summary>A nominal or required wall, or a pit's depth. Words such as "STD" give none.</summary>
    public double? Size(Line line, SurveyColumn? column)
    {
        if (column is null) return null;
        if (sheet.Measure(line[column.Index], column.Index) is ( > 0 and var value, var own))
            return Math.Round(value * (SurveySheet.Factor(own) ?? FactorOn(line, column)), 6);
        return InchFraction().Match(line[column.Index].Text) is { Success: true, Groups: var parts }
            ? Math.Round(25.4 * int.Parse(parts[1].Value) / int.Parse(parts[2].Value), 6)
            : null;
    }

    /// <summary>A pit's depth. Figures that are not one number are refused, unless they only say that it is slight.</summary>
    public double? Depth(Line line, SurveyColumn column)
    {
        var cell = line[column.Index];
        var isUnclear = cell.Text.Any(char.IsAsciiDigit) && cell.Text[0] is not ('<' or '≤') && !Cell.IsError(cell.Text)
            && (sheet.Measure(cell, column.Index) is null || cell.Text.Contains('/') || cell.Text.Contains(';'))
            && !InchFraction().IsMatch(cell.Text);
        return isUnclear
            ? throw sheet.Refusal(line.Number, column.Column)(
                $"\"{cell.Text}\" is not a depth.", "Write one number: that of the deepest pit.")
            : Size(line, column);
    }

    private double FactorOn(Line line, SurveyColumn column) => unitColumn is null || line[unitColumn.Index].IsEmpty
        ? factors[column]
        : SurveySheet.Factor(line[unitColumn.Index].Text)
            ?? throw sheet.Refusal(line.Number, unitColumn.Column)($"\"{line[unitColumn.Index].Text}\" is not a unit of thickness.",
                "Use mm, in or mil.");

    private string? InCells(SurveyColumn column) =>
        column.Texts.Select(text => sheet.Measure(new Cell(text), column.Index)?.Unit).FirstOrDefault(unit => unit is not null);

    [GeneratedRegex(@"^([0-9]?[13579])/(2|4|8|16|32|64) ?(""|in\.?)?$")]
    private static partial Regex InchFraction();
}
