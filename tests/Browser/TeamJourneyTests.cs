using System.Text;
using Integrity.Domain.Accounts;
using Integrity.Reports.Csv;
using Integrity.Reports.Exports;
using Integrity.Tests.Integration.Outsiders;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Integrity.Tests.Browser;

public sealed class TeamJourneyTests
{
    private const int Count = 200;

    private const string OnePit = "id,type,distance [m],clock,depth [mm],length [mm]\nA,metal-loss,10,3:00,0.8,20\n";

    [Fact]
    public async Task Two_hundred_structures_go_from_a_spreadsheet_through_a_campaign_and_one_mail_to_a_certificate_that_a_stranger_checks()
    {
        await using var site = new Site { StartsEmpty = true };
        await using var mailbox = new Mailbox();
        await SetUpAsync(await site.OpenAsync(Role.Administrator), site.Address, mailbox);

        var engineer = await site.OpenAsync(Role.Engineer);
        await RegisterAsync(engineer);
        await UploadAsync(engineer);
        await Expect(Tile(engineer, "Fitness not shown")).ToHaveTextAsync($"{Count}");

        await engineer.GotoAsync("/campaigns-define");
        await engineer.TypeAsync("campaign=spring");
        await engineer.GetByLabel("North").CheckAsync();
        await engineer.GetByLabel("South").CheckAsync();
        await engineer.PressAsync("Save the campaign");
        await engineer.SeeAsync($"Today it selects {Count} structures");
        await engineer.PressAsync("Start a round");
        await engineer.CloseAsync();

        var mail = await mailbox.WaitAsync("campaign spring finished", minutes: 10);
        Assert.Contains($"{Count} awaiting approval", mail.Subject);

        var approver = await site.OpenAsync(Role.Operator);
        await approver.GotoAsync("/inbox");
        await approver.FollowAsync($"Approve routine results together ({Count})");
        await approver.PressAsync("Approve the ticked results");
        await approver.SeeAsync($"Approved {Count} results");
        await AwaitCertificatesAsync(approver);
        Assert.Single(mailbox.Mails);

        await approver.GotoAsync("/certificates?search=line-137-");
        var link = await Scanner.ScanAsync(await approver.DownloadAsync("PDF of line-137-C001"));
        var stranger = await site.OpenAsync(null);
        await stranger.GotoAsync(link);
        await Expect(stranger.Locator("h1")).ToHaveTextAsync("line-137-C001");
        await Expect(stranger.Locator("#standing strong")).ToHaveTextAsync("Valid");
        await stranger.GotoAsync("/structures/line-137");
        Assert.Contains("/sign-in", stranger.Url);
        Assert.Empty(site.Complaints);
    }

    private static ILocator Tile(IPage page, string label) => page.Locator(".tile", new() { HasText = label }).Locator("b");

    private static async Task SetUpAsync(IPage administrator, string address, Mailbox mailbox)
    {
        await administrator.GotoAsync("/admin/public-address");
        await administrator.TypeAsync($"address={address}");
        await administrator.Locator("[name=publicCheck]").CheckAsync();
        await administrator.PressAsync("Save");
        await administrator.GotoAsync("/admin/notices");
        await administrator.TypeAsync($"host={Mailbox.Host}|port={mailbox.Port}|security=none|from=integrity@example.org");
        await administrator.PressAsync("Save the mail server");
        await administrator.TypeAsync("name=team|address=team@example.org");
        await administrator.PressAsync("Save the destination");
    }

    private static async Task RegisterAsync(IPage engineer)
    {
        string[] header = ["id", "kind", "site", "outer diameter [in]", "wall [in]", "grade", "pressure [psi]"];
        var rows = Enumerable.Range(1, Count)
            .Select(number =>
                new object[] { $"line-{number}", "pipeline", number % 2 == 0 ? "North" : "South", 24, 0.375, "X65", 600 + number });
        using var workbook = new MemoryStream();
        XlsxExport.Write(workbook, new CsvTable("lines", header, rows));

        await engineer.FollowAsync("From a spreadsheet");
        await engineer.Locator("[name=file]").SetInputFilesAsync(File("lines.xlsx", workbook.ToArray()));
        await engineer.PressAsync("Preview");
        await engineer.PressAsync("Store these changes");
        await Expect(Tile(engineer, "Never assessed")).ToHaveTextAsync($"{Count}");
    }

    /// <summary>The last file's name does not say whose it is, so the page must ask.</summary>
    private static async Task UploadAsync(IPage engineer)
    {
        var names = Enumerable.Range(1, Count - 1).Select(number => $"line-{number}").Append("final");
        await engineer.FollowAsync("Upload inspections");
        await engineer.Locator("[name=files]")
            .SetInputFilesAsync(names.Select(name => File($"{name}_{Acts.Yesterday}.csv", Encoding.UTF8.GetBytes(OnePit))));
        await engineer.PressAsync("Preview");
        await engineer.SeeAsync("1 file to settle");
        await engineer.Locator("input[aria-invalid]").FillAsync($"line-{Count}");
        await engineer.Locator("[name=assess]").UncheckAsync();
        await engineer.PressAsync("Preview again");
        await engineer.PressAsync("Import");
        await engineer.SeeAsync($"Recorded {Count} inspections of {Count} structures");
    }

    private static async Task AwaitCertificatesAsync(IPage page)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(10));
        do
        {
            await Task.Delay(TimeSpan.FromSeconds(2), limit.Token);
            await page.GotoAsync("/");
        }
        while (await Tile(page, "with a valid certificate").InnerTextAsync() != $"{Count}");
    }

    private static FilePayload File(string name, byte[] content) =>
        new() { Name = name, MimeType = "application/octet-stream", Buffer = content };
}
