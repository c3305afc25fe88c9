using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Units;

namespace Integrity.Import.Inspections;

/// <summary>
/// API 5L names a grade by its yield strength: X52 in ksi, L360 in MPa. Tallies also give the bare figure, or CSA Z245.1's in MPa.
/// </summary>
internal static partial class SteelGrades
{
    public static double? YieldMPa(string text)
    {
        var match = GradeName().Match(text);
        return match.Groups["ksi"].Success
            ? Stress.FromPsi(1000 * int.Parse(match.Groups["ksi"].ValueSpan, CultureInfo.InvariantCulture)).Megapascals
            : match.Groups["mpa"].Success ? int.Parse(match.Groups["mpa"].ValueSpan, CultureInfo.InvariantCulture)
            : match.Success ? Stress.FromPsi(35_000).Megapascals
            : null;
    }

    [GeneratedRegex(
        @"(?<![\p{L}])(?:[XХ][ -]?(?<ksi>[4-9][0-9]|1[02]0)|L[ -]?(?<mpa>[1-8][0-9]{2}))(?![0-9])|^(?:API ?5L ?)?(?:Gr(?:ade|\.)? ?)?"
            + "(?:B|(?<ksi>35|42|46|52|56|60|65|70|80)(?:[, ]?000)?|(?<mpa>241|245|290|317|320|359|360|386|390|414|415|448|450|483|485))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex GradeName();
}
