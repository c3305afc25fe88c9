using System.Text.Json.Serialization;
using Integrity.Engineering.Assessments;
using Integrity.Host.Security;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Api;

internal static class ApiRoutes
{
    public const string Root = "/api/v1";

    public static IServiceCollection AddApi(this IServiceCollection services) => services
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(http =>
        {
            // A misspelt or missing field is refused, so that nothing is decided on a default that the sender did not mean.
            var json = AssessmentJson.Configure(http.SerializerOptions);
            json.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
            json.NumberHandling = JsonNumberHandling.Strict;
            json.RespectRequiredConstructorParameters = true;
            json.RespectNullableAnnotations = true;
            json.AllowDuplicateProperties = false;
        })
        .AddOpenApi(ApiDescription.Configure);

    public static void MapApi(this WebApplication app)
    {
        app.MapOpenApi().AllowAnonymous();
        var api = app.MapGroup(Root);
        BulkRoutes.Map(api.Tagged("Many structures"));
        PortfolioRoutes.Map(api.Tagged("Structures"));
        StructureRoutes.Map(api.Tagged("Structures"));
        InspectionRoutes.Map(api.Tagged("Inspections"));
        RunRoutes.Map(api.Tagged("Runs"));
        ResultRoutes.Map(api.Tagged("Results"));
        LineRoutes.Map(api.Tagged("Line view"));
        OrderRoutes.Map(api.Tagged("Orders"));
        DigRoutes.Map(api.Tagged("Dig sheets"));
        CampaignRoutes.Map(api.Tagged("Campaigns"));
        EvidenceRoutes.Map(api.Tagged("Certificates and evidence"));
        AuditorRoutes.Map(api.Tagged("Auditors"));
        PublicRoutes.Map(api.Tagged("Public check"));
        LibraryRoutes.Map(api.Tagged("Library"));
        AccountRoutes.Map(api.Tagged("Accounts"));
        NoticeRoutes.Map(api.Tagged("Notices"));
    }

    /// <summary>Opens the route to a policy, and says what it does.</summary>
    public static RouteHandlerBuilder For(this RouteHandlerBuilder route, string policy, string summary) =>
        route.RequireAuthorization(policy).WithSummary(summary);

    public static RouteHandlerBuilder TakesFiles<TForm>(this RouteHandlerBuilder route, params string[] otherTypes) where TForm : notnull =>
        route.Accepts<TForm>("multipart/form-data", otherTypes).WithMetadata(new RequestSizeLimitAttribute(Limits.UploadBytes));

    public static RouteHandlerBuilder GivesFile(this RouteHandlerBuilder route, string mediaType) => route.Produces<Stream>(200, mediaType);

    private static RouteGroupBuilder Tagged(this RouteGroupBuilder api, string tag) => api.MapGroup("").WithTags(tag);
}
