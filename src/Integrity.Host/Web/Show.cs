using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Screening;
using Integrity.Host.Api;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;

namespace Integrity.Host.Web;

/// <summary>Words and addresses that several pages share.</summary>
internal static class Show
{
    public static string? Label<T>(T? value)
        where T : struct, Enum => value is { } given ? Label(given.Word()) : null;

    public static string Label(string word) => Format.Capital(word == Zone.Noise.Word() ? Zone.Noise.Plain() : Format.Spaced(word));

    public static string Words(Fitness fitness) => fitness switch
    {
        Fitness.NotShown => "fitness not shown",
        Fitness.Proposed => "proposed as fit",
        _ => Format.Spaced(fitness.Word()),
    };

    public static IEnumerable<string> WordsOf<T>()
        where T : struct, Enum => Engineering.Words.All<T>();

    public static string? Time(DateTimeOffset? at) => at is { } time ? $"{time.UtcDateTime:yyyy-MM-dd HH:mm} UTC" : null;

    public static string Work(PlannedRepair repair, DisplayUnits units) =>
        Label(repair.Measure.Word()) + (units.Pressure.NamedAtMost(repair.PressureLimitMPa) is { } limit ? $" to {limit}" : "");

    public static string? Place(PlannedRepair repair, DisplayUnits units) =>
        units.Distance.Of(repair.FromM) is { } from && units.Distance.Of(repair.ToM) is { } to && from != to
            ? $"{from} to {to} {units.Distance.Symbol}"
            : units.Distance.Named(repair.FromM);
}

internal static class Links
{
    public static string Structure(string id, string? tail = null) => $"/structures/{Uri.EscapeDataString(id)}{(tail is null ? "" : "/")}{tail}";

    public static string Defect(string id, string defect) => Structure(id, $"defect?name={Uri.EscapeDataString(defect)}");

    public static string Campaign(string id) => $"/campaigns/{Uri.EscapeDataString(id)}";

    public static string Download(string id, string tail) => $"{Call.LinkTo("structures", id)}/{tail}";

    public static string Document(string id, string number, string ending) => Download(id, $"certificates/{Uri.EscapeDataString(number)}.{ending}");
}
