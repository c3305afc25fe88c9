using System.Text.RegularExpressions;

namespace Integrity.Engineering.Thickness;

/// <summary>The component that a survey's row names: a declared one, or else what its name and the structure's geometry make it.</summary>
internal sealed partial class NamedComponents(Structure structure)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly Equipment equipment = EquipmentKind.EquipmentOf(structure);
    private readonly Dictionary<string, PlantComponent> named = [];
    private readonly Dictionary<string, PlantComponent> declared =
        EquipmentKind.EquipmentOf(structure).Components.ToDictionary(component => LocationNames.Key(component.Id));

    public bool HasDeclared => declared.Count > 0;

    /// <summary>Null where the structure declares its components, and this is none of them.</summary>
    public PlantComponent? Find(string? name)
    {
        if (name is null && equipment.Components is [var only]) return only;
        if (named.TryGetValue(name ?? "", out var known)) return known;

        var found = declared.Count == 0 ? FromName(name) : declared.GetValueOrDefault(LocationNames.Key(name ?? ""));
        return found is null ? null : named[name ?? ""] = found;
    }

    /// <summary>The component that free text such as a location's name or a sheet's title tells of; null where it tells of none.</summary>
    public string? In(string? text)
    {
        if (text is null) return null;
        if (declared.Count > 0)
        {
            var words = text.Split([' ', ':', '/', '_', '-', ',', '.']);
            var runs = Enumerable.Range(1, Math.Min(words.Length, 6)).Reverse().Select(count => string.Join(' ', words[..count]));
            return runs.Select(start => declared.GetValueOrDefault(LocationNames.Key(start)))
                .FirstOrDefault(found => found is not null)?.Id;
        }

        // Only the first word may make it a floor or a roof, which need less: "1 ft above the floor" is on the shell.
        var first = text.Split(' ', '-', '_')[0];
        return FromName(text) switch
        {
            { Shape: ComponentShape.Branch } when text.Length > 4 => "Nozzle",
            { Shape: ComponentShape.Head } => "Head",
            { Shape: ComponentShape.Roof } when Roof().IsMatch(first) => "Roof",
            { Shape: ComponentShape.Floor } when Floor().IsMatch(first) && !BottomAlone().IsMatch(text) => "Floor",
            { Course: { } course } when !ShortCourse().IsMatch(text) => $"Course {course}",
            _ => null,
        };
    }

    /// <summary>With the sizes that the survey's row gives.</summary>
    public static PlantComponent WithSizes(PlantComponent component, double? nominalMm, double? diameterMm)
    {
        if (nominalMm is null && diameterMm is null) return component;
        if (component.IsDeclared)
        {
            var isWider = component.Shape == ComponentShape.Pipe && diameterMm > 1.02 * component.OuterDiameterMm;
            return isWider ? component with { OuterDiameterMm = diameterMm, WallMm = nominalMm ?? component.WallMm } : component;
        }

        if (diameterMm is not null && component.Shape is ComponentShape.Pipe or ComponentShape.Branch)
        {
            var isMainSize = Math.Abs(diameterMm.Value / component.OuterDiameterMm!.Value - 1) < 0.02;
            var wall = nominalMm ?? (isMainSize ? component.WallMm : null);
            return component with { Shape = ComponentShape.Pipe, OuterDiameterMm = diameterMm, WallMm = wall };
        }

        // A pipe with a thinner nominal wall than the circuit's may well be a smaller one.
        var mayBeSmaller = component.Shape == ComponentShape.Pipe && nominalMm < 0.9 * component.WallMm;
        return component with
        {
            Shape = mayBeSmaller ? ComponentShape.Branch : component.Shape,
            OuterDiameterMm = Math.Max(diameterMm ?? 0, component.OuterDiameterMm!.Value),
            WallMm = nominalMm ?? component.WallMm,
        };
    }

    private PlantComponent FromName(string? name)
    {
        var (geometry, words) = (structure.Geometry, (name ?? "").Replace('_', ' '));
        var usual = equipment.Code switch
        {
            InspectionCode.Api570 => ComponentShape.Pipe,
            InspectionCode.Api653 => ComponentShape.Course,
            _ => geometry.IsSphere ? ComponentShape.Sphere : ComponentShape.Cylinder,
        };
        var shape = Branch().IsMatch(words) ? ComponentShape.Branch
            : usual == ComponentShape.Course ? OfTank(words)
            : usual == ComponentShape.Cylinder ? OfVessel(words)
            : usual;
        var course = shape == ComponentShape.Course ? CourseIn(words) : null;

        // The geometry's wall is that of the main shell; of a tank, that of its lowest course.
        return new(name ?? (usual == ComponentShape.Pipe ? "pipe" : "shell"), shape)
        {
            OuterDiameterMm = geometry.OuterDiameter!.Value.Millimetres,
            WallMm = shape == usual && course is null or 1 ? geometry.Wall.Millimetres : null,
            Course = course,
        };
    }

    private static ComponentShape OfTank(string name) => Shell().IsMatch(name) ? ComponentShape.Course
        : Roof().IsMatch(name) ? ComponentShape.Roof
        : Floor().IsMatch(name) ? ComponentShape.Floor
        : ComponentShape.Course;

    private static ComponentShape OfVessel(string name) => Head().IsMatch(name) ? ComponentShape.Head : ComponentShape.Cylinder;

    private static int? CourseIn(string name) =>
        Course().Match(name) is { Success: true } match && int.Parse(match.Groups["n"].Value) is > 0 and var number ? number : null;

    [GeneratedRegex(@"\b(nozzle|noz|nzl|manway|manhole|man way|branch|boot|stutzen|boquilla|bocal|piquage|патруб|штуцер|люк)|^N-?\d+\w?$",
        AnyCase)]
    private static partial Regex Branch();

    [GeneratedRegex(@"\b(shell|course|crs|strake|wall|virol|anillo|schuss|mantel|costado|пояс|стен|стін)", AnyCase)]
    private static partial Regex Shell();

    [GeneratedRegex(@"\b(roof|deck|techo|teto|toit|dach|кровл|крыш|покрів)", AnyCase)]
    private static partial Regex Roof();

    [GeneratedRegex(@"\b(floor|annular|fondo|fundo|boden|днищ|окрай)|^(tank )?(bottom|btm)( plates?)?[\s\d-]*$", AnyCase)]
    private static partial Regex Floor();

    [GeneratedRegex(@"\b(heads?|hd|dish|dished|cone|conical|end cap|cabeza|cabezal|tampo|boden|fond|днищ\w*)(\b|\d)", AnyCase)]
    private static partial Regex Head();

    [GeneratedRegex(
        @"(?<![0-9])(?<n>[0-9]{1,2})(st|nd|rd|th|-?й)\s*(shell )?(course|crs|ring|strake|пояс)"
        + @"|(\b(course|crs|ring|strake|virola|virole|anillo|schuss|пояс)|^(sc|c))\.?\s*(no\.?|#|№|-)?\s*(?<n>[0-9]{1,2})(?![0-9])",
        AnyCase)]
    private static partial Regex Course();

    [GeneratedRegex(@"^(bottom|btm)[\s\d-]*$", AnyCase)]
    private static partial Regex BottomAlone();

    // As a location's name, "C3" may be a cell of a grid.
    [GeneratedRegex(@"^c[\s.#-]*\d", AnyCase)]
    private static partial Regex ShortCourse();
}
