using Integrity.Engineering;
using Integrity.Host.Security;
using Integrity.Host.Serve;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Integrity.Host.Api;

/// <summary>Adds to the OpenAPI document what the routes share: tokens, roles, problem details and the headers of a change.</summary>
internal static class ApiDescription
{
    public static void Configure(OpenApiOptions options) => options
        .AddSchemaTransformer(DescribeAbsence)
        .AddOperationTransformer(DescribeOperationAsync)
        .AddDocumentTransformer(DescribeDocument);

    private static Task DescribeDocument(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancel)
    {
        document.Info = new OpenApiInfo
        {
            Title = "Integrity",
            Version = "1",
            Description = "Which defects matter, what to repair and when to inspect again. A field that does not apply is left out.",
        };
        document.Servers = [new OpenApiServer { Url = "/" }];
        document.AddComponent<IOpenApiSecurityScheme>(
            TokenHandler.Name, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        return Task.CompletedTask;
    }

    // A null is never written, so a field that may be null may also be missing.
    private static Task DescribeAbsence(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancel)
    {
        foreach (var property in context.JsonTypeInfo.Properties.Where(property => property.IsGetNullable))
            schema.Required?.Remove(property.Name);
        return Task.CompletedTask;
    }

    private static async Task DescribeOperationAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancel)
    {
        var (method, path) = (context.Description.HttpMethod!, context.Description.RelativePath!);
        var words = path.Replace(ApiRoutes.Root[1..], "").Replace("{", "by-")
            .Split(['/', '-', '.', '}'], StringSplitOptions.RemoveEmptyEntries);
        operation.OperationId = method.ToLowerInvariant() + string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

        context.Document!.AddComponent<IOpenApiSchema>(
            nameof(Problem), await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancel));
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "What went wrong, and what to do.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Problem.MediaType] = new() { Schema = new OpenApiSchemaReference(nameof(Problem), context.Document) },
            },
        };

        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        if (metadata.OfType<IAuthorizeData>().FirstOrDefault()?.Policy is not { } policy) return;
        operation.Security =
            [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(TokenHandler.Name, context.Document)] = [] }];
        operation.Description = Policies.Roles.TryGetValue(policy, out var roles)
            ? $"Roles: {string.Join(", ", roles.Select(role => role.Word()))}."
            : "Any account.";
        if (HttpMethods.IsGet(method)) return;

        (operation.Parameters ??= [])
            .Add(Header("If-Match", "The ETag last read. The change is refused with 412 if there has been another since."));
        operation.Parameters.Add(
            Header(Idempotency.Header, "Makes a retry safe: the same request with the same key gets the first answer."));
    }

    private static OpenApiParameter Header(string name, string description) => new()
    {
        Name = name,
        In = ParameterLocation.Header,
        Description = description,
        Schema = new OpenApiSchema { Type = JsonSchemaType.String },
    };
}
