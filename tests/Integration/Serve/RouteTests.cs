using System.Text.RegularExpressions;
using Integrity.Domain.Accounts;
using Integrity.Engineering;
using Integrity.Host.Security;
using Integrity.Tests.Integration.Support;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Integrity.Tests.Integration.Serve;

/// <summary>Tries every route that the host has, as each role, as an account without one, and as a stranger.</summary>
public sealed partial class RouteTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Everyone = "engineer operator regulator administrator roleless stranger";

    // Who gets in, written apart from the routes' own policies. The first match counts, and a route that none matches fails the test.
    private static readonly (string Route, string Who)[] Admitted =
    [
        ("GET /health|GET /openapi/.*|POST /api/v1/(sign-in|setup)", Everyone),
        ("GET /api/v1/check/.*", Everyone),
        ("POST /api/v1/verify", "engineer operator regulator administrator"),
        ("PUT /api/v1/public-address", "administrator"),
        (".* /api/v1/me(/.*)?", "engineer operator regulator administrator roleless"),
        ("GET /sign-in/provider", Everyone),
        (".* /api/v1/notices.*", "administrator"),
        (".* /jobs/.*|.* /api/v1/(users|tokens|account-history|command-line|log/audit).*", "administrator"),
        (".* /api/v1/(inbox|inbox/routine|.*/what-ifs.*|.*/budget)", "engineer operator"),
        ("GET /api/v1/.*", "engineer operator regulator administrator"),
        ("(PUT|DELETE) /api/v1/library/profiles/.*", "engineer administrator"),
        ("(PUT|DELETE) /api/v1/library/(rule-sets|risk-policy).*|POST /api/v1/methods/.*/withdraw", "administrator"),
        ("POST .*/(approve|reject|repairs|schedule|withdraw-repair|field-report|files)", "operator"),
        ("POST .*/(incidents|verify|deferral)", "engineer operator"),
        ("POST .*/(structures|adopt-library|previews|inspections|withdraw|matches|digs|rulings|runs|reassess|cancel|rounds|retry)", "engineer"),
        ("PUT /api/v1/(structures|campaigns)/{id}|POST /api/v1/register", "engineer"),
    ];

    private static readonly (string Route, string Who)[] AdmittedToPages =
    [
        (".* /(account|units|sign-out).*", "engineer operator regulator administrator roleless"),
        (".* /admin/.*|POST /methods.*", "administrator"),
        (".* /(register|upload|campaigns-define|structures/1/(correct|upload)).*", "engineer"),
        ("POST /inbox/routine.*", "operator"),
        (".* /(inbox|structures/1/what-if).*|POST .*=(Budget|Defer|Incident|Verify)", "engineer operator"),
        ("POST /certificates/verify.*", "engineer operator regulator administrator"),
        ("GET .*", "engineer operator regulator administrator"),
        ("POST /structures/1/(plan|orders).*", "operator"),
        ("POST .*=(Adopt|Assess|Cancel|Digs?|Overrule|Clear|Reassess|Retry|Start|WithdrawEntry|WithdrawInspection)", "engineer"),
    ];

    private static readonly string[] OpenPages = ["/sign-in", "/setup", "/error", "/check/1/1"];

    private IEnumerable<RouteEndpoint> Endpoints => server.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>();

    [Fact]
    public async Task Each_route_admits_exactly_the_roles_that_it_should()
    {
        var clients = Enum.GetValues<Role>().Select(role => (Name: role.Word(), Client: server.As(role)))
            .Append(("roleless", server.WithToken(await server.AddAsync("roleless")))).Append(("stranger", server.Stranger)).ToList();
        var routes = Endpoints.Where(endpoint => PageOf(endpoint) is null).SelectMany(endpoint =>
            (endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]).Select(method => (method, endpoint)))
                .ToList();
        Assert.True(routes.Count > 80);

        foreach (var (method, endpoint) in routes)
        {
            var route = $"{method} {endpoint.RoutePattern.RawText.TrimEnd('/')}";
            var admitted = new List<string>();
            foreach (var (name, client) in clients)
            {
                var answer = await client.SendAsync(method, PathOf(endpoint), BodyFor(method, endpoint));
                Assert.True(answer.Status < 500, $"{route} as {name}: {answer.Text}");
                if (!IsTurnedAway(answer, name)) admitted.Add(name);
            }

            Assert.Equal($"{route}: {WhoMay(route, Admitted)}", $"{route}: {string.Join(' ', admitted)}");
        }
    }

    [Fact]
    public async Task Each_page_and_each_of_its_forms_admits_exactly_the_roles_that_it_should()
    {
        await server.AssessAsync("1", TestLine.Sound);
        await server.AddAsync("nobody");
        var browsers = new List<(string Name, Client Client, string Antiforgery)>();
        foreach (var name in Enum.GetValues<Role>().Select(role => role.Word()).Append("nobody"))
        {
            var (cookie, antiforgery) = await server.SignInAsync(name);
            browsers.Add((name == "nobody" ? "roleless" : name, server.Stranger.With("Cookie", cookie), antiforgery));
        }

        // Signing out comes last, as it ends the sessions.
        var pages = Endpoints.Where(endpoint => PageOf(endpoint) is not null).OrderBy(endpoint => PathOf(endpoint) == "/sign-out").ToList();
        Assert.True(pages.Count > 30);
        foreach (var endpoint in pages)
        {
            var path = PathOf(endpoint);
            Assert.Equal(OpenPages.Contains(path), !IsTurnedAway(await server.Stranger.GetAsync(path), "stranger"));
            if (OpenPages.Contains(path)) continue;

            var forms = PageOf(endpoint).HandlerMethods.Where(handler => HttpMethods.IsPost(handler.HttpMethod));
            foreach (var (method, target) in forms.Select(form => ("POST", $"{path}?handler={form.Name}")).Prepend(("GET", path)))
            {
                var (route, admitted) = ($"{method} {target}", new List<string>());
                HttpContent Body() => method == "GET" ? null : new FormUrlEncodedContent([]);
                foreach (var (name, browser, antiforgery) in browsers)
                {
                    if (method == "POST") Assert.True((await browser.PostAsync(target, Body())).Status is 400 or 403, $"{route} with no token");
                    var answer = await browser.With(SecurityServices.AntiforgeryHeader, antiforgery).SendAsync(method, target, Body());
                    Assert.True(answer.Status < 500, $"{route} as {name}: {answer.Status}");
                    if (answer.Status != 403) admitted.Add(name);
                }

                Assert.True(IsTurnedAway(await server.Stranger.SendAsync(method, target, Body()), "stranger"), route);
                Assert.Equal($"{route}: {WhoMay(route, AdmittedToPages)}", $"{route}: {string.Join(' ', admitted)}");
            }
        }
    }

    [Fact]
    public async Task A_route_that_names_no_policy_is_closed_even_to_an_administrator()
    {
        var policy = await server.Get<IAuthorizationPolicyProvider>().GetFallbackPolicyAsync();
        var forgotten = new DefaultHttpContext();
        forgotten.SetEndpoint(Endpoints.First());
        var user = Sessions.PrincipalOf(new("ann", Enum.GetValues<Role>()), TokenHandler.Name);

        using var scope = server.App.Services.CreateScope();
        Assert.False(
            (await scope.ServiceProvider.GetRequiredService<IAuthorizationService>().AuthorizeAsync(user, forgotten, policy)).Succeeded);
        (await server.Stranger.GetAsync("nothing-here")).ExpectProblem(401, "unauthenticated");
        (await server.Engineer.GetAsync("nothing-here")).ExpectProblem(404, "not-found");
        (await server.Engineer.SendAsync("DELETE", "structures/x")).ExpectProblem(405, "method-not-allowed");
    }

    [Fact]
    public async Task OpenApi_describes_every_route_and_its_references_resolve()
    {
        var answer = (await server.Stranger.GetAsync("/openapi/v1.json")).Expect(200);
        var operations = answer.Json.At("paths").EnumerateObject().SelectMany(path => path.Value.EnumerateObject())
            .Select(method => method.Value).ToList();

        Assert.Equal(Endpoints.Count(
            endpoint => endpoint.RoutePattern.RawText.StartsWith("/api/v1", StringComparison.Ordinal)) + 1, operations.Count);
        Assert.Distinct(operations.Select(operation => operation.Text("operationId")));
        Assert.All(operations, operation => Assert.NotEmpty(operation.Text("summary")));
        Assert.All(Reference().Matches(answer.Text), found => answer.Json.At(found.Groups[1].Value.Replace('/', '.')));
    }

    [Fact]
    public async Task The_dashboard_shows_an_administrator_the_jobs()
    {
        var page = (await server.Administrator.GetAsync("/jobs/recurring")).Expect(200);

        Assert.Contains("Start the campaigns", page.Text);
        Assert.Contains("href=\"/jobs/servers\"", page.Text);
        Assert.DoesNotContain("Host=", page.Text);
    }

    private static string WhoMay(string route, (string Route, string Who)[] rules) =>
        rules.FirstOrDefault(rule => Regex.IsMatch(route, $"^({rule.Route})$")).Who;

    private static CompiledPageActionDescriptor PageOf(Endpoint endpoint) => endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>();

    private static bool IsTurnedAway(Answer answer, string who) => who == "stranger"
        ? answer.Status == 401 || (answer.Status == 302 && answer.Headers["Location"].StartsWith("/sign-in?", StringComparison.Ordinal))
        : answer.Status == 403;

    private static string PathOf(RouteEndpoint endpoint) =>
        "/" + Parameter().Replace(endpoint.RoutePattern.RawText, parameter => parameter.Value switch
    {
        "{documentName}" => "v1",
        var text when text.Contains(":guid") => $"{Guid.Empty}",
        _ => "1",
    }).Trim('/');

    private static HttpContent BodyFor(string method, Endpoint endpoint) =>
        method is "GET" or "DELETE" ? null
        : endpoint.Metadata.GetMetadata<Microsoft.AspNetCore.Http.Metadata.IAcceptsMetadata>()?.ContentTypes
            is ["multipart/form-data"] or ["multipart/form-data", "text/csv"]
            ? Client.Form(("date", null, "2026-01-01"))
            : Client.Json("{}");

    [GeneratedRegex("{[^}]*}")]
    private static partial Regex Parameter();

    [GeneratedRegex("\"\\$ref\": \"#/([^\"]*)\"")]
    private static partial Regex Reference();
}
