using Integrity.Engineering.Inspections;

namespace Integrity.Tests.Unit.Inspections;

public class TitleBlockTests
{
    private const string Table = "\n\nDistance [m],Type,Depth [%],Length [mm]\n5,ML,50,40";

    [Theory]
    [InlineData("Run Date:,26-Oct-23,,Issue Date:,2024-01-15"), InlineData("Print date: 15 Jan 2024   Inspection date: 26 October 2023")]
    [InlineData("Survey Date,\"October 26th, 2023\""), InlineData("Date of ILI run,10/26/23"), InlineData("Run date,45225")]
    [InlineData("Launch Date/Time,2023-10-26 08:15\nReceive Date/Time,2023-10-27 02:00"), InlineData("Inspection dates:,26-28 Oct 2023")]
    [InlineData("Previous run date,2018-05-01\nRun date,2023-10-26\nNext inspection date,2028-10-26"), InlineData("Run Date,26OCT2023")]
    [InlineData("Final report - Run date: 26.10.2023"), InlineData("Fecha de inspección:,26 de octubre de 2023")]
    [InlineData("检测日期：2023年10月26日")]
    [InlineData("Дата пропуска: 26 октября 2023 г."), InlineData("Inspection Date\n26-Oct-2023")]
    [InlineData("Run date,2018-05-01,2023-10-26")]
    [InlineData("MFL inspection of Line 5 North on 26 Oct 2023")]
    public void The_run_date_is_found(string title) => Assert.Equal(new DateOnly(2023, 10, 26), Imports.Read(title + Table).Date);

    [Theory]
    [InlineData("Date:,2024-01-15"), InlineData("Inspection report date,2024-01-15"), InlineData("Run date,,Issue date,2024-01-15")]
    [InlineData("Run date:,,Issued:,2024-01-15"), InlineData("Last inspection: 2018-05-01")]
    [InlineData("Construction start date,1985-05-01")]
    public void No_other_date_stands_in_for_it(string title) => Assert.Null(Imports.Read(title + Table).Date);

    [Theory]
    [InlineData("Run date,03/04/2025\nIssued,25/06/2025", 4), InlineData("Run date,03/04/2025\nIssued,06/25/2025", 3)]
    [InlineData("Run date (mm/dd/yyyy),03/04/2025", 3)]
    public void The_rest_of_the_title_shows_the_order_of_day_and_month(string title, int month) =>
        Assert.Equal(month, Imports.Read(title + Table).Date.Value.Month);

    [Theory]
    [InlineData("Diameter:,16 in", "diameter"), InlineData("Pipe size,NPS 16", "diameter"), InlineData("OD (mm),508", null)]
    [InlineData("MAOP,\"9,930 kPa\"", "operating pressure"), InlineData("MOP (psi):,1015", null), InlineData("MAOP,70,bar", null)]
    [InlineData("Design factor: 0.8", "design factor is 0.8"), InlineData("Design factor,0.72", null), InlineData("Grade,X42", "steel")]
    public void What_disagrees_with_the_structure_is_said(string title, string? said)
    {
        var notes = Imports.Read(title + Table).Notes;

        if (said is null) Assert.Empty(notes);
        else Assert.Contains(said, Assert.Single(notes));
    }

    [Theory]
    [InlineData("Wall thickness:,6.4 mm", 3.2), InlineData("Wall thickness:,12.7 / 6.4 mm", 3.2), InlineData("Wall thickness:,12.7 mm", 5)]
    public void A_thinner_wall_in_the_title_is_used_where_the_rows_give_none(string title, double depthMm) =>
        Assert.Equal(depthMm, Imports.Only(title + Table).DepthMm.Value, 1e-9);

    [Fact]
    public void The_title_fills_the_cover_and_the_user_overrules_it()
    {
        const string text = "Tool:,MFL\nReporting threshold:,10% WT\nDepth accuracy:,±15 % at 80 %\nLength tolerance (mm):,20\n"
            + "Start odometer (m):,0\nEnd odometer (m):,1200" + Table;

        var cover = Imports.Read(text).Cover;
        var told = Imports.Read(text, new() { Cover = new() { DepthTolerance = "5 %" } }).Cover;

        Assert.Equal([Sought.MetalLoss], cover.Flaws.Value);
        Assert.Equal((new Extent(0, 1200), 0.1), (cover.Range.Value, cover.ReportingThreshold.Value));
        Assert.Equal((new ToolTolerances(0.15, 20), new ToolTolerances(0.05, 20)), (cover.Tolerances.Value, told.Tolerances.Value));
    }
}
