using System.Globalization;
using Integrity.Import.Json;
using Integrity.Import.Structures;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <param name="Symbol">As the preview and a profile write it.</param>
/// <param name="Factor">To millimetres, megapascals, degrees or a share of 1.</param>
internal sealed record ColumnUnit(string Symbol, double Factor)
{
    public const string HoursAndMinutes = "h:mm";
    public const string HoursPointMinutes = "h.mm";
    public const string SpreadsheetTime = "excel-time";

    public bool IsShare => Symbol is "%" or "fraction";

    public static string Choices(Measure measure) => measure switch
    {
        Measure.Depth => "%, fraction, mm, in or mil",
        Measure.Length => "mm, cm, m, km, in, ft or mi",
        Measure.Angle => $"{HoursAndMinutes}, {HoursPointMinutes}, h, deg or {SpreadsheetTime}",
        Measure.Energy => "J or ft*lbf",
        Measure.Toughness => "MPa*m^0.5 or ksi*in^0.5",
        _ => "MPa, kPa, bar, psi, ksi or kgf/cm^2",
    };

    /// <summary>Null if the text is no unit of this measure. A multiple, such as "0.1 mm", is allowed.</summary>
    public static ColumnUnit? Of(string text, Measure measure)
    {
        if (text.Split(' ', 2) is [var number, var rest] && double.TryParse(number, CultureInfo.InvariantCulture, out var multiple))
        {
            return multiple is > 0 and < 1e9 && measure != Measure.Angle && Of(rest, measure) is { IsShare: false } single
                ? new ColumnUnit(text, multiple * single.Factor)
                : null;
        }

        var symbol = HeaderText.KnownUnit(text) ?? (HeaderText.Key(text) is "oclock" or "clock" ? "h" : text);
        double? factor = (measure, symbol) switch
        {
            (Measure.Depth, "%") => 0.01,
            (Measure.Depth, "fraction") => 1,
            (Measure.Depth or Measure.Length, _) => Find(Dimension.Length, symbol),
            (Measure.Stress, _) => Find(Dimension.Pressure, symbol),
            (Measure.Energy, _) => StructureUnits.Energy.Find(symbol)?.Factor,
            (Measure.Toughness, _) => Dimension.Toughness.Find(symbol)?.Factor,
            (Measure.Angle, "deg") => 1,
            (Measure.Angle, "rad") => 180 / Math.PI,
            (Measure.Angle, "h" or HoursAndMinutes or HoursPointMinutes) => 30,
            (Measure.Angle, SpreadsheetTime) => 24 * 30,
            _ => null,
        };
        return factor is { } known ? new ColumnUnit(symbol, known) : null;
    }

    private static double? Find(Dimension dimension, string symbol) => Array.Find(dimension.Units, unit => unit.Symbol == symbol)?.Factor;
}
