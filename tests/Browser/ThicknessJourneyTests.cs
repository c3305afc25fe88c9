using System.Text;
using ClosedXML.Excel;
using Integrity.Domain.Accounts;
using Microsoft.Playwright;
using UglyToad.PdfPig;

namespace Integrity.Tests.Browser;

public sealed class ThicknessJourneyTests(Site site)
{
    private const string Circuit = "/structures/overhead";

    [Fact]
    public async Task A_circuit_goes_from_a_spreadsheet_of_readings_through_a_replacement_to_a_certificate()
    {
        var engineer = await site.OpenAsync(Role.Engineer);
        await engineer.RegisterAsync(
            "piping", "overhead",
            "geometry.outerDiameter=219.1 mm|geometry.wall=8.2 mm|material.yield=241 MPa|material.tensile=414 MPa|loads.pressure=5 MPa"
            + "|assessment.jointEfficiency=1|assessment.pipingClass=2");
        await engineer.Locator("[name='file']").SetInputFilesAsync(
            new FilePayload { Name = "readings.xlsx", MimeType = "application/octet-stream", Buffer = Readings() });
        await engineer.PressAsync("Preview");
        await engineer.SeeAsync("3 locations");
        await engineer.PressAsync("Import");
        await engineer.SeeAsync("Review the plan");
        await engineer.SeeAsync("Not fit for service");

        await engineer.FollowAsync("Elbow:CML-2");
        await engineer.SeeAsync("Act now");
        await engineer.SeeAsync("Trend of Elbow:CML-2");
        await engineer.SeeAsync("Long-term rate");

        var approver = await site.OpenAsync(Role.Operator);
        await ApproveAsync(approver);
        await approver.GotoAsync($"{Circuit}/orders/1");
        await approver.SeeAsync("Replace");
        await approver.PressAsync("Record the repair");
        await engineer.GotoAsync($"{Circuit}/orders/1");
        await engineer.PressAsync("Verify the repair");
        await engineer.GotoAsync(Circuit);
        await engineer.SeeAsync("Proposed as fit");
        await engineer.SeeAsync("Review the plan");
        await ApproveAsync(approver);
        await approver.SeeAsync("Certificate overhead-C002");

        await approver.GotoAsync("/certificates");
        using var pdf = PdfDocument.Open(await approver.DownloadAsync("PDF of overhead-C002"));
        var words = string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()));
        Assert.Contains("Certificate of fitness", words);
        Assert.Contains("Elbow:CML-2", words);

        // The sheet for the next visit asks for the new elbow's first reading, and is imported as it comes back.
        await engineer.GotoAsync($"{Circuit}/thickness");
        var sheet = Encoding.UTF8.GetString(await engineer.DownloadAsync("Reading sheet"));
        Assert.Contains("Elbow,CML-2", sheet);
        await engineer.FollowAsync("Upload an inspection");
        await engineer.AssessAsync(sheet.Replace(",,,", $",{Acts.Yesterday},3.5,"), "sheet.csv");
        Assert.Empty(site.Complaints);
    }

    private static async Task ApproveAsync(IPage page)
    {
        await page.GotoAsync($"{Circuit}/plan");
        await page.ApproveAsync();
        await page.SeeAsync("overhead-");
    }

    // The pipe needs 3.9 mm.
    private static byte[] Readings()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Cover").Cell(1, 1).Value = "Thickness report, overhead line";
        var sheet = book.AddWorksheet("Readings");
        sheet.Cell(1, 1).Value = "All readings in mm";
        var last = DateTime.UtcNow.Date.AddDays(-30);
        sheet.Cell(3, 1).InsertData((object[][])
        [
            ["Component", "CML", last.AddYears(-10), last.AddYears(-5), last],
            ["Pipe", "CML-1", 8.2, 7.9, 7.5],
            ["Elbow", "CML-2", 8.1, 5.9, 3.6],
            ["Pipe", "CML-3", 8.3, 7.9, 7.6],
        ]);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
