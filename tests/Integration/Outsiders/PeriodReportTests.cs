using System.Text.Json;
using ClosedXML.Excel;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using UglyToad.PdfPig;

namespace Integrity.Tests.Integration.Outsiders;

/// <summary>Every expected figure is counted on a calendar from <see cref="ScriptedSpring"/>.</summary>
[Collection(typeof(OnScriptedSpring))]
public sealed class PeriodReportTests(ScriptedSpring spring)
{
    private const string March = "from=2026-03-01&to=2026-03-31";

    private static readonly string[] Lateness = ["order", "firstDue", "due", "daysAfterFirstDue", "daysAfterDue", "timing"];

    private Client Regulator => spring.Server.Regulator;

    [Fact]
    public async Task March_holds_work_to_both_its_dates_and_counts_field_work_on_its_own_day()
    {
        var march = await Regulator.ReadAsync($"period-report?{March}");

        Assert.Equal(
            [
                "1 2026-03-02 2026-03-02 0 0 on-time",
                "2 2026-03-02 2026-03-20 13 0 by-later-date",
                "3 2026-03-02 2026-03-10 13 5 late",

                // It was done on the 4th, and its deferral was approved only on the 5th.
                "4 2026-03-02 2026-03-02 2 2 late",
            ],
            Rows(march, "done", Lateness));

        // The work on order 5 was recorded in March, and withdrawn in April.
        Assert.Equal(["5 2026-03-02 2026-03-02 29 29 late", "6 2026-03-02 2026-03-02 29 29 late"], Rows(march, "open", Lateness));
        Assert.Equal(["2026-04-10 Work on order 5"], Rows(march, "withdrawals", "on", "record"));
        Assert.Equal(
            ["2 approved False", "3 approved False", "5 rejected False", "4 approved True"],
            Rows(march, "deferrals", "order", "outcome", "approvedAfterDue"));

        // Imported in April. Of its six pits, four are under sleeves.
        Assert.Equal(
            ["line 2026-03-30 2026-04-10 6 2 not-fit approved"],
            Rows(march, "inspections", "structureId", "inspectedOn", "recordedOn", "reported", "unacceptable", "verdict", "assessed"));
        Assert.Equal(
            ["line-R001 superseded superseded", "sound-C001 valid superseded"],
            Rows(march, "documents", "number", "standingAtEnd", "standingToday"));
        Assert.Equal(
            "3 1 6 4 1 1 2 2 2 4 3 1 1 1 1 0",
            Values(
                march.At("totals"), "structures", "structuresCertified", "ordered", "done", "doneOnTime", "doneByLaterDate", "doneLate",
                "open", "overdue", "deferralsRequested", "deferralsApproved", "deferralsApprovedLate", "incidents", "certificates",
                "reports", "cancelled"));
    }

    [Fact]
    public async Task An_order_that_a_new_inspection_replaces_keeps_its_first_date_and_no_day_to_come_is_reported()
    {
        var april = await Regulator.ReadAsync("period-report?from=2026-04-01&to=2026-12-31");

        Assert.Equal("2026-04-20", april.Text("to"));
        Assert.Equal(["5 39 7", "6 39 8"], Rows(april, "cancelled", "order", "daysAfterDue", "replacedBy.0"));
        Assert.Equal(["7 2026-03-02 2026-04-10 39 0 by-later-date"], Rows(april, "done", Lateness));
        Assert.Equal(["8 2026-03-02 2026-04-10 49 10 late"], Rows(april, "open", Lateness));
        Assert.Equal(["sound 4 not-yet"], Rows(april, "inspections", "structureId", "reported", "assessed"));
        Assert.Equal(["idle incomplete", "line not-fit", "sound incomplete"], Rows(april, "structures", "structureId", "verdict"));
        Assert.Empty(Rows(april, "deferrals", "order"));
    }

    [Fact]
    public async Task Both_days_are_included_and_an_inspection_shows_what_it_found_before_the_repairs()
    {
        var day = await Regulator.ReadAsync("period-report?from=2026-03-15&to=2026-03-15&structure=line");
        var february = await Regulator.ReadAsync("period-report?from=2026-02-10&to=2026-03-20");

        Assert.Equal(["2", "3"], Rows(day, "done", "order"));
        Assert.Equal(["line 6 not-fit", "sound 0 fit"], Rows(february, "inspections", "structureId", "unacceptable", "verdict"));
        Assert.Equal(["idle"], Rows(await Regulator.ReadAsync("period-report?site=north"), "structures", "structureId"));
    }

    [Theory]
    [InlineData("from=2026-04-02&to=2026-04-01", 422)]
    [InlineData("from=2026-04-21", 422)]
    [InlineData("from=01/02/2026", 422)]
    [InlineData("units=furlongs", 422)]
    [InlineData("structure=nothing", 404)]
    [InlineData("site=Nroth", 404)]
    public async Task No_report_is_signed_for_a_mistaken_question(string query, int status) =>
        (await Regulator.GetAsync($"period-report.pdf?{query}")).Expect(status);

    [Fact]
    public async Task The_page_the_pdf_and_the_workbook_say_the_same_in_the_readers_units()
    {
        using var workbook = new XLWorkbook(new MemoryStream((await Regulator.GetAsync($"period-report.xlsx?{March}&units=us")).Bytes));
        using var pdf = PdfDocument.Open((await Regulator.GetAsync($"period-report.pdf?{March}&units=us")).Bytes);
        var printed = string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
        var page = (await Regulator.With("Cookie", "integrity-units=us").GetAsync($"/certificates/period?{March}")).Expect(200).Text;

        XLCellValue Beside(string sheet, string key) =>
            workbook.Worksheet(sheet).Column(1).CellsUsed().First(cell => cell.GetText() == key).CellRight().Value;

        Assert.Equal(2, Beside("totals", "Done late").GetNumber());
        Assert.Contains(Beside("about", "Figures' digest").GetText(), printed);
        var incident = workbook.Worksheet("incidents");
        Assert.Equal("distance [ft]", incident.Cell("D1").GetText());
        Assert.Equal(1000, incident.Cell("D2").GetDouble(), 1e-9);
        Assert.False(incident.Cell("E2").HasFormula);
        foreach (var text in new[] { printed, page })
        {
            Assert.Contains("4 orders: 1 by the first date, 1 by a later date that was approved, 2 late", text);

            // The first sleeve starts at 999.85 m.
            Assert.Contains("3,280.3", text);
            Assert.DoesNotContain("999.", text);
        }
    }

    [Fact]
    public async Task The_command_writes_files_that_verify_accepts()
    {
        using var folder = new TempFolder();
        var settings = spring.Server.Database.Settings;
        var written = await IntegrityProgram.RunAsync(
            new Dictionary<string, string> { ["INTEGRITY_DB"] = settings.ConnectionString },
            "period-report", "--from", "2026-03-01", "--to", "2026-03-31", "--data", settings.DataFolder, "--out", folder["out"], "--json");

        Assert.Equal("2", written.Json.Text("report.totals.doneLate"));
        var verified = await IntegrityProgram.RunAsync("verify", written.Json.Text("files.1"), "--key", written.Json.Text("files.2"));
        Assert.EndsWith("\nVERIFIED\n", verified.Succeeded().Output);
    }

    private static string Values(JsonElement row, params string[] fields) => string.Join(' ', fields.Select(field => row.Text(field)));

    private static List<string> Rows(JsonElement report, string list, params string[] fields) =>
        [.. report.At(list).EnumerateArray().Select(row => Values(row, fields))];
}
