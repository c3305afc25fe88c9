using System.Text.RegularExpressions;
using Integrity.Engineering.Thickness;

namespace Integrity.Import.Thickness;

/// <summary>What a column of a thickness survey holds.</summary>
internal enum Role
{
    Unknown,
    Ignore,
    Thickness,

    /// <summary>The least of the row's readings, or the required thickness: the values decide.</summary>
    Minimum,
    Average,
    Nominal,
    Required,
    PitDepth,

    /// <summary>What is gone of the nominal wall, as a length or in per cent.</summary>
    Loss,
    Date,
    Installed,
    Component,
    Course,
    Location,
    Point,
    Description,
    Equipment,
    Position,
    Size,
    Unit,
    Remark,

    /// <summary>A flaw's length, which makes the table a list of defects.</summary>
    Length,
}

/// <summary>
/// The words of thickness surveys. The vocabulary is model-written. Headers come in lower case, without unit or punctuation.
/// </summary>
internal static partial class SurveyWords
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private const string Wall = @"thickness|thicknesses|thick|thk|thkns|wall|wt|espesor|espessura|[ée]paisseur|\w*dicke|wandst\w+"
        + @"|толщин\w*|товщин\w*";
    private const string Day = "date|dated|fecha|datum|дата";

    // The first that matches wins.
    private static readonly (Role Role, Regex Words)[] Rules =
    [
        (Role.Ignore, Any(@"next|due|rates?|\w{0,2}cr|mpy|ipy|life|rl|allowance|ca|fca|rca|interval|predicted|projected|forecast"
            + @"|estimated|expected|future"
            + @"|velocidad|taxa|vida|скорость|ресурс|(retire\w*|replacement|renewal|report|print|issue|calibration) (date|year)")),
        (Role.Installed, Any(
            $@"install\w*|commission\w*|in service|year built|(original|replaced|renewed|built) ({Day}|on)|date (replaced|renewed|built)")),
        (Role.Date, Any($@"{Day}|(inspected|measured|taken|tested) on|^(inspection |survey )?(year|año|ano|год|рік)$|^data$|timestamp")),
        (Role.Remark, Any(@"remarks?|comments?|notes?|status|observa\w+|condition|findings?|bemerkung\w*|примеч\w+|приміт\w+")),
        (Role.Ignore, Any(@"(allow\w*|accept\w*|permissible|annual|yearly) .*(loss|depth|wastage|diminution)|(mm|in|mils?) (y|yr|year)"
            + @"|per year|tolerance")),
        (Role.PitDepth, Any(@"depth|^(max\w* |deepest )?pit(ting)?$|profundidad\w?|profondeur|tiefe|深 度|глубина|глибина")),
        (Role.Loss, Any(@"loss|lost|wastage|reduction|diminution|p[ée]rdida|perda|утонение")),

        // These may be walls, though they have a word of the next rule.
        (Role.Thickness, Any($@"^(min max|max min)( ({Wall}|readings?))*$")),
        (Role.Unknown, Any(@"(?<!temp.*)((under|beneath|through|without|less|minus|excl\w*) (insulation|coating|paint)"
            + @"|(insulation|coating|paint) removed|above (weld|seam))")),
        (Role.Ignore, Any(@"diff\w*|delta|change|deviation|std|sd|cov|max|maximum|highest|t ?max|count|temp\w*|pressure"
            + @"|mawp|stress|efficiency|age|years|velocity|alert|alarm|warning|sch|schedule|material|inspector|technician|operator|method"
            + @"|instrument"
            + @"|probe|coating|paint|insulation|margin|above|width")),
        (Role.Length, Any(@"length|len|largo|longitud|comprimento|longueur|lange|laenge|长 度|длина|довжина")),
        (Role.Size, Any(@"nps|dn|nb|od|o d|size|dia|diam|di[aáâ]met\w+|диаметр|діаметр")),
        (Role.Required, Any(@"t ?req\w*|req|reqd|requ\w+|t ?ret|retire\w*|renewal|allow\w*|accept\w*|permissible|mawt|mat|limit|structural"
            + @"|min\w* (design|calc\w*|code)|(design|calc\w*|code) (t ?)?min\w*|retiro|отбрак\w+|відбрак\w+|допуст\w+")),
        (Role.Nominal, Any(@"t ?nom|nom|nominal\w*|nwt|t ?orig|orig|original|design|as built|specified|nenn\w+|номин\w+|номін\w+"
            + @"|проект\w+|паспорт\w+")),
        (Role.Average, Any(@"t ?avg|avg|ave|average|mean|promedio|m[ée]dia|средн\w+")),
        (Role.Minimum, Any(@"t ?min|t ?mm|min|minimum|m[ií]nim[ao]|lowest|least|low|thinnest|мин\w*|мін\w*")),
        (Role.Location, Any(@"^((thickness|ut|corrosion|condition) )?(reading|measurement|measuring|monitoring|test|inspection) (location"
            + @"|point|no|number|id|#)\b")),
        (Role.Thickness,
            Any($@"{Wall}|readings?\d*|rdg\d*|measure\w*|meas|t ?act\w*|actual|ut|utm|utt|remaining|t ?prev|t ?last|t ?init\w*|medi[cçd]\w+"
            + @"|lectura|messwert|замер\w*|факт\w*|^(current|present|latest|previous|prev|prior|last|initial|baseline|first|value"
            + @"|result)$")),
        (Role.Description, Any(@"group|type|tipo")),
        (Role.Location, Any(@"(cml|tml|tmp|mp|dml)s?(?! ?\d| desc| loc)|^(cml|tml) loc\w*$")),
        (Role.Description, Any(@"desc\w*")),
        (Role.Course, Any(@"course|crs|ring|strake|anillo|virola|пояс")),
        (Role.Component, Any(@"component\w*|comp|part|element\w*|section|spool|fitting|bauteil|элемент|елемент")),
        (Role.Location, Any(@"(location|loc|sensor|ubicaci[oó]n|local|messstelle|место|місце)(?! ?\d)")),
        (Role.Position, Any(@"^[xy]( pos\w*| coord\w*)?$|axial|circ|circum\w*|longitudinal|distance|elevation|elev|height|offset|^scan$|^index$")),
        (Role.Point, Any(
            @"(point|pt|plate|position|pos|spot|orientation|direction|quadrant|^clock|punto|ponto|messpunkt|точк\w+)(?! ?\d)")),
        (Role.Unit, Any(@"^(units?|uom)$")),
        (Role.Equipment, Any(@"equipment|equip|circuit|line|tag|tank|vessel|asset")),
    ];

    public static Role RoleOf(string name) => Array.Find(Rules, rule => rule.Words.IsMatch(name)).Role;

    /// <summary>Which survey a column belongs to, where several stand side by side.</summary>
    public static string TagOf(string name) =>
        Previous().IsMatch(name) ? "previous" : First().IsMatch(name) ? "first" : Last().IsMatch(name) ? "last" : "";

    public static ReadingMark? MarkOf(string remark)
    {
        var clauses = remark.Split([';', ',', '.'], StringSplitOptions.TrimEntries);
        if (Array.Exists(clauses, clause => Breach().IsMatch(Harmless().Replace(clause, "")))) return ReadingMark.Breached;
        if (Array.Exists(clauses, Replaced().IsMatch)) return ReadingMark.Replaced;
        return Array.Exists(clauses, Verified().IsMatch) ? ReadingMark.Verified : null;
    }

    /// <summary>One of several spots around or along a location: "N", "90°", "3 o'clock", "Top", "B", "tml 2".</summary>
    [GeneratedRegex(
        @"^(\p{L}|[ns][ew]|north|south|east|west|top|bottom|btm|bot|left|right|side|middle|mid|centre|center|upper|lower|intrados"
        + @"|extrados|inner|outer"
        + @"|up ?stream|down ?stream|(\p{L}{1,8} ?)?\d{1,3}( \d\d)?( ?(o ?clock|oc|h|deg))?|(point|pt|pos|position|side) \p{L})$")]
    public static partial Regex Spot();

    /// <summary>A running number, which names a location only where nothing else does.</summary>
    [GeneratedRegex(@"^(id|no|nr|number|item|ref|row|name|s no|sr no|sl no|item no|#|№)$")]
    public static partial Regex Serial();

    [GeneratedRegex(@"\b(cml|tml|tmp|mp|dml)s?\b")]
    public static partial Regex Monitoring();

    /// <summary>What inspectors write where they took no reading.</summary>
    [GeneratedRegex(
        @"^([-–—_.*/x?]+|n[./ ]?[armdti]\.?|nil|none|nan|null|tb[ad]|skip\w*|miss\w*|inacc?ess\w*|insulat\w*|obstruct\w*|blocked|buried"
        + @"|scaffold.*|unable.*"
        + @"|no (access|read\w*|data|signal)|not (taken|measured|read|access\w*|inspected|tested|done|required|applicable|available)"
        + @"|s/[dl]|н/д|нет.*)$",
        AnyCase)]
    public static partial Regex NoReading();

    [GeneratedRegex(@"^(accept(ed|able)?|acc|ok|pass(ed)?|sat(isfactory)?|good)\.?$", AnyCase)]
    public static partial Regex Accepted();

    [GeneratedRegex(@"^(y|yes|true|present)\b", AnyCase)]
    public static partial Regex Yes();

    /// <summary>The label of a row or column that sums up the others, or gives their limits.</summary>
    [GeneratedRegex(
        @"^(overall |shell |course )?((?<least>min|minimum|lowest|least|\w* ?ctp)|max|maximum|avg|average|mean|median|total|count"
        + @"|std\.? ?dev\w*|range"
        + @"|nominal|t[- ]?nom|(?<limit>t[- ]?min|(min\w*\.? )?(required|allowable)|retirement))\.?( (reading|thickness|thk|value"
        + @"|measured|wall)s?)*\.? ?([(\[].*[)\]])?:?$",
        AnyCase)]
    public static partial Regex Summary();

    private static Regex Any(string words) => new($@"(?<![\p{{L}}\d])(?:{words})(?![\p{{L}}\d])", RegexOptions.CultureInvariant);

    [GeneratedRegex(@"\b(t ?prev|prev\w*|prior|earlier|near|old|anterior|предыд\w+)\b")]
    private static partial Regex Previous();

    [GeneratedRegex(@"\b(t ?init\w*|initial|baseline|base|first|inicial)\b")]
    private static partial Regex First();

    [GeneratedRegex(@"\b(t ?last|last)\b")]
    private static partial Regex Last();

    [GeneratedRegex(
        @"\b(leak(s|ing|ed|age)?|(pin ?)?hole[ds]?|perforat\w+|thr(ough|u)[- ]wall|crack(s|ed|ing)?|weeping|seep(s|ing|age)|ruptured"
        + @"|linear indications?|fuga|свищ|течь|трещин\w*)\b",
        AnyCase)]
    private static partial Regex Breach();

    [GeneratedRegex(
        @"\b(no|not|nil|without|free (of|from)|sin|нет|без)\b((?!\b(but|paint|access|and (leaking|weeping|holed))\b| - ).)*"
        + @"|\b(leak|crack|hole)\w* ?[-:] ?(none|nil|no)$|\b(man|hand|weep|bolt|vent|drain"
        + @"|inspection) holes?\b"
        + @"|\b(leak|crack)[- ](test\w*|check\w*|detect\w*|free)\b|\b(paint|coating|insulation|cladding) crack\w*|\bcrack\w* (paint"
        + @"|coating|gas|units?|furnace)|\b(catalytic|cat|steam) cracking", AnyCase)]
    private static partial Regex Harmless();

    [GeneratedRegex(
        @"^((pipe|spool|component|elbow|plate|section) )?(replaced|renewed)( (in|on)? ?[\d/-]+)?$|^new( (pipe|spool|component|plate))?$",
        AnyCase)]
    private static partial Regex Replaced();

    [GeneratedRegex(@"^(reading )?(verified|confirmed|re-?checked)$", AnyCase)]
    private static partial Regex Verified();
}
