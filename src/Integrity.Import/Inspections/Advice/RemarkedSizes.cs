using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>The gravest sizes that a remark gives, as "pit gauge 78 % deep" does. The vocabulary is English, and model-written.</summary>
internal sealed partial record RemarkedSizes(double? DepthShare, double? DepthMm, double? RemainingMm, double? LengthMm)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>Of the wall. A tool is within this of the true depth four times in five.</summary>
    private const double DepthTolerance = 0.1;

    // A crew that cleans the pipe sees the shallow ends of a flaw too, so only a far greater length counts.
    private const double LengthFactor = 1.5;
    private const double LengthToleranceMm = 15;

    /// <summary>A greater depth is that of the soil or the water above.</summary>
    private const double ThickestWallMm = 150;

    private const string Number = @"(?<![\w.,±/<-])(?<number>[0-9]*[.,]?[0-9]+)";
    private const string Size = Number + @" ?(?<unit>mm|cm|m|inch(es)?|in|ft|mils?|"")(?![\p{L}/])";
    private const string Filler =
        @"(\W+(of|is|was|now|at|to|by|up|about|approx\w*|only|max\w*|min\w*|measured|found|wall|thickness|wt))*\W+";

    /// <summary>Null where it gives none.</summary>
    public static RemarkedSizes? In(string remark)
    {
        if (!remark.AsSpan().ContainsAnyInRange('0', '9')) return null;
        List<string> Parts(params string[] marks) =>
            [.. remark.Split(marks, StringSplitOptions.TrimEntries).Where(part => !OfSomethingElse().IsMatch(part))];
        var (sentences, clauses) = (Parts(";", ". "), Parts(";", ". ", ", ", " and ", " but "));
        static IEnumerable<Match> All(Regex phrase, List<string> parts) => parts.SelectMany(part => phrase.Matches(part));
        var sizes = new RemarkedSizes(
            OfDepth().IsMatch(remark) ? All(Percent(), clauses).Max(ShareLost) : null,
            All(Depth(), clauses).Select(Mm).Where(mm => mm < ThickestWallMm).Max(),
            All(Remaining(), clauses).Min(Mm),
            All(Length(), sentences).Max(Mm));
        return sizes is (null, null, null, null) ? null : sizes;
    }

    /// <summary>Whether they exceed the row's own by more than sizing explains.</summary>
    public bool Exceed(Draft draft, double? wallMm)
    {
        var defect = draft.Defect;
        var given = draft.DepthShare ?? defect.DepthMm / wallMm;
        var remarked = new[] { DepthShare, DepthMm / wallMm, 1 - RemainingMm / wallMm }.Max();
        var isSizedAcrossWall = !defect.IsDent && !defect.Traits.IsThroughWall;
        if (isSizedAcrossWall && remarked - (draft.IsRemaining ? 1 - given : given) > DepthTolerance) return true;
        if (defect.IsDent) return DepthMm > LengthFactor * defect.DepthMm;

        var longest = defect.Type == DefectType.EdgeCrack ? new[] { defect.LengthMm, defect.DepthMm }.Max() : defect.LengthMm;
        return LengthMm > LengthFactor * longest + (defect.IsCrackLike ? 0 : LengthToleranceMm);
    }

    private static double Figure(Match match) => double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static double? ShareLost(Match match) =>
        Figure(match) > 100 ? null : match.Groups["left"].Success ? 1 - Figure(match) / 100 : Figure(match) / 100;

    private static double? Mm(Match match) =>
        Figure(match) * ColumnUnit.Of(Tables.HeaderText.KnownUnit(match.Groups["unit"].Value) ?? "", Measure.Length)?.Factor;

    [GeneratedRegex(
        @"\b(dee?p\w*|loss|lost|gone|n?wt|wall|section|through|gauge|du?i?g|field|measured|found|actual\w*|verified|nd[et]|ut|pits?"
        + @"|remain\w*"
        + @"|left|exceed\w*|now|corro\w+|prof[ou]nd\w+|tiefe?|глуб\w+|глиб\w+)\b|深",
        AnyCase)]
    private static partial Regex OfDepth();

    [GeneratedRegex(
        @"(?<left>\b(remaining|residual)" + Filler + ")?" + Number + @" ?%(?<left> (of )?(the )?(wall |wt )?(remain\w*|left))?", AnyCase)]
    private static partial Regex Percent();

    [GeneratedRegex(Size + @" (deep|depth|(section |wall |metal )?loss)\b|\b(depth|deep|pit gauge|loss)" + Filler + Size
        + "(?! (long|wide|from))", AnyCase)]
    private static partial Regex Depth();

    [GeneratedRegex(
        Size + @" (of (the )?\w+ |wall )?(remain\w*|left\b(?! of))|\b(remaining|residual|rwt|ligament|(thinned|corroded|down) to"
        + @"|ut( reads| shows| gave)?|(measured|min\w*) (wall|thickness|wt))"
        + Filler + Size, AnyCase)]
    private static partial Regex Remaining();

    [GeneratedRegex(
        Size + @" (long|length)\b|\b(length|exten(ds|ded|t)|grown|grew|propagated|lengthened|now|measures)" + Filler + Size
        + "(?! (deep|wide|from|away|up|down|[ud]/s|remain))", AnyCase)]
    private static partial Regex Length();

    [GeneratedRegex(
        @"\b(coat\w*|paint\w*|confidence|certainty|probab\w+|po[di]|toleran\w+|accura\w+|smys|m?a?op|pressure|od|diameter|bore|strain"
        + @"|ovality"
        + @"|speed|sensors?|signal|data|coverage|circumference|area|threshold|limit|allow\w*|criteri\w+|critical|if|when|until|reach\w*"
        + @"|predict\w*"
        + @"|forecast|will|would|by 20[0-9]{2}|intact|sleeve|wrap|joint|pup|casing|cluster|adjacent|nearby|neighbo\w+|complete|match\w*"
        + @"|span|cover|below|less than|under"
        + @"|prev\w*|earlier|overcall\w*)\b(?!.*\b(actual|measured|found|gauge))", AnyCase)]
    private static partial Regex OfSomethingElse();
}
