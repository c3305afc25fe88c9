using System.Text.RegularExpressions;
using Integrity.Application;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Structures;
using Integrity.Domain.Accounts;
using Integrity.Import;
using Integrity.Import.Inspections;
using MediatR;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Integrity.Tests.Browser;

public sealed class LineViewTests(Site site)
{
    // The real line's deepest unrepaired call, by its file: row 1085, 85 % deep, in joint 6550.
    [Fact]
    public async Task An_operator_goes_from_the_real_line_to_its_worst_joint_a_defect_and_its_sheet_and_records_the_dig()
    {
        Upload[] runs = [Run("line24-2007.csv", new(2007, 6, 19)), Run("line24-2015.csv", new(2015, 5, 6))];
        var page = await site.OpenAsync(Role.Operator);
        var (engineer, sender) = (Caller.Person("surveyor"), site.Get<ISender>());
        await sender.Send(new RegisterStructure(engineer, new SourceFile("structure.json", """
            { "id": "real", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
              "material": { "yield": "65 ksi", "tensile": "77 ksi" }, "loads": { "pressure": "1160 psi" } }
            """u8.ToArray()), Attachments.None));
        await sender.Send(new ImportInspections("real", engineer, runs));
        await sender.Send(new StartRun("real", engineer));
        await page.GotoAsync("/structures/real");
        await page.SeeAsync("Review the plan");
        await page.FollowAsync("Review the plan");
        await page.ApproveAsync();
        await page.SeeAsync("Report real-R001");
        await page.PressAsync("US");

        await Expect(page.Locator("#line .chip.earlier")).ToBeVisibleAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Go to the worst joint" }).ClickAsync();
        await Expect(page).ToHaveURLAsync(new Regex(@"\?from=.*&to=.*&at="));
        var worst = await page.Locator("#line tbody a").First.InnerTextAsync();
        await page.ReloadAsync();
        await Expect(page.Locator("#line tbody a").First).ToHaveTextAsync(worst);
        await Expect(page.Locator("#joint h2")).ToContainTextAsync(new Regex(@"Joint \d+ at [\d,.]+ ft"));
        Assert.Empty(await AccessibilityTests.SeriousFaultsAsync(page));

        await page.GotoAsync("/structures/real?from=7249.5&to=7250.3&strips=depth");
        await PointAtAsync(page, "R1085");
        await Expect(page.Locator("#line .tip").First).ToContainTextAsync("85 % of the wall");
        await page.Mouse.DownAsync();
        await page.Mouse.UpAsync();
        await page.WaitForURLAsync("**/defect?name=R1085");
        await Expect(page.Locator("#joint h2")).ToContainTextAsync("Joint 6550");

        await page.FollowAsync("Dig sheet");
        await page.SeeAsync("No. 6550, 39.99 ft long");
        await page.SeeAsync("downstream of AGM");
        await page.TypeAsync("depth-0=85|note=Coating disbonded");
        await page.PressAsync("Record the dig");
        await page.SeeAsync("deeper than the wall");
        await page.TypeAsync("depth-0=0.27|length-0=1.2");
        await page.AttachAsync("file", "ultrasonic.txt", "0.074 in left");
        await page.PressAsync("Record the dig");
        await page.SeeAsync("0.270 in deep, 1.2 in long");
        await page.SeeAsync("Coating disbonded");
        Assert.Equal("0.074 in left"u8.ToArray(), await page.DownloadAsync("ultrasonic.txt"));
        Assert.Empty(site.Complaints);
    }

    [Fact]
    public async Task The_keyboard_the_wheel_and_the_date_move_the_view_and_the_table_follows()
    {
        var page = await site.OpenAsync(Role.Regulator);
        await page.GotoAsync("/structures/sample-pipeline");
        var (range, chart) = (page.Locator("[data-show=range]"), page.Locator("[data-show=chart]"));
        await Expect(range).ToContainTextAsync("0.0 to 8,000.0 m");
        await Expect(page.Locator("[data-show=map] canvas")).ToBeVisibleAsync();
        await Expect(page.Locator(".chart.diagram canvas")).ToBeVisibleAsync();
        var deepest = page.Locator("#line tbody tr", new() { HasText = "M44" }).Locator("td").Nth(6);
        await Expect(deepest).ToHaveTextAsync("72");

        await chart.PressAsync("+");
        await Expect(range).ToContainTextAsync("2,650.7 to 5,349.3 m");
        await Expect(page.Locator("#line tbody")).Not.ToContainTextAsync("M44");
        await chart.HoverAsync(new() { Position = new() { X = 600, Y = 200 } });
        await page.Mouse.WheelAsync(0, -300);
        await Expect(range).Not.ToContainTextAsync("2,650.7");

        await chart.PressAsync("Home");
        await page.GetByLabel("Forecast").First.FillAsync("60");
        await Expect(page.Locator("#line thead")).ToContainTextAsync("Depth on 2031-10-06");
        await Expect(page).ToHaveURLAsync(new Regex(@"\?on=2031-10-06$"));
        await Expect(deepest).Not.ToHaveTextAsync("72");
        Assert.Empty(site.Complaints);
    }

    private static Upload Run(string name, DateOnly date) =>
        new(SourceFile.Open(Repository.SharedData($"inspections/{name}")), new ImportOptions { Date = date });

    // The defect stands in the middle of the stretch, so the pointer goes down that line until it reads it.
    private static async Task PointAtAsync(IPage page, string id)
    {
        await page.Locator("#line[data-drawn=yes]").WaitForAsync();
        var box = await page.Locator("[data-show=chart]").BoundingBoxAsync();
        for (var y = 120; y < box.Height; y += 10)
        {
            await page.Mouse.MoveAsync(box.X + 58 + (box.Width - 82) * 0.51f, box.Y + y);
            if (await page.Locator("#line .tip:visible", new() { HasText = id }).CountAsync() > 0) return;
        }

        Assert.Fail($"{id} is not under the pointer.");
    }
}
