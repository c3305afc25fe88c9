using System.Text.Json.Nodes;
using Integrity.Application.Accounts;
using Integrity.Application.Libraries;
using Integrity.Domain.Accounts;
using Integrity.Domain.Libraries;
using Integrity.Engineering.Risk;

namespace Integrity.Tests.Browser;

public sealed class AdministrationTests(Site site)
{
    [Fact]
    public async Task The_first_administrator_adds_a_user_whose_role_and_token_can_be_taken_away()
    {
        var (admin, newcomer) = (await site.OpenAsync(null), await site.OpenAsync(null));
        await admin.GotoAsync($"/setup?code={await site.Get<AccountBook>().NewSetUpCodeAsync(default)}");
        await admin.TypeAsync("name=first|password=four plain words here|again=four plain words here");
        await admin.PressAsync("Make the administrator");
        await admin.TypeAsync("name=newcomer");
        await admin.Locator("form.card").GetByLabel("Regulator").CheckAsync();
        await admin.PressAsync("Add the user");
        await newcomer.SignInAsync("newcomer", "not the password");
        await newcomer.SeeAsync(Credentials.Refusal);
        await newcomer.SignInAsync("newcomer", await admin.InnerTextAsync("#secret"));
        await newcomer.SeeAsync("Certificates and reports");

        await admin.FollowAsync("Tokens");
        await admin.TypeAsync("account=newcomer|label=feed");
        await admin.PressAsync("Issue the token");
        var token = await admin.InnerTextAsync("#secret");
        Assert.NotNull(await site.Get<Credentials>().FindAsync(token, isToken: true, default));
        await admin.PressAsync("Revoke");
        await admin.LackAsync(token);
        Assert.Null(await site.Get<Credentials>().FindAsync(token, isToken: true, default));

        await admin.FollowAsync("Users");
        await admin.GetByLabel("Roles of newcomer").GetByLabel("Regulator").UncheckAsync();
        await admin.FollowAsync(admin.GetByLabel("Roles of newcomer").GetByText("Save"));
        Assert.Equal(403, (await newcomer.ReloadAsync()).Status);
        await newcomer.PressAsync("Sign out");
        await newcomer.SeeAsync("You are signed out");
    }

    [Fact]
    public async Task The_matrix_and_a_rule_set_are_changed_in_forms()
    {
        var page = await site.OpenAsync(Role.Administrator);
        var library = site.Get<Library>();
        await page.GotoAsync("/admin/policy");
        await page.TypeAsync("matrix.consequence=4, 3, 2, 1");
        await page.PressAsync("Save the policy");
        await page.SeeAsync("Upper limits of columns A to D: The limits do not rise");
        await page.TypeAsync("matrix.consequence=2e4, 2e5, 2e6, 2e7");
        await page.GetByLabel("Use the colours chosen here").CheckAsync();
        await page.GetByLabel("Cell 1B").SelectOptionAsync("H");
        await page.PressAsync("Save the policy");
        var matrix = await library.MatrixAsync(default);
        Assert.Equal([2e4, 2e5, 2e6, 2e7], matrix.ConsequenceLimits);
        Assert.Equal([RiskBand.Low, RiskBand.High, RiskBand.Low], matrix.Cells.Take(3).Select(cell => cell.Band));
        await page.UnfoldAsync("Remove");
        await page.PressAsync("Take it out of the library");

        await page.GotoAsync("/admin/library/us-liquid");
        await page.TypeAsync("rules[0].when=type = metal-loss, gouge; depthPercent >= 70|name=company");
        await page.PressAsync("Save the rule set");
        var expected = JsonNode.Parse((await library.GetAsync(Shelf.RuleSet, "us-liquid", default)).Content);
        expected["rules"][0]["when"] = JsonNode.Parse("""{ "type": ["metal-loss", "gouge"], "depthPercent": { "atLeast": 70 } }""");
        Assert.True(JsonNode.DeepEquals(expected, JsonNode.Parse((await library.GetAsync(Shelf.RuleSet, "company", default)).Content)));
    }
}
