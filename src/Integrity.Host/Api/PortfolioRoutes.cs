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
    /// <summary>A leading minus reverses it.</summary>
    public static PortfolioOrder OrderOf(string? sort) =>
        new(Call.Choice<PortfolioSort>(sort?.TrimStart('-'), "sort") ?? PortfolioSort.Risk, sort is ['-', ..]);

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/structures", ([AsParameters] Filtering filtering, string? sort, [AsParameters] Paging paging, Call call) =>
                call.Get<PortfolioReader>().LinesAsync(filtering.ToFilter(), OrderOf(sort), paging.ToWindow(), call.Cancel))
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
internal sealed record Filtering
{
    [FromQuery(Name = "search"), Description("Part of the id or the name.")]
    public string? Search { get; init; }

    [FromQuery(Name = "kind")]
    public string? Kind { get; init; }

    [FromQuery(Name = "cell")]
    public string? Cell { get; init; }

    [FromQuery(Name = "verdict")]
    public string? Verdict { get; init; }

    [FromQuery(Name = "stage")]
    public string? Stage { get; init; }

    [FromQuery(Name = "show"), Description("One of the portfolio's counts, such as never-assessed or late-inspection.")]
    public string? Show { get; init; }

    [FromQuery(Name = "site")]
    public string? Site { get; init; }

    [FromQuery(Name = "system")]
    public string? System { get; init; }

    [FromQuery(Name = "owner")]
    public string? Owner { get; init; }

    [FromQuery(Name = "tag")]
    public string? Tag { get; init; }

    public static Filtering Of(Func<string, string?> given) => new()
    {
        Search = given("search"),
        Kind = given("kind"),
        Cell = given("cell"),
        Verdict = given("verdict"),
        Stage = given("stage"),
        Show = given("show"),
        Site = given("site"),
        System = given("system"),
        Owner = given("owner"),
        Tag = given("tag"),
    };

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
