using Integrity.Application.LineView;
using Integrity.Host.Security;

namespace Integrity.Host.Api;

internal static class LineRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var structure = api.MapGroup("/structures/{id}");
        structure.MapGet("/line", (string id, LineReader lines, Call call) => lines.OutlineAsync(id, call.Cancel))
            .For(Policies.Reader, "A pipeline's extent, route, earlier runs and planned digs.");
        structure.MapGet("/line/window", (string id, double? fromM, double? toM, string? on, LineReader lines, Call call) =>
                lines.WindowAsync(id, fromM, toM, Call.Day(on, "on"), call.Cancel))
            .For(Policies.Reader,
                "What lies in a stretch, with depths grown to the day \"on\". A crowd is thinned, and the worst are kept.");
        structure.MapGet("/line/joint", (string id, double atM, string? on, LineReader lines, Call call) =>
                lines.JointAsync(id, atM, Call.Day(on, "on"), call.Cancel))
            .For(Policies.Reader, "The joint at a distance, with the boxes of every run.");
        structure.MapGet("/line/forecast", (string id, double fromM, double toM, DateOnly on, LineReader lines, Call call) =>
                lines.ForecastAsync(id, fromM, toM, on, call.Cancel))
            .For(Policies.Reader, "The forecast of a stretch's corroded joints, thinned to the deepest. Empty above 100,000 defects.");
        structure.MapGet("/diagram", (string id, LineReader lines, Call call) => lines.DiagramAsync(id, call.Cancel))
            .For(Policies.Reader, "The failure assessment diagram's limit line and points.");
    }
}
