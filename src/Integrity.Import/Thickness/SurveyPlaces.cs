using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>Says which component and location a row is of. A cell that is left empty repeats the one above it.</summary>
internal sealed class SurveyPlaces(SurveyLayout layout, SurveySheet sheet, Structure? structure, string? title)
{
    private readonly string?[] above = new string?[layout.Columns[^1].Index + 1];
    private readonly SurveyColumn? course = layout.Of(Role.Course).FirstOrDefault();
    private readonly List<SurveyColumn> points = layout.Of(Role.Point);
    private readonly List<SurveyColumn> descriptions =
        layout.Columns.FindAll(column =>
            column.Role is Role.Description or Role.Point || column is { Role: Role.Unknown, Numbers.Count: 0 });

    /// <summary>Of one of several tables side by side.</summary>
    private readonly string? titled = sheet.Components?.InTitle(title);
    private readonly SurveyColumn? equipment = layout.Of(Role.Equipment).FirstOrDefault();
    private readonly Dictionary<string, string?> componentsIn = [];
    private readonly Dictionary<string, bool> isOurs = [];

    /// <summary>
    /// Whether the table's column of equipment names this structure, so that rows with another name are of other equipment.
    /// </summary>
    private bool? namesStructure;

    /// <summary>Call for each row, in order, before asking about it.</summary>
    public void Follow(Line line)
    {
        if (layout.Component is { } component && !line[component.Index].IsEmpty && line[component.Index].Text != above[component.Index])
        {
            if (course is not null) above[course.Index] = null;
            if (layout.Location is { } location) above[location.Index] = null;
        }

        foreach (var column in (ReadOnlySpan<SurveyColumn?>)[layout.Component, layout.Location, course, equipment])
        {
            if (column is not null && line[column.Index].Text is not ("" or "\"" or "''" or "〃"))
                above[column.Index] = line[column.Index].Text;
        }
    }

    /// <summary>A heading starts another part of the table.</summary>
    public void Forget() => Array.Clear(above);

    /// <summary>Null where the row is of this structure, or nothing says that it is not.</summary>
    public string? OtherEquipment()
    {
        if (equipment is null || above[equipment.Index] is not { } name) return null;
        namesStructure ??= equipment.Texts.Any(IsOurs);
        return namesStructure.Value && !IsOurs(name) ? name : null;
    }

    public string? Component(Line line)
    {
        var named = Above(layout.Component);
        if (Above(course) is { } number && (named is null || sheet.Components is { HasDeclared: false } components
            && components.Find(named)!.Shape == ComponentShape.Course))
        {
            var asWritten = sheet.Components is { HasDeclared: true } declared && declared.Find(number) is not null;
            return asWritten || ComponentWords.CourseIn(number) is not null || ComponentWords.CourseNumbered(number) is not { } counted
                ? number
                : $"Course {counted}";
        }

        return named ?? sheet.Component ?? In(Above(layout.Location))
            ?? descriptions.Select(column => In(line[column.Index].Text)).FirstOrDefault(found => found is not null)
            ?? titled ?? sheet.TitledComponent;
    }

    /// <summary>Null where no column names it.</summary>
    public string? Location(Line line)
    {
        var name = Above(layout.Location);
        foreach (var point in points.Where(point => !line[point.Index].IsEmpty)) name = $"{name} {line[point.Index].Text}".TrimStart();

        // The lines of one circuit may each number their locations from 1.
        if (name is null || Above(equipment) is not { } owner || IsOurs(owner)) return name;
        var isOneOfSeveral = owner != equipment!.Texts.FirstOrDefault(owner) || equipment.Texts.Any(text => text != owner);
        return isOneOfSeveral ? $"{owner} {name}" : name;
    }

    private string? Above(SurveyColumn? column) => column is null ? null : above[column.Index];

    private bool IsOurs(string name) => isOurs.TryGetValue(name, out var known)
        ? known
        : isOurs[name] = new[] { structure?.Id, structure?.Name }.OfType<string>()
        .Any(own => LocationNames.Key(own) == LocationNames.Key(name));

    private string? In(string? text) => string.IsNullOrEmpty(text) ? null
        : componentsIn.TryGetValue(text, out var known) ? known : componentsIn[text] = sheet.Components?.In(text) ?? FloorAmongParts(text);

    // Among "Course 1" and "Roof", "Bottom" is the floor. Among "Top" and "Middle" it is a spot.
    private string? FloorAmongParts(string text) => ComponentWords.BottomAlone().IsMatch(text) && layout.Columns.Exists(column =>
        column.Texts.Contains(text) && column.Texts.Any(other => ComponentWords.CourseIn(other) is not null)
        && !column.Texts.Any(other =>
        other != text && SurveyWords.Spot().IsMatch(other.ToLowerInvariant()) && sheet.Components?.In(other) is null))
        ? sheet.Components?.InTitle(text)
        : null;
}
