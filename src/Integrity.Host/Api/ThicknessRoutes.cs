using Integrity.Application;
using Integrity.Application.ResultViews;
using Integrity.Host.Security;
using Integrity.Reports.Content;
using Integrity.Reports.Thickness;

namespace Integrity.Host.Api;

internal static class ThicknessRoutes
{
    public static void Map(RouteGroupBuilder structure)
    {
        structure.MapGet("/locations.csv", (string id, string? units, ResultReader results, Call call) =>
                TableAsync(id, units, "locations", results, call))
            .GivesFile("text/csv").For(Policies.Reader, "Every thickness location of the latest result, least life first.");
        structure.MapGet("/reading-sheet.csv", (string id, string? units, ResultReader results, Call call) =>
                TableAsync(id, units, "reading-sheet", results, call))
            .GivesFile("text/csv").For(Policies.Reader, "The thickness locations that are due, as a sheet to fill in and upload.");
    }

    private static async Task TableAsync(string id, string? units, string name, ResultReader results, Call call)
    {
        var heading = await results.HeadingAsync(id, call.Cancel);
        if (heading.Result.Components is null)
            throw RefusedException.NotFound($"{id} has no thickness readings. Import a survey, and assess it.");
        var (_, result) = await results.WholeAsync(id, heading.Run, call.Cancel);
        var table = ThicknessTables.Of(result).First(each => each.Name == name).In(DisplayUnits.Parse(units, "units"));
        await ResultRoutes.DownloadAsync(call.Http, $"{id}-{name}.csv", "text/csv", table.Write);
    }
}
