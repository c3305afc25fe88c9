using System.Text.Json;
using ClosedXML.Excel;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Import.Records;
using Integrity.Reports.Content;
using Integrity.Reports.Records;

namespace Integrity.Tests.Unit.Records;

public class SampleTests
{
    public static TheoryData<string> Samples => ["brake-disc", "vehicle-frame", "tractor", "fleet", "fleet/published"];

    [Theory]
    [MemberData(nameof(Samples))]
    public void Storing_the_records_and_each_step_changes_nothing(string sample)
    {
        var input = RecordCases.Sample(sample);
        var stored = input with { Inspections = [.. input.Inspections.Select(Stored)] };

        var result = Stored(Levels.Screen(stored, Work.Quiet));
        result = Stored(Levels.Rank(stored, Stored(Levels.Estimate(stored, result, Work.Quiet)), Work.Quiet));

        Assert.Equal(Json(input.Assess()), Json(Stored(Levels.Plan(stored, result, Work.Quiet))));
    }

    [Theory]
    [InlineData("brake-disc"), InlineData("vehicle-frame"), InlineData("tractor"), InlineData("fleet/published")]
    public void Carrying_out_the_orders_makes_the_asset_fit(string sample)
    {
        var input = RecordCases.Sample(sample);
        var before = input.Assess();

        var after = (input with { Repairs = [.. before.Repairs.Select(order => new CompletedRepair(input.Latest.Id, order, input.AsOf))] })
            .Assess();

        Assert.Equal((Verdict.NotFit, Verdict.Fit), (before.Verdict, after.Verdict));
        Assert.Empty(after.Repairs);
        Assert.Equal(before.Repairs.Count, after.Defects.Count(item => item.Status == DefectStatus.Repaired));
        Assert.True(after.Plan.RiskBefore < before.Plan.RiskBefore / 10);
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Every_plot_and_table_can_be_written_at_each_level(string sample) => Assert.NotEqual(0, Write(RecordCases.Sample(sample)));

    [Theory]
    [InlineData(Made.Part, Made.Parts + "a,,\n"), InlineData(Made.Part, Made.Parts + "a,10,0\nb,10,0\nc,10,0\n")]
    [InlineData(Made.Part, Made.Parts + "a,-1e9,1e9\nb,9,0.1\nc,9.5,0.2\n")]
    [InlineData(Made.Frame, Made.Zones + "a,10,10,1e9,1\nb,10,10,1,1e9\nc,1,1,1,0.001\n")]
    [InlineData(Made.Fleet, Made.Log + "1,0,,,\n"), InlineData(Made.Fleet, Made.Log + "1,90,failure,2026-11-01 10:00,\n")]
    [InlineData(Made.Fleet, Made.Log + "1,0.001,accident,2026-11-01 10:00,2026-11-01 10:01\n")]
    public void Extreme_records_give_a_report_and_are_not_fit(string structure, string records)
    {
        var input = RecordCases.Of(structure.Replace("\"nominal\": 10", "\"nominal\": 10, \"driftPerYear\": -100"), records);

        Write(input);

        Assert.NotEqual(Verdict.Fit, Stored(input.Assess()).Verdict);
    }

    [Fact]
    public void A_workbook_gives_the_same_records_as_text()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("log").Cell(1, 1).InsertData((object[][])
        [
            ["vehicle", "running [h]", "event", "failed", "restored"],
            [1, 90.5, "failure", new DateTime(2026, 5, 1, 22, 0, 0), new DateTime(2026, 5, 2, 0, 0, 0)],
            [2, 70, "accident", new DateTime(2026, 6, 1, 8, 15, 0), new DateTime(2026, 6, 1, 9, 45, 0)],
        ]);
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        var text = RecordCases.Of(
            Made.Fleet, $"{Made.Log}1,90.5,failure,2026-05-01 22:00,2026-05-02 00:00\n2,70,accident,2026-06-01 08:15,2026-06-01 09:45\n");

        var inspection = RecordAssets.ReadRecords(text.Asset, new SourceFile("log.xlsx", bytes.ToArray()), new());

        Assert.Equal(Json(text.Latest.Records), Json(inspection.Records));
    }

    /// <returns>How many plots were drawn.</returns>
    private static int Write(AssessmentCase input)
    {
        var drawn = 0;
        foreach (var result in (Assessment[])[input.Assess(1), input.Assess()])
        {
            var plots = RecordReport.Sections(input, result).OfType<Figure>().ToList();
            drawn += plots.Count;
            Assert.All(plots, figure => Assert.DoesNotContain("NaN", figure.Plot.ToSvg()));
            Assert.All(RecordReport.Tables(result), table =>
            {
                table.Write(Stream.Null);
                Assert.All(table.Rows, row => Assert.Equal(table.Header.Count, row.Length));
            });
        }

        return drawn;
    }

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, AssessmentJson.Options);

    private static T Stored<T>(T value) => JsonSerializer.Deserialize<T>(Json(value), AssessmentJson.Options);
}
