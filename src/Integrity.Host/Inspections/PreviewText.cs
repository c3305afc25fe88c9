using Integrity.Engineering;
using Integrity.Host.CommandLine;
using Integrity.Import.Inspections;
using Integrity.Reports.Content;

namespace Integrity.Host.Inspections;

internal static class PreviewText
{
    private const int TypesShown = 60;
    private const int WidestCell = 44;

    public static void Write(ImportPreview preview, TextWriter output, DisplayUnits units)
    {
        foreach (var sheet in preview.Sheets)
        {
            output.Write(sheet.Name is null ? preview.File : $"{preview.File}, sheet \"{sheet.Name}\"");
            if (sheet.Run is not null) output.Write($", {sheet.Run}");
            if (sheet.Name is not null && sheet.Role is { } role) output.Write($" ({role.Word().Replace('-', ' ')})");
            if (!sheet.ListsFeatures && preview.Imports) output.WriteLine(": not a list of features\n");
            else if (sheet.Columns.Count == 0 && preview.IsSurvey == true) output.WriteLine(": no header\n");
            else WriteSheet(sheet, output);
        }

        foreach (var run in preview.Runs)
        {
            output.WriteLine($"{run.Name}, {(run.Date is { } date ? $"made on {date:O}" : "not dated")}");
            if (run.Report is { } report && (report.Vendor ?? report.Tool) is not null)
                output.WriteLine($"  {PlainText.Clean(string.Join(", ", new[] { report.Vendor, report.Tool }.OfType<string>()))}");
            if (run.Readings is { } readings)
            {
                output.WriteLine($"  {run.Rows.Read:N0} rows: {run.Rows.Defects:N0} with readings, {run.Rows.Other:N0} other, {run.Rows.Skipped:N0} skipped");
                var least = units.Say(Statement.Of("least", $"least {Quantity.Mm(readings.LeastMm):0.##}"));
                output.WriteLine($"  {Format.Count(readings.Locations, "location")} on {Format.Count(readings.Dates, "date")}; {least}");
                foreach (var note in run.Notes) output.WriteLine($"  - {PlainText.Clean(units.ValueOf(note[(run.Name.Length + 2)..]))}");
                continue;
            }

            output.WriteLine(
                $"  {run.Rows.Read:N0} rows: {run.Rows.Defects:N0} defects, {run.Rows.Other:N0} other features, "
                    + $"{run.Rows.Skipped:N0} skipped");
            if (run.Rows.Defects > 0)
                output.WriteLine($"  {string.Join(", ", run.DefectsByType.Select(type => $"{type.Value:N0} {type.Key}"))}");
            output.WriteLine(
                $"  {run.Welds:N0} girth welds; {run.Repaired:N0} defects already repaired; {run.NotAssessable:N0} that cannot "
                    + "be assessed");
            foreach (var note in run.Notes) output.WriteLine($"  - {units.ValueOf(note[(run.Name.Length + 2)..])}");
        }
    }

    private static void WriteSheet(SheetPreview sheet, TextWriter output)
    {
        var separator = sheet.Separator switch { null => "", "\t" => ", tabs", var mark => $", separated by \"{mark}\"" };
        output.WriteLine($": header on row {sheet.HeaderRow}{(sheet.Encoding is null ? "" : $", {sheet.Encoding}")}{separator}\n");
        Columns.Print(output, ["", "Header", "Read as", "Unit", "Examples", "Note"], sheet.Columns.Select(column => new[]
        {
            column.Letter, Short(column.Header), column.Field == Field.Ignore ? column.Holds ?? "-" : column.Field.Word(), Short(column.Unit),
            Short(string.Join(" | ", column.Examples)), column.Note,
        }));
        output.WriteLine();
        if (sheet.Types.Count == 0) return;

        // Those that need the user's word come first.
        var types = sheet.Types.OrderBy(type => type.Type != FeatureKind.Unknown).Take(TypesShown);
        Columns.Print(output, ["Feature", "Read as", ">Rows"],
            types.Select(type => new[] { type.Text.Length > 0 ? Short(type.Text) : "(none)", type.Type.Word(), $"{type.Rows:N0}" }));
        if (sheet.Types.Count > TypesShown) output.WriteLine($"  and {sheet.Types.Count - TypesShown:N0} more, which --json lists");
        output.WriteLine();
    }

    private static string Short(string? text) => PlainText.Shorten(PlainText.Clean(text), WidestCell, line => line.Length);
}
