using Integrity.Domain.Accounts;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Integrity.Tests.Browser;

public sealed class UploadQuestionTests(Site site)
{
    [Fact]
    public async Task Every_question_is_a_choice_beside_its_values_and_one_more_preview_is_enough()
    {
        var page = await site.OpenAsync(Role.Engineer);
        await page.RegisterAsync("pipeline", "questions", Acts.Line);
        await page.GotoAsync("/structures/questions/upload");
        await page.PreviewAsync("Distance [m],Type,Depth [%],Length,Seinämä [mm]\n5,ML,0.5,41,6.4\n9,ML,0.2,73,6.4\n");

        var choices = page.Locator("select[name='answer']");
        await Expect(choices).ToHaveCountAsync(3);
        await page.SeeAsync("41 · 73");
        foreach (var (index, label) in new[] { "mm", "It is the wall", "Fractions: 0.35 is 35 %" }.Index())
            await choices.Nth(index).SelectOptionAsync(new SelectOptionValue { Label = label });
        await page.PressAsync("Preview with the corrections");

        await Expect(choices).ToHaveCountAsync(0);
        await page.SeeAsync("Seinämä [mm]: wall");
        await page.PressAsync("Import");
        await page.SeeAsync("run.csv");
        await page.LackAsync("Nothing is recorded yet");
    }

    [Fact]
    public async Task A_table_that_may_be_another_run_is_dated_beside_the_question()
    {
        var page = await site.OpenAsync(Role.Engineer);
        await page.RegisterAsync("pipeline", "two-runs", Acts.Line);
        await page.GotoAsync("/structures/two-runs/upload");
        await page.PreviewAsync(
            "North\nDistance [m],Type,Depth [%],Length [mm]\n5,ML,20,40\n\nSouth\nType,Distance [m],Depth [%],Length [mm]\nML,6,30,60\n");

        await Expect(page.Locator("select[name='answer']")).ToContainTextAsync("It is part of the same run");
        await page.GetByLabel("The run on \"North\" was made on").FillAsync("2018-05-01");
        await page.GetByLabel("The run on \"South\" was made on").FillAsync("2025-05-01");
        await page.PressAsync("Preview with the corrections");

        await page.SeeAsync("[North], made on 2018-05-01");
        await page.SeeAsync("[South], made on 2025-05-01");
    }
}
