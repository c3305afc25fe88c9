using Integrity.Application;
using Integrity.Application.ResultViews;
using Integrity.Host.Security;
using Integrity.Reports.Thickness;

namespace Integrity.Host.Api;

internal static class ThicknessRoutes
{
    public static void Map(RouteGroupBuilder structure)
    {
        structure.MapGet("/locations.csv", (string id, ResultReader results, Call call) => TableAsync(id, "locations", results, call))
            .GivesFile("text/csv").For(Policies.Reader, "Every thickness location of the latest result, least life first.");
        structure.MapGet("/reading-sheet.csv", (string id, ResultReader results, Call call) => TableAsync(id, "reading-sheet", results, call))
            .GivesFile("text/csv").For(Policies.Reader, "The thickness locations that are due, as a sheet to fill in and upload.");
    }

    private static async Task TableAsync(string id, string name, ResultReader results, Call call)
    {
        var heading = await results.HeadingAsync(id, call.Cancel);
        if (heading.Result.Components is null) throw RefusedException.NotFound($"{id} has no thickness readings. Import a survey, and assess it.");
        var (_, result) = await results.WholeAsync(id, heading.Run, call.Cancel);
        await ResultRoutes.DownloadAsync(call.Http, $"{id}-{name}.csv", "text/csv", ThicknessTables.Of(result).First(table => table.Name == name).Write);
    }
}
