using System.IO.Compression;
using System.Text;
using Integrity.Engineering;
using Integrity.Import;
using Integrity.Import.Tables;

namespace Integrity.Tests.Unit.Tables;

public class TableTests
{
    [Theory]
    [InlineData(65001, true), InlineData(65001, false), InlineData(1200, true), InlineData(1200, false), InlineData(1201, true),
        InlineData(1201, false)]
    [InlineData(1251, false), InlineData(866, false), InlineData(21866, false)]
    public void Encodings_are_detected(int page, bool marked)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var encoding = Encoding.GetEncoding(page);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("name;load\r\nПотеря металла;1,5\r\n")];

        var table = TableFile.Open(new SourceFile("t.csv", bytes), ["name", "load"]);

        Assert.Equal("Потеря металла", table.Rows().Single().Text(table.Require("name")));
    }

    [Theory]
    [InlineData("name,load\na,1.5\nb,1234.5", 2)]
    [InlineData("name\tload\ra\t1.5\rb\t1 234.5\r", 2)]
    [InlineData("name|load\na|1.5\nb|1.2345e3", 2)]
    [InlineData("name load\na 1.5\nb 1234.5", 2)]
    [InlineData("sep=;\nname;load\na;1,5\nb;1.234,5", 2)]
    [InlineData("name, load\n\"a, \"\"x\"\"\", \"1,5\"\nb 6\" ,\"1234,5\"", 2)]
    [InlineData("A title, with a comma\n\n;;\n NAME ;Load [kN];\na; 1,5 ;\n ; \nb;1\u00A0234,5;", 5)]
    [InlineData("name,load\n,[kN]\n", 0)]
    [InlineData("name,load [kN]\n,[kN]\na,1.5\nb,1234.5", 3)]
    [InlineData("load\n1,5\n1234,5", 2)]
    public void Separators_titles_and_decimal_marks_do_not_matter(string text, int firstRow)
    {
        var table = Open(text);

        Assert.Equal(firstRow == 0 ? [] : [1.5, 1234.5], table.Rows().Select(row => row.RequiredValue(table.Require("load"))));
        Assert.Equal(firstRow, table.Rows().Select(row => row.Number).FirstOrDefault());
    }

    [Theory]
    [InlineData("name;load\na;1,234", 1.234)]
    [InlineData("name,load\na,1.234", 1.234)]
    [InlineData("name,load\na,\"1,234\"\nb,0.5", 1234)]
    [InlineData("name;load\na;1.234\nb;2.345,5", 1234)]
    public void Other_cells_settle_what_a_mark_means(string text, double expected) =>
        Assert.Equal(expected, Open(text).Rows().First().Value(Open(text).Require("load")));

    [Theory]
    [InlineData("name,load\na,\"1,234\"", "row 2, column \"load\": In \"1,234\"")]
    [InlineData("name;load\na;1.234\nb;0,5", "row 2, column \"load\": In \"1.234\"")]
    [InlineData("name;load\na;2.123\nb;950", "row 2, column \"load\": In \"2.123\"")]
    [InlineData("name,load\na,1.2.3", "not a number")]
    [InlineData("name,load\na,1\nb,1,5", "row 3: The row has 3 cells")]
    [InlineData("name,load,note\na,1,\nb,1,\nc,1,5,", "row 4: The row has 4 cells")]
    [InlineData("name,load\n\"a,1\nb,2\nc,3\n", "row 2: A quote")]
    [InlineData("name,load,note\n\"a,1,x\nb,2,y\nc\",3,z\n", "row 2: A quote")]
    [InlineData("name,x,load,note\na,1,120,\nb,1,120,\nc,1,12", "row 4: The file ends")]
    [InlineData("name,load,Load\na,1,2", "both mean")]
    [InlineData("name,weight\na,1", "no column \"load\"")]
    [InlineData(" \n\n", "empty")]
    [InlineData("%PDF-1.7", "not a table")]
    [InlineData("PK\u0003\u0004 cut short", "damaged")]
    public void What_cannot_be_read_safely_is_refused(string text, string expected) =>
        Assert.Contains(expected, Refusal(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData("Log Dist. [ft.]", "log dist", "ft")]
    [InlineData("JointLength_m", "joint length", "m")]
    [InlineData("depth_pct", "depth", "%")]
    [InlineData("Depth\n(% WT)", "depth wt", "%")]
    [InlineData("Length in mm", "length", "mm")]
    [InlineData("Глибина [мм]", "глибина", "mm")]
    [InlineData("Давление, кгс/см2", "давление", "kgf/cm^2")]
    [InlineData("Speed [ft/s]", "speed", "ft/s")]
    [InlineData("Seam position (TFI)", "seam position tfi", null)]
    public void A_header_parts_into_name_and_unit(string header, string name, string? unit) =>
        Assert.Equal((name, unit), HeaderText.Split(header));

    [Theory]
    [InlineData("0 1.5\n1 -2\n2 3\n", 2), InlineData("1 234.5\n2 345.5\n12\n", 1)]
    public void A_series_needs_no_header(string text, int columns) => Assert.Equal(columns, TableFile.Open(
        new SourceFile("t.txt", Encoding.UTF8.GetBytes(text)), [], new TableOptions { HeaderIsOptional = true }).Columns.Count);

    [Fact]
    public void Limits_are_refused_by_name()
    {
        Assert.Contains("5,000,000 rows", Refusal([.. Enumerable.Repeat((byte)'\n', TableLimits.Rows + 2)]));
        Assert.Contains("1,000 columns", Refusal(Encoding.UTF8.GetBytes("name,load" + new string(',', TableLimits.Columns))));
        Assert.Contains("32,767 characters", Refusal(Encoding.UTF8.GetBytes("name,load\n" + new string('x', 200_000) + ",1\n")));
    }

    [Fact]
    public void A_workbook_that_unpacks_beyond_the_limit_is_not_opened()
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create)) archive.CreateEntry("xl/workbook.xml").Open().Dispose();
        var bytes = stream.ToArray();
        // The unpacked length stands 24 bytes into the entry's record in the directory.
        BitConverter.GetBytes(3_000_000_000).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);

        Assert.Contains("unpacks to more than 2 GiB", Refusal(bytes));
    }

    [Fact]
    public void An_old_binary_workbook_is_read()
    {
        // BIFF2: a record is its type, its length and its data; a cell's data starts with row, column and three bytes of format.
        static byte[] Record(byte type, params byte[] data) => [type, 0, (byte)data.Length, 0, .. data];
        static byte[] Label(byte column, string text) =>
            Record(4, [0, 0, column, 0, 0, 0, 0, (byte)text.Length, .. Encoding.ASCII.GetBytes(text)]);
        byte[] bytes =
        [
            .. Record(9, 2, 0, 0x10, 0), .. Label(0, "name"), .. Label(1, "load"),
            .. Record(3, [1, 0, 1, 0, 0, 0, 0, .. BitConverter.GetBytes(1.125)]), .. Record(10),
        ];

        var table = TableFile.Open(new SourceFile("t.xls", bytes), ["name", "load"]);

        Assert.Equal(1.125, table.Rows().Single().Value(table.Require("load")));
    }

    private static Table Open(string text) => TableFile.Open(new SourceFile("t.csv", Encoding.UTF8.GetBytes(text)), ["name", "load"]);

    private static string Refusal(byte[] bytes) => Assert.Throws<BadInputException>(() =>
    {
        var table = TableFile.Open(new SourceFile("t.csv", bytes), ["name", "load"]);
        return table.Rows().Select(row => row.Value(table.Require("load"))).ToList();
    }).Message;
}
