using System.Globalization;
using System.Text.RegularExpressions;

namespace Integrity.Reports.Content;

/// <summary>
/// Says in US units the SI figures of a text that came to us as text: a sentence that the first release stored, or what a
/// file states (a setting's value, a rule's own words). It only changes how a figure is shown; no decision reads what it writes.
/// </summary>
internal static partial class UsText
{
    private const string Figure = @"[-+]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e-?\d+)?";
    private const string Start = @"(?<![\p{L}\d@./:,_-])";

    // A figure may move by half its last digit to come out round, but by no more than this share. A pressure hardly moves up at all.
    private const double MostShift = 0.002;
    private const double MostPressureRise = 0.0001;

    public static string Of(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('0', '9')) return text;
        var posts = KilometrePosts().Replace(text, match => $"mile {Figures(match.Groups[1].Value, UsUnits.BySi["km"])}");
        return Quantity().Replace(posts, match =>
        {
            var unit = UsUnits.BySi[match.Groups["unit"].Value];
            return $"{Figures(match.Groups["figures"].Value, unit)}{match.Groups["money"].Value} {unit.Symbol}";
        });
    }

    private static string Figures(string text, UsUnit unit) => OneFigure().Replace(text, match => Converted(match.Value, unit));

    /// <summary>The shortest figure that the SI one could have been rounded from, so that 448.2 MPa is 65,000 psi.</summary>
    private static string Converted(string figure, UsUnit unit)
    {
        var exact = unit.From(double.Parse(figure, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture));
        var decimals = figure.Contains('.') ? figure.Length - figure.IndexOf('.') - 1 : 0;
        var sign = figure[0] == '+' ? "+" : "";

        // Places along a line stand in lists, where they are easier to compare with the same decimals.
        if (unit.Symbol is "ft" or "mi" && decimals > 0 && Math.Abs(exact) is 0 or >= 0.1)
            return sign + exact.ToString($"N{unit.Decimals}");

        var slack = Math.Min(0.5 * Math.Pow(10, -decimals) / unit.Factor, MostShift * Math.Abs(exact));
        var rise = unit.IsPressure ? Math.Min(slack, MostPressureRise * Math.Abs(exact)) : slack;
        var showsTwoDigits = Math.Abs(exact) >= Math.Pow(10, 1 - unit.Decimals);
        for (var places = -3; places <= (showsTwoDigits ? unit.Decimals : 8); places++)
        {
            var step = Math.Pow(10, -places);
            foreach (var round in new[] { Math.Round(exact / step) * step, Math.Floor(exact / step) * step })
            {
                if (round >= exact - slack && round <= exact + rise) return sign + round.ToString($"N{Math.Max(places, 0)}");
            }
        }

        return sign + (!showsTwoDigits ? Format.Significant(exact) : unit.IsPressure
            ? Format.AtMost(exact, 0)
            : Format.Number(exact, unit.Decimals));
    }

    [GeneratedRegex(Start + Figure + @"(?![\p{L}\d]|-\d)")]
    private static partial Regex OneFigure();

    [GeneratedRegex($@"\bkm ({Figure}(?: to {Figure})?)")]
    private static partial Regex KilometrePosts();

    [GeneratedRegex(
        $@"{Start}(?<figures>(?:(?<=between ){Figure} and )?{Figure}(?: (?:to|±|×) {Figure})*)"
        + @"(?:(?<money> [A-Z]{3})? (?<unit>per (?:km²|km|m))| (?<unit>mm/year|MPa√m|MPa\*m\^0\.5|MPa|GPa|kg/m\^3|kN·m|mm|km|m|°C|J))"
        + @"(?![\p{L}\d/²³^√·*])")]
    private static partial Regex Quantity();
}
