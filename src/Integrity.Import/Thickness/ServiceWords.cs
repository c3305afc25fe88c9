using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;
using static Integrity.Engineering.Inspections.StatedService;

namespace Integrity.Import.Thickness;

/// <summary>Reads what a file says of the service. The vocabulary is English, and model-written.</summary>
internal static partial class ServiceWords
{
    public static IEnumerable<StatedService> In(string text) => Figure().Matches(text).Select(Of).OfType<StatedService>()
        .Concat(UnderVacuum().Matches(text).Select(match => new StatedService(match.Value, Vacuum, 1)));

    /// <summary>Whether a header is that of the pressure which a row's wall may carry.</summary>
    public static bool NamesRating(string header) => Rating().IsMatch(header);

    /// <summary>The figure that ends a text such as "Calculated MAWP (psi): 210", in MPa.</summary>
    public static double? PressureIn(string text) => PressureUnit().Match(text) is { Success: true } unit
        ? In($"Pressure {text[(text.LastIndexOf(':') + 1)..].Trim().Split(' ')[0]} {unit.Groups["unit"].Value}").FirstOrDefault()?.Value
        : null;

    public static bool NamesFurnaceWeld(string text) => FurnaceWeld().IsMatch(text);

    private static StatedService? Of(Match match)
    {
        var (unit, digits) = (match.Groups["unit"].Value.ToLowerInvariant(), match.Groups["number"].Value);
        var hasThousands = digits is [not '0', .., ',', _, _, _] && unit is "psi" or "kpa" or "kg/m" or "mm";
        var number = double.Parse(digits.Replace(",", hasThousands ? "" : "."), CultureInfo.InvariantCulture);
        bool Is(string group) => match.Groups[group].Success;
        var signed = Is("minus") ? -number : number;
        var celsius = unit == "c" ? signed : unit == "f" ? (signed - 32) / 1.8 : (double?)null;
        if (Is("minus") && celsius is null) return null;
        var (key, value) = Is("pressure") || (Is("restricted") && MPaIn(unit) is not null) ? (Pressure, number * MPaIn(unit))
            : Is("stress") ? (Stress, number * MPaIn(unit))
            : Is("gravity") ? (Density, unit == "kg/m" ? number : unit == "" && number < 3 ? 1000 * number : null)
            : Is("class") ? (Class, number is 1 or 2 or 3 ? number : null)
            : Is("fill") || (Is("restricted") && unit is "m" or "ft") ? (Fill, number * SurveySheet.Factor(unit))
            : Is("diameter") ? (Diameter, number * SurveySheet.Factor(unit))
            : Is("temperature") ? (Temperature, celsius)
            : Is("coldest") ? (LowestTemperature, celsius)
            : Is("restricted") ? (Fill, null)
            : (Efficiency, number is >= 35 and <= 100 ? number / 100 : number is >= 0.35 and <= 1 ? number : (double?)null);
        return value is { } known
            ? new(match.Value.Trim(), key, known) { IsRating = Is("rating"), IsRestriction = Is("restricted") } : null;
    }

    private static double? MPaIn(string unit) => unit switch
    {
        "mpa" => 1,
        "kpa" => 0.001,
        "bar" => 0.1,
        "kg/cm" or "kgf/cm" => 0.0980665,
        "psi" => Engineering.Units.Stress.FromPsi(1).Megapascals,
        "ksi" => Engineering.Units.Stress.FromPsi(1000).Megapascals,
        "n/mm" => 1,
        _ => null,
    };

    [GeneratedRegex(
        @"\b(lap[- ]?weld|furnace[- ](butt|lap|weld)|continuous(ly)?[- ]weld(ed)? pipe)|^(lap|furnace|butt[- ]?weld\w*"
        + @"|continuous[- ]weld\w*|f?bw|cw)$"
        + @"|\bseam( type)?\W+butt[- ]?weld",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FurnaceWeld();

    [GeneratedRegex(
        @"\b(r?mawpr?|(safe|allowable|allowed|permissible|[dr]e-?rated) (\w+ )?press(ure|\.)?)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex Rating();

    [GeneratedRegex(@"(?<!\p{L})(?<unit>[mk]pa|bar|psi|kgf?/cm)", RegexOptions.IgnoreCase)]
    private static partial Regex PressureUnit();

    [GeneratedRegex(@"\b(full vacuum|half vacuum|vacuum service|(?<=/ ?)fv)\b(?!\W*(no|n/a)\b)", RegexOptions.IgnoreCase)]
    private static partial Regex UnderVacuum();

    private const string Unit =
        @"(°|º|deg\.? ?)?(?<unit>[mk]pa|bar|psi|ksi|n/mm|kgf?/cm|kg/m|mm|m|ft|in|""|c|f)(\(?g\)?|\^?[23²³])?(?!\p{L})";

    [GeneratedRegex(
        @"(?<!\b(tool|pig|launch|test|hydrotest|tubes?|jacket|coil|external|original|previous|old|steel|probe|nozzle|manway"
        + @"|flange)( side)?\W{1,3}(\w+ )?)\b("
        + @"(?<pressure>(?<rating>design press(ure|\.)?|mawp)|(operating|working|op\.?) press(ure|\.)?|maop|mop|(?<=^)pressure)"
        + @"|(?<restricted>([dr]e-?rated|(?<=\b(pressure|fill|filling|level|height) (\w+ ){0,2})(limited|restricted)) to)"
        + @"|(?<restricted>(safe|max(imum|\.)? allow(able|ed)) (fill(ing)?|liquid) (height|level))"
        + @"|(?<class>(api[- ]?570|piping|service) class)"
        + @"|(?<gravity>specific gravity|sp\.? ?gr\.?|s\.?g\.?|density)"
        + @"|(?<fill>(fill(ing)?|liquid|product) (height|level))"
        + @"|(?<diameter>(?<=^|(tank|vessel|shell|inside|outside) )diameter)"
        + @"|(?<coldest>mdmt|min(imum|\.)? design (metal )?temp(erature|\.)?)"
        + @"|(?<temperature>(?<!min\S* (design )?)(design|operating|service|surface|metal) temp(erature|\.)?)"
        + @"|(?<stress>(applied|service|membrane|nominal|tensile service|max(imum|\.)?( tensile)?|total|peak) stress)"
        + @"|((joint|weld) efficiency|(joint|seam) factor)( \(?e\)?)?"
        + $@") ?([(\[]({Unit}|%)[)\]])?[ :=]+(?<minus>[-−])?(?<number>[0-9]*[.,]?[0-9]+)( ?{Unit})?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Figure();
}
