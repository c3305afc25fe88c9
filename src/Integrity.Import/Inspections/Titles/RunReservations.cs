using System.Globalization;
using System.Text.RegularExpressions;

namespace Integrity.Import.Inspections;

/// <summary>Finds the words by which titles say that a file is no whole inspection, though its welds run from end to end.</summary>
internal static partial class RunReservations
{
    /// <summary>Our own choice. A run that lost more is usually made again.</summary>
    private const double MostLostPercent = 5;

    /// <summary>A list that begins at this depth or less has only a reporting threshold.</summary>
    private const double CoarsestPercent = 20;

    /// <param name="above">The lines above the main table.</param>
    /// <param name="labelled">The labels and values of all the run's title blocks.</param>
    /// <param name="listsGaps">Whether it is known where data was lost, so that the rest can count.</param>
    public static string? In(IReadOnlyList<string> above, IEnumerable<string> labelled, bool listsGaps)
    {
        List<string> all = [.. above, .. labelled];
        var said = (all.Exists(Succeeded().IsMatch) ? null : all.Find(Failed().IsMatch))
            ?? (listsGaps ? null
                : all.Find(line => Percent(Coverage(), line) < 100 - MostLostPercent || Percent(Loss(), line) > MostLostPercent))
            ?? (listsGaps ? null : all.Find(Stopped().IsMatch))
            ?? all.Find(OneSurface().IsMatch)
            ?? above.FirstOrDefault(line => Extract().IsMatch(line) || Percent(OnlyDeep(), line) > CoarsestPercent);
        return said is null ? null : $"says \"{said}\"";
    }

    /// <summary>Where a file lists no defects: the words that show it to come from no tool that could have found any.</summary>
    public static string? OfBareList(IReadOnlyList<string> names) =>
        !names.Any(name => ToolWords.Finds(name).Count > 0) && names.FirstOrDefault(Blind().IsMatch) is { } said
            ? $"lists no defects, and \"{said}\" names no tool that finds any"
            : null;

    private static double? Percent(Regex pattern, string line) => pattern.Match(line) is { Success: true } match
        ? double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
        : null;

    private const string Run = "(?:run|inspection|survey)";
    private const string Share = @"(?:[^\p{L}0-9<%]*(?:of )?(?<number>[0-9]+(?:[.,][0-9]+)?) ?%|\W*%\W*(?<number>[0-9]+(?:[.,][0-9]+)?))";

    [GeneratedRegex(@"(?<!\b(?:not|partially|partly) )\bsuccessful\b(?!\W*no\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Succeeded();

    [GeneratedRegex(
        @"(?<!\b(?:no|previous|prior|first|after)\b.{0,12})\b(?:" + Run + @"(?: status| result| outcome| acceptance)?\W+(?:was )?"
        + @"(?:fail(?:ed)?|unsuccessful|aborted|rejected|incomplete|not (?:accepted|successful)|partial|part(?:ial)?ly successful)"
        + @"|(?:failed|unsuccessful|aborted) " + Run + "|" + Run + @" (?:successful|accepted)\W*no"
        + @"|re-?run (?:is )?(?:required|needed|recommended))\b(?!\W*(?:no|n|none|false|0)\b)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Failed();

    [GeneratedRegex(@"\b(?:stopped recording|(?:tool|pig) (?:failed|lost power)|batter(?:y|ies) (?:failed|died|ran out|depleted)|"
        + @"sensors? (?:\w+ )?failed (?:from|after|beyond)|(?:no data|data not|not) (?:recorded |available |inspected )?beyond)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Stopped();

    [GeneratedRegex(@"\b(?:in|ex)ternal (?:corrosion|metal loss) only\b|\bonly (?:in|ex)ternal (?:corrosion|metal loss)",
        RegexOptions.IgnoreCase)]
    private static partial Regex OneSurface();

    [GeneratedRegex(
        @"(?<!\p{L})(?:cleaning|gaug(?:e|ing).(?:pig|plate|run)|imu|inertial|mapping|xyz|pipe.?book|as.?built|weld.?(?:book|log))(?!\p{L})",
        RegexOptions.IgnoreCase)]
    private static partial Regex Blind();

    [GeneratedRegex(@"(?:^|\b(?:sensor|data|tool|circumferential|" + Run + ") )coverage" + Share, RegexOptions.IgnoreCase)]
    private static partial Regex Coverage();

    [GeneratedRegex(@"(?<!\b(?:allow|accept|max|permit).*)\b(?:(?:sensor|data|echo) loss|(?:missing|degraded) data)" + Share
        + @"|(?<number>[0-9]+(?:[.,][0-9]+)?) ?% (?:of )?(?:the )?(?:sensors?|data|channels|line|length)(?: (?:was|were|is|are))?"
        + @" (?:failed|lost|loss|missing|degraded|not (?:recorded|inspected))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Loss();

    [GeneratedRegex(
        @"^\W*(?:report(?: type| status)?\W+preliminary\b|preliminary (?:\w+ )?(?:report|results|listing)\b"
        + @"(?!\W*(?:date|issued|no\b|[0-9])))"
        + @"|\b(?:top|worst|deepest) [0-9]+ (?:\w+ )?(?:anomalies|features|defects)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Extract();

    [GeneratedRegex(
        @"\bonly (?:\w+ ){0,2}(?:anomalies|features|defects|metal loss) (?:\w+ ){0,2}(?:over|above|than|>=?|≥)" + Share,
        RegexOptions.IgnoreCase)]
    private static partial Regex OnlyDeep();
}
