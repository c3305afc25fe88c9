using System.ComponentModel;
using Integrity.Application.Portfolios;
using Integrity.Domain.Runs;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Host.Security;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Api;

internal static class PortfolioRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/structures", ([AsParameters] Filtering filtering, string? sort, bool? reverse, [AsParameters] Paging paging, Call call) =>
                call.Get<PortfolioReader>().LinesAsync(
                    filtering.ToFilter(), Call.Choice<PortfolioSort>(sort, "sort") ?? PortfolioSort.Risk, reverse ?? false,
                    paging.ToWindow(), call.Cancel))
            .For(Policies.Reader, "List the structures, highest risk first unless another sort is named.");
        api.MapGet("/portfolio", ([AsParameters] Filtering filtering, string? by, Call call) =>
                call.Get<PortfolioReader>().SummaryAsync(filtering.ToFilter(), Call.Choice<LabelKind>(by, "by"), call.Cancel))
            .For(Policies.Reader, "The portfolio's totals, and with by those of each site, system, owner or tag.");
        api.MapGet("/matrix", ([AsParameters] Filtering filtering, Call call) =>
                call.Get<PortfolioReader>().MatrixAsync(filtering.ToFilter(), call.Cancel))
            .For(Policies.Reader, "The risk matrix, with each structure counted in the cell of its worst segment.");
    }
}

/// <summary>The part of a query that chooses structures.</summary>
internal sealed record Filtering(
    [FromQuery(Name = "search"), Description("Part of the id or the name.")] string? Search,
    [FromQuery(Name = "kind")] string? Kind,
    [FromQuery(Name = "cell")] string? Cell,
    [FromQuery(Name = "verdict")] string? Verdict,
    [FromQuery(Name = "stage")] string? Stage,
    [FromQuery(Name = "show"), Description("One of the portfolio's counts, such as never-assessed or late-inspection.")] string? Show,
    [FromQuery(Name = "site")] string? Site,
    [FromQuery(Name = "system")] string? System,
    [FromQuery(Name = "owner")] string? Owner,
    [FromQuery(Name = "tag")] string? Tag)
{
    public static Filtering Of(Func<string, string?> given) => new(
        given("search"), given("kind"), given("cell"), given("verdict"), given("stage"), given("show"),
        given("site"), given("system"), given("owner"), given("tag"));

    public StructureFilter ToFilter()
    {
        string?[] labels = [Site, System, Owner, Tag];
        return new(Search, Kind, Cell, Call.Choice<Verdict>(Verdict, "verdict"), Call.Choice<Stage>(Stage, "stage"))
        {
            Show = Call.Choice<Concern>(Show, "show"),
            Labels = StructureFilter.LabelsFrom(kind => labels[(int)kind]),
        };
    }
}
