using static Integrity.Engineering.Thickness.ComponentWords;

namespace Integrity.Engineering.Thickness;

/// <summary>The component that a survey's row names: a declared one, or else what its name and the structure's geometry make it.</summary>
internal sealed class NamedComponents(Structure structure)
{
    /// <summary>The shell of a vessel or a tank, where nothing says which part of it.</summary>
    public const string MainShell = "shell";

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

        var found = declared.Count == 0 ? FromName(name) : Declared(name ?? "");
        return found is null ? null : named[name ?? ""] = found;
    }

    /// <summary>The component that free text such as a location's name tells of; null where it tells of none.</summary>
    public string? In(string? text)
    {
        if (text is null) return null;
        if (declared.Count > 0)
        {
            var words = text.Split([' ', ':', '/', '_', '-', ',', '.']);
            var runs = Enumerable.Range(1, Math.Min(words.Length, 6)).Reverse().Select(count => string.Join(' ', words[..count]));
            return runs.Select(Declared).FirstOrDefault(found => found is not null)?.Id;
        }

        // Only the first word may make it a floor or a roof, which need less: "1 ft above the floor" is on the shell.
        var first = text.Split(' ', '-', '_')[0];
        return FromName(text) switch
        {
            { Shape: ComponentShape.Branch } when text.Length > 4 => NozzleIn(text),
            { Shape: ComponentShape.Head } => HeadIn(text),
            { Shape: ComponentShape.Cylinder } when Shell().IsMatch(text) && !text.Contains("wall", StringComparison.OrdinalIgnoreCase) =>
                MainShell,
            { Shape: ComponentShape.Roof } when Roof().IsMatch(first) => "Roof",
            { Shape: ComponentShape.Floor } when (Floor().IsMatch(first) || Bottom().IsMatch(first)) && !BottomAlone().IsMatch(text) =>
                "Floor",
            { Course: { } course } when !ShortCourse().IsMatch(text) => $"Course {course}",
            _ => null,
        };
    }

    /// <summary>The same of a heading or a sheet's name, where "Bottom" is a tank's floor and the part need not come first.</summary>
    public string? InTitle(string? title)
    {
        if (title is null || declared.Count > 0) return In(title);
        var words = title.Replace('_', ' ').Replace("wall thick", "thick", StringComparison.OrdinalIgnoreCase);
        var partsNamed = new[] { Shell(), Roof(), Branch(), equipment.Code == InspectionCode.Api653 ? Floor() : Head() }
            .Count(part => part.IsMatch(words));
        if (Relates().IsMatch(words)) return partsNamed > 1 ? null : In(words);
        if (equipment.Code != InspectionCode.Api653 || Branch().IsMatch(words)) return In(words);
        if (Shell().IsMatch(words) || CourseIn(words) is not null) return In(words) ?? MainShell;
        return Roof().IsMatch(words) ? "Roof" : Floor().IsMatch(words) || Bottom().IsMatch(words) ? "Floor" : null;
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

    // "1st course" is the declared "Course 1", whatever that is called.
    private PlantComponent? Declared(string name) => declared.GetValueOrDefault(LocationNames.Key(name))
        ?? (CourseIn(name) is { } course && !ShortCourse().IsMatch(name) && !Branch().IsMatch(name)
            && equipment.Components.Where(component => CourseIn(component.Id) == course && component.Course == course)
            .ToList() is [var only]
            ? only
            : null);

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
        return new(name ?? (usual == ComponentShape.Pipe ? "pipe" : MainShell), shape)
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

    // "Shell, near the top head" is on the shell.
    private static ComponentShape OfVessel(string name) =>
        Head().Match(name) is { Success: true } head && !(Shell().IsMatch(name[..head.Index]) && Relates().IsMatch(name))
            ? ComponentShape.Head
            : ComponentShape.Cylinder;
}
