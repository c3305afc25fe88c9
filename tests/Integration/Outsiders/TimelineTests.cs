using Integrity.Tests.Integration.Serve;

namespace Integrity.Tests.Integration.Outsiders;

[Collection(typeof(OnScriptedSpring))]
public sealed class TimelineTests(ScriptedSpring spring)
{
    private Client Regulator => spring.Server.Regulator;

    [Theory]
    [InlineData("kind=deferral-approved", 3)]
    [InlineData("kind=deferral-approved&person=ann", 0)]
    [InlineData("kind=deferral-approved&person=Bob&to=2026-03-02", 2)]
    [InlineData("kind=repair-recorded&from=2026-03-16", 1)]
    [InlineData("from=2026-03-05&to=2026-03-05", 2)]
    [InlineData("person=operator&asOf=2026-03-31", 1)]
    public async Task It_filters_by_person_kind_and_date(string query, int entries)
    {
        var page = (await Regulator.GetAsync($"/structures/line/timeline?{query}")).Expect(200).Text;

        Assert.Equal(entries, (await Regulator.ReadAsync($"structures/line/timeline?{query}")).At("total").GetInt32());
        Assert.Equal(entries, page.Split("<time>").Length - 1);
    }

    [Fact]
    public async Task A_mistyped_kind_is_refused() => (await Regulator.GetAsync("structures/line/timeline?kind=approved")).Expect(422);

    [Fact]
    public async Task An_approval_leads_to_the_result_that_it_approved_and_not_to_the_latest()
    {
        const string first = "/structures/line/timeline/runs/1";
        Assert.Contains($"href=\"{first}\"", (await Regulator.GetAsync("/structures/line/timeline?kind=assessment-approved")).Text);

        var page = (await Regulator.GetAsync(first)).Expect(200).Text;

        Assert.Contains((await Regulator.ReadAsync("structures/line/runs/1")).Text("run.result"), page);
        Assert.Contains("For the record only", page);
        Assert.Contains("run-2026-02-10.csv", page);
        Assert.DoesNotContain("run-2026-03-30.csv", page);
        (await Regulator.GetAsync("/structures/line/timeline/runs/2")).Expect(404);
    }
}
