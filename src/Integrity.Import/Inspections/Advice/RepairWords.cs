using System.Text.RegularExpressions;

namespace Integrity.Import.Inspections;

/// <summary>
/// What the remark on a sleeve or a wrap says of it. A repair hides a defect from the verdict, so a remark that does not confirm it
/// is a doubt. The vocabulary is English, and model-written.
/// </summary>
internal static partial class RepairWords
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>Whether it is absent or unsound.</summary>
    public static bool Disowns(string remark) => Unsound().IsMatch(remark);

    /// <summary>Whether it is only a coating, a casing or a weight, and gives no strength.</summary>
    public static bool IsCovering(string remark) => Covering().IsMatch(remark) && !Structural().IsMatch(remark);

    public static bool OnlyReinforces(string words) => Reinforcing().IsMatch(words);

    public static bool HoldsPressure(string words) => Welded().IsMatch(words) && !OnlyReinforces(words);

    public static bool Confirms(string remark) =>
        Structural().IsMatch(remark) || InPlace().IsMatch(remark) || AdviceWords.IsHarmless(remark);

    [GeneratedRegex(
        @"(?<!\b(as|not|no) )\b(planned|proposed|to be (re-?)?(installed|fitted|welded)|not (yet )?(re-?)?(installed|fitted|found|present)"
        + @"|temporary|^removed|(cut|taken|stripped|ground) off|no longer|d[ei]s?-?bond\w*|delaminat\w+|lift(ed|ing)|loose|water ingress"
        + @"|expired|ineffective|inadequate|too short|active (\w+ )?(corrosion|beneath|under)|corrosion (is |still )*(active|continu\w+)"
        + @"|poor condition|(cracked|damaged|failed|leaking) (sleeve|wrap)"
        + @"|(sleeve|wrap|composite|repair) (is |was |has |been )*(cracked|damaged|failed|leaking|degraded|removed|missing|torn|split))\b",
        AnyCase)]
    private static partial Regex Unsound();

    [GeneratedRegex(
        @"\b(shrink\w*|hss|tape|denso|petrolatum|canusa|bitum\w+|mastic|visco\w*|stopaq|coating|field joint|rock ?(shield|guard)|insulat\w+"
        + @"|casing|cased|crossing|concrete|weight|poly(ethylene|propylene)|pe|pvc|wear|support|cosmetic|non-?structural)\b", AnyCase)]
    private static partial Regex Covering();

    [GeneratedRegex(
        @"(?<!non-?)\b(type[- ]?[AB]|welded|encirclement|pressure|structural|steel|composite|clock ?spring|epoxy[- ]filled|carbon|glass)\b",
        AnyCase)]
    private static partial Regex Structural();

    [GeneratedRegex(
        @"\b(type[- ]?A|reinforcing|non[- ]pressure|(not |un)welded|compression sleeve|composite|clock ?spring|armou?r plate|[cfg]f?rp"
        + @"|(glass|carbon)[- ]?fib\w+|fib(re|er) ?glass|epoxy[- ](filled|sleeve|shell)|grouted|petro ?sleeve)\b", AnyCase)]
    private static partial Regex Reinforcing();

    [GeneratedRegex(@"\b(type[- ]?B|welded|pressure[- ](contain|retain|tight)\w*)\b", AnyCase)]
    private static partial Regex Welded();

    [GeneratedRegex(
        @"\b(installed|fitted|applied|repair\w*|permanent|in place|over|covers?|start|begin\w*|end|sleeve|wrap|dig|(19|20)[0-9]{2})\b"
        + @"|^\W*\w{0,3}\W*[0-9]", AnyCase)]
    private static partial Regex InPlace();
}
