using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Thickness;

namespace Integrity.Import.Thickness;

/// <summary>What remarks and notes say in sentences. The vocabulary is English, and model-written.</summary>
internal static partial class SurveyProse
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // A length that is a distance or a breadth, or a bare number that is followed by its own noun, is no wall.
    private const string Figure =
        @"(?<![0-9.,])((?<number>[0-9]*[.,]?[0-9]+) ?(?<unit>mm\b|mils?\b|inch(es)?\b|""|in\b(?! (?!remaining|deep)\p{L}))"
        + @"|(?<number>[0-9]*[.,][0-9]+)(?=$|[;)]|[.,](?![0-9])| (at|near|on|in|deep)\b))"
        + @"(?! ?(/|per\b|from|off|away|apart|above|below|(up|down) ?stream|left|right|long|wide|dia|grid|x\b|×|less|loss|lower|thinner))";

    /// <summary>A note names no location, so one that tells of worse than the table stops the import.</summary>
    public static void CheckNotes(SurveySheet sheet, SurveyBuilder survey)
    {
        foreach (var (row, text) in sheet.Prose)
        {
            if (!survey.HasBreach && TellsOfBreach(text))
            {
                throw sheet.Refusal(row)(
                    "The note tells of a leak, a hole or a crack, but no reading is marked so.",
                    "Write it as a remark on that location's row. If there is none now, take the note out.");
            }

            // A wall is never as fine as a gauge's resolution.
            if (WallMm(text, sheet.Unit) is > 0.25 and var mm && mm < 0.9 * survey.LeastMm)
            {
                throw sheet.Refusal(row)(
                    "The note tells of a wall thinner than any reading.", "Give that reading a row. If it is none, take the note out.");
            }
        }
    }

    /// <summary>The cells of a line of notes that read as findings, and not as a title or as the particulars of the job.</summary>
    public static IEnumerable<string> Findings(List<string> cells, bool isTitle)
    {
        if (cells.Count > 0 && RemarkLabel().Match(string.Join(' ', cells)) is { Success: true } label)
        {
            var said = label.Groups["said"].Value;
            return RemarkWords.IsRoutine(said) || IsParticulars(said) ? [] : [said];
        }

        bool IsSentence(string text) => text.Split(' ').Count(word => word.Any(char.IsLetter)) >= 5 && (!isTitle || text.EndsWith('.'));
        bool IsFinding(string text) =>
            !RemarkWords.IsRoutine(text) && !IsParticulars(text)
                && (IsSentence(text) || RemarkWords.Damage().IsMatch(text) || RemarkWords.Rejects(text));
        return cells.Exists(IsFinding) && !(cells.Count > 1 && IsParticulars(cells[0]) && cells[0].Length < 30)
            ? [string.Join(' ', cells)]
            : [];
    }

    private static bool IsParticulars(string text) => Particulars().IsMatch(text) && !RemarkWords.Damage().IsMatch(text);

    /// <summary>The least wall that a text says was measured. A bare number is in <paramref name="unit"/>.</summary>
    public static double? WallMm(string text, string? unit) => Lengths(Wall(), text, unit).Concat(Lengths(Measured(), text, unit)).Min();

    public static double? PitMm(string text, string? unit) => Lengths(Pit(), CommaBeforeDepth().Replace(text, " "), unit).Max();

    /// <summary>The share of the wall that a text says is lost.</summary>
    public static double? LostShare(string text) => Sentences(text).Where(sentence => !NoFinding().IsMatch(sentence))
        .SelectMany(sentence => Lost().Matches(sentence)).Max(match => (double?)int.Parse(match.Groups["percent"].Value) / 100);

    /// <summary>
    /// Whether a text names loss of metal with a size that could be grave, in words from which neither a wall nor a depth can be read.
    /// </summary>
    public static bool GivesUnreadSize(string text) => (WallMm(text, "mm") ?? PitMm(text, "mm") ?? LostShare(text)) is null
        && Sentences(text).Any(sentence => NamesLoss().IsMatch(sentence) && !NoFinding().IsMatch(sentence) && !Slight().IsMatch(sentence)
            && (LargeShare().IsMatch(sentence) || Lengths(AnyFigure(), sentence, null).Any(mm => mm is >= 1 and <= 25)));

    /// <summary>Null where a header names no corrosion rate that was found, or not its unit.</summary>
    public static double? RateFactor(string header) =>
        NoFinding().IsMatch(header) || Rate().Match(header) is not { Success: true } match ? null
        : SurveySheet.Factor(match.Groups["mil"].Success ? "mil" : match.Groups["in"].Success ? "in" : "mm");

    /// <summary>Null where a header names no remaining life.</summary>
    public static double? LifeFactor(string header) => Life().Match(header) is { Success: true } match
        ? match.Groups["months"].Success ? 1 / 12.0 : 1
        : null;

    /// <summary>Whether a note says that damage was found which no thickness can judge.</summary>
    public static bool TellsOfDamage(string text) => Inspections.AdviceWords.ExceedsItsLimit(text) || Sentences(text).Any(sentence =>
        (RemarkWords.IsBeyondThickness(sentence) || Inspections.AdviceWords.TellsOfDamage(sentence))
        && (Found().IsMatch(sentence) || IsSo().IsMatch(sentence)) && !NoBreach().IsMatch(sentence) && !sentence.Contains('='));

    // A legend counts only where it explains a sign that we take for "no reading".
    private static bool TellsOfBreach(string text) => Sentences(text).Any(sentence =>
        RemarkWords.MarkOf(sentence) == ReadingMark.Breached && Found().IsMatch(sentence) && !NoBreach().IsMatch(sentence)
        && (sentence.Split('=') is not [var sign, _, ..] || RemarkWords.NoReading().IsMatch(sign.Trim().Split(' ')[^1])));

    private static IEnumerable<double?> Lengths(Regex phrase, string text, string? unit) => Sentences(text)
        .SelectMany(sentence => sentence.Split(", ")).Where(clause => !NoFinding().IsMatch(clause))
        .SelectMany(clause => phrase.Matches(clause))
        .Select(match => double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            * SurveySheet.Factor(match.Groups["unit"].Success ? match.Groups["unit"].Value : unit));

    private static string[] Sentences(string text) => text.Split([". ", ";", "\n"], StringSplitOptions.TrimEntries);

    [GeneratedRegex(
        @"\b(reads|reading|lowest|thinnest|low spot|thin spot|(thinned|corroded|down) to|remaining|measure[sd])"
        + @"([ :=]+(wall|thickness|thk|value|spot|point|found|recorded|by|scan|scanning|of|is|only))*[ :=(]+" + Figure
        + @"|(?<!\bt[- .]?)\bmin(imum)?\.?[ :=]+(?=[0-9.,]+ ?\w* (at|near|on|found)\b)" + Figure
        + @"|\b(only|about|approx\w*) (?<number>[0-9]*[.,]?[0-9]+) ?(?<unit>mm|mils?|in) left\b(?! of)"
        + "|" + Figure + @" (remaining|wall left)\b", AnyCase)]
    private static partial Regex Wall();

    // Whatever the verb, a length in a clause on measuring is a wall, unless the clause is of another size.
    [GeneratedRegex(
        @"^(?!.*\b(pit\w*|deep|depth|loss|lost|grid|probe|transducer|dia\w*|step|pitch|spacing|scale|gap|cap|increments?|offset|moved"
        + @"|shift\w*|differ\w*|within|by [0-9]|vari\w+|drop\w*|rate|clad\w*|lining|insulation|pad|nozzle|branch|lamina\w+|inclusion"
        + @"|echo|indication|crack\w*|groov\w+|deposit|settle\w+)\b)"
        + @".*?\b(scan\w*|rt|radiograph\w*|x-?ray|(pa|a)?ut|pec|ultrason\w+|mapping|found|shows?|showed|indicate[sd]|thin\w*|lowest)\b"
        + @"[^±]*?(?=[0-9]*[.,][0-9]|[0-9]+ ?(mm|mils?))" + Figure, AnyCase)]
    private static partial Regex Measured();

    [GeneratedRegex(@"\b(pit(s|ting)?|groov\w+|corro\w+|ero\w+)\b.*?" + Figure + @" deep\b"
        + @"|\bpit(s|ting)? depth([ :=]+(of|is|up to|max))*[ :=]+" + Figure
        + @"|(?<!(scale|insulation|cover|burial|deposit|sludge|liquid|water|thread|focal|scan) )\bdepth([ :=]+(of|is|up to|max))*[ :=]+"
        + Figure
        + "|" + Figure + @" deep pit", AnyCase)]
    private static partial Regex Pit();

    [GeneratedRegex(
        @"^(notes?|remarks?|comments?|findings?|observa\w+|recomm?end\w+|conclusions?|bemerkung\w*|remarques?"
        + @"|notas?)\b ?\d?[ :.-]+(?<said>.*\p{L}.*)$",
        AnyCase)]
    private static partial Regex RemarkLabel();

    [GeneratedRegex(
        @"^(instrument|equipment|gauge|probe|transducer|couplant|cal\w* (block|date|due)|procedure|client|owner|project|site|address"
        + @"|service|line"
        + @"|inspector|date|location|component|spacing|grid|acceptance|legend|material|code|standard|(inspected|tested"
        + @"|prepared) by)\b[^.:]*(:|$)"
        + @"|^(all )?(\w+ ){0,2}(readings?|thickness(es)?|measurements?|values|dimensions) (are |is )?(\w+ )?in (mm|millimet\w+"
        + @"|inch(es)?|mils?)\.?$"
        + @"|^[^.:]*\b(report|survey|readings|record|sheet|log|calculations?|data)( \W?\w*\W?)?$|^(synthetic|invented)\b",
        AnyCase)]
    private static partial Regex Particulars();

    [GeneratedRegex(@"^((rem(aining|\.)?|residual|remnant) ?(service )?life|life|rl)\W*(y(ea)?rs?|y|(?<months>months?|mo))?\W*$", AnyCase)]
    private static partial Regex Life();

    [GeneratedRegex(
        @"(?<![0-9.,<])(?<percent>[0-9]{1,2}) ?% (wall|metal|section|thickness) loss"
        + @"|\b(wall|metal|section) loss( (of|approx\.?|about|up to))*[ :=~]+(?<percent>[0-9]{1,2}) ?%", AnyCase)]
    private static partial Regex Lost();

    [GeneratedRegex(@"\b(pit(s|ted|ting)?|corro\w+|cui|scabs?|ero(ded|sion)|groov\w+|thinn(ed|ing)|wast(ed|age)|mfl)\b", AnyCase)]
    private static partial Regex NamesLoss();

    // It is small, has been dealt with, or the figure is of an extent or of something else.
    [GeneratedRegex(
        @"[<≤]|\b(light\w*|minor|slight\w*|superficial|shallow|less than|under [0-9]|repaired|replaced|area|surface|cover\w*|scanned|of the"
        + @"|diameter|across|wide|width|probe|coupon|inhibitor|insulation)\b", AnyCase)]
    private static partial Regex Slight();

    [GeneratedRegex(@"(?<![0-9.,])[4-9][0-9] ?%")]
    private static partial Regex LargeShare();

    [GeneratedRegex(Figure, AnyCase)]
    private static partial Regex AnyFigure();

    [GeneratedRegex(@", (?=(\w+\.? ){0,2}[0-9.]+ ?\S* deep\b)", AnyCase)]
    private static partial Regex CommaBeforeDepth();

    [GeneratedRegex(@"\b(retire\w* (date|year)|end of life)\b", AnyCase)]
    public static partial Regex Retirement();

    [GeneratedRegex(@"\b(bulged|buckled|blistered|dented|fitted|installed|has|exceeds|engulfed|glowed|washed|unsupported|undermined|displaced)\b", AnyCase)]
    private static partial Regex IsSo();

    // Limits, the gauge and the past.
    [GeneratedRegex(
        @"\b(requ\w+|allow\w*|accept\w*|retire\w*|limit|criteri\w+|threshold|alert|alarm|design|nominal|calib\w*|block|wedge|accura\w+"
        + @"|resolution|range|coating|paint|prev\w*|prior|earlier|before|old|error|wrong|if|no|any)\b", AnyCase)]
    private static partial Regex NoFinding();

    [GeneratedRegex(
        @"\b(found|seen|observed|noted|detected|visible|present|active|at|near|leaking|weeping|seeping|holed|perforated|pin ?holes?)\b",
        AnyCase)]
    private static partial Regex Found();

    // What was looked for, what to do, and what was mended.
    [GeneratedRegex(
        @"\b(if|any|shall|should|scope|purpose|detect|none|nil|no|negative|history|prev\w*|replaced|renewed|repaired)\b"
        + @"|\bfor (\w+ ){0,3}(leak|crack|hole|pin)", AnyCase)]
    private static partial Regex NoBreach();

    [GeneratedRegex(@"\b((?<mil>mpy|mils? ?(/|per) ?y)|(?<in>ipy|in(ch(es)?)? ?(/|per) ?y)|mm ?(/|per) ?(y|a\b|an\b|a[nñ]n?o|j|год|rok"
        + @"|年)|mmpy)", AnyCase)]
    private static partial Regex Rate();
}
