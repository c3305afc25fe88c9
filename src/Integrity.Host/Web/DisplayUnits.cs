using System.Text.RegularExpressions;
using Integrity.Reports.Content;

namespace Integrity.Host.Web;

/// <summary>A unit in which pages show a figure that is held in SI. <c>Factor</c> is its size in that SI unit.</summary>
internal sealed record DisplayUnit(string Symbol, double Factor, int Decimals)
{
    public string? Of(double? value) => Format.Number(value / Factor, Decimals);

    /// <summary>For a limit, which must never read as more than it is.</summary>
    public string? AtMost(double? value) => Format.AtMost(value / Factor, Decimals);

    public string? Named(double? value) => value is null ? null : $"{Of(value)} {Symbol}";

    public string? NamedAtMost(double? value) => value is null ? null : $"{AtMost(value)} {Symbol}";
}

/// <summary>The reader's choice of SI or US units, which a cookie remembers. It changes what is shown, never what is stored.</summary>
internal sealed partial record DisplayUnits(string Name, DisplayUnit Distance, DisplayUnit Size, DisplayUnit Pressure, DisplayUnit Growth)
{
    public const string Cookie = "integrity-units";

    public static DisplayUnits Si { get; } = new("si", new("m", 1, 1), new("mm", 1, 2), new("MPa", 1, 2), new("mm/year", 1, 3));

    public static DisplayUnits Us { get; } = new("us", InUs("m", 1), InUs("mm", 3), InUs("MPa", 0), InUs("mm/year", 1));

    public bool IsUs => Name == Us.Name;

    public static DisplayUnits Of(HttpRequest request) => Named(request.Cookies[Cookie]);

    public static DisplayUnits Named(string? name) => name == Us.Name ? Us : Si;

    /// <summary>A recorded sentence keeps its words. In US units, each size and pressure in it gains its equivalent.</summary>
    public string? Prose(string? text) => !IsUs || text is null ? text : QuantityInProse().Replace(text, found =>
    {
        var value = double.Parse(found.Groups[1].Value);
        var converted = found.Groups[2].Value switch
        {
            "MPa" => Pressure.NamedAtMost(value),
            "mm" => Size.Named(value),
            _ => Growth.Named(value),
        };
        return $"{found.Value} ({converted})";
    });

    private static DisplayUnit InUs(string si, int decimals) => new(UsUnits.BySi[si].Symbol, UsUnits.BySi[si].Factor, decimals);

    [GeneratedRegex(@"(?<![\w.,-])([0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?) (mm/year|mm|MPa)(?![\w*√·/^²])")]
    private static partial Regex QuantityInProse();
}
