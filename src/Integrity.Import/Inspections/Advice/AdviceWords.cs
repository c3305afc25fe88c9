using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Import.Thickness;

namespace Integrity.Import.Inspections;

/// <summary>The words in which a list of defects calls for action, or says that none is needed. They are model-written.</summary>
internal static partial class AdviceWords
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string Work = "(repair|dig|excavat|investigat|remediat|replac|renew|cut[- ]?out|sleev|strengthen|retrofit|reinforc)";

    /// <summary>Whether it wants action at once.</summary>
    public static bool IsUrgent(string text) => Asserts(text, Urgent());

    /// <summary>Whether it wants work, or rejects what it is said of.</summary>
    public static bool Condemns(string text) =>
        Asserts(text, Condemnation()) || ExceedsItsLimit(text)
        || (RemarkWords.Rejects(AskForAssessment().Replace(text, "")) && !Done().IsMatch(text) && !OfCovering().IsMatch(text));

    /// <summary>As <see cref="Condemns"/> or <see cref="IsUrgent"/>, where a bare "repair" or "failed" could be of anything.</summary>
    public static bool DemandsWork(string text) => IsUrgent(text) || Asserts(text, Condemnation()) || ExceedsItsLimit(text);

    /// <summary>Of a title or a note, which may as well explain a column or count the findings.</summary>
    public static bool IsFinding(string note) => note.Split([". ", ";"], StringSplitOptions.TrimEntries)
        .Any(sentence => !Legend().IsMatch(sentence) && DemandsWork(sentence));

    /// <summary>The time that it allows for work, in years.</summary>
    public static double? TermYears(string text, bool isAdvice)
    {
        if (Term().Match(text) is not { Success: true } term) return isAdvice && Scheduled().IsMatch(text) ? 1 : null;
        if (Done().IsMatch(text) || !(Asserts(text, NamesWork()) || text.EndsWith("condition", StringComparison.OrdinalIgnoreCase)
            || (isAdvice && !IsHarmless(text)))) return null;
        var number = term.Groups["number"].Value.ToLowerInvariant() switch
        {
            "a" or "one" => 1,
            "two" => 2,
            "three" => 3,
            "six" => 6,
            var digits => double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture),
        };
        return number * YearsIn(term.Groups["unit"].Value);
    }

    public static double YearsIn(string unit) => char.ToLowerInvariant(unit[0]) switch
    {
        'h' => 1 / (365.25 * 24),
        'd' => 1 / 365.25,
        'w' => 7 / 365.25,
        'm' => 1 / 12.0,
        _ => 1,
    };

    public static bool IsHarmless(string text) => RemarkWords.IsRoutine(text) || Harmless().IsMatch(text);

    public static bool AsksForAssessment(string text) => AskForAssessment().IsMatch(text);

    /// <summary>Whether it tells of damage that no size on a row stands for.</summary>
    public static bool TellsOfDamage(string text) => Asserts(text, Damage(), orPast: true) || BetweenClauses().Split(text).Any(clause =>
        Release().Match(clause) is { Success: true } said && !Denial().IsMatch(clause.AsSpan(0, said.Index + said.Length))
        && !Retraction().IsMatch(clause.AsSpan(said.Index + said.Length)));

    /// <summary>Whether it says that the flaw may well be larger than its row's sizes.</summary>
    public static bool DoubtsSize(string text) => Asserts(text, Undersized(), orPast: true);

    public static bool TellsOfGrowth(string text) => Asserts(text, Growth());

    /// <summary>Whether it is a definition, a rule or a count of nothing.</summary>
    public static bool IsLegend(string sentence) => Legend().IsMatch(sentence);

    /// <summary>Whether it sets a figure beside its own limit, and is above it: "180 mm against an allowable of 60 mm".</summary>
    public static bool ExceedsItsLimit(string text) => BesideLimit().Matches(text).Any(said =>
        double.Parse(said.Groups["found"].Value, CultureInfo.InvariantCulture)
            > double.Parse(said.Groups["limit"].Value, CultureInfo.InvariantCulture)) && !MoreIsBetter().IsMatch(text);

    private static bool Asserts(string text, Regex words, bool orPast = false) =>
        words.IsMatch(text) && BetweenClauses().Split(text).Any(clause =>
            words.Match(clause) is { Success: true } said && !Denial().IsMatch(clause.AsSpan(0, said.Index))
            && !Retraction().IsMatch(clause.AsSpan(said.Index + said.Length)) && !OfCovering().IsMatch(clause)
            && (orPast || !Done().IsMatch(clause)));

    [GeneratedRegex(
        @"(?<![\w.,])(?<found>[0-9]+(\.[0-9]+)?) ?(?<unit>mm|m|in|ft|%)(?!\p{L})[ ,(]*(against|versus|vs\.?|compared (to|with)|where)?"
        + @"[^.;,]{0,30}?\b(allowable|allowed|permitted|permissible|limit)( (of|is))?[ :=]+(?<limit>[0-9]+(\.[0-9]+)?) ?\k<unit>(?!\p{L})",
        AnyCase)]
    private static partial Regex BesideLimit();

    // A limit on these is the least that is allowed.
    [GeneratedRegex(
        @"\b(thick\w*|thk|wall|wt|reads|readings?|remain\w*|left|min\w*|least|lowest|retire\w*|cover\w*|clearance|coat\w*|data|detection"
        + @"|report\w*)\b", AnyCase)]
    private static partial Regex MoreIsBetter();

    // "Coating damaged, repair required" is one clause.
    [GeneratedRegex(@" *; *|\. +| - |(?<!(coat|paint)[^,;.]*), +|, +(?!(needs |requires )?" + Work + ")", AnyCase)]
    private static partial Regex BetweenClauses();

    // Before the words: "no repair required", "if it grows, repair".
    [GeneratedRegex(@"\b(no|not|non|nor|without|if|unless|when|kein\w*|nicht|sin|sem|não|pas|sans|не|нет|без)\b|[无不]", AnyCase)]
    private static partial Regex Denial();

    // After the words: "immediate repairs: none".
    [GeneratedRegex(@"^[^.]{0,25}\b(no|not|none|nil|if|unless|when)\b(?! ?[.:]? ?[0-9])", AnyCase)]
    private static partial Regex Retraction();

    // What is said of these is not said of the steel.
    [GeneratedRegex(
        @"(?<!\b(under|beneath|and) (the )?)\b(coating|paint\w*|insulation|wrapping|tape|marker|sign|test (post|lead)|anode|rain\w*"
        + @"|gasket|handrail|ladder|grating|cladding|lagging|label|tag|port|plug|deck joint|(?<!product.*)water(?=.*\b(deck|above|drain"
        + @"|gutter)))s?\b", AnyCase)]
    private static partial Regex OfCovering();

    // It tells of the past: "repair was required in 2019".
    [GeneratedRegex(@"\b(completed|done|carried out|closed out|previous(ly)?|was|were)\b(?! (found|measured|rejected))", AnyCase)]
    private static partial Regex Done();

    // "Urgent" and "repair immediately", but not "immediately downstream of the weld".
    [GeneratedRegex(
        @"\b(immediate|urgent|emergency(?= (" + Work + @"|action|response req)|\W*$))\b(?! (vicinity|area|proximity|neighbo|surround|up"
        + @"|down|quer))"
        + @"|\b(immediately|urgently)\b(?! (up|down|[ud]/?s\b|after|before|adjacent|next|above|below|beside|behind|under|left|right|north"
        + @"|south|east|west|inside|outside|following|preceding|over|at the|on the|in front))|\b(asap|at once|without delay|imminent"
        + @"|" + Work + @"\w* now)\b"
        + @"|\b(inmediat[ao]|imediat[ao]|immédiate?|immediat[ao]|urgente|sofortige?|sofort|dringend|unverzüglich|umgehend|onmiddellijk"
        + @"|natychmiast\w*|piln[aey]|acil|derhal|segera|немедленн\w*|срочн\w*|неотложн\w*|негайн\w*|термінов\w*)\b|立即|紧急|緊急",
        AnyCase)]
    private static partial Regex Urgent();

    // Work that is asked for, a rejection, a failed criterion, or a limit on operation; then the same in other languages.
    [GeneratedRegex(
        @"\b" + Work + @"\w* (is |are )?(required|needed|necessary|recommended|advised|mandatory|overdue|outstanding|pending"
        + @"|scheduled|planned|deferred|to (be|follow))\b|\bpending (\w+ )?" + Work + @"|\b(p|priority )1\b(?![-:.][0-9])(?<=^p1|y 1)"
        + @"|\bred[- ]tag"
        + @"|\b(requires?|requiring|needs?|recommend(s|ed)?( for)?|(must|should|to) be|awaiting|marked for|selected for) (an? |\w+ly )?"
        + Work + @"|^(dig|excavate|cut[- ]?out)(\W*$| (and|&|this|it|here|to|up)\b)|^(install|fit) (an? )?(\w+ ){0,2}(sleeve|clamp|wrap)\b"
        + @"|\b(unacceptable|not (acceptable|tolerable|safe|fit for)|unfit|unsafe|reject(able|ed)|condemned|dangerous(?! goods)"
        + @"|critical (defect|flaw|crack|anomaly|finding))\b"
        + @"|\b(fails|failed|does not (meet|pass|satisfy)|exceeds) (the )?(\w+ )?(b31g|rstreng|api|asme|dnv|bs ?7910|level [123]|ffs"
        + @"|criteri\w+"
        + @"|acceptance|allowable|critical|code)"
        + @"|^(replace|renew) \w|^repair (at|during|in|before|the|this|by)\b"
        + @"|\berf ?(>=?|≥|above|over) ?1\b|\berf( of| is)?[ :=]+(1[.,](0[3-9]|[1-9])|[2-9][.,])[0-9]*"
        + @"|\b(psafe|(safe|burst|failure) pressure|mawp)\b.{0,20}(\b(below|less than|lower than|under)|<) (the )?(ma?op|operating)"
        + @"|\b(reduce|lower(?= the)|restrict|limit) (the )?(operating )?(pressure|mop|maop|load|fill|level)\b|\bde-?rate\b"
        + @"|\b(pressure|load|weight) (reduction|restriction|limit|posting) (is )?(required|needed|recommended|advised)"
        + @"|\b(close|shut) (down|in|the (bridge|lane|line)|to traffic|bridge|lane)\b(?! (valve|proximity))|\b(take"
        + @"|remove)\w* (\w+ )?(out of|from) service"
        + @"|\bdo not (operate|use(?! for)|(re)?pressuri[sz]e|return|restart|(re)?fill|load)"
        + @"|\b(reparar|réparer|reparieren|riparare|sustituir|substituir|remplacer|austauschen|inaceptable|inaceitável|inacceptable"
        + @"|inaccettabile|unzulässig|недопустим\w*|неприпустим\w*|(reparatur|instandsetzung|sanierung) erforderlich"
        + @"|(requiere|requer|necesita|necessita|precisa de|nécessite une|richiede) (r[eé]|ri)par\w+"
        + @"|(r[eé]|ri)par\w+ (nécessaire|requise|necesaria|requerida|necess[aá]ria)|(требует(ся)?|необходим\w?|подлежит|потребує) (ремонт"
        + @"|замен|замін|вырез)\w*)\b|不合格|需要?(维修|修复)",
        AnyCase)]
    private static partial Regex Condemnation();

    [GeneratedRegex(@"\b" + Work, AnyCase)]
    private static partial Regex NamesWork();

    // "Within 180 days", "one-year condition".
    [GeneratedRegex(
        @"(?<![\w.,>])(?<number>[0-9]+([.,][0-9]+)?|a|one|two|three|six)[- ]?(?<unit>hours?|hrs?|days?|weeks?|months?|years?"
        + @"|yrs?)\b(?! (ago|old))",
        AnyCase)]
    private static partial Regex Term();

    [GeneratedRegex(@"^schedule(d)?( (repair|condition|dig|response))?$", AnyCase)]
    private static partial Regex Scheduled();

    // This assessment is what they ask for.
    [GeneratedRegex(
        @"\b(ffs|eca|fitness[- ]for[- ](service|purpose)|engineering|further)( (assessment|evaluation|review|analysis))?"
        + @" (is )?(required|needed|recommended)|^(assess|evaluate|ffs|eca|engineering|for (assessment|evaluation|review)|refer\b)",
        AnyCase)]
    private static partial Regex AskForAssessment();

    // Advice that asks for no work on the steel.
    [GeneratedRegex(
        @"^\W*(no|not (required|needed|applicable|urgent|immediate|significant|critical|actionable)|none?|nil|monitor\w*|accept\w*|ok"
        + @"|pass\w*"
        + @"|continue\w*|re-?(inspect|assess|check|measure|survey|evaluate|coat|paint)\w*|(inspect|review|check) (at|in|on|during|again)"
        + @"|next"
        + @"|observe|watch|track|trend|leave|record\w*|note[ds]?|info\w*|for (info\w*|record)|fit|safe|sound|stable|tolerable|satisfactory"
        + @"|within|below|meets|complies|compliant|low|minor|moderate|medium|fair|negligible|insignificant|routine|green|other|paint|clean"
        + @"|repaired|sleeved|closed|complete\w*|done|unchanged|existing|new|matched|confirmed|verified|reported|sub-?critical|defer\w*"
        + @"|monitor(ear|ar|are|eo)|vigilar|seguimiento|acompanhar|surveill\w+|beobacht\w+|überwach\w+|kein\w*|ningun[ao]|nenhum\w*|aucune?"
        + @"|nessun\w*|sin|sem|zulässig|acep\w+|aceit\w+|accett\w+|admis\w+|наблюд\w+|спостер\w+|допустим\w*|не (требует|потребу)\w*"
        + @"|монитор\w+|моніторинг|nothing|nfa|suitable|good|long[- ]term|as (reported|called|expected))\b|^(监[测控]|可接受|无)"
        + @"|\b(monitor\w*|observation|surveillance|(next|regular|routine|future) (\w+ )?(run|survey|inspection|ili)|as[- ]is|cp"
        + @"|(re)?(coat|paint)\w*)\b",
        AnyCase)]
    private static partial Regex Harmless();

    [GeneratedRegex(
        @"[=<>≤≥]|\b(legend|key|criteri\w+|defin\w+|means|denotes?|indicates?|shall|any|where|per|(greater|more|less) than"
        + @"|all (\w+ )?(anomalies|features|defects)|(anomalies|features|defects) (with|that|which)"
        + @"|reported (above|from|over)|contact|phone|call|tel)\b"
        + @"|^\W*(immediate|urgent)\w*( \w+)? ?[-–:] ?\p{L}|(?<![0-9]|[0-9][.,])0\W*$|^\W*0 |\bzero\b", AnyCase)]
    private static partial Regex Legend();

    // A wall that is open, a part that is broken, signs of a leak, a blow, a fire, or a test that found something.
    [GeneratedRegex(
        @"(?<!\b(pin|bolt|rivet|weep|drain|vent|cope|rat|man|hand|stop|arrest|drilled|access|bell|test|pot)[- ]?)\bhole[sd]?\b(?! (drilled"
        + @"|edge))"
        + @"|\b(perforat\w+|(rust|corrod|worn|eaten|wast|burn|punch|gone|broke|crack)\w* (\w+ly |right )?through|daylight|crippl\w+"
        + @"|fractured"
        + @"|severed|sheared (off|through)|torn|ruptured|collapsed|split (open|along)|weep(s|ing)|seep(s|ing|age)|dripping|bubbl(es|ing)"
        + @"|hissing|spray(s|ing)"
        + @"|(gas|product|oil|hydrocarbon) (smell|odou?r|stain\w*|sheen|release|escap\w+|in (the )?(soil|ditch))|smell of"
        + @"|loss of containment"
        + @"|dead vegetation|(fire|impact|collision|excavator|third[- ]party) (damage|strike)|(hit|struck) by"
        + @"|(excavator|backhoe|digger|plough|anchor|truck|vehicle) (hit|teeth|tooth|marks?|impact|struck)|hydrogen (blister|crack"
        + @"|attack)\w*"
        + @"|wash(ed )?-?out|undermin\w+|displaced (by )?[0-9]|(slope|ground|soil) (movement|creep|slip)(?! monitor)"
        + @"|settle(ment|d) (of |by )?([5-9][0-9]|[0-9]{3}) ?mm(?!.*\b(within|accept\w*|uniform))"
        + @"|(bolts?|rivets?) (are |is )?(sheared|snapped)|no over-?pressure protection|(relief|safety) valve (\w+ )?(removed|missing)"
        + @"|hard spots?|(pool|jet|flash) fire|(in|by|after|to) (a |the )?fire\b(?![- ](water|pump|main|wall|station|monitor|zone))"
        + @"|engulfed|glowed"
        + @"|overheat\w+|flame impinge\w+|over-?pressuri?[sz]?ed|(psv|prv|relief valve|safety valve)\b.{0,30}\b(blinded|blocked|seized"
        + @"|gagged)"
        + @"|(mpi|mt|pt|dpi|paut) positive|(linear|planar|relevant) indications?|(landslide|ground) (is )?moving|unsupported"
        + @"|knife[- ]edge\w*|paper[- ]thin"
        + @"|(leak|temporary|emergency) clamp|(web|flange|stiffener|weld|bolts?|rivets?|plate|shell) (is |are |has )?"
        + @"(broken|missing|distorted|twisted|bent|failed|separated|detached))\b",
        AnyCase)]
    private static partial Regex Damage();

    private const string Contents =
        @"\b(product|process (fluid|liquid)|contents|oil|crude|diesel|fuel|petrol|gasoline|kerosene|naphtha|gas|lpg|hydrocarbons?|acid"
        + @"|caustic|amine|ammonia|chemical|steam|vapou?r)\b";

    private const string Escapes =
        @"\b(drip\w*|soak\w*|saturated(?! steam)|ooz\w+|trickl\w+|seep\w*|escap\w+|spray\w*|puddles?|pool(ed|ing)?|smell\w*|odou?r|fumes"
        + @"|(running|coming|flowing|pouring|blowing|issuing) (out|from|down|through))\b";

    // The contents are outside, if only in the insulation or the soil.
    [GeneratedRegex(
        Contents + ".{0,30}" + Escapes + "|" + Escapes + ".{0,25}" + Contents
        + @"|\b(lel|gas|h2s|sniffer)( \w+)? (alarm\w*|detected|positive)\b|(?<!(water|rain|condens|deck).*)\bdrips\b(?!.*(rain|above))",
        AnyCase)]
    private static partial Regex Release();

    // "Depth under-called", "could not be sized".
    [GeneratedRegex(
        @"\bunder-?(call|siz|estimat|report|stat)\w+|\b(depth|siz(e|ing)) (is )?(unreliable|invalid|not (possible|reliable|valid)"
        + @"|a minimum)"
        + @"|\b(cannot|could not|unable to) (be )?(size|measure)d?\b|\bminimum value\b|\b(may|could|might) be (much "
        + @"|significantly )?(deeper|longer)"
        + @"|\b(depth|actually|likely|probably) (is )?(much |far |significantly )?(greater|deeper)\b|\bdeeper than (the )?(tool|reported"
        + @"|called)",
        AnyCase)]
    private static partial Regex Undersized();

    [GeneratedRegex(@"\b(growing|propagating|(has|have) (grown|extended|propagated)|active(ly)?|lengthening)\b", AnyCase)]
    private static partial Regex Growth();
}
