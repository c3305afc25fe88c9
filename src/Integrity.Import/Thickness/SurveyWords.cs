using System.Text.RegularExpressions;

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

    /// <summary>The thickness of cladding or paint.</summary>
    Covering,

    /// <summary>What is gone of the nominal wall, as a length or in per cent.</summary>
    Loss,
    Date,
    Installed,
    Component,
    Course,
    CourseHeight,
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
        + @"|толщин\w*|товщин\w*|spessor[ei]|espesores|\w*dikte|grubo[sś][cć]|kal[iı]nl[iı]\w+|(ke)?tebal(an)?|\w*tykkelse|\w*tjocklek|厚"
        + @"|두께";
    private const string Day = @"date|dated|fecha|\w*datum|дата|tarih\w*|tanggal|日 期";

    // The first that matches wins.
    private static readonly (Role Role, Regex Words)[] Rules =
    [
        (Role.CourseHeight, Any(@"^((shell )?(course|crs|ring|strake) (height|ht|width)|height of (the )?course)$")),
        (Role.Covering, Any(@"^(clad(ding)?|(weld )?overlay|paint|coating)( (dft|thickness|thk))?$")),
        (Role.Thickness, Any($@"^({Wall}|reading) incl(uding)? (paint|coating|cladding)$")),
        (Role.Ignore, Any(@"next|due|rates?|\w{0,2}cr|mpy|ipy|life|rl|allowance|ca|fca|rca|interval|predicted|projected|forecast"
            + @"|estimated|expected|future"
            + @"|vitesse|vie|prochaine?|pross?im[ao]|proxim[ao]|nachste\w?|(korrosions|abtrags?)rate|\w*lebensdauer|\w*zuschlag|velocita"
            + @"|vita|tasa"
            + @"|\w*snelheid|\w*levensduur|sobre ?espe\w+|surepaisseur|szybkość|laju|速 率|寿 命|裕 量|следующ\w+|срок"
            + @"|velocidad|taxa|vida|скорость|ресурс|(retire\w*|replacement|renewal|report|print|issue|calibration) (date|year)")),
        (Role.Installed, Any(
            $@"install\w*|commission\w*|in service|year built|(original|replaced|renewed|built) ({Day}|on)|date (replaced|renewed|built)")),
        (Role.Date, Any($@"{Day}|(inspected|measured|taken|tested) on|^(inspection |survey )?(year|año|ano|год|рік)$|^data$|timestamp")),
        (Role.Remark, Any(@"remarks?|comments?|notes?|status|observa\w+|condition|findings?|bemerkung\w*|примеч\w+|приміт\w+"
            + @"|recomm?end\w+|disposition|verdict|visual|commentaires?|remarques?|comentarios?|opmerking\w*|osservazioni|uwagi|befund"
            + @"|keterangan"
            + @"|备 注|備 考|заключение")),
        (Role.Ignore, Any(
            @"(allow\w*|accept\w*|permissible|annual|yearly) .*(loss|depth|wastage|diminution)|r?mawpr?|(mm|in|mils?) (y|yr|year)"
            + @"|per year|tolerance")),
        (Role.PitDepth, Any(@"depth|^(max\w* |deepest )?pit(ting)?$|profundidad\w?|profondeur|tiefe|深 度|глубина|глибина")),
        (Role.Loss, Any(@"loss|lost|wastage|reduction|diminution|p[ée]rdida|perda|perte|perdita|desgaste|abtrag|afname|ubytek|减 薄"
            + @"|утонение")),

        // These may be walls, though they have a word of the next rule.
        (Role.Thickness, Any($@"^(min max|max min)( ({Wall}|readings?))*$")),
        (Role.Unknown, Any(@"(?<!temp.*)((under|beneath|through|without|less|minus|excl\w*) (insulation|coating|paint)"
            + @"|(insulation|coating|paint) removed|above (weld|seam))")),
        (Role.Ignore, Any(@"diff\w*|delta|change|deviation|std|sd|cov|max|maximum|highest|t ?max|count|temp\w*|pressure"
            + @"|mawp|stress|efficiency|age|years|velocity|alert|alarm|warning|sch|schedule|material|inspector|technician|operator|method"
            + @"|instrument"
            + @"|probe|re ?pad|reinforc\w+|flange|cover|coating|paint|insulation|margin|above|width")),
        (Role.Length, Any(@"length|len|largo|longitud|comprimento|longueur|lange|laenge|长 度|длина|довжина")),
        (Role.Size, Any(@"nps|dn|nb|od|o d|size|dia|diam|di[aáâ]met\w+|диаметр|діаметр")),
        (Role.Required, Any(@"t ?req\w*|req|reqd|requ\w+|t ?ret|retire\w*|renewal|allow\w*|accept\w*|permissible|mawt|mat|limit|structural"
            + @"|min\w* (design|calc\w*|code)|(design|calc\w*|code) (t ?)?min\w*|retiro|discard|condemn\w*|admiss?i[bv]\w+|ammess[ao]"
            + @"|ammissibile"
            + @"|richiest[ao]|retrait|rebut|mindest\w+|erforderlich\w*|zulassig\w*|afkeur\w*|vereiste?|wymagan\w|dopuszczaln\w|gerekli"
            + @"|允 许|必 要"
            + @"|отбрак\w+|відбрак\w+|допуст\w+")),
        (Role.Nominal, Any(@"t ?nom|nom|nominal\w*|nwt|t ?orig|orig|original|design|as built|specified|nenn\w+|номин\w+|номін\w+"
            + @"|проект\w+|паспорт\w+|soll\w*|d?origine|diseno|projeto|progetto|公 称|设 计|原 始")),
        (Role.Average, Any(@"t ?avg|avg|ave|average|mean|promedio|m[ée]dia|moyenne|mittel(wert)?|gemiddeld\w?|平 均|средн\w+")),
        (Role.Minimum, Any(@"t ?min|t ?mm|min|minimum|minim(a|o|al\w*)|menor|最 小|lowest|least|low|thinnest|мин\w*|мін\w*")),
        (Role.Location, Any(@"^((thickness|ut|corrosion|condition) )?(reading|measurement|measuring|monitoring|test|inspection) (location"
            + @"|point|no|number|id|#)\b|(point|punto|ponto|punkt)s? (d[ei] )?(mesure|medi\w+|misura|pomiar\w+)|^测 点( 编 号| 号)?$|^測 定 点$")),
        (Role.Thickness,
            Any($@"{Wall}|readings?\d*|rdg\d*|measure\w*|meas|t ?act\w*|actual|ut|utm|utt|remaining|t ?prev|t ?last|t ?init\w*|medi[cçd]\w+"
            + @"|gauged|mesuree?s?|misura\w*|rilevat[ao]|gemeten|gemessen\w*|ist ?wert|leituras?|pomiar|实 测|[测測] [定量] [值値]"
            + @"|lecturas?|messwert|messung|замер\w*|факт\w*|^(current|present|latest|previous|prev|prior|last|initial|baseline|first|value"
            + @"|result)$")),
        (Role.Description, Any(@"group|type|tipo")),
        (Role.Location, Any(@"(cml|tml|tmp|mp|dml)s?(?! ?\d| desc| loc)|^(cml|tml) loc\w*$")),
        (Role.Description, Any(@"desc\w*|omschrijving|beschreibung|bezeichnung|designation|opis|部 位|箇 所|наименование|^(area|zone|zona)$")),
        (Role.Course, Any(@"course|crs|ring|strake|tier|anillo|anel|virol[ae]|schuss|carga|пояса?")),
        (Role.Component, Any(@"component\w*|comp|part|element\w*|section|spool|fitting|bauteil|composant|onderdeel|parte|部 件|элемент"
            + @"|елемент")),
        (Role.Location, Any(@"(location|loc|sensor|ubicaci[oó]n|local|messstelle|emplacement|localisation|localizacao|locatie|lokasi"
            + @"|meetpunt|место|місце)(?! ?\d)")),
        (Role.Position,
            Any(@"^[xy]( pos\w*| coord\w*)?$|axial|circ|circum\w*|longitudinal|distance|elevation|elev|height|offset|^scan$|^index$")),
        (Role.Point, Any(
            @"(point|pt|plate|position|pos|spot|orientation|direction|quadrant|^clock|punto|ponto|messpunkt|точк\w+|station|placa|chapa"
            + @"|tole|blech|plaat|листа?|posici[oó]n|posicao|posizione|repere|punkt|nokta|titik|位 置)(?! ?\d)")),
        (Role.Unit, Any(@"^(units?|uom)$")),
        (Role.Equipment, Any(@"equipment|equip|circuit|line|tag|tank|vessel|asset")),
    ];

    public static Role RoleOf(string name) => Array.Find(Rules, rule => rule.Words.IsMatch(name)).Role;

    /// <summary>Which survey a column belongs to, where several stand side by side.</summary>
    public static string TagOf(string name) =>
        Previous().IsMatch(name) ? "previous" : First().IsMatch(name) ? "first" : Last().IsMatch(name) ? "last" : "";

    /// <summary>One of several spots around or along a location: "N", "90°", "3 o'clock", "Top", "B", "tml 2".</summary>
    [GeneratedRegex(
        @"^(\p{L}|[ns][ew]|north|south|east|west|top|bottom|btm|bot|left|right|side|middle|mid|centre|center|upper|lower|intrados"
        + @"|extrados|inner|outer|n[ou]rte?|nord|su[dlr]|este?|ost|oeste|ouest|oben|unten|mitte|links|rechts|haut|bas|milieu|superior"
        + @"|inferior|medio"
        + @"|arriba|abajo|низ|середина|верх"
        + @"|up ?stream|down ?stream|(\p{L}{1,8} ?)?\d{1,3}( \d\d)?( ?(o ?clock|oc|h|deg))?"
        + @"|(point|pt|pos|position|side|quad|quadrant|spot|band|zone) \p{L})$")]
    public static partial Regex Spot();

    /// <summary>A running number, which names a location only where nothing else does.</summary>
    [GeneratedRegex(@"^(id|no|nr|number|item|ref|row|name|s no|sr no|sl no|item no|#|№)$")]
    public static partial Regex Serial();

    [GeneratedRegex(@"\b(cml|tml|tmp|mp|dml)s?\b")]
    public static partial Regex Monitoring();

    /// <summary>The name of a sheet or a table that measures something other than the wall.</summary>
    [GeneratedRegex(
        @"^(?!.*(\band\b|[&+:]))(\p{L}+ ){0,2}([ck]alib\w*|cal|[ée]talonnage|settlement|plumb\w*|roundness|verticality|peaking|banding"
        + @"|hardness|dft"
        + @"|asentamiento|recalque|setzung\w*|(?<=^)(coating|paint))( \p{L}+){0,2}$",
        AnyCase)]
    public static partial Regex OtherMeasurement();

    /// <summary>A column of a gauge's calibration.</summary>
    [GeneratedRegex(@"\b(block|wedge|step|known|calib\w*)\b")]
    public static partial Regex Calibration();

    /// <summary>A label on a cover sheet or in a block of design data.</summary>
    [GeneratedRegex(
        @"(\b(client|owner|diameter|height|length|capacity|volume|product|service|material|pressure|temp(erature)?|gravity|density|built"
        + @"|code"
        + @"|efficiency|allowance|manufacturer|mawp|inspector|life|rate|stress|date|no|number|courses|level)\.? ?([(\[].*[)\]])?|:)$",
        AnyCase)]
    public static partial Regex FormLabel();

    [GeneratedRegex(@"\b((tested|inspected|prepared|reviewed|approved|checked|witnessed) by|signature|signed|inspector|technician)\b",
        AnyCase)]
    public static partial Regex SignOff();

    /// <summary>The label of a row or column that sums up the others, or gives their limits.</summary>
    [GeneratedRegex(
        @"^(overall |shell |course )?((?<least>min|minimum|lowest|least|\w* ?ctp)|max|maximum|avg|average|mean|median|total|count"
        + @"|std\.? ?dev\w*|range"
        + @"|(?<least>m[ií]nimo|минимум)|m[aá]ximo|promedio|m[eé]dia|mittelwert|moyenne"
        + @"|(corrosion |corr\.? )(rate|allowance)|remaining life|(course|fill|liquid) height|joint efficiency|allowable stress|(metal"
        + @"|wall) loss"
        + @"|(?<nominal>nominal|original|t[- ]?nom)|(?<limit>t[- ]?(min|req)|(min\w*\.? )?(required|allowable)|retirement))\.?"
        + @"( (reading|thickness|thk|value|measured|wall)s?)*\.? ?([(\[].*[)\]])?:?$",
        AnyCase)]
    public static partial Regex Summary();

    private static Regex Any(string words) => new($@"(?<![\p{{L}}\d])(?:{words})(?![\p{{L}}\d])", RegexOptions.CultureInvariant);

    [GeneratedRegex(@"\b(t ?prev|prev\w*|prior|earlier|near|old|anterior|precedente?|vorherige?|vorige|poprzedni\w?|上 次|前 回|предыд\w+)\b")]
    private static partial Regex Previous();

    [GeneratedRegex(@"\b(t ?init\w*|initial|baseline|base|first|inicial)\b")]
    private static partial Regex First();

    [GeneratedRegex(@"\b(t ?last|last)\b")]
    private static partial Regex Last();
}
