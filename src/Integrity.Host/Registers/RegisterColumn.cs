using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Host.Forms;
using Integrity.Import.Records;
using Integrity.Import.Tables;
using Integrity.Reports.Csv;

namespace Integrity.Host.Registers;

/// <summary>A column of a register: the key that it holds, and the unit of its plain numbers.</summary>
internal sealed partial record RegisterColumn(Column Column, FormField Field, string? Unit)
{
    /// <summary>Null if the header names no key.</summary>
    public static RegisterColumn? Of(Column column)
    {
        if (RegisterKeys.Find(column.Header) is { } whole) return new(column, whole, null);
        if (NameThenBracket().Match(column.Header) is { Success: true } parts && RegisterKeys.Find(parts.Groups[1].Value) is { } field)
            return new(column, field, parts.Groups[2].Value.Trim() is not ("" or "-") and var unit ? Usual(unit) : null);

        // Without brackets, "tag m" or "name in" would pass for a key with a unit.
        return column.Unit is not null && RegisterKeys.Find(column.Name) is { Type: FieldType.Quantity } measured
            ? new(column, measured, column.Unit)
            : null;
    }

    public void CheckUnit(string place)
    {
        if (Unit is null) return;
        if (Field.Type == FieldType.Number
            && !HeaderText.Words($"{Field.Key} {Field.Label}").Contains(Unit, StringComparer.OrdinalIgnoreCase))
            throw new BadInputException(
                place, $"This is a plain number, and \"{Unit}\" would not be converted.", "Take the unit out of the header.");

        if (Field.Type != FieldType.Quantity) return;
        RegisterValues.Dimensions.FirstOrDefault(dimension => Field.Choices.All(unit => dimension.Find(unit) is not null))?.Parse(
            $"1 {Unit}", place);
    }

    /// <summary>The value of a filled cell, as structure.json would hold it.</summary>
    public JsonNode Read(Row row, string headerPlace)
    {
        var text = row.RequiredText(Column);
        if (Cell.IsError(text)) throw row.Error(Column, $"The cell holds the error {text}.", "Mend its formula, or type the value.");

        // An export puts an apostrophe before text that a spreadsheet would run.
        if (text is ['\'', .. var guarded] && CsvTable.AsText(guarded) == text) text = guarded;
        if (Field.Type != FieldType.Text && text is ['{' or '[', ..]) return Json(row, text);

        return Field.Type switch
        {
            FieldType.Number => row.RequiredValue(Column),
            FieldType.Quantity => Quantity(row, text, headerPlace),
            FieldType.Flag =>
                YesOrNo.Read(row, Column) ?? throw row.Error(Column, $"\"{text}\" is not yes or no.", "Write one, or leave it empty."),
            FieldType.Date => row.Date(Column)!.Value.ToString("O"),
            FieldType.Choice => Field.Choices.FirstOrDefault(choice => HeaderText.Key(choice) == HeaderText.Key(text)) ?? text,
            FieldType.Words or FieldType.Files =>
                FieldText.List(text.Split([';', ',', '|', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
                    word => word),
            FieldType.Either => Either(row, text),
            FieldType.Text => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            FieldType.Numbers or FieldType.Grid or FieldType.Rows =>
                throw row.Error(Column, "This key holds a list.", "Write it as in structure.json, within square brackets."),
            _ => text,
        };
    }

    private static string Usual(string unit) =>
        RegisterValues.Dimensions.Select(dimension => dimension.Find(unit)?.Symbol).OfType<string>().FirstOrDefault()
        ?? HeaderText.KnownUnit(unit) ?? unit;

    private static string Join(double number, string unit) => $"{number.ToString("G15", CultureInfo.InvariantCulture)} {unit}";

    private JsonNode Either(Row row, string text)
    {
        if (row.Parse(Column, row.Line[Column.Index]) is { } number) return Unit is null ? number : Join(number, Unit);
        return bool.TryParse(text, out var flag) ? flag : text;
    }

    /// <summary>A unit in the cell goes before that of the header.</summary>
    private string Quantity(Row row, string text, string headerPlace)
    {
        if (row.Parse(Column, row.Line[Column.Index]) is { } number)
        {
            return Unit is not null
                ? Join(number, Unit)
                : throw new BadInputException(
                    headerPlace, "The header gives no unit.",
                        $"Add one, as in \"{Column.Header} [{Field.Choices[0]}]\", or write it in each cell.");
        }

        return NumberThenUnit().Match(text) is { Success: true } parts && row.Parse(Column, Cell.Of(parts.Groups[1].Value)) is { } own
            ? Join(own, Usual(parts.Groups[2].Value))
            : throw row.Error(Column, $"\"{text}\" is not a number.", "Write a number, with its unit if that is not the header's.");
    }

    private JsonNode Json(Row row, string text)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: new() { AllowTrailingCommas = true, AllowDuplicateProperties = false })!;
        }
        catch (JsonException error)
        {
            throw row.Error(Column, $"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]}", "Write it as in structure.json.");
        }
    }

    [GeneratedRegex(@"^(.+?)\s*[\[(](.*)[\])]\W*$")]
    private static partial Regex NameThenBracket();

    [GeneratedRegex(@"^([+\-−]?[\d.,][\d.,\s]*(?:[eE][+-]?\d+)?)\s*([^\d\s.,/].*)$")]
    private static partial Regex NumberThenUnit();
}
