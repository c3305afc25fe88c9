using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Thickness;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>
/// What a row says of its part, its service and its life, beside the readings. The vocabulary is English, and model-written.
/// </summary>
internal sealed partial class RowParticulars(SurveyLayout layout, SurveySheet sheet)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly List<SurveyColumn> worded = layout.Columns.FindAll(column => column.Numbers.Count == 0 && column.Role != Role.Date);
    private readonly List<SurveyColumn> heights = layout.Of(Role.CourseHeight);
    private readonly List<SurveyColumn> coverings = layout.Of(Role.Covering);
    private readonly List<SurveyColumn> lives = layout.Columns.FindAll(column => column.LifeFactor is not null);
    private readonly List<SurveyColumn> retirements = layout.Columns.FindAll(column => column.HoldsRetirementDates);

    private readonly List<SurveyColumn> ofService =
        layout.Columns.FindAll(column =>
            !column.IsStated && !IsCalculated(column) && column.Texts.Any(text => ServiceIn(column, text).Any()));

    public bool StatesLives => lives.Count + retirements.Count > 0;

    public SurveyedLocation Onto(SurveyedLocation location, PlantComponent component, Line line)
    {
        foreach (var column in ofService)
            sheet.Service.AddRange(ServiceIn(column, line[column.Index].Text).Select(stated => stated with { Row = line.Number }));

        switch (component.Shape)
        {
            case ComponentShape.Head:
                var words = string.Join("; ", worded.Select(column => line[column.Index].Text).Append(component.Id).Append(sheet.Heading));
                return location with { Head = ComponentWords.FormIn(words) ?? location.Head };
            case ComponentShape.Pipe or ComponentShape.Branch:
                if (Says(line, Threaded())) location = location with { IsThreaded = true };
                return Says(line, InjectionPoint()) ? location with { IsInjectionPoint = true } : location;
            case ComponentShape.Floor:
                return Says(line, CriticalZone()) || CriticalZone().IsMatch(component.Id)
                    ? location with { IsCriticalZone = true } : location;
            case ComponentShape.Course:
                if (component is { IsDeclared: false, Course: { } course }) RefuseFromTop(course, line);
                var metres = heights.Min(column => sheet.Number(line[column.Index], column.Index) * SurveySheet.Factor(column.Unit) / 1000);
                return metres > 0 ? location with { CourseHeightM = metres } : location;
            default:
                return location;
        }
    }

    /// <summary>The shortest that the row states, from the day of the visit. "&gt;20" states none, and "&lt;1" a year.</summary>
    public double? LifeYears(Line line, Visit visit)
    {
        double? Stated(SurveyColumn column) => column.LifeFactor
            * sheet.Number(line[column.Index] is { Text: ['<' or '≤', .. var most] }
                ? new Cell(most.Trim()) : line[column.Index], column.Index);
        double? Until(SurveyColumn column) =>
            line[column.Index].Text is var text && SurveyDates.IsDate(text) && visit.DateOn(line) is { } day
            && sheet.Dates.Read(text, sheet.Refusal(line.Number, column.Column)) is { } end
            ? CorrosionRates.YearsBetween(day, end)
            : null;
        return lives.Select(Stated).Concat(retirements.Select(Until)).Min() is { } years ? Math.Max(0, years) : null;
    }

    /// <summary>The cladding or paint that readings headed "total" or "overall" take in. It carries no load.</summary>
    public double CoveringMm(Line line, Visit visit) =>
        coverings.Count > 0 && visit.Columns.TrueForAll(column => Overall().IsMatch(column.Name))
        ? coverings.Sum(column => sheet.Number(line[column.Index], column.Index) * SurveySheet.Factor(column.Unit) ?? 0)
        : 0;

    // What a wall could carry says nothing of what it does carry.
    private static bool IsCalculated(SurveyColumn column) => ServiceWords.NamesRating(column.Column.Header)
        && (column.Texts.Distinct().Count() > 1 || column.Name.Contains("calc", StringComparison.Ordinal));

    private static IEnumerable<StatedService> ServiceIn(SurveyColumn column, string text) =>
        column.Role is Role.Ignore or Role.Unknown ? ServiceWords.In($"{column.Column.Header}: {text}") : [];

    private bool Says(Line line, Regex words)
    {
        foreach (var column in worded)
        {
            if (words.IsMatch(line[column.Index].Text)) return true;
        }

        return false;
    }

    // "1 (top)" is a spot on the lowest course only where that course has other spots.
    private void RefuseFromTop(int course, Line line)
    {
        var isTop = course == 1 && layout.Columns.Exists(column => FirstIsTop().IsMatch(line[column.Index].Text)
            && column.Texts.Distinct().Count(text => ComponentWords.CourseNumbered(text) == 1) == 1);
        if (isTop || Says(line, course == 1 ? TopCourse() : BottomCourse())) throw SurveyNotes.CountedFromTop(sheet.Place(line.Number));
    }

    [GeneratedRegex(@"\b(total|overall|gross|incl\w*)\b", AnyCase)]
    private static partial Regex Overall();

    [GeneratedRegex(@"\b(threaded|screwed|npt|thrd|thd)\b", AnyCase)]
    private static partial Regex Threaded();

    [GeneratedRegex(@"\b(inj(ection|\.)? (point|pt|quill|nozzle)|quill)\b", AnyCase)]
    private static partial Regex InjectionPoint();

    [GeneratedRegex(@"(?<!(outside|beyond|non)\W(the )?)\b(critical zone|annular)\b", AnyCase)]
    private static partial Regex CriticalZone();

    [GeneratedRegex(@"^(\p{L}+ ?)?1(st)? ?\(top\)$", AnyCase)]
    private static partial Regex FirstIsTop();

    [GeneratedRegex(@"^\W*(top|uppermost|highest) (shell )?(course|ring|strake)\b", AnyCase)]
    private static partial Regex TopCourse();

    [GeneratedRegex(@"^\W*(bottom|lowest) (shell )?(course|ring|strake)\b", AnyCase)]
    private static partial Regex BottomCourse();
}
