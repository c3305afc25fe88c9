using System.Text.RegularExpressions;
using Integrity.Engineering.Thickness;

namespace Integrity.Import.Thickness;

/// <summary>
/// What inspectors write beside their readings. A remark passes in silence only where all of it is known to be harmless.
/// The vocabulary is model-written.
/// </summary>
internal static partial class RemarkWords
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private const string Accepts =
        @"accept(ed|able)?|acc|o\.?k|pass(ed)?|sat(isfactory)?|good|fit( for service)?|i\.? ?o|o\.? ?b|ras|conforme?"
        + "|in ordnung|aceptable|aceptado|aprobado|aprovado|accettabile|cumple|apto|bueno|bom|akkoord|goed|uygun|годен|норма|合格|良";

    private const string Skips = @"[-–—_.*/x?]+|n[./ ]?[armdtiz]\.?|nil|none|nan|null|tb[ad]|skip\w*|miss\w*|insulat\w*|obstruct\w*|blocked"
        + @"|buried|covered|lagged|(too )?hot|n\.?v\.?t\.?|s/[adl]|н/д|нет|未测|未検";

    private const string CouldNot =
        @"n/[ar]|inacc?ess?\w*|scaffold\w*|unable|no (access|read\w*|data|signal)|(can ?not|could not) (access|reach|read)"
        + @"|not (taken|measured|read|access\w*|reach\w*|inspected|tested|done|required|applicable|available)|(under"
        + @"|covered by) (insulation|lagging|repad|support|clamp)"
        + @"|nicht (zugänglich|gemessen|messbar)|(sin|sem) (acces+o|aces+o|lectura|leitura)|(no|não|non) (medido|mesuré|misurato"
        + @"|acc?ess?\w+)"
        + @"|niet (bereikbaar|gemeten)|brak dostępu|нет \w+";

    private const string Fault =
        @"corrosion|pitting|pits|leak\w*|crack\w*|defects?|damage|indications?|anomal\w+|issues?|concerns?|findings?"
        + "|changes?|action|repairs?|(metal |wall )?loss|thinning|laminations?|remarks?|comments?";

    public static ReadingMark? MarkOf(string remark)
    {
        var clauses = Clauses(remark);
        if (Array.Exists(clauses, clause => Breach().IsMatch(Harmless().Replace(clause, "")))) return ReadingMark.Breached;
        if (Array.Exists(clauses, Replaced().IsMatch)) return ReadingMark.Replaced;
        return Array.Exists(clauses, Verified().IsMatch) ? ReadingMark.Verified : null;
    }

    public static bool Rejects(string remark) =>
        Rejection().IsMatch(remark) || Array.Exists(Clauses(remark.Replace(" - ", ";")), clause => Rejection().IsMatch(clause)
            || (Condemnation().IsMatch(clause) && !Condition().IsMatch(clause)));

    /// <summary>Whether it tells of damage to the steel that a sound reading does not answer, such as a bulge or a leak clamp.</summary>
    public static bool IsBeyondThickness(string remark) => Asserts(remark, OtherDamage());

    /// <summary>Whether it tells of loss that matters unless it was measured.</summary>
    public static bool IsHeavyLoss(string remark) => Asserts(remark, HeavyLoss());

    /// <summary>A gauge that stands between the pits does not see them.</summary>
    public static bool IsDeepPitting(string remark) => Asserts(remark, DeepPitting());

    public static bool IsVerdict(string text) => Accepted().IsMatch(text) || Rejects(text);

    public static bool IsRoutine(string remark) => Routine().IsMatch(remark) || Array.TrueForAll(
        Clauses(remark.Replace(" - ", ";")), clause =>
            Routine().IsMatch(clause) || Replaced().IsMatch(clause) || Verified().IsMatch(clause));

    /// <summary>What inspectors write where they took no reading, perhaps with the reason.</summary>
    [GeneratedRegex($@"^({Skips}|({CouldNot})(\W.*)?)$", AnyCase)]
    public static partial Regex NoReading();

    [GeneratedRegex(@"^(y|yes|true|present|ja|s[ií]|sim|oui|да)\b", AnyCase)]
    public static partial Regex Yes();

    [GeneratedRegex(@"^(n|no|false|nein|não|non|нет)$", AnyCase)]
    public static partial Regex No();

    /// <summary>A header under which "No" rejects.</summary>
    [GeneratedRegex($@"^(?!.*\b(not|un\w+)\b).*\b({Accepts}|acceptance|meets|adequate|complies)\b", AnyCase)]
    public static partial Regex AsksIfSound();

    /// <summary>A header under which "Yes" rejects.</summary>
    [GeneratedRegex(@"^(rej(ect\w*)?|fail\w*|(repair|replacement) (req\w*|needed)|below (t[- ]?)?min\w*)\b", AnyCase)]
    public static partial Regex AsksIfUnsound();

    /// <summary>A header under which a figure below zero says that the wall is under the inspector's limit.</summary>
    [GeneratedRegex(@"\b(rem(aining|\.)? (ca|corr\w*\.? allow\w*)|rca|margin)\b", AnyCase)]
    public static partial Regex Margin();

    /// <summary>A verdict on these is none on the wall.</summary>
    [GeneratedRegex(@"\b(coat\w*|paint\w*|insulat\w*|lining|cladding|calib\w*|access\w*)", AnyCase)]
    public static partial Regex OfCovering();

    /// <summary>Marks a finding among texts that usually hold none, such as descriptions and titles.</summary>
    [GeneratedRegex(
        @"\b(corroded|(severe|heavy|deep|active|external|internal|local\w*) (corrosion|erosion|loss)|cui|pit(s|ted|ting)|bulg|blister"
        + @"|dent(s|ed)?\b"
        + @"|damag|thinn(ed|ing)|eroded|buckl|distort|goug|clamp|wet\b|damp\b|drip|stain(s|ed|ing)?\b|lamina|temporary)",
        AnyCase)]
    public static partial Regex Damage();

    // A denial runs on through a list: "no bulges, dents or blisters".
    private static bool Asserts(string remark, Regex finding) => remark.Split([";", ". "], StringSplitOptions.TrimEntries)
        .SelectMany(sentence => DeniedList().IsMatch(sentence) ? [] : Clauses(sentence))
        .Any(clause => finding.IsMatch(Harmless().Replace(clause, "")) && !Beside().IsMatch(clause));

    [GeneratedRegex(@"^(no|free (of|from)) [\w ]+(, \w+( \w+)?)+,? (or|nor) [\w ]+\.?$|[-:] ?(none|nil|no|ok|n/a)\b[\w ]*\.?$", AnyCase)]
    private static partial Regex DeniedList();

    // What is said of a covering or a fitting, is slight, or has been dealt with.
    [GeneratedRegex(
        @"(?<!\b(under|beneath|below|behind) (the )?)\b(coat\w*|paint\w*|insulation|lagging|lining|cladding|jacket\w*|handrail"
        + @"|ladder|stair\w*)\b"
        + @"(?! removed)|\b(minor|slight\w*|superficial|small|shallow|repaired|ground out|assessed|accept\w+|within"
        + @"|check(ed)? for)\b", AnyCase)]
    private static partial Regex Beside();

    [GeneratedRegex(
        @"\b(bulg(es?|ed|ing)|blister(s|ed|ing)?|buckl(es?|ed|ing)|dent(s|ed)?|goug(es?|ed|ing)|(fire|heat|creep"
        + @"|hydrogen) (damage[ds]?|attack)"
        + @"|hic|sohic|htha|scc|(knife[- ]line|grooving) (attack|corrosion)|(paper|too) thin"
        + @"|(temp(orary|\.)?|leak|repair|sealing) (repair|clamp|patch|wrap|box)|(composite|epoxy) (wrap|repair|patch)"
        + @"|clamp (fitted|installed)|clamped"
        + @"|(relevant|rejectable|planar) indications?|daylight|(product|oil|hydrocarbon) (stain|drip|seep|residue under|under"
        + @"|in the soil)\w*"
        + @"|clock ?spring|(wrap|patch|clamp|sleeve) over|(went|gone|broke\w*) through|half (of )?the wall (is )?(gone|lost)"
        + @"|worn (into|through)"
        + @"|(wet|damp) with (product|oil|hydrocarbon)|drip (tray|pan)|dripping (product|oil)"
        + @"|(settlement|out[- ]of[- ](round|plumb)\w*|ovality|tilt) (\w+ ){0,4}(exceed\w*|outside|beyond)"
        + @"|(abrazadera|grapa|bra[cç]adeira|repara\w+|reparo|parche) (tempor|provis)\w+|abombamiento|ampollas?|abolladura|cloques?|beulen?"
        + @")\b", AnyCase)]
    private static partial Regex OtherDamage();

    [GeneratedRegex(
        @"\b(severe|heav[yi]|extensive|bad|deep)(ly)? (\w+ )?(corro\w+|cui|ero\w+|pitt\w+|thinn\w+|wast\w+|scal\w+|loss)\b", AnyCase)]
    private static partial Regex HeavyLoss();

    [GeneratedRegex(@"\b(severe|heav[yi]|deep)(ly)? (\w+ )?pit(s|ted|ting)?\b|\bpit(s|ting):? (is |are )?(severe|heavy|deep)\b"
        + @"|\bpreferential (weld|haz) (corrosion|attack)\b", AnyCase)]
    private static partial Regex DeepPitting();

    [GeneratedRegex(
        @"\b((not |un)(fit|suitable|safe|acceptable) for (\w+ )?(service|operation|use)|(removed?|taken?) (from"
        + @"|out of) service (immediately|now|until)"
        + @"|(replace|renew|repair)\w* (\w+ ){0,2}(immediately|urgently|asap|before (re)?start\w*)|(immediate|urgent) (replace"
        + @"|renew|repair)\w*"
        + @"|(do not|not to be) (return|put|operate)\w*( back)?( (in)?to| in)? service"
        + @"|(ffs|fitness[- ]for[- ]service|engineering)( (assessment|evaluation|review))? (is )?(required|needed))\b", AnyCase)]
    private static partial Regex Condemnation();

    [GeneratedRegex(@"\b(if|when|any|no|nil|none|unless)\b", AnyCase)]
    private static partial Regex Condition();

    private static string[] Clauses(string remark) =>
        remark.Split([';', ',', '.'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex($@"^({Accepts})\.?$", AnyCase)]
    private static partial Regex Accepted();

    [GeneratedRegex(
        @"^(rej(ect(ed|able)?)?|fail(s|ed)?|un(acceptable|sat(isfactory)?|fit)|not? ?(ok|good|fit( for service)?|acc(ept(ed|able))?"
        + @"|satisfactory)"
        + @"|ng|condemned|(below|under|less than|<) ?(t[- ]?min|min(imum)?( required)?|retirement)( thickness)?|(repair|replace"
        + @"|renew)( now| immediately)?"
        + @"|(repair|replacement) (required|needed)|n\.? ?i\.? ?o|nicht in ordnung|non conforme|refusé|à remplacer|rechazado|no (cumple"
        + @"|apto|aceptable)"
        + @"|reprovado|não conforme|afgekeurd|брак|не ?годен|不合格)[.!]*$",
        AnyCase)]
    private static partial Regex Rejection();

    [GeneratedRegex(
        $@"^({Accepts}|{Skips}|{CouldNot}|nri|nsi|monitor|active|normal|baseline|good condition|within (limits?|tolerance)|in service"
        + $@"|sin novedad|正常"
        + @"|(thr(ough|u)|over) (paint|coating)|(top|under|soil|product)[- ]?(side)?|internal|external|[\d\W]{1,3}"
        + $@"|no ((significant|visible|relevant|recordable|linear|further) )?({Fault})( (or|and) ({Fault}))?"
        + @"( (found|noted|seen|observed|detected|required|needed))?)\.?$",
        AnyCase)]
    private static partial Regex Routine();

    [GeneratedRegex(
        @"\b(leak(s|ing|ed|age)?|(pin ?)?hole[ds]?|perforat\w+|thr(ough|u)[- ]wall|crack(s|ed|ing)?|weeping|seep(s|ing|age)|ruptured"
        + @"|linear indications?|fugas?|grietas?|fisuras?|fuites?|fissur\w+|percé|vazamentos?|trincas?|furos?|cricc\w+|leck(age)?"
        + @"|undicht\w*"
        + @"|risse?|lek(kage)?|scheur(en)?|свищ|течь|трещин\w*)\b|泄漏|裂纹|穿孔",
        AnyCase)]
    private static partial Regex Breach();

    [GeneratedRegex(
        @"\b(no|not|nil|without|free (of|from)|sin|sem|sans|pas d\w?|aucune?|senza|nessun\w?|kein\w*|ohne|geen|нет|без)\b"
        + @"((?!\b(but|paint|access|and (leaking|weeping|holed))\b| - ).)*"
        + @"|\b(leak|crack|hole)\w* ?[-:] ?(none|nil|no)$|\b(man|hand|weep|bolt|vent|drain"
        + @"|inspection) holes?\b"
        + @"|\b(leak|crack)[- ](test\w*|check\w*|detect\w*|free)\b|\b(paint|coating|insulation|cladding) crack\w*|\bcrack\w* (paint"
        + @"|coating|gas|units?|furnace)|\b(catalytic|cat|steam) cracking|[无未].*|.*\bне (обнаружен|выявлен)\w*", AnyCase)]
    private static partial Regex Harmless();

    [GeneratedRegex(
        @"^((pipe|spool|component|elbow|plate|section) )?(replaced|renewed)( (in|on)? ?[\d/-]+)?$|^new( (pipe|spool|component|plate))?$",
        AnyCase)]
    private static partial Regex Replaced();

    [GeneratedRegex(@"^(reading )?(verified|confirmed|re-?checked)$", AnyCase)]
    private static partial Regex Verified();
}
