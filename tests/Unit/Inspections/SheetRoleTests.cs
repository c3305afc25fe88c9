using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Inspections;

public class SheetRoleTests
{
    private const string Header = "ID,Distance [m],Type,Depth [%],Length [mm],Wall [mm]\n";
    private const string Full = Header + "1,0,Weld,,,10\n2,5.25,ML,20,40,\n3,12,Weld,,,8\n4,15.5,ML,50,60,\n5,24,Weld,,,8";

    [Theory]
    [InlineData("Top 10", "Rank,Distance,Depth,Length\n1,15.5,50,60")]
    [InlineData("Syvimmät", "Matka,Syvyys,Pituus,Kello\n15.5,50,60,4:30")]
    [InlineData("Deepest", "Distance [ft],Depth [%]\n50.85,50")]
    [InlineData("AGM", "Name,Distance [m],Date,Time,Depth [m]\nM1,3,2019-04-01,10:15,1.2\nM2,20,2025-04-01,11:40,1.5")]
    [InlineData("Bends", "Distance [m],Type,Wall [mm],Joint\n4,Hot,19,1\n14,Cold,19,2")]
    [InlineData("Welds", "Weld no,Distance [m],Wall [mm]\n1,1.5,12\n2,13.6,12\n3,25.7,12")]
    [InlineData("Joints", "Joint,Distance [m],Joint length [m],Max depth [%]\n1,0,12,20\n2,12,12,50")]
    [InlineData("Tool specification", "Feature,POD,Depth [%],Length [mm]\nCrack,0.9,25,30\nPitting,0.9,10,15")]
    [InlineData("Repairs 2019", "Distance [m],Type,Date\n7,Recoat,2019-05-01\n9,Type B,2021-05-01")]
    [InlineData("Previous ILI", Header + "9,5.3,ML,15,30,")]
    [InlineData("Speed", "Distance [m],Speed [m/s]\n0,1.5\n900,2.5")]
    public void A_side_sheet_that_adds_no_flaw_changes_nothing(string name, string rows)
    {
        var run = Imports.Read(Imports.Workbook((name, rows), ("Listing", Full)));

        Assert.Equal([(5.25, 2, 10), (15.5, 4, 8)], run.Defects.Select(d => (d.DistanceM.Value, d.DepthMm.Value, d.WallMm.Value)));
        Assert.Equal((3, 24, null), (run.Welds.Count, run.ToM, run.Date));
    }

    [Theory]
    [InlineData("Top 10", "Rank,Distance,Depth,Length\n1,15.5,80,60")]
    [InlineData("Syvimmät", "Matka,Syvyys,Pituus,Kello\n18.5,50,60,4:30")]
    [InlineData("Summary", "Distance,Depth,Length\n18.5,85,60")]
    [InlineData("Cracks", "Matka,Syvyys,Pituus\n18.5,3,60")]
    public void A_side_sheet_with_a_flaw_of_its_own_is_never_passed_over(string name, string rows) => Assert.Contains(
        $"sheet \"{name}\"", Assert.Throws<BadInputException>(() => Imports.Read(Imports.Workbook((name, rows), ("Listing", Full)))).Place);

    [Fact]
    public void The_only_sheet_that_gives_the_wall_is_never_passed_over() =>
        Assert.Contains("no unit", Assert.Throws<BadInputException>(() =>
        Imports.Read(Imports.Workbook(("List", "Distance [m],Depth [%],Length [mm]\n5,50,40"),
            ("Welds", "Weld no,Distance [m],Wall\n1,0,6")))).Problem);

    [Theory]
    [InlineData("4,15.5,ML,70,60,,", 5.6, false), InlineData("4,15.5,ML,40,60,,", 4, false)]
    [InlineData("4,15.5,ML,50,60,,with crack", 4, true)]
    public void Where_a_copy_differs_the_graver_counts(string copy, double depthMm, bool hasProblem)
    {
        var run = Imports.Read(Imports.Workbook(("Listing", Full), ("Metal loss", Header.Replace("\n", ",Comment\n") + copy)));

        Assert.Equal((2, hasProblem), (run.Defects.Count, run.Defects[1].Problem is not null));
        Assert.Equal(depthMm, run.Defects[1].DepthMm.Value, 1e-9);
    }

    [Fact]
    public void A_sheet_of_digs_and_one_of_matches_add_to_the_listings_defects()
    {
        var run = Imports.Read(Imports.Workbook(
            ("Listing", "Run date,2023-10-26\n\n" + Full),
            ("Digs 2024", "ID,Distance [m],NDE depth [%],NDE date\n4,15.5,55,2024-03-01"),
            ("Run comparison",
                "2018 ID,2023 ID,2018 Distance [m],2023 Distance [m],2018 Depth [%],2023 Depth [%]\n77,4,15.9,15.5,30,50\n78,,19,,12,")));

        Assert.Equal((2, new DateOnly(2023, 10, 26)), (run.Defects.Count, run.Date));
        Assert.Equal(("77", new EarlierDepth(2018, 2.4)), (run.Defects[1].PreviousId, run.Defects[1].EarlierDepths.Single()));
        Assert.Equal(new DugSizes(4.4, null, new DateOnly(2024, 3, 1)), run.Defects[1].Dug);
    }

    [Theory]
    [InlineData("55,", 5.5), InlineData("35,", 3.5), InlineData("10,", null), InlineData("10,2024-01-05", 1.0)]
    [InlineData("35,2020-01-05", null)]
    [InlineData("0.55,", null)]
    public void A_field_depth_in_doubt_does_not_replace_the_tools(string cells, double? dugMm) => Assert.Equal(dugMm, Imports.Only(
        $"Distance [m],Depth [%],Length [mm],Field depth [%],Field date\n5,50,40,{cells}", new() { Date = new(2023, 1, 5) }).Dug?.DepthMm);

    [Theory]
    [InlineData("Inspection date", "2018-05-01", "2023-10-26", "2018-05-01 2023-10-26")]
    [InlineData("ILI year", "2018", "2023", "2018-01-01 2023-01-01")]
    [InlineData("Run", "MFL 2018", "MFL 2023", "2018-01-01 2023-01-01"), InlineData("Run ID", "1", "2", " ")]
    public void Runs_in_one_table_are_parted(string column, string earlier, string later, string dates)
    {
        var runs = Imports.ReadAll(Imports.File(
            $"{column},Distance [m],Depth [%],Length [mm]\n{later},5,30,40\n{later},50,85,40\n{earlier},5.4,20,40\n{earlier},50.5,25,40"));

        Assert.Equal(dates, string.Join(' ', runs.Select(run => $"{run.Date:O}")));
        Assert.Equal(["4:2 5:2.5", "2:3 3:8.5"], runs.Select(run => string.Join(' ', run.Defects.Select(d => $"{d.Row}:{d.DepthMm:0.#}"))));
        Assert.NotEqual(runs[0].Id, runs[1].Id);
    }

    [Theory]
    [InlineData("Year", "1975", "1998"), InlineData("Run", "MFL", "Caliper")]
    public void A_column_that_does_not_repeat_the_line_parts_nothing(string column, string one, string other) => Assert.Equal(
        4, Imports.Read($"{column},Distance [m],Depth [%],Length [mm]\n{one},5,30,40\n{other},50,85,40\n{other},70,20,40\n{one},99,25,40")
            .Defects.Count);

    [Fact]
    public void Years_above_the_names_of_columns_date_them()
    {
        var defect = Assert.Single(Imports.Read(Imports.Workbook(
            ("List", "Growth study\n\n2018,,,2023,,\n"
                + "Distance [m],Depth [%],Length [mm],Distance [m],Depth [%],Length [mm]\n5,20,30,5.2,60,45"))).Defects);

        Assert.Equal((5.2, 6, 45, new EarlierDepth(2018, 2)),
            (defect.DistanceM, defect.DepthMm, defect.LengthMm, defect.EarlierDepths.Single()));
    }

    [Fact]
    public void A_thin_wall_far_down_an_unread_column_stops_the_import() => Assert.Contains("lower wall", Imports.Refusal(
        "Distance [m],Depth [%],Length [mm],Qx\n"
            + string.Concat(Enumerable.Range(1, 2100).Select(row => $"{row},20,40,{(row < 2090 ? 10 : 6)}\n"))));

    [Theory]
    [InlineData("Qx [m/s]", "5"), InlineData("Qx", "1200"), InlineData("Priority", "5"), InlineData("Qx [mm]", "12.7")]
    [InlineData("ERF", "0.3")]
    public void An_unread_column_that_cannot_be_a_thinner_wall_stops_nothing(string header, string value) =>
        Assert.Equal(5, Imports.Only($"Distance [m],Depth [%],Length [mm],{header}\n5,50,40,{value}").DepthMm);

    [Fact]
    public void A_column_that_equals_the_depth_is_no_distance() => Assert.All(
        Imports.Read("Position [mm],Depth [mm],Length [mm]\n1.9,1.9,40\n3.8,3.8,60").Defects, defect => Assert.Null(defect.DistanceM));

    [Theory]
    [InlineData("2018 ILI", ""), InlineData("Previous ILI", "")]
    [InlineData("2018 ILI", "Run date,2023-10-26\n\n"), InlineData("Previous ILI", "Run date,2023-10-26\n\n")]
    public void An_earlier_run_beside_the_listing_takes_its_date_from_the_summary(string name, string title)
    {
        var runs = Imports.ReadAll(Imports.Workbook(
            ("Summary", "Run date,2023-10-26\nPrevious run date,2018-05-01"), ("Listing", title + Full),
            (name, $"{title}{Header}9,5.3,ML,15,30,")));

        Assert.Equal([("2018-05-01", 1), ("2023-10-26", 2)], runs.Select(run => ($"{run.Date:O}", run.Defects.Count)));
    }

    [Fact]
    public void A_date_on_a_few_rows_is_not_the_runs() => Assert.Equal(new DateOnly(2023, 10, 26), Imports.Read(
        "Run date,2023-10-26\n\nDistance [m],Depth [%],Length [mm],Date\n5,20,40,\n6,20,40,2019-01-01\n7,20,40,").Date);

    [Theory]
    [InlineData("Metal loss depth", "Anomaly", DefectType.MetalLoss), InlineData("Depth", "Anomaly", DefectType.Anomaly)]
    [InlineData("Metal loss depth", "Blorp anomaly", DefectType.Anomaly), InlineData("Metal loss depth", "Deformation", DefectType.Anomaly)]
    public void A_header_says_what_a_bare_anomaly_is(string depth, string name, DefectType type) =>
        Assert.Equal(type, Imports.Only($"Distance [m],Type,{depth} [%],Length [mm]\n5,{name},20,40").Type);

    [Fact]
    public void The_preview_names_each_sheets_role() => Assert.Equal(
        [SheetRole.Summary, SheetRole.FullListing, SheetRole.Extract, SheetRole.PipeList, SheetRole.WeldMatch, SheetRole.NotUnderstood],
        ImportPreview.Of(
            Imports.Workbook(
                ("Cover", "Vendor,Acme"), ("A", Full), ("B", Header + "4,15.5,ML,50,60,"), ("Valves", "Distance [m],Name\n3,V1"),
                ("Weld match", "Joint,Distance\n1,0"), ("C", "Qx,Zr\n1,2")),
            new()).Sheets.Select(sheet => sheet.Role.Value));
}
