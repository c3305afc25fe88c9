using System.Text;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Reports.Csv;

namespace Integrity.Tests.Unit.Reports;

public class CsvTableTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1"), InlineData("+1", "'+1"), InlineData("-A1", "'-A1"), InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("  =1", "'  =1"), InlineData("a;=1", "\"a;=1\""), InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("Тріщина", "Тріщина")]
    [InlineData(-1.5, "-1.5"), InlineData(-2, "-2"), InlineData(0.1 + 0.2, "0.3"), InlineData(DefectStatus.NotAssessable, "not-assessable")]
    public void Text_stays_text_and_numbers_stay_numbers(object value, string field) =>
        Assert.Equal($"\uFEFFname\r\n{field}\r\n", Written(new CsvTable("test", ["name"], [[value]])));

    [Fact]
    public void NaN_is_refused() => Assert.Throws<InvalidOperationException>(() => Written(new CsvTable("test", ["name"], [[double.NaN]])));

    [Fact]
    public void The_defect_table_holds_every_defect_with_the_unknown_and_the_worst_first()
    {
        var repaired = Made.Defect(2, 0.5) with { Status = DefectStatus.Repaired };
        var result = Made.Result(Verdict.NotFit, repaired, Made.Defect(3), Made.Defect(4, 0.9), Made.Unassessed(5, "No depth."));

        Assert.Equal([5, 4, 3, 2], AssessmentTables.Defects(result).Rows.Select(row => (int)row[0]));
    }

    private static string Written(CsvTable table)
    {
        using var stream = new MemoryStream();
        table.Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
