using System.Text;
using ClosedXML.Excel;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>Reads text and made-up workbooks as inspections of a 500 mm line with a 10 mm wall.</summary>
internal static class Imports
{
    public static Structure Line { get; } = SyntheticRuns.Line with { Geometry = new Geometry(new Length(10), new Length(500)) };

    public static SourceFile File(string text, string name = "run.csv") => new(name, Encoding.UTF8.GetBytes(text + "\n"));

    public static Inspection Read(string text, ImportOptions options = null) => Read(File(text), options);

    public static Inspection Read(SourceFile file, ImportOptions options = null)
    {
        var run = Assert.Single(ReadAll(file, options));
        Assert.Equal(run.Rows.Read, run.Rows.Defects + run.Rows.Other + run.Rows.Skipped);
        Assert.Equal(run.Rows.Defects, run.Defects.DistinctBy(defect => defect.Id).Count());
        return run;
    }

    public static IReadOnlyList<Inspection> ReadAll(SourceFile file, ImportOptions options = null) =>
        InspectionReader.Read(Line, file, options ?? new ImportOptions());

    public static Defect Only(string text, ImportOptions options = null) => Assert.Single(Read(text, options).Defects);

    public static string Refusal(string text, ImportOptions options = null) =>
        Assert.Throws<BadInputException>(() => Read(text, options)).Message;

    public static Dictionary<string, string> Pairs(params string[] pairs) =>
        pairs.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>Cells are parted by commas, and those that are numbers are stored as numbers.</summary>
    public static SourceFile Workbook(params (string Name, string Rows)[] sheets) => Workbook(book =>
    {
        foreach (var (name, rows) in sheets)
        {
            var sheet = book.AddWorksheet(name);
            foreach (var (row, line) in rows.Split('\n').Index())
            {
                foreach (var (column, text) in line.Split(',').Index().Where(cell => cell.Item.Length > 0))
                    sheet.Cell(row + 1, column + 1).Value = double.TryParse(text, out var number) ? number : text;
            }
        }
    });

    public static SourceFile Workbook(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return new SourceFile("report.xlsx", bytes.ToArray());
    }
}
