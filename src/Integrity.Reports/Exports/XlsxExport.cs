using System.Text.Json;
using ClosedXML.Excel;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;

namespace Integrity.Reports.Exports;

internal static class XlsxExport
{
    private const int LongestCell = 32_767;
    private const int WidestColumn = 70;

    /// <summary>A sheet for each table. Numbers and dates are typed, and text never becomes a formula. Leaves the stream open.</summary>
    public static void Write(Stream stream, params IEnumerable<CsvTable> tables)
    {
        using var workbook = new XLWorkbook();
        foreach (var table in tables) Fill(workbook.AddWorksheet(table.Name), table);

        // The library needs to seek, which a response stream cannot.
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(stream);
    }

    private static void Fill(IXLWorksheet sheet, CsvTable table)
    {
        var widths = table.Header.Select(name => name.Length + 4).ToArray();
        foreach (var (row, values) in table.Rows.Prepend([.. table.Header]).Index())
        {
            foreach (var (column, value) in values.Index())
            {
                var cell = sheet.Cell(row + 1, column + 1);
                cell.Value = ValueOf(value);
                if (cell.Value.IsDateTime) cell.Style.DateFormat.Format = "yyyy-mm-dd";
                widths[column] = Math.Max(widths[column], (value?.ToString()?.Length ?? 0) + 2);
            }
        }

        // Measuring text would need fonts on the machine.
        foreach (var (column, width) in widths.Index()) sheet.Column(column + 1).Width = Math.Min(width, WidestColumn);
        sheet.Row(1).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
        sheet.RangeUsed()!.SetAutoFilter();
    }

    private static XLCellValue ValueOf(object? value) => value switch
    {
        null => Blank.Value,
        double number => number,
        int number => number,
        bool flag => flag ? "yes" : "no",
        DateOnly { Year: > 1900 } date => date.ToDateTime(TimeOnly.MinValue),
        DateOnly date => date.ToString("O"),
        Enum word => JsonNamingPolicy.KebabCaseLower.ConvertName(word.ToString()),
        _ => PlainText.Clean(value.ToString()) is var text && text.Length > LongestCell
            ? $"{text[..(LongestCell - 50)]}… (cut: see the CSV)"
            : text,
    };
}
