using System.Text.Json;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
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
    public void Every_plot_and_table_can_be_written_at_each_level(string sample)
    {
        var input = RecordCases.Sample(sample);
        foreach (var result in (Assessment[])[input.Assess(1), input.Assess()])
        {
            var plots = RecordReport.Sections(input, result).OfType<Figure>().ToList();
            Assert.NotEmpty(plots);
            Assert.All(plots, figure => Assert.DoesNotContain("NaN", figure.Plot.ToSvg()));
            Assert.All(RecordReport.Tables(result), table =>
            {
                table.Write(Stream.Null);
                Assert.Equal([table.Header.Count], table.Rows.Select(row => row.Length).Distinct());
            });
        }
    }

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, AssessmentJson.Options);

    private static T Stored<T>(T value) => JsonSerializer.Deserialize<T>(Json(value), AssessmentJson.Options);
}
