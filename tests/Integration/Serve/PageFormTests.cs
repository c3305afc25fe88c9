using System.Text.RegularExpressions;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Serve;

/// <summary>The pages' forms as a browser without JavaScript sends them.</summary>
public sealed class PageFormTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public async Task An_undated_file_is_asked_for_its_date_and_takes_it_on_the_preview()
    {
        (await server.Engineer.PostAsync("structures", Client.Json(TestLine.Structure("dated")))).Expect(201);
        var browser = await SignInAsync("engineer");

        var upload = Client.Form(("file", "tally.csv", TestLine.Sound));
        var preview = (await browser.PostAsync("/structures/dated/upload", upload)).Expect(200).Text;
        Assert.Contains("Give the day of the inspection", preview);
        var form = Client.Form(Hidden("upload"), Hidden("previewed"), ("date", null, "2020-05-06"), ("act", null, "import"));
        (await browser.PostAsync("/structures/dated/upload", form)).Expect(302);

        Assert.Equal("2020-05-06", (await server.Engineer.ReadAsync("structures/dated")).Text("inspections.0.date"));

        (string, string, string) Hidden(string name) =>
            (name, null, Regex.Match(preview, $"name=\"{name}\" value=\"(.*?)\"").Groups[1].Value);
    }

    [Fact]
    public async Task A_refused_record_of_repairs_keeps_its_ticks()
    {
        await server.ApproveAsync("ticked", await server.AssessAsync("ticked", TestLine.Corroded));

        var page = await (await SignInAsync("operator")).PostAsync(
            "/structures/ticked/orders?handler=Record", Client.Form(("orders", null, "2"), ("doneOn", null, "2099-01-01")));

        var ticked = Regex.Matches(page.Expect(422).Text, "name=\"orders\" value=\"(.)\"[^>]*checked");
        Assert.Equal(["2"], ticked.Select(box => box.Groups[1].Value));
    }

    [Fact]
    public async Task Assessing_again_on_a_later_day_replaces_the_result_that_waits()
    {
        await server.AssessAsync("waiting", TestLine.Sound);
        server.Clock.Advance(TimeSpan.FromDays(3));
        var browser = await SignInAsync("engineer");

        (await browser.PostAsync("/structures/waiting?handler=Assess", Client.Form(("asOf", null, "")))).Expect(302);

        Assert.Equal($"{server.Clock.GetUtcNow():yyyy-MM-dd}", (await server.Engineer.ReadAsync("structures/waiting")).Text("run.asOf"));
    }

    private async Task<Client> SignInAsync(string name)
    {
        var (cookie, antiforgery) = await server.SignInAsync(name);
        return server.Stranger.With("Cookie", cookie).With("X-CSRF-Token", antiforgery);
    }
}
