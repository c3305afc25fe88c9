using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>Brings what stands outside a survey's tables to bear on its locations. The vocabulary is English, and model-written.</summary>
internal static partial class SurveyNotes
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static ThicknessSurvey Onto(ThicknessSurvey survey, List<SurveySheet> sheets, Structure structure)
    {
        var notes = sheets.SelectMany(sheet => sheet.Prose, (sheet, note) => (Sheet: sheet, note.Row, note.Text)).ToList();
        var components = new NamedComponents(structure);
        var locations = survey.Locations.ToList();
        foreach (var (sheet, row, text) in notes)
        {
            if (Heads().Match(text) is { Success: true } heads && ComponentWords.FormIn(heads.Value) is { } form)
                locations = locations.ConvertAll(location => location with { Head = location.Head ?? form });
            if (CourseHeight().Match(text) is { Success: true } course && MetresIn(course, sheet) is { } metres && IsCourseHeight(metres))
                locations = locations.ConvertAll(location => location with { CourseHeightM = location.CourseHeightM ?? metres });
            if (InService().Match(text) is { Success: true } service && Day(service.Groups["date"].Value) is { } since)
                locations = locations.ConvertAll(location => WithRateSince(location, since, components, survey.LatestOn));

            // A finding on a row already stands for the note that repeats it.
            if (locations.Exists(location => location.Remarks?.Any(remark => remark.Rejects && remark.Row != row) == true)) continue;
            var said = new SurveyRemark(row, survey.LatestOn, text, Rejects: true);
            if (SurveyProse.TellsOfDamage(text))
            {
                locations.Add(new(locations[0].Component, $"note in row {row}", row, []) { Remarks = [said] });
            }
            else if (Inspections.AdviceWords.IsFinding(text)
                || (Verdict().Match(text) is { Success: true } verdict && RemarkWords.Rejects(verdict.Groups["said"].Value)))
            {
                var thinnest = locations.Index().MinBy(each => ShareLeft(each.Item, components) ?? double.MaxValue);
                locations[thinnest.Index] = thinnest.Item with { Remarks = [.. thinnest.Item.Remarks ?? [], said] };
            }
        }

        RefuseThickestOnTop(locations, components, sheets[0]);
        return survey with { Locations = locations };
    }

    /// <summary>Each failure in a table of other measurements stands as a location with no reading, which must be examined.</summary>
    public static ThicknessSurvey WithFailures(ThicknessSurvey survey, IEnumerable<SheetScan> others)
    {
        var failures =
            from sheet in others
            from failure in Inspections.SideTables.Failures(sheet.Table)
            select new SurveyedLocation(survey.Locations[0].Component, $"{sheet.Table.Sheet} row {failure.Row}", failure.Row, [])
            {
                Remarks = [new(failure.Row, survey.LatestOn, failure.Text, Rejects: true)],
            };
        return survey with { Locations = [.. survey.Locations, .. failures] };
    }

    public static BadInputException CountedFromTop(string place) =>
        new(place, "The courses seem to be counted from the top.", "Number them from the floor, so that course 1 is the lowest.");

    private static void RefuseThickestOnTop(List<SurveyedLocation> locations, NamedComponents components, SurveySheet sheet)
    {
        var courses = locations.Where(location => location.NominalMm is not null)
            .Select(location => (components.Find(location.Component)?.Course, Mm: location.NominalMm!.Value, location.Row))
            .Where(each => each.Course is not null).DistinctBy(each => each.Course).OrderBy(each => each.Course).ToList();
        var rises = courses.Zip(courses.Skip(1), (lower, upper) => Math.Sign(upper.Mm - lower.Mm)).ToList();

        // One thicker course on top may have been renewed, or be a compression ring.
        if (!components.HasDeclared && !rises.Contains(-1) && rises.Sum() >= 2) throw CountedFromTop(sheet.Place(courses[^1].Row));
    }

    /// <summary>A greater figure is an elevation, or a head of liquid.</summary>
    public static bool IsCourseHeight(double metres) => metres is >= 0.6 and <= 3.7;

    private static double? MetresIn(Match match, SurveySheet sheet) =>
        sheet.Number(new Cell(match.Groups["number"].Value), 0) * SurveySheet.Factor(match.Groups["unit"].Value) / 1000;

    private static double? ShareLeft(SurveyedLocation location, NamedComponents components) => location.Readings is [.., var latest]
        ? latest.Mm / (location.NominalMm ?? components.Find(location.Component)?.WallMm ?? latest.Mm)
        : null;

    // Parts may have been renewed since, so this rate never earns a longer interval: it counts as one that the file states.
    private static SurveyedLocation WithRateSince(SurveyedLocation location, DateOnly since, NamedComponents components, DateOnly? day)
    {
        if (location.Readings is not [.., var latest] || components.Find(location.Component) is not { } component) return location;
        var nominalMm = NamedComponents.WithSizes(component, location.NominalMm, location.OuterDiameterMm).WallMm;
        if (nominalMm is null || (latest.On ?? day) is not { } on || on.DayNumber - since.DayNumber < CorrosionRates.FewestDays)
            return location;
        var rate = CorrosionRates.Rate(nominalMm.Value, latest.Mm, CorrosionRates.YearsBetween(since, on));
        return rate > (location.RateMmPerYear ?? 0) ? location with { RateMmPerYear = rate } : location;
    }

    // Without a full date, the end of the year gives the faster rate.
    private static DateOnly? Day(string text) => Dates.InName(text)
        ?? (Year().Match(text) is { Success: true } year ? new DateOnly(int.Parse(year.Value), 12, 31) : null);

    [GeneratedRegex(@"\bheads?( (type|form|shape))? ?[:=] ?[^;]*|\bhead (type|form|shape) [^;]*|\S+( \S+){0,2} heads\b", AnyCase)]
    private static partial Regex Heads();

    [GeneratedRegex(
        @"\b(course|ring|strake) (height|width)s? ?([(\[](?<unit>\w+)[)\]])?[ :=]+(?<number>[0-9]*[.,]?[0-9]+)(?![0-9.,]"
        + @"| ?\w* ?[/,;]? ?[0-9])"
        + @"( ?(?<unit>mm|m|ft|in)\b)?", AnyCase)]
    private static partial Regex CourseHeight();

    [GeneratedRegex(
        @"\b(in[- ]service( since| date)?|year (built|of \w+)|built|installed|commissioned|(installation|commissioning) date)[ :=]+"
        + @"(?<date>(\w{1,9}[-./ ]){0,2}(19|20)[0-9]{2}(-[0-9]{2}-[0-9]{2})?)", AnyCase)]
    private static partial Regex InService();

    [GeneratedRegex("(19|20)[0-9]{2}")]
    private static partial Regex Year();

    [GeneratedRegex(
        @"^((overall|final|inspection) )?(result|conclusions?|verdict|disposition|status|recommendations?)[ :=-]+(?<said>.+)$", AnyCase)]
    private static partial Regex Verdict();
}
