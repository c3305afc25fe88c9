global using DisplayUnit = Integrity.Reports.Content.DisplayUnit;
global using DisplayUnits = Integrity.Reports.Content.DisplayUnits;

namespace Integrity.Host.Web;

/// <summary>A cookie remembers the reader's choice of units.</summary>
internal static class UnitsCookie
{
    extension(DisplayUnits)
    {
        public static string Cookie => "integrity-units";

        public static DisplayUnits Of(HttpRequest request) =>
            DisplayUnits.Named(request.Cookies[DisplayUnits.Cookie] ?? request.HttpContext.Items[typeof(DisplayUnits)] as string);

        /// <summary>For a reader who has not chosen.</summary>
        public static void Prefer(HttpContext http, string? name) => http.Items[typeof(DisplayUnits)] = name;
    }
}
