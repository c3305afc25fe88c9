using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;

namespace Integrity.Tests.Unit.Inspections;

public class StackedTableTests
{
    private const string Losses = "Metal loss\nJoint,Distance [m],Type,Depth [%],Length [mm],Width [mm]\n10,5,ML,40,60,20";
    private const string Dents = "Dents\nLength [mm],Depth [%],Distance [m]\n200,7,52";

    [Theory]
    [InlineData($"{Losses}\n\n{Dents}"), InlineData($"{Dents}\n\n{Losses}"), InlineData($"{Losses}\n{Dents}")]
    [InlineData($"{Dents}\n\nCracks\nDistance [m],Depth [mm],Length [mm]\nNone found\n\n{Losses}")]
    [InlineData($"{Losses}\n\n{Dents}\n\nSummary\nFeature type,Quantity\nMetal loss,1\nDent,1")]
    public void Each_table_is_read_by_its_own_header(string tables)
    {
        var text = $"Run date,2025-03-14\n\n{tables}";
        foreach (var run in new[] { Imports.Read(text), Imports.Read(Imports.Workbook(("Report", text))) })
        {
            Assert.Equal(new DateOnly(2025, 3, 14), run.Date);
            Assert.Equal([(DefectType.MetalLoss, 5, 4), (DefectType.Dent, 52, 35)], Found(run));
        }
    }

    [Fact]
    public void A_table_is_found_far_down_a_long_sheet()
    {
        var welds = string.Concat(Enumerable.Range(1, 2100).Select(joint => $"\n{10 + joint},{12 * joint},Weld,,,"));

        Assert.Equal([(DefectType.MetalLoss, 5, 4), (DefectType.Dent, 52, 35)], Found(Imports.Read($"{Losses}{welds}\n\n{Dents}")));
    }

    [Fact]
    public void Tables_under_different_years_are_runs()
    {
        const string header = "Distance [m],Type,Depth [%],Length [mm]";

        var runs = Imports.ReadAll(Imports.File($"2018 run\n{header}\n5,ML,20,40\n\n2025 run\n{header}\n5,ML,70,60"));

        Assert.Equal([(2018, 2), (2025, 7)], runs.Select(run => (run.Date.Value.Year, Math.Round(run.Defects.Single().DepthMm.Value))));
    }

    [Fact]
    public void Tables_may_stand_side_by_side() => Assert.Equal(
        [(DefectType.MetalLoss, 5, 4), (DefectType.MetalLoss, 9, 2), (DefectType.Dent, 52, 35)],
        Found(Imports.Read("Metal loss,,,,Dents,,\nDistance [m],Depth [%],Length [mm],,Distance [m],Depth [%],Length [mm]\n"
            + "5,40,60,,52,7,200\n9,20,30,,,,")));

    [Fact]
    public void A_list_may_go_on_to_the_next_sheet_without_a_header() => Assert.Equal(
        [(DefectType.MetalLoss, 5, 4), (DefectType.MetalLoss, 17.5, 8.5)],
        Found(Imports.Read(Imports.Workbook(("Part 1", $"{Losses}\n20,12,Weld"), ("Part 2", "20,17.5,ML,85,60,20\n30,24,Weld")))));

    [Fact]
    public void Flaws_under_no_header_are_not_passed_over() => Assert.Contains(
        "seems to list defects", Assert.Throws<Engineering.BadInputException>(
        () => Imports.Read(Imports.Workbook(("Part 1", Losses), ("Part 2", "ML,17.5,85,60,3:00\nWeld,24.1,1,2,\nWeld,36.2,1,2,")))).Message);

    [Fact]
    public void One_table_can_be_left_out() => Assert.Equal(
        [(DefectType.MetalLoss, 5, 4)],
        Found(Imports.Read(Imports.Workbook(("Report", $"{Losses}\n\n{Dents}")), new() { SkippedSheets = ["Report / Dents"] })));

    [Fact]
    public void A_weld_match_aligns_runs_that_list_no_welds()
    {
        const string header = "Distance [m],Type,Depth [%],Length [mm]";
        var runs = Imports.ReadAll(Imports.Workbook(
            ("2018", $"{header}\n305,ML,20,40"), ("2025", $"{header}\n5,ML,30,40"),
            ("Weld match", "2025 Weld No,2025 Distance [m],2018 Weld No,2018 Distance [ft]\n10,0,7,984.25\n20,12,8,1023.62")));

        var match = new RunMatch(Imports.Line, runs[0], [], runs[1], [], Work.Quiet);

        Assert.Equal(0, match.Partners[0]?.Index);
    }

    private static IEnumerable<(DefectType, double, double)> Found(Inspection run) =>
        run.Defects.Select(defect => (defect.Type, defect.DistanceM.Value, Math.Round(defect.DepthMm.Value, 6)))
            .OrderBy(found => found.Item2);
}
