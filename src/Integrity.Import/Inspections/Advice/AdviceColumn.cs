using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;
using Integrity.Import.Tables;
using Integrity.Import.Thickness;

namespace Integrity.Import.Inspections;

/// <summary>What one cell says beside a defect's sizes.</summary>
/// <param name="Opinion">Null where it asks for nothing.</param>
/// <param name="IsUnread">True where its words were neither judged nor known to be harmless.</param>
internal sealed record CellAdvice(VendorOpinion? Opinion = null, bool IsUnread = false)
{
    public static CellAdvice Nothing { get; } = new();

    public RemarkedSizes? Sizes { get; init; }

    /// <summary>True where it says that the flaw is growing.</summary>
    public bool Grows { get; init; }

    /// <summary>True where it asks for work in so many words, and so speaks against a weld or a fitting too.</summary>
    public bool DemandsWork { get; init; }
}

/// <summary>
/// A column that may hold the vendor's own conclusion: a remark, advice, a rank, a life or a ratio. No list of alarms is complete, so
/// under a header of advice the burden is the other way round: what is not known to be harmless counts as a call for action.
/// </summary>
internal sealed partial class AdviceColumn
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const int LongestQuote = 60;
    private const int MostRemembered = 20_000;

    /// <summary>The least remaining strength factor that API 579 accepts without a lower pressure.</summary>
    private const double LeastStrengthFactor = 0.9;

    /// <summary>Advice that stands on most defects, and on so many, is the vendor's word for "nothing special".</summary>
    private const int Routine = 8;

    private readonly Layout layout;
    private readonly Func<string, bool> isUnderstood;
    private readonly Dictionary<string, CellAdvice> known = [];
    private readonly Dictionary<string, CellAdvice> byPattern = [];
    private readonly Holds holds;

    public AdviceColumn(Binding binding, Layout layout, Func<string, bool> isUnderstood)
    {
        (Binding, this.layout, this.isUnderstood) = (binding, layout, isUnderstood);
        holds = HoldsOf(binding);
    }

    private enum Holds
    {
        Unknown,
        Remarks,
        Advice,
        Rank,
        Life,
        Deadline,
        RuptureRatio,
        StrengthFactor,
        Use,
        Reserve,
    }

    public Binding Binding { get; }

    /// <summary>True where its header says nothing to us, so that only an alarm in a cell is read.</summary>
    public bool IsUnread => holds == Holds.Unknown && Binding is { Field: Field.Ignore, Note: Layout.NotRecognised };

    private string Header => Binding.Column.Header;

    public CellAdvice Read(string text)
    {
        var isFigure = holds is Holds.Unknown or Holds.Remarks && text.Length > 1 && !char.IsLetter(text[0]) && !text.Any(char.IsLetter);
        if (text.Length == 0 || isFigure) return CellAdvice.Nothing;
        if (known.TryGetValue(text, out var advice)) return advice;

        // "Matches feature 1123" means what "Matches feature 87" does, and a long list may have a million of them.
        var pattern = holds is Holds.Unknown or Holds.Remarks ? WithoutDigits(text) : null;
        if (pattern is not null && byPattern.TryGetValue(pattern, out advice)) return advice;

        advice = (holds >= Holds.Life ? OfFigure(text) : null) ?? OfWords(text);
        if (advice.Opinion?.Call is null && !Binding.When.IsEarlier && text.Contains(' '))
            advice = advice with { Sizes = RemarkedSizes.In(text), Grows = holds == Holds.Remarks && AdviceWords.TellsOfGrowth(text) };
        if (known.Count < MostRemembered) known[text] = advice;
        if (pattern is not null && advice.Opinion is null && byPattern.Count < MostRemembered && !FigureCounts().IsMatch(text))
            byPattern[pattern] = advice;
        return advice;
    }

    /// <summary>Whether a cell of any other table has the top rank under a header of rank, or unknown words under one of advice.</summary>
    public static bool Alarms(string header, string text) => !OtherThing().IsMatch(header) && (AdviceHeader().IsMatch(header)
        ? text.Count(char.IsLetter) > 3 && !AdviceWords.IsHarmless(text)
        : RankHeader().IsMatch(header) && IsTopRank(header, text));

    public string Quote(string text) => $"\"{(text.Length > LongestQuote ? $"{text[..LongestQuote]}…" : text)}\" under \"{Header}\"";

    private static string WithoutDigits(string text) => string.Create(text.Length, text, (pattern, given) =>
    {
        for (var at = 0; at < given.Length; at++) pattern[at] = char.IsAsciiDigit(given[at]) ? '#' : given[at];
    });

    private static Holds HoldsOf(Binding binding)
    {
        var name = binding.Column.Header.Replace('_', ' ');
        if (binding.Field is Field.Description or Field.Flag) return Holds.Unknown;
        var isOfThisWall = !binding.When.IsEarlier && !RemarkWords.OfCovering().IsMatch(name) && !OtherThing().IsMatch(name);
        return !isOfThisWall ? (binding.Field == Field.Comment ? Holds.Remarks : Holds.Unknown)
            : LifeHeader().IsMatch(name) ? Holds.Life
            : DeadlineHeader().IsMatch(name) ? Holds.Deadline
            : RuptureHeader().IsMatch(name) ? Holds.RuptureRatio
            : StrengthHeader().IsMatch(name) ? Holds.StrengthFactor
            : UseHeader().IsMatch(name) ? Holds.Use
            : ReserveHeader().IsMatch(name) ? Holds.Reserve
            : AdviceHeader().IsMatch(name) ? Holds.Advice
            : RankHeader().IsMatch(name) ? Holds.Rank
            : binding.Field == Field.Comment ? Holds.Remarks
            : Holds.Unknown;
    }

    /// <summary>Null where the cell holds no figure.</summary>
    private CellAdvice? OfFigure(string text)
    {
        var mayBeDay = text.Length == 4 || !double.TryParse(text, CultureInfo.InvariantCulture, out _);
        if (holds is Holds.Life or Holds.Deadline && mayBeDay && DayIn(text) is { } day) return new(
            new() { ActBy = day, Term = Quote(text) });
        if (Figure().Match(text) is not { Success: true } figure) return null;
        if (figure.Groups["above"].Success && holds != Holds.Use) return CellAdvice.Nothing;

        var number = double.Parse(figure.Groups["number"].Value.Replace(',', '.').Replace('−', '-'), CultureInfo.InvariantCulture);
        var share = text.Contains('%') || Header.Contains('%') ? number / 100 : number;
        if (figure.Groups["below"].Success) share = Math.BitDecrement(share);
        var unit = TimeUnit().Match($"{text} {Header}") is { Success: true } time ? AdviceWords.YearsIn(time.Value) : 1;
        CellAdvice CallIf(bool fails) => fails ? new(new() { Call = Quote(text) }) : CellAdvice.Nothing;
        return holds switch
        {
            Holds.Life when Header.Contains("cycles", StringComparison.OrdinalIgnoreCase) => CallIf(number <= 0),
            Holds.Life => new(new() { ActWithinYears = number * unit / 2, Term = Quote(text) }),
            Holds.Deadline => new(new() { ActWithinYears = number * unit, Term = Quote(text) }),
            Holds.RuptureRatio => share > 0 ? new(new() { RuptureRatio = share }) : CellAdvice.Nothing,
            Holds.StrengthFactor => CallIf(share is > 0 and < LeastStrengthFactor),
            Holds.Use => CallIf(share > 1),
            Holds.Reserve => CallIf(share is > 0 and < 1),
            _ => null,
        };
    }

    // Of two ways to read a date the earlier counts, and a bare year counts by its end.
    private static DateOnly? DayIn(string text) => Dates.In(text).FirstOrDefault().Days is [_, ..] days ? days.Min()
        : text.Length == 4 && int.TryParse(text, out var year) && year is > 1990 and < 2200 ? new DateOnly(year, 12, 31)
        : null;

    private CellAdvice OfWords(string text)
    {
        if (RowValues.IsBlank(text)) return CellAdvice.Nothing;
        CellAdvice Call(bool isUrgent = false) => new(new() { Call = Quote(text), IsUrgent = isUrgent ? true : null });
        if (Binding.When.IsEarlier || RemarkWords.OfCovering().IsMatch(Header)) return CellAdvice.Nothing;
        if (!text.Contains(' ') && ColumnValues.YesOrNo(text, Lexicon.Features.Read) is { } isYes)
        {
            var asksForWork = AdviceWords.DemandsWork(Header) || RemarkWords.AsksIfUnsound().IsMatch(Header)
                || WorkHeader().IsMatch(Header);
            if (asksForWork ? isYes : RemarkWords.AsksIfSound().IsMatch(Header) && !isYes) return Call(AdviceWords.IsUrgent(Header));
            if (holds != Holds.Rank) return CellAdvice.Nothing;
        }

        var isAdvice = holds is Holds.Advice or Holds.Deadline;
        if (AdviceWords.TellsOfDamage(text)) return Call(isUrgent: true) with { DemandsWork = true };
        if (AdviceWords.IsUrgent(text)) return Call(isUrgent: true) with { DemandsWork = true };
        if (AdviceWords.TermYears(text, isAdvice || holds == Holds.Rank) is { } years)
            return new(new() { ActWithinYears = years, Term = Quote(text) });
        if (ByDate().IsMatch(text) && DayIn(text) is { } day) return new(new() { ActBy = day, Term = Quote(text) });
        if (AdviceWords.DemandsWork(text)) return Call() with { DemandsWork = true };
        if (AdviceWords.DoubtsSize(text)) return Call();
        if (Binding.Field is not (Field.Description or Field.Repair) && AdviceWords.Condemns(text)) return Call();
        if (holds is Holds.Rank or Holds.Advice && IsTopRank(Header, text)) return Call();

        var isKnown = holds == Holds.Remarks ? RemarkWords.IsRoutine(text) || isUnderstood(text) : AdviceWords.IsHarmless(text);
        if (holds == Holds.Unknown || isKnown) return CellAdvice.Nothing;
        var isInWords = text.Count(char.IsLetter) > 2 || text[0] >= '\u4E00';
        return isAdvice && isInWords && !AdviceWords.AsksForAssessment(text) && !IsRoutine(text) ? Call() : new(IsUnread: true);
    }

    private static bool IsTopRank(string header, string text) => TopRank().IsMatch(text)
        || (text is "1" or "A" && header.Contains("priorit", StringComparison.OrdinalIgnoreCase))
        || (text is "4" && header.Contains("condition state", StringComparison.OrdinalIgnoreCase));

    private bool IsRoutine(string text)
    {
        var depths = layout.Bindings.FindAll(binding => binding.Field.IsFlawDepth() || binding.Field == Field.Length);
        var ofDefects = layout.Table.Sample.Where(line => depths.Exists(depth => !line[depth.Column.Index].IsEmpty)).ToList();
        var count = ofDefects.Count(line => line[Binding.Column.Index].Text == text);
        return count >= Routine && 2 * count > ofDefects.Count;
    }

    // Beside these, another figure may give a text another meaning.
    [GeneratedRegex(@"%|""|[0-9] ?(mm|cm|m|in|inch\w*|ft|mils?)\b|\b(erf|priority|level|by|before)\b|^p?[0-9]$|\bp[0-9]", AnyCase)]
    private static partial Regex FigureCounts();

    [GeneratedRegex(@"^((?<above>[>≥]=?)|(?<below><)|[≤~])? ?(?<number>[-−]?[0-9]*[.,]?[0-9]+) ?(%|\p{L}+)?$", AnyCase)]
    private static partial Regex Figure();

    [GeneratedRegex(@"(?<!\p{L})(days?|weeks?|months?|mo|hours?|y(ea)?rs?)\b", AnyCase)]
    private static partial Regex TimeUnit();

    [GeneratedRegex(@"\b(repair|dig|excavate|replace|remediate)\w* (\w+ )?(by|before|no later than)\b", AnyCase)]
    private static partial Regex ByDate();

    [GeneratedRegex(
        @"\b(method|code|standard|model|basis|level|pressure(?! ratio)|length|depth|required (safety|reserve)|design|target|allowable|tool"
        + @"|soil|access|consequence|sizing|cluster\w*|interaction|cp|data|signal|match\w*|taken|performed|(assessed|evaluated"
        + @"|reviewed) by)\b", AnyCase)]
    private static partial Regex OtherThing();

    [GeneratedRegex(
        @"\b((rem(aining|\.)?|residual|remnant|safe|fatigue|predicted|estimated) ?(\w+ )?life|(time|years|days|months) (to|until) "
        + @"(fail\w*|leak|burst|rupture|critical|perforation|80)|ttf|rul|restlebensdauer|vida (útil )?(remanente|restante|residual)"
        + @"|остаточн\w+ ресурс|залишков\w+ ресурс)\b|^life\b|剩余寿命", AnyCase)]
    private static partial Regex LifeHeader();

    [GeneratedRegex(
        @"\b((repair|dig|response|action|remediation|excavation) (due|by|deadline|within|before|time(frame)?)|due date|deadline"
        + @"|(recommended|latest|required|predicted|planned|scheduled) (repair|dig|failure) (date|year)|failure (date|year)"
        + @"|(time|years|days|months) (to|until) (repair|erf|action)|срок (ремонта|устранения))\b", AnyCase)]
    private static partial Regex DeadlineHeader();

    [GeneratedRegex(@"\b(rpr|rupture pressure ratio)\b", AnyCase)]
    private static partial Regex RuptureHeader();

    [GeneratedRegex(@"\b(rsf|remaining strength factor)\b", AnyCase)]
    private static partial Regex StrengthHeader();

    [GeneratedRegex(@"\b(utili[sz]ation|unity check|usage factor|demand ?(/|to) ?capacity|d/c ratio|dcr|kr|fracture ratio)\b", AnyCase)]
    private static partial Regex UseHeader();

    [GeneratedRegex(@"\b((safety|reserve|rating) factor|factor of safety|fos|sf)\b", AnyCase)]
    private static partial Regex ReserveHeader();

    [GeneratedRegex(
        @"^(?!.*\b(date|no|number|id|ref|by|year|nd[et]|mpi|ut|dig results?)\b).*(\b(recomm?[ea]nd\w*|actions?|disposition|response"
        + @"|verdict|conclusions?|decision|result"
        + @"|(repair|dig|acceptance) (criteri\w+|condition|category)|acceptab\w+|remediation|mitigation|outcome|pass ?/ ?fail"
        + @"|accept ?/ ?reject"
        + @"|empfehlung|ma(ß|ss)nahme|bewertung|acci[oó]n|a[cç][aã]o|dictamen|raccomand\w+|рекоменд\w+|заключени\w|висновок)\b|建议|结论)"
        + @"|^(\w+ )?(assessment|evaluation)$", AnyCase)]
    private static partial Regex AdviceHeader();

    [GeneratedRegex(
        @"\b(priori\w+|sever\w+|criticality|risk|urgency|rating|condition|status|results?|gravedad|gravité|опасност\w+)\b", AnyCase)]
    private static partial Regex RankHeader();

    [GeneratedRegex(
        @"^(dig|excavate|actionable|critical|(dig|repair) candidate|action (required|needed)|exceeds \w+)\b\W*(y/n\W*)?$", AnyCase)]
    private static partial Regex WorkHeader();

    [GeneratedRegex(
        @"^([0-9A-E] ?[-–:.] ?)?((very )?(high|poor)|highest|critical|severe|serious|major|extreme|red|(p|priority) ?1|cs ?4|alt[ao]"
        + @"|cr[ií]tic[ao]"
        + @"|grave|critique|élevée?|hoch|kritisch|(за)?критическ\w+|критичн\w+|опасн\w+|высок\w+)\b(?!.*\b(confidence|quality)\b)",
        AnyCase)]
    private static partial Regex TopRank();
}
