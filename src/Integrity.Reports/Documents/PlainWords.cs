using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>An engineer's words for the names that files and the API use.</summary>
internal static partial class PlainWords
{
    // Parts of a key that only group the rest.
    private static readonly string[] Groups = ["assessment", "geometry", "material", "loads", "risk", "planning", "pipeline"];

    private static readonly Dictionary<string, string> Names = new()
    {
        ["yield"] = "yield strength",
        ["tensile"] = "tensile strength",
        ["pressure"] = "highest operating pressure",
        ["synthetic"] = "example data",
        ["horizonYears"] = "years looked ahead",
        ["lambda"] = "weight of the two criteria",
        ["metalLoss"] = "formula for metal loss",
        ["interaction"] = "interaction rule",
        ["targetAnnualPf"] = "target probability a year",
        ["costs"] = "cost",
        ["baseRates"] = "base rate",
        ["consequences"] = "consequence",
        ["acceptable"] = "acceptable risk",
        ["matrix"] = "limits of the matrix",
        ["joinWithin"] = "one dig for defects within",
        ["displayUnits"] = "units of the results",
        ["rules"] = "rule set",
        ["leadDays"] = "days to prepare work",
    };

    private static readonly (string Ending, string Unit)[] Rates =
        [("PerKmYear", "per km and year"), ("PerKm2", "per km²"), ("PerKm", "per km"), ("PerM", "per m")];

    public static string Plain(this Zone zone) => zone == Zone.Noise ? "negligible" : zone.Word();

    public static string Plain(this ProbabilityMethod method) => method switch
    {
        ProbabilityMethod.Quadrature => "integration",
        ProbabilityMethod.Importance => "sampling",
        _ => Format.Spaced(method.Word()),
    };

    /// <summary>"1 in 33". Two digits are all that a limit of the matrix means.</summary>
    public static string Odds(double probability) => probability is > 0 and < 1
        ? $"1 in {double.Parse($"{1 / probability:G2}"):#,0.#}"
        : $"{probability:0.##}";

    /// <summary>"risk.planning.costs.sleevePerM", "6000" gives "Cost, sleeve", "6000 per m".</summary>
    public static (string Label, string Value) Of(Setting setting, string kind)
    {
        var (key, value) = (setting.Key, setting.Value);
        if (key == "loads.pressure" && kind == "pipeline") return ("MAOP", value);
        if (key is "id" or "name") return (Format.Capital(key), value);
        value = value is ['[', ..] ? value.Replace("[", "").Replace("]", "") : value;
        var rate = Array.Find(Rates, each => key.EndsWith(each.Ending, StringComparison.OrdinalIgnoreCase) && HasHump(key, each.Ending));
        if (rate.Unit is not null) key = key[..^rate.Ending.Length].TrimEnd('.');
        var unit = rate.Unit ?? (key.StartsWith("risk.baseRates.pipeline.", StringComparison.Ordinal) ? "per km and year" : null);
        if (unit is not null) value = Figure().Replace(value, match => $"{match.Value} {unit}");
        if (key == "risk.matrix.probability") value = Figure().Replace(value, match => Odds(double.Parse(match.Value)));
        value = HardToRead().Replace(value, match => Format.Significant(double.Parse(match.Value)));
        value = value switch { "true" or "True" => "yes", "false" or "False" => "no", _ => value };

        // People count from 1.
        var parts = Place().Replace(key, match => $" {int.Parse(match.Groups[1].Value) + 1}").Split('.');
        var named = parts.Where((part, index) => index == parts.Length - 1 || !Groups.Contains(part))
            .Select(part => Names.GetValueOrDefault(part) ?? Format.Spaced(Hump().Replace(part, " ")).ToLowerInvariant());
        return (Format.Capital(string.Join(", ", named)), value);

        static bool HasHump(string key, string ending) =>
            key.EndsWith(ending, StringComparison.Ordinal) || key[..^ending.Length].EndsWith('.');
    }

    /// <summary>A note without its sentences on how to use the program, which have no place in an approved document.</summary>
    public static string WithoutAdvice(string note) => Advice().Replace(note, match => match.Groups["rows"].Value).TrimEnd();

    [GeneratedRegex(@"(?<![\p{L}\d.])\d+(?:\.\d+)?(?:e-?\d+)?")]
    private static partial Regex Figure();

    // A figure with a small exponent, or a round sum of money.
    [GeneratedRegex(@"(?<![\p{L}\d.,/-])(?:\d(?:\.\d+)?[eE](?:-0?[1-6]|\+?0?\d)|[1-9]\d{1,6}000)(?![\p{L}\d.-])")]
    private static partial Regex HardToRead();

    [GeneratedRegex(@"\[(\d+)\]")]
    private static partial Regex Place();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Hump();

    [GeneratedRegex("""(?<=\.) (?:Give your own|(?:[^."]|"[^"]*")* --[a-z])(?:[^."(]|"[^"]*")*?(?<rows> \(rows? [^)]*\))?\.""")]
    private static partial Regex Advice();
}
