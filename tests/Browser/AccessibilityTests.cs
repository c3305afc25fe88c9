using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Integrity.Application.Accounts;
using Integrity.Application.DigSheets;
using Integrity.Application.Portal;
using Integrity.Application.Structures;
using Integrity.Domain.Accounts;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Playwright;

namespace Integrity.Tests.Browser;

/// <summary>Checks every page with axe. Where INTEGRITY_SCREENSHOTS names a folder, it also leaves a picture of each there.</summary>
public sealed class AccessibilityTests(Site site)
{
    private const string Line = "/structures/sample-pipeline";

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    private readonly List<string> faults = [];
    private readonly HashSet<string> visited = [];

    [Fact]
    public async Task No_page_has_a_serious_fault_or_overflows_its_window()
    {
        var engineer = await site.OpenAsync(Role.Engineer);
        var structures = await site.Get<Portfolio>().AllAsync(default);
        var order = Inbox.Of(structures, "").First(item => item.Kind == InboxKind.Repair);
        var waiting = Inbox.Of(structures, "").First(item => item.Kind == InboxKind.Approval).StructureId;
        var sheet = structures.SelectMany(state => state.Orders.Where(each => each.IsOpen() && DigSheetReader.HasSheet(state, each))
            .Select(each => $"/structures/{state.Id}/orders/{each.Number}/sheet")).First();
        var ordered = $"/structures/{order.StructureId}/orders";

        await VisitAsync(
            engineer,
            "/", "/register", "/register?kind=part", "/orders", "/campaigns", "/campaigns/demo", "/campaigns-define", Line, $"{Line}/risk",
            $"{Line}/comparison", $"{Line}/forecast",
            "/structures/sample-storage-tank/thickness", "/structures/sample-piping-circuit/location?name=P2:patch",
            $"{Line}/records", $"{Line}/inputs", $"{Line}/correct", "/structures/brake-disc", $"{Line}/defects");
        await engineer.FollowAsync(engineer.Locator("tbody tr:has-text('Metal loss') a").First);
        await CheckAsync(engineer);
        await VisitAsync(engineer, "/?by=site&show=not-fit", "/register/sheet");
        await engineer.AttachAsync("file", "register.csv", "id,site,pressure [bar]\nsample-pipeline,North,70\nfleet,South,");
        await engineer.PressAsync("Preview");
        await CheckAsync(engineer, "-preview");
        await VisitAsync(engineer, "/upload");
        await engineer.AttachAsync("files", "sample-pipeline-b.csv", Acts.Flaws);
        await engineer.PressAsync("Preview");
        await CheckAsync(engineer, "-preview");
        await engineer.GotoAsync($"{Line}/what-if");
        await engineer.TypeAsync("pressure=6");
        await engineer.PressAsync("Run it");
        await engineer.SeeAsync("With the change");
        await CheckAsync(engineer);
        await VisitAsync(engineer, $"{Line}/upload");
        await engineer.PreviewAsync(Acts.Flaws);
        await CheckAsync(engineer, "-preview");

        string[] operators = ["/inbox", "/inbox/routine", $"/structures/{waiting}/plan", ordered, $"{ordered}/{order.Order}", sheet];
        await VisitAsync(await site.OpenAsync(Role.Operator), operators);
        await VisitAsync(await site.OpenAsync(Role.Operator, width: 390), [.. operators, "/", Line]);
        await VisitAsync(
            await site.OpenAsync(Role.Regulator), "/certificates", "/structures/fleet/timeline", "/methods", "/recheck",
            "/account", "/units", "/sign-out");
        await VisitAsync(
            await site.OpenAsync(Role.Administrator), "/admin/users", "/admin/tokens", "/admin/notices", "/admin/library",
            "/admin/library/reserve-factor",
                "/admin/policy",
            "/admin/issuer", "/admin/public-address");
        await VisitOutsidersPagesAsync(structures.First(state => !state.Documents.IsEmpty));
        await VisitAsync(await site.OpenAsync(null), "/sign-in", $"/setup?code={await site.Get<AccountBook>().NewSetUpCodeAsync(default)}", "/error");

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Empty(site.Complaints);
        var routes = site.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.Metadata.GetMetadata<PageActionDescriptor>() is not null)
            .Select(endpoint => Regex.Replace(endpoint.RoutePattern.RawText.Trim('/'), "{[^}]*}", "[^/]+"));
        Assert.All(routes, route => Assert.Contains(visited, path => Regex.IsMatch(path, $"^/{route}$")));
    }

    [Fact]
    public async Task The_check_finds_a_fault_that_is_put_there()
    {
        var page = await site.OpenAsync(null);
        await page.GotoAsync("/sign-in");
        await page.EvaluateAsync("document.querySelector('.brand img').removeAttribute('alt')");

        Assert.Contains(await SeriousFaultsAsync(page), fault => fault.StartsWith("image-alt", StringComparison.Ordinal));
    }

    // Deque's Playwright wrapper opens a second window for each check, which takes several times as long.
    internal static async Task<string[]> SeriousFaultsAsync(IPage page)
    {
        await page.EvaluateAsync(Axe);
        return await page.EvaluateAsync<string[]>("""
            async () => (await axe.run({ resultTypes: ["violations"] })).violations
                .filter(found => ["serious", "critical"].includes(found.impact))
                .map(found => `${found.id}: ${found.help}: ${found.nodes[0].html}`)
            """);
    }

    private async Task VisitOutsidersPagesAsync(Domain.Structures.StructureRecord issued)
    {
        var document = issued.Documents[0];
        var code = new Reports.Documents.DocumentCode(document.Number, issued.FindRun(document.Run).Result.Digest);
        await VisitAsync(
            await site.OpenAsync(Role.Regulator, width: 390), "/check", code.Path(), "/certificates/verify", "/certificates/period",
            $"/structures/{issued.Id}/timeline/runs/{document.Run}");
    }

    private async Task VisitAsync(IPage page, params string[] addresses)
    {
        foreach (var address in addresses)
        {
            var status = (await page.GotoAsync(address)).Status;
            if (status != 200) faults.Add($"{address}: status {status}");
            await CheckAsync(page, address.Contains("kind=", StringComparison.Ordinal) ? "-form" : "");
        }
    }

    private async Task CheckAsync(IPage page, string variant = "")
    {
        var (path, width) = (new Uri(page.Url).AbsolutePath, page.ViewportSize.Width);
        visited.Add(path);
        faults.AddRange((await SeriousFaultsAsync(page)).Select(fault => $"{path} at {width}: {fault}"));
        if (await page.EvaluateAsync<int>("document.documentElement.scrollWidth") > width) faults.Add($"{path} is wider than {width}");

        if (Environment.GetEnvironmentVariable("INTEGRITY_SCREENSHOTS") is not { Length: > 0 } folder) return;
        var name = $"{(path == "/" ? "portfolio" : path.Trim('/').Replace('/', '-'))}{variant}-{width}.png";
        await page.ScreenshotAsync(new() { Path = Path.Combine(folder, name), FullPage = true });
    }
}
