using System.Text.RegularExpressions;

namespace Integrity.Engineering.Thickness;

/// <summary>What the name of a part says of it, in the usual languages of surveys. The vocabulary is model-written.</summary>
internal static partial class ComponentWords
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private const string CourseWord = "courses?|crs|ring|strake|tier|virola|virole|anillo|anel|schuss|carga|pierścień|пояс";
    private const string Roman = "X?(IX|IV|V?I{1,3}|V)|X";
    private const string Ordinal = "first|lowest|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|primera?|segund[oa]|tercera?"
        + "|cuart[oa]|quint[oa]|sext[oa]";

    private static readonly string[] Romans = "I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI XVII XVIII XIX".Split(' ');

    private static readonly string[][] Ordinals =
    [
        ["first", "lowest", "bottom", "primer"], ["second", "segund"], ["third", "tercer"], ["fourth", "cuart"], ["fifth", "quint"],
        ["sixth", "sext"], ["seventh"], ["eighth"], ["ninth"], ["tenth"],
    ];

    /// <summary>Of "Course 3", "3rd ring" or "Virola III". Courses count from the floor.</summary>
    public static int? CourseIn(string name) => Course().Match(name) is { Success: true } match ? Number(match.Groups["n"].Value) : null;

    /// <summary>Of a cell under the header "Course": "3", "3rd", "#3", "R-3", "III" or "Third".</summary>
    public static int? CourseNumbered(string cell) =>
        CourseIn(cell) ?? (BareCourse().Match(cell) is { Success: true } match ? Number(match.Groups["n"].Value) : null);

    /// <summary>"Top head", "Head 2" or "Head", so that the two heads' points stay apart.</summary>
    public static string HeadIn(string text)
    {
        var end = End().Match(text);
        if (end.Length == 1) return $"{end.Value}封头";
        if (end.Success) return $"{char.ToUpperInvariant(end.Value[0])}{end.Value[1..].ToLowerInvariant()} head";
        return NumberedHead().Match(text) is { Success: true } numbered ? $"Head {numbered.Groups["n"].Value}" : "Head";
    }

    /// <summary>The most demanding form of head that a text names.</summary>
    public static SurveyedHead? FormIn(string text) => Forms().Matches(text)
        .Max(match => (SurveyedHead?)Enum.GetValues<SurveyedHead>().First(form => match.Groups[$"{form}"].Success));

    [GeneratedRegex(@"\b(manway|manhole|man way|mannloch|люк)|^M[WH]-?\d*$|^Nozzle M|人孔", AnyCase)]
    public static partial Regex Manway();

    public static string NozzleIn(string text) => NozzleMark().Match(text) is { Success: true } mark ? $"Nozzle {mark.Value}"
        : Manway().IsMatch(text) ? "Manway" : "Nozzle";

    [GeneratedRegex(
        @"\b(nozzles?|noz|nzl|manway|manhole|man way|branch|boot|stutzen|mannloch|boquilla|bocal|bocais|piquage|tubulure|bocchell|króciec"
        + @"|tubelure|nozul|патруб|штуцер|люк)|^(N-?\d+\w?|M[WH]-?\d*)$|^(N-?\d+\w?\W[^a-z]*(in )?)?(inlet|outlet|drain|vent)$"
        + "|接管|人孔|ノズル|노즐",
        AnyCase)]
    public static partial Regex Branch();

    [GeneratedRegex(
        @"\b(shell|course|crs|strake|wall|barrel|virol|robe\b|anillo|anel\b|schuss|mantel|costado|casco|cuerpo|corpo|corps|envolvente"
        + @"|fasciame"
        + @"|calandre|romp|płaszcz|gövde|dinding|пояс|стен|стін|обеча|корпус)|筒体|筒节|壳体|罐壁|壁板|胴|側板|동체",
        AnyCase)]
    public static partial Regex Shell();

    [GeneratedRegex(@"\b(roof|deck|techo|teto|toit|tetto|\w*dach|dak\b|tavan|atap|кровл|крыш|покрів)|罐顶|顶板|屋根|지붕", AnyCase)]
    public static partial Regex Roof();

    [GeneratedRegex(
        @"\b(floor|annular|sketch plate|fondo|fundo|fond\b|piso|\w*boden|bodem|dno\b|taban|lantai|днищ|окрай)|罐底|底板|바닥"
        + @"|^(tank )?(bottom|btm)( plates?\b.*|[\s\d-]*)$",
        AnyCase)]
    public static partial Regex Floor();

    [GeneratedRegex(
        @"\b(heads?|hd|dish|dished|dome|cone|conical|end cap|cabezas?|cabezal(es)?|casquetes?|tapas?|tampos?|calotas?|calott[ae]"
        + @"|\w*b[oö]den"
        + @"|fond[soi]?|fondello|bodem|dennica|bombe|днищ\w*)(\b|\d)|封头|鏡板|경판",
        AnyCase)]
    public static partial Regex Head();

    [GeneratedRegex(@"^(bottom|btm)[\s\d-]*$", AnyCase)]
    public static partial Regex BottomAlone();

    /// <summary>A title in which "bottom" can only be the floor.</summary>
    [GeneratedRegex(@"\b(bottom|btm)\b(?! (ring|row|edge|side|weld))", AnyCase)]
    public static partial Regex Bottom();

    /// <summary>A text that places something by a part, or lists several parts, names none.</summary>
    [GeneratedRegex(@"\b(from|above|below|under|near|to|and|at|y|e|et|und|и|от)\b|[&/+]", AnyCase)]
    public static partial Regex Relates();

    /// <summary>As a location's name, "C3" may be a cell of a grid.</summary>
    [GeneratedRegex(@"^c[\s.#-]*\d", AnyCase)]
    public static partial Regex ShortCourse();

    private static int? Number(string text)
    {
        if (char.IsAsciiDigit(text[0])) return int.Parse(text) is > 0 and var number ? number : null;
        var roman = Array.IndexOf(Romans, text.ToUpperInvariant());
        var ordinal = Array.FindIndex(Ordinals, words => words.Any(word => text.StartsWith(word, StringComparison.OrdinalIgnoreCase)));
        return Math.Max(roman, ordinal) is >= 0 and var index ? index + 1 : null;
    }

    [GeneratedRegex(
        $@"((?<![0-9])(?<n>[0-9]{{1,2}})(st|nd|rd|th|-?й|\.|[º°ª]|er|ère|e|ème)|\b(?<n>{Ordinal}|bottom))\s*(shell )?({CourseWord})"
        + $@"|(\b({CourseWord})|^(sc|c))\.?\s*(no\.?|nr\.?|n[º°]|#|№|-)?\s*(?<n>[0-9]{{1,2}})(?![0-9])"
        + $@"|\b({CourseWord}) (?<n>{Roman})\b|^(?<n>[0-9]{{1,2}}|{Roman}) ({CourseWord})$|第(?<n>[0-9]{{1,2}})[圈层]",
        AnyCase)]
    private static partial Regex Course();

    [GeneratedRegex($@"^(([#№rs]|no\.?)[ -]?)?(?<n>[0-9]{{1,2}}|{Roman}|{Ordinal}|bottom)(st|nd|rd|th|-?й|\.0?|[º°ª])?( ?\(\D*\))?$",
        AnyCase)]
    private static partial Regex BareCourse();

    [GeneratedRegex(
        @"\b(top|bottom|btm|upper|lower|north|south|east|west|left|right|front|rear|inlet|outlet|ober|unter|link|recht|sup[eé]rie?u?o?r"
        + @"|inf[eé]rie?u?o?r|izquierd|derech|esquerd|direit|gauche|droit|верхн|нижн|лев|прав)\w*|[上下左右]",
        AnyCase)]
    private static partial Regex End();

    [GeneratedRegex(@"^\p{L}+ ?(#|no\.? ?)?(?<n>[12AB])\b(?=[ ,-]+\w)|\b(head|hd) (#|no\.? ?)(?<n>[12])\b", AnyCase)]
    private static partial Regex NumberedHead();

    [GeneratedRegex(
        @"\b((?<Flat>flat(?! (spot|area|bar)))|(?<Torispherical>tori[- ]?(s[pf]|esf)\w*|f ?& ?d|flanged (and|&) dished|kl[oö]e?pper\w*)"
        + @"|(?<Ellipsoidal>2 ?: ?1)|(?<Hemispherical>hemi(spher\w+)?))\b", AnyCase)]
    private static partial Regex Forms();

    [GeneratedRegex(@"\b[NM]-?\d{1,2}[A-Z]?\b")]
    private static partial Regex NozzleMark();
}
