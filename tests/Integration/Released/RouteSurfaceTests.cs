using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Integrity.Tests.Integration.Serve;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace Integrity.Tests.Integration.Released;

public sealed class RouteSurfaceTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public void The_released_routes_and_pages_remain_with_their_methods()
    {
        var surface = new Surface();
        foreach (var endpoint in server.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>())
        {
            var methods = endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is { } page
                ? FormsOf(page).Append("GET")
                : endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
            surface.Add(Shape(endpoint.RoutePattern.RawText), methods);
        }

        surface.AssertKeeps("routes.txt");
    }

    [Fact]
    public async Task The_released_parameters_and_documents_of_the_API_remain()
    {
        var description = JsonNode.Parse((await server.Stranger.GetAsync("/openapi/v1.json")).Expect(200).Text);
        var surface = new Surface();
        foreach (var (path, operations) in description["paths"].AsObject())
        {
            foreach (var (method, operation) in operations.AsObject())
                Add(surface, $"{method.ToUpperInvariant()} {Shape(path)}", operation);
        }

        surface.AssertKeeps("api.txt");
    }

    private static IEnumerable<string> FormsOf(CompiledPageActionDescriptor page) =>
        page.HandlerMethods.Where(handler => HttpMethods.IsPost(handler.HttpMethod)).Select(form => $"POST {form.Name}".TrimEnd());

    private static void Add(Surface surface, string route, JsonNode operation)
    {
        surface.Add(route);
        foreach (var parameter in (operation["parameters"] as JsonArray ?? []).Where(parameter => $"{parameter["in"]}" != "path"))
        {
            var name = $"{parameter["in"]} {parameter["name"]}";
            surface.Add(route, JsonFields.OfSchema(parameter["schema"]).Select(fact => name + fact[1..]).DefaultIfEmpty(name));
            if ((bool?)parameter["required"] == true) surface.Add(route, Surface.Requires + name);
        }

        if ((bool?)operation["requestBody"]?["required"] == true) surface.Add(route, Surface.Requires + "a body");
        foreach (var (mediaType, schema) in Contents(operation["requestBody"]))
        {
            var demands = JsonFields.Required(schema).Select(field => Surface.Requires + field);
            surface.Add($"{route} takes {mediaType}", JsonFields.OfSchema(schema).Concat(demands));
        }

        foreach (var (status, response) in operation["responses"].AsObject())
        {
            surface.Add(route, $"status {status}");
            foreach (var (mediaType, schema) in Contents(response))
                surface.Add($"{route} gives {status} {mediaType}", JsonFields.OfSchema(schema));
        }
    }

    private static IEnumerable<(string MediaType, JsonNode Schema)> Contents(JsonNode message) =>
        (message?["content"] as JsonObject ?? []).Select(content => (content.Key, content.Value["schema"]));

    // A caller never sees the name of a route's parameter.
    private static string Shape(string pattern) => "/" + Regex.Replace(pattern, "{.*?}", "{}").Trim('/');
}
