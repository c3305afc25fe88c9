using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Integrity.Tests.Browser;

/// <summary>What a person does on a page.</summary>
internal static class Acts
{
    public const string Line = "geometry.outerDiameter=610 mm|geometry.wall=9.5 mm|material.grade=X60|loads.pressure=7 MPa";

    /// <summary>The second defect is past 80 % of the wall, which no rule set lets stand.</summary>
    public const string Flaws = """
        id,type,distance [m],clock,surface,depth [mm],length [mm],width [mm]
        A,metal-loss,10,3:00,external,1,20,20
        B,metal-loss,500,6:00,external,8,200,60
        """;

    public static string Yesterday => $"{DateTime.UtcNow.AddDays(-1):yyyy-MM-dd}";

    public static async Task SignInAsync(this IPage page, string name, string password)
    {
        await page.GotoAsync("/sign-in");
        await page.TypeAsync($"name={name}|password={password}");
        await page.PressAsync("Sign in");
    }

    /// <summary>Fills in "name=value|name=value". A value ending in a unit sets the list of units beside it too.</summary>
    public static async Task TypeAsync(this IPage page, string fields)
    {
        foreach (var pair in fields.Split('|').Select(field => field.Split('=', 2)))
        {
            var (control, unit) = (page.Locator($"[name='{pair[0]}']:visible").First, page.Locator($"[name='{pair[0]}:unit']"));
            if (await control.EvaluateAsync<string>("control => control.tagName") == "SELECT")
            {
                await control.SelectOptionAsync(pair[1]);
            }
            else if (pair[1].Split(' ') is [var number, var symbol] && await unit.CountAsync() > 0)
            {
                await control.FillAsync(number);
                await unit.SelectOptionAsync(symbol);
            }
            else
            {
                await control.FillAsync(pair[1]);
            }
        }
    }

    /// <summary>Presses a button that sends its form, and waits for the answer.</summary>
    public static Task PressAsync(this IPage page, string button) =>
        page.FollowAsync(page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First);

    /// <summary>Approves the plan on the page, and confirms it if that commits money.</summary>
    public static async Task ApproveAsync(this IPage page)
    {
        await page.PressAsync("Approve");
        if (await page.GetByText("Confirm and approve").CountAsync() > 0) await page.PressAsync("Confirm and approve");
    }

    public static Task FollowAsync(this IPage page, string link) => page.FollowAsync(page.GetByRole(AriaRole.Link, new() { Name = link }).First);

    // WaitForLoadStateAsync can miss the load event on a busy machine, so the documents themselves are watched.
    public static async Task FollowAsync(this IPage page, ILocator control)
    {
        await page.EvaluateAsync("document.documentElement.dataset.left = 'yes'");
        await control.ClickAsync();
        await page.Locator("html:not([data-left])").WaitForAsync(new() { State = WaitForSelectorState.Attached });
        await page.EvaluateAsync("document.readyState === 'complete' || new Promise(done => addEventListener('load', () => done(true)))");
    }

    public static Task UnfoldAsync(this IPage page, string title) => page.Locator("summary", new() { HasText = title }).First.ClickAsync();

    /// <summary>Waits for the text, without reloading: a page that is live must bring it by itself.</summary>
    public static Task SeeAsync(this IPage page, string text) => Expect(page.Locator("main")).ToContainTextAsync(text);

    public static async Task LackAsync(this IPage page, string text) => Assert.DoesNotContain(text, await page.InnerTextAsync("main"));

    public static Task AttachAsync(this IPage page, string field, string name, string content) => page.Locator($"[name='{field}']")
        .SetInputFilesAsync(new FilePayload { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(content) });

    public static async Task RegisterAsync(this IPage page, string kind, string id, string fields)
    {
        await page.GotoAsync($"/register?kind={kind}");
        await page.TypeAsync($"id={id}|{fields}");
        await page.PressAsync("Register");
        await page.SeeAsync($"{id} is registered");
    }

    public static async Task PreviewAsync(this IPage page, string content, string name = "run.csv")
    {
        await page.AttachAsync("file", name, content);
        await page.TypeAsync($"date={Yesterday}");
        await page.PressAsync("Preview");
    }

    public static async Task AssessAsync(this IPage page, string content, string name = "run.csv")
    {
        await page.PreviewAsync(content, name);
        await page.PressAsync("Import");
        await page.SeeAsync("Review the plan");
    }

    public static async Task<byte[]> DownloadAsync(this IPage page, string link)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByRole(AriaRole.Link, new() { Name = link }).First.ClickAsync());
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }
}
