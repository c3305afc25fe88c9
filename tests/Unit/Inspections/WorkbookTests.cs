using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Inspections;

public class WorkbookTests
{
    private const string Header = "Distance [m],Type,Clock,Depth [%],Length [mm]\n";
    private const string First = Header + "10,Corrosion,3:00,20,40\n20,Corrosion,6:00,50,60";
    private const string Second = Header + "10.4,Corrosion,3:00,30,40\n20.4,Corrosion,6:00,55,60";

    [Fact]
    public void A_summary_is_passed_over_and_repeated_defects_count_once()
    {
        var run = Imports.Read(Imports.Workbook(
            ("Summary", "Line 5\nInspection date,2020-03-04\n\nType,Count,Max depth [%]\nCorrosion,2,50"),
            ("Deepest", Header + "20,Corrosion,6:00,50,60"),
            ("Anomalies", First),
            ("Dents", Header + "15,Dent,12:00,2,200"),
            ("Welds", "Weld no,Distance [m],Joint length [m],Wall [mm]\n1,0,12,8\n2,12,12,6")));

        Assert.Equal(new RowTally(6, 3, 2, 1), run.Rows);
        Assert.Equal([("Anomalies", 1.6), ("Anomalies", 3), ("Dents", 10)],
            run.Defects.Select(defect => (defect.Sheet, Math.Round(defect.DepthMm.Value, 6))));
        Assert.Equal(new DateOnly(2020, 3, 4), run.Date);
    }

    [Fact]
    public void A_copy_that_is_deeper_than_the_original_is_kept() => Assert.Equal(
        3, Imports.Read(
            Imports.Workbook(("All", First + "\n30,Valve,,,"), ("Digs", Header + "10,Corrosion,3:00,20,40\n20,Corrosion,6:00,70,60")))
            .Defects.Count);

    [Theory]
    [InlineData("2020-05-01", "2015-06-02", "2015-06-02")]
    [InlineData("ILI 2020", "ILI 2015", "2015-07-09")]
    [InlineData("2020", "2012", "2012-01-01")]
    public void Dated_sheets_are_runs_oldest_first(string later, string earlier, string firstDate)
    {
        var runs = Imports.ReadAll(Imports.Workbook(("Summary", "Start date,2015-07-09"), (later, Second), (earlier, First)));

        Assert.Equal([$"report.xlsx [{earlier}]", $"report.xlsx [{later}]"], runs.Select(run => run.Name));
        Assert.Equal(firstDate, $"{runs[0].Date:O}");
        Assert.NotEqual(runs[0].Id, runs[1].Id);
    }

    [Fact]
    public void Undated_sheets_that_look_like_two_runs_are_not_merged()
    {
        var file = Imports.Workbook(("North", First), ("South", Second));
        var dates = new Dictionary<string, DateOnly> { ["North"] = new(2015, 1, 1), ["South"] = new(2020, 1, 1) };

        Assert.Contains("--date \"South=YYYY-MM-DD\"", Assert.Throws<BadInputException>(() => Imports.ReadAll(file)).Message);
        Assert.Equal(2, Imports.ReadAll(file, new ImportOptions { SheetDates = dates }).Count);
        Assert.Equal(10.4, Imports.Read(file, new ImportOptions { Sheet = "south" }).Defects[0].DistanceM);
    }

    [Fact]
    public void A_sheet_of_defects_under_unknown_headers_is_not_taken_for_a_summary()
    {
        var file = Imports.Workbook(("List", First), ("Risse", "Weg,Art,Tiefe,Laenge\n31.5,crack,4,60"));

        Assert.Contains("sheet \"Risse\"", Assert.Throws<BadInputException>(() => Imports.ReadAll(file)).Message);
    }

    [Fact]
    public void Cells_are_read_as_the_spreadsheet_shows_them()
    {
        var file = Imports.Workbook(book =>
        {
            var sheet = book.AddWorksheet("Tally");
            sheet.Cell("B3").InsertData(new[] { "Type", "Clock", "Depth [%]", "Length\n[mm]", "Wall [mm]", "Date" }, transpose: true);
            sheet.Cell("B4")
                .InsertData(new object[] { "ML", new TimeSpan(9, 26, 0), 0.35, 1.125, 8, new DateTime(2020, 3, 4) }, transpose: true);
            sheet.Cell("B5").InsertData(new object[] { "ML", 12.5 / 24, 35, 40 }, transpose: true);
            (sheet.Cell("D4").Style.NumberFormat.Format, sheet.Cell("D5").Style.NumberFormat.Format) = ("0%", "0\"%\"");
            sheet.Cell("C5").Style.NumberFormat.Format = "h:mm";
            sheet.Range("F4:F5").Merge();
        });

        var run = Imports.Read(file);

        Assert.Equal([(4, 283, 2.8, 1.125), (5, 15, 2.8, 40)],
            run.Defects.Select(d => (d.Row, d.AngleDeg.Value, Math.Round(d.DepthMm.Value, 6), d.LengthMm.Value)));
        Assert.Equal(new DateOnly(2020, 3, 4), run.Date);
    }

    [Theory]
    [InlineData("Wrinkles", "Distance [m],Depth [mm],Length [mm]\n35,4,100", DefectType.Anomaly)]
    [InlineData("Geometry", "Distance [m],Depth [%],Length [mm]\n35,7,300", DefectType.Anomaly)]
    [InlineData("Girth weld anomalies", "Weld no,Distance [m],Clock\n30,35,3:00", DefectType.Anomaly)]
    [InlineData("Laminations", "No,Distance [m],Length [mm]\n1,35,300", DefectType.Anomaly)]
    [InlineData("Through cracks", "No,Distance [m],Length [mm]\n1,35,120", DefectType.ThroughCrack)]
    [InlineData("Welds and anomalies", "Distance [m],Depth [%],Length [mm]\n35,7,300", DefectType.MetalLoss)]
    public void A_sheet_without_types_holds_what_its_name_says(string sheet, string rows, DefectType type) => Assert.Equal(
        type, Assert.Single(Imports.Read(Imports.Workbook(("List", First), (sheet, rows))).Defects, defect => defect.Sheet == sheet).Type);
}
