using System.IO.Compression;
using System.Text;
using Integrity.Engineering;
using Integrity.Import;
using Integrity.Import.Records;
using Integrity.Import.Tables;
using Integrity.Tests.Unit.Inspections;

namespace Integrity.Tests.Unit.Tables;

public class FormatTests
{
    [Theory]
    [InlineData("xl/workbook.bin", "XLSB"), InlineData("content.xml", "ODS"), InlineData("tally.csv", "ZIP archive")]
    public void An_archive_of_another_format_is_named(string entry, string name)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create)) archive.CreateEntry(entry).Open().Dispose();

        Assert.Contains(name, Refusal(new SourceFile("run.xlsx", bytes.ToArray())));
    }

    [Theory]
    [InlineData("<?xml version=\"1.0\"?>\n<Features><Feature depth=\"3\"/></Features>", "an XML file")]
    [InlineData("<Workbook xmlns=\"urn:schemas-microsoft-com:office:spreadsheet\"></Workbook>", "Excel 2003")]
    [InlineData("<html><table><tr><td>1</td></tr></table></html>", "HTML")]
    public void Markup_is_named(string text, string name) => Assert.Contains(name, Refusal(Imports.File(text, "run.xls")));

    [Theory]
    [InlineData("<c r=\"B2\"><f>1+2</f><v>3</v></c>", "3"), InlineData("<c r=\"B2\" t=\"str\"><f>\"\"</f><v></v></c>", null)]
    [InlineData("<c r=\"B2\" t=\"e\"><f>NA()</f><v>#N/A</v></c>", "#N/A"), InlineData("<c r=\"B2\"><f>1+2</f><v/></c>", "refused")]
    [InlineData("<c r=\"B2\"><f t=\"shared\" si=\"0\"/></c>", "refused")]
    public void A_formula_reads_as_its_stored_value(string cell, string? expected)
    {
        var bytes = new MemoryStream();
        bytes.Write(Imports.Workbook(("T", "name,load\na,1")).Content);
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry("xl/worksheets/sheet1.xml").Delete();
            using var sheet = new StreamWriter(archive.CreateEntry("xl/worksheets/sheet1.xml").Open());
            sheet.Write("<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"><sheetData><row r=\"1\">"
                + "<c r=\"A1\" t=\"inlineStr\"><is><t>name</t></is></c><c r=\"B1\" t=\"inlineStr\"><is><t>load</t></is></c></row>"
                + $"<row r=\"2\"><c r=\"A2\"><v>7</v></c>{cell}</row></sheetData></worksheet>");
        }

        var file = new SourceFile("t.xlsx", bytes.ToArray());
        if (expected == "refused") Assert.Contains("does not hold its result", Refusal(file));
        else Assert.Equal(expected, Assert.Single(Loads(file)));
    }

    [Theory]
    [InlineData("# rig 4\n# time force\n0 1\n1 -2\n2 3", "force"), InlineData("% a, b, c\ntime,force\n0,1\n1,-2\n2,3", "force")]
    [InlineData("// \"rig\n1\n-2\n3", null), InlineData("#,force\n1,1\n2,-2\n3,3", null)]
    [InlineData("Rig 4, second try\n  time  force\n  0     1\n  1     -2\n  2     3", "force")]
    [InlineData("force\n-9999\n1\n-2\n-9999.0\n3", null)]
    public void Comments_and_a_loggers_mark_are_no_loads(string text, string? column) =>
        Assert.Equal([1, -2, 3], SeriesReader.Read(Imports.File(text), column).Values);

    [Fact]
    public void A_true_load_of_minus_9999_is_kept() =>
        Assert.Equal([12000, -9999, -11000], SeriesReader.Read(Imports.File("force\n12000\n-9999\n-11000"), null).Values);

    [Fact]
    public void A_Chinese_code_page_is_detected()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var bytes = Encoding.GetEncoding(936).GetBytes("绝对距离(m),特征类型,深度(%),长度(mm)\n5,金属损失,50,40\n");

        Assert.Equal(5, Assert.Single(Imports.Read(new SourceFile("run.csv", bytes)).Defects).DepthMm);
    }

    private static List<string> Loads(SourceFile file)
    {
        var table = TableFile.Open(file, ["name", "load"]);
        return [.. table.Rows().Select(row => row.Text(table.Require("load")))];
    }

    private static string Refusal(SourceFile file) => Assert.Throws<BadInputException>(() => Loads(file)).Message;
}
