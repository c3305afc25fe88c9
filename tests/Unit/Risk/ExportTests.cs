using System.Text;
using System.Text.Json;
using ExcelDataReader;
using Integrity.Engineering.Planning;
using Integrity.Reports.Exports;

namespace Integrity.Tests.Unit.Risk;

public class ExportTests
{
    private static readonly DateOnly Due = new(2030, 1, 31);

    private static readonly PlannedRepair Work = new()
    {
        Measure = Measure.CutOut,
        Defects = ["=1+1", "Д2"],
        FromM = -4.5,
        ToM = 2,
        Due = Due,
        Cost = 145_000,
        Mandatory = true,
        Reason = "a; b,\nc",
    };

    private static readonly IReadOnlyList<ExportFile> Files = PlanExports.Of(
        [new OrderRow("R-1", "line", "issued", Work, "USD"), new OrderRow("R-2", "line", "done", Work, "USD")],
        [new ScheduleRow("line", Due.AddYears(1), new("scope", "All."), new("why", "the rules"))],
        Due,
        order => order.Status != "done");

    [Fact]
    public void The_csv_keeps_numbers_and_disarms_formulas() => Assert.Contains(
        "R-1,line,issued,cut-out,2030-01-31,yes,-4.5,2,\"'=1+1, Д2\",,145000,,USD,", Encoding.UTF8.GetString(Bytes(Files[0])));

    [Fact]
    public void Another_library_reads_typed_cells_from_the_workbook()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(Bytes(Files.Single(file => file.Name == "plan.xlsx"))));
        reader.Read();
        reader.Read();

        Assert.Equal((new DateTime(2030, 1, 31), -4.5, "=1+1, Д2"), (reader.GetDateTime(4), reader.GetDouble(6), reader.GetString(8)));
        Assert.True(reader.NextResult());
        Assert.Equal("inspection-schedule", reader.Name);
    }

    [Fact]
    public void The_calendar_has_an_all_day_event_for_each_open_date()
    {
        var calendar = Files.Single(file => file.Name == "plan.ics");
        var lines = Encoding.UTF8.GetString(Bytes(calendar)).Split("\r\n");

        Assert.Equal(["DTSTART;VALUE=DATE:20300131", "DTSTART;VALUE=DATE:20310131"],
            lines.Where(line => line.StartsWith("DTSTART", StringComparison.Ordinal)));
        Assert.Contains("UID:order-line-R-1@integrity", lines);
        Assert.Contains(@"DESCRIPTION:a\; b\, c Defects: =1+1\, Д2.", lines);
        Assert.Equal(Bytes(calendar), Bytes(calendar));
    }

    [Fact]
    public void The_map_puts_longitude_first_and_cuts_the_route_at_the_segments()
    {
        var line = new MadeLine()
            .With("A", 500, 1e-3, found: defect => defect with { LatitudeDeg = 50, LongitudeDeg = 30 })
            .With("B", 1500, 1e-4, found: defect => defect with { LatitudeDeg = 50.01, LongitudeDeg = 30 })
            .With("unplaced", 2500, 0);

        var features = JsonElement.Parse(Bytes(PlanExports.Map(line.Assess(), line.Case.Latest))).GetProperty("features");

        Assert.Equal(6, features.GetArrayLength());
        Assert.Equal("""{"type":"LineString","coordinates":[[30,50],[30,50.005]]}""", features[0].GetProperty("geometry").GetRawText());
        Assert.Equal("""{"type":"Point","coordinates":[30,50.01]}""", features[4].GetProperty("geometry").GetRawText());
        Assert.Equal(JsonValueKind.Null, features[5].GetProperty("geometry").ValueKind);
    }

    [Fact]
    public void An_empty_calendar_still_has_a_component()
    {
        var text = Encoding.UTF8.GetString(Bytes(PlanExports.Of([], [], new DateOnly(2026, 1, 1)).Single(file => file.Name == "plan.ics")));

        // RFC 5545, 3.6.5: a time zone has an id, and an observance with a start and both offsets.
        Assert.All(["BEGIN:VTIMEZONE", "TZID:", "BEGIN:STANDARD", "DTSTART:", "TZOFFSETFROM:", "TZOFFSETTO:"], part =>
            Assert.Contains(part, text));
        Assert.DoesNotContain("VEVENT", text);
    }

    [Fact]
    public void A_line_is_cut_where_it_crosses_the_antimeridian()
    {
        var line = new MadeLine()
            .With("A", 500, 1e-3, found: defect => defect with { LatitudeDeg = 60, LongitudeDeg = 179.998 })
            .With("B", 1500, 1e-4, found: defect => defect with { LatitudeDeg = 60.01, LongitudeDeg = -179.992 });

        var features = JsonElement.Parse(Bytes(PlanExports.Map(line.Assess(), line.Case.Latest))).GetProperty("features");

        Assert.Equal(
            """{"type":"MultiLineString","coordinates":[[[179.998,60],[180,60.002]],[[-180,60.002],[-179.997,60.005]]]}""",
            features[0].GetProperty("geometry").GetRawText());
    }

    private static byte[] Bytes(ExportFile file)
    {
        using var stream = new MemoryStream();
        file.Write(stream);
        Assert.True(stream.CanWrite);
        return stream.ToArray();
    }
}
