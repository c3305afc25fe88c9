using System.IO.Compression;
using System.Text;
using Integrity.Domain.Accounts;
using Microsoft.Playwright;
using UglyToad.PdfPig;
using static Microsoft.Playwright.Assertions;

namespace Integrity.Tests.Browser;

public sealed class JourneyTests(Site site)
{
    [Fact]
    public async Task An_inspection_is_uploaded_assessed_approved_and_repaired_and_the_regulator_downloads_the_certificate()
    {
        var engineer = await site.OpenAsync(Role.Engineer);
        await engineer.RegisterAsync("pipeline", "journey", Acts.Line);
        await engineer.AssessAsync(Acts.Flaws);
        await engineer.SeeAsync("Not fit for service");
        await engineer.FollowAsync("Review the plan");
        await engineer.LackAsync("Reason for rejecting");

        var phone = await site.OpenAsync(Role.Operator, width: 390);
        await ApproveAsync(phone, "journey");
        await phone.SeeAsync("Report journey-R001");
        await phone.FollowAsync("Open orders");
        await phone.FollowAsync("1 · ");
        await phone.UnfoldAsync("Ask to defer it");
        await phone.TypeAsync($"until={DateTime.UtcNow.AddDays(40):yyyy-MM-dd}|reason=Flooded site");
        await phone.PressAsync("Ask for the deferral");
        await phone.SeeAsync("The risk of waiting");
        await phone.LackAsync("Approve the deferral");
        await phone.TypeAsync("reason=The water has gone");
        await phone.PressAsync("Reject the deferral");
        await phone.PressAsync("Record the repair");
        await phone.SeeAsync("Another person must verify it");
        await engineer.GotoAsync("/structures/journey/orders/1");
        await engineer.PressAsync("Verify the repair");
        await engineer.SeeAsync("Verified by demo-engineer");

        await engineer.GotoAsync("/structures/journey");
        await engineer.SeeAsync("Proposed as fit");
        await engineer.SeeAsync("Review the plan");
        await ApproveAsync(phone, "journey");
        await phone.SeeAsync("Certificate journey-C002");

        var regulator = await site.OpenAsync(Role.Regulator);
        await regulator.GotoAsync("/certificates");
        await Expect(regulator.Locator("tr", new() { HasText = "Report; no" }).Filter(new() { HasText = "journey" })).ToContainTextAsync("Superseded");
        using var pdf = PdfDocument.Open(await regulator.DownloadAsync("PDF of journey-C002"));
        var words = string.Join(' ', pdf.GetPage(1).GetWords());
        Assert.Contains("Certificate of fitness", words);
        Assert.Contains("demo-operator", words);
        using var evidence = new ZipArchive(new MemoryStream(await regulator.DownloadAsync("Evidence of journey-C002")));
        Assert.Contains(evidence.Entries, entry => entry.Name == "manifest.json");

        await regulator.GotoAsync("/structures/journey/timeline");
        await regulator.SeeAsync("Flooded site");
        await regulator.TypeAsync($"asOf={Acts.Yesterday}");
        await regulator.PressAsync("Show");
        await regulator.SeeAsync("not yet registered");
        Assert.Empty(site.Complaints);
    }

    [Fact]
    public async Task A_result_that_changed_on_screen_cannot_be_approved_and_a_rejected_one_does_not_look_current()
    {
        var (engineer, approver) = (await site.OpenAsync(Role.Engineer), await site.OpenAsync(Role.Operator));
        await engineer.RegisterAsync("pipeline", "moving", Acts.Line);
        await engineer.AssessAsync("id,type,distance [m],depth [mm],length [mm]\nA,metal-loss,10,1,20");
        await approver.GotoAsync("/structures/moving/plan");
        await approver.SeeAsync("Certify as fit");

        await engineer.FollowAsync("Edit the structure");
        await engineer.TypeAsync("loads.pressure=7.1 MPa|reason=Uprated");
        await engineer.PressAsync("Save the correction");
        await engineer.SeeAsync("Review the plan");
        await approver.PressAsync("Approve");
        await approver.SeeAsync("is superseded");

        await approver.TypeAsync("reason=Check the pressure");
        await approver.PressAsync("Reject");
        foreach (var tail in (string[])["", "/defects", "/defect?name=A", "/risk", "/plan"])
        {
            await approver.GotoAsync($"/structures/moving{tail}");
            await approver.SeeAsync("This result no longer stands");
            await approver.LackAsync("as fit");
        }
    }

    [Fact]
    public async Task Users_text_stays_text_and_what_cannot_be_assessed_is_on_every_page_of_the_result()
    {
        const string markup = "<img src=x onerror=alert(1)>&amp;";
        var page = await site.OpenAsync(Role.Engineer);
        await page.RegisterAsync("pipeline", "markup", $"{Acts.Line}|name={markup}");
        await page.AssessAsync(Acts.Flaws.Replace("B,", $"{markup},") + $"\nC,{markup},700,1:00,external,1,20,20", $"{markup}.csv");

        // The line view hides the plain table, so a link found before it is drawn may never be clickable.
        await page.Locator("#line[data-drawn=yes]").WaitForAsync();
        await page.FollowAsync(markup);
        await Expect(page.Locator("h2.title")).ToContainTextAsync(markup);
        await page.SeeAsync("The working");

        foreach (var tail in (string[])["", "/defects?zone=unacceptable", "/risk", "/plan", "/records", "/inputs", "/timeline", "/correct"])
        {
            await page.GotoAsync($"/structures/markup{tail}");
            await page.SeeAsync(markup);
            Assert.Equal(0, await page.Locator("main img").CountAsync());
            if (tail is "" or "/risk" or "/plan" or ['/', 'd', ..]) await page.SeeAsync("1 not assessable");
        }

        Assert.Equal(markup, await page.InputValueAsync("[name=name]"));
        Assert.Empty(site.Complaints);
    }

    [Fact]
    public async Task A_mapping_is_corrected_in_the_preview_saved_and_used_for_the_next_file()
    {
        const string vendor = "Tag,Kind,distance [m],Zq,length [mm]\nA,blemish,10,20,30\nB,blemish,50,40,30";
        var page = await site.OpenAsync(Role.Engineer);
        await page.RegisterAsync("pipeline", "mapped", Acts.Line);
        await page.PreviewAsync(vendor);
        await page.GetByLabel("Meaning of Tag").SelectOptionAsync("id");
        await page.GetByLabel("Meaning of Kind").SelectOptionAsync("type");
        await page.GetByLabel("Meaning of Zq").SelectOptionAsync("depth");
        await page.GetByLabel("Unit of Zq").SelectOptionAsync("%");
        await page.PressAsync("Preview with the corrections");
        await page.GetByLabel("Type of blemish").SelectOptionAsync("metal-loss");
        await page.PressAsync("Import");
        await page.SeeAsync("The corrections changed after the preview");
        await page.TypeAsync("name=acme");
        await page.PressAsync("Save the mapping");

        await page.GotoAsync("/structures/mapped/upload");
        await page.TypeAsync("profile=acme");
        await page.AssessAsync(vendor);

        // 40 % of 9.5 mm is 3.8 mm, or 0.150 in; 100 ft lies between the two defects.
        await page.GotoAsync("/structures/mapped/defects?sort=-depth");
        await Expect(page.Locator("tbody tr").First).ToContainTextAsync("3.80");
        await page.PressAsync("US");
        await page.TypeAsync("from=100");
        await page.PressAsync("Filter");
        await Expect(page.Locator("tbody tr")).ToContainTextAsync(["0.150"]);
        var exported = Encoding.UTF8.GetString(await page.DownloadAsync("Export these"));
        Assert.Contains(",B,", Assert.Single(exported.Trim().Split('\n').Skip(1)));
        await page.GotoAsync("/structures/mapped");
        await Expect(page.Locator("svg[aria-label='Defects along the length']")).ToContainTextAsync("Distance [ft]");
    }

    [Fact]
    public async Task An_engineer_overrules_a_match_records_a_dig_and_an_incident_tries_a_change_and_runs_a_campaign()
    {
        var page = await site.OpenAsync(Role.Engineer);
        await page.RegisterAsync("pipeline", "grown", Acts.Line);
        await page.AttachAsync("file", "run-2020-01-31.csv", Acts.Flaws.Replace(",8,", ",6,"));
        await page.PressAsync("Preview");
        await page.UncheckAsync("[name=assess]");
        await page.PressAsync("Import");
        await page.FollowAsync("Upload an inspection");
        await page.AssessAsync(Acts.Flaws);

        await page.GotoAsync("/structures/grown/defect?name=B");
        await page.SeeAsync("2020-01-31");
        await page.UnfoldAsync("Overrule the match");
        await page.TypeAsync("reason=Another joint");
        await page.PressAsync("Overrule and assess again");
        await page.SeeAsync("Overruled");
        await page.FollowAsync("Record its size from a dig");
        await page.TypeAsync("depth=3,5");
        await page.PressAsync("Record the dig");
        await Expect(page.Locator("label", new() { HasText = "Depth [mm]" }).First).ToContainTextAsync("is not a number");
        await page.TypeAsync("depth=3.5");
        await page.PressAsync("Record the dig");
        await page.SeeAsync("3.5 mm deep");
        await page.GetByLabel("Day", new() { Exact = true }).FillAsync(Acts.Yesterday);
        await page.TypeAsync("threat=operation|description=Valve shut");
        await page.PressAsync("Record the incident");

        await page.GotoAsync("/structures/grown");
        await page.SeeAsync("Review the plan");
        await page.FollowAsync("What if");
        await page.TypeAsync("pressure=20");
        await page.PressAsync("Run it");
        await Expect(page.Locator("tr", new() { HasText = "Verdict" }).Locator("td").Last).ToHaveTextAsync("Not fit");

        await page.GotoAsync("/campaigns-define");
        await page.TypeAsync("campaign=spring|repeat=yearly|structures=grown");
        await page.PressAsync("Save the campaign");
        await page.PressAsync("Start a round");
        await page.SeeAsync("Finished: 1 of 1");
        await page.TypeAsync("budget=50000");
        await page.PressAsync("Share it");
        await page.SeeAsync("Needed but unfunded");
    }

    private static async Task ApproveAsync(IPage page, string id)
    {
        await page.GotoAsync("/inbox?kind=approval");
        var item = page.Locator("article", new() { Has = page.GetByRole(AriaRole.Link, new() { Name = id, Exact = true }) });

        // The other tests leave their approvals in the same inbox, and move items between its pages.
        var next = page.GetByRole(AriaRole.Link, new() { Name = "Next", Exact = true });
        for (var turns = 0; turns < 8 && await item.CountAsync() == 0; turns++)
            await (await next.CountAsync() > 0 ? page.FollowAsync(next) : page.GotoAsync("/inbox?kind=approval"));
        await Expect(item).ToContainTextAsync("Risk after");
        await page.FollowAsync(item.GetByText("Review and decide"));
        await page.ApproveAsync();
    }
}
