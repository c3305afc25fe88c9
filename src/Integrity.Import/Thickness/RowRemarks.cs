using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Import.Tables;
using AdviceColumn = Integrity.Import.Inspections.AdviceColumn;
using AdviceWords = Integrity.Import.Inspections.AdviceWords;

namespace Integrity.Import.Thickness;

/// <summary>Reads the words on a table's rows. Each is judged, known to be harmless, or kept for a person to read.</summary>
internal sealed class RowRemarks(SurveyLayout layout, Structure? structure)
{
    private const int UsualRows = 8;

    private readonly List<SurveyColumn> worded = layout.Columns.FindAll(column =>
        column.Role is Role.Remark or Role.Description or Role.Unknown or Role.Thickness or Role.PitDepth or Role.Loss);

    private readonly List<SurveyColumn> margins =
        layout.Columns.FindAll(column => !column.IsStated && RemarkWords.Margin().IsMatch(column.Column.Header));

    private readonly List<SurveyColumn> ratings = layout.Columns.FindAll(column =>
        column is { IsStated: false, Role: Role.Ignore or Role.Unknown } && ServiceWords.NamesRating(column.Column.Header));

    private readonly Dictionary<(SurveyColumn, string), Meaning> known = [];

    public ReadingMark? MarkOn(Line line)
    {
        ReadingMark? gravest = null;
        foreach (var column in worded)
        {
            if (In(line, column)?.Mark is { } mark && !(mark <= gravest)) gravest = mark;
        }

        return gravest;
    }

    /// <summary>Null where there are none, as on nearly every row.</summary>
    public List<SurveyRemark>? On(Line line, Visit visit, List<Visit> all)
    {
        List<SurveyRemark>? remarks = null;
        foreach (var column in worded)
        {
            if (In(line, column) is not { Kept: { } text } meaning) continue;
            var isUnmeasured = (meaning.IsDeepPitting && !GivesPits(line)) || (meaning.IsHeavyLoss && visit.WasLastUnreadOn(line, all));
            (remarks ??= []).Add(new(line.Number, null, text, meaning.Rejects || isUnmeasured));
        }

        foreach (var column in margins)
        {
            if (line[column.Index].Text is ['-' or '−', ..] and var text && text.AsSpan().ContainsAnyInRange('1', '9'))
                (remarks ??= []).Add(new(line.Number, null, $"{column.Column.Header}: {text}", Rejects: true));
        }

        foreach (var column in ratings)
        {
            var said = $"{column.Column.Header}: {line[column.Index].Text}";
            if (ServiceWords.PressureIn(said) * StatedService.Noticeably < structure?.Loads.Pressure?.Megapascals)
                (remarks ??= []).Add(new(line.Number, null, said, Rejects: true));
        }

        return remarks;
    }

    private bool GivesPits(Line line) => worded.Exists(column => line[column.Index].Text is var text && text.Any(char.IsAsciiDigit)
        && (column.Role == Role.PitDepth || column.Name.Contains("remaining", StringComparison.Ordinal)
            || (column.Role == Role.Remark && (SurveyProse.PitMm(text, "mm") ?? SurveyProse.WallMm(text, "mm")) is not null)));

    private Meaning? In(Line line, SurveyColumn column)
    {
        var text = line[column.Index].Text;
        var isFigure = column.Role is not (Role.Remark or Role.Description) && column.Numbers.Count > 0 && text is [< 'A', ..];
        if (text.Length == 0 || isFigure) return null;
        return known.TryGetValue((column, text), out var meaning) ? meaning : known[(column, text)] = Of(text, column);
    }

    private static Meaning Of(string text, SurveyColumn column)
    {
        var header = column.Column.Header;
        var labelled = header.Length > 0 ? $"{header}: {text}" : text;
        var isOfWall = !RemarkWords.OfCovering().IsMatch(header);
        var (isYes, isNo) = (RemarkWords.Yes().IsMatch(text), RemarkWords.No().IsMatch(text));
        if (isYes || isNo)
        {
            if (RemarkWords.MarkOf(header) == ReadingMark.Breached) return new(isYes ? ReadingMark.Breached : null);
            if (isOfWall && RemarkWords.AsksIfSound().IsMatch(header)) return isNo ? new(null, labelled, Rejects: true) : new(null);
            if (isOfWall && (RemarkWords.AsksIfUnsound().IsMatch(header) || RemarkWords.IsBeyondThickness(header)))
                return isYes ? new(null, labelled, Rejects: true) : new(null);
        }

        // "New pipe" describes a location in every survey, so only a remark can tell of new metal.
        var mark = RemarkWords.MarkOf(text);
        if (mark == ReadingMark.Breached) return new(mark);
        if (isOfWall && RemarkWords.IsBeyondThickness(text)) return new(null, text, Rejects: true);
        if (column.Role == Role.Description) return new(null, RemarkWords.Damage().IsMatch(text) ? text : null);
        if (column.Role != Role.Remark) mark = null;
        if (isOfWall && (RemarkWords.Rejects(text) || AdviceWords.DemandsWork(text) || AdviceWords.TellsOfDamage(text)))
            return new(mark, text, Rejects: true);
        if (isOfWall && column.Role == Role.Remark && SurveyProse.GivesUnreadSize(text)) return new(mark, text, Rejects: true);
        if (RemarkWords.IsRoutine(text) || (isNo && column.Role == Role.PitDepth)) return new(mark);

        // Words that stand on nearly every row are the inspector's for "nothing special".
        bool IsUsual() => column.Texts.Count(other => other == text) is >= UsualRows and var rows && 2 * rows > column.Values.Count;
        if (isOfWall && !isYes && !isNo && AdviceColumn.Alarms(header, text) && !IsUsual()) return new(mark, labelled, Rejects: true);
        return new(mark, column.Role == Role.Remark && isOfWall && !isYes && !isNo ? text : labelled)
        {
            IsDeepPitting = isOfWall && RemarkWords.IsDeepPitting(labelled),
            IsHeavyLoss = isOfWall && RemarkWords.IsHeavyLoss(text),
        };
    }

    private sealed record Meaning(ReadingMark? Mark, string? Kept = null, bool Rejects = false)
    {
        public bool IsDeepPitting { get; init; }

        public bool IsHeavyLoss { get; init; }
    }
}
