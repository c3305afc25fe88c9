namespace Integrity.Engineering.Thickness;

/// <summary>
/// The parts that a vessel or a tank has whether or not anybody names them. A part of the shell that was surely not read blocks the
/// certificate. Any other is named on it as not covered, and in the next inspection's scope.
/// </summary>
internal static class UnreadParts
{
    public const string Code = "part-not-covered";

    /// <summary>The one-foot method puts no load on the top foot of the liquid, and heights are often rounded.</summary>
    private const double SlackM = 0.3;

    private const int MostCourses = 99;

    /// <summary>With no components declared, there is still a shell, and there are courses from the floor to the fill height.</summary>
    public static IEnumerable<PlantComponent> OfUndeclaredShell(Structure structure, NamedComponents components,
        List<PlantComponent> measured, CourseHeights heights)
    {
        var shell = components.Find(null)!;
        var parts = measured.FindAll(component => component.Shape == shell.Shape);
        if (parts.Count == 0) return [shell];
        if (parts.Exists(part => part.Course is null)) return [];

        var read = parts.ConvertAll(part => part.Course!.Value);
        var (wetted, reachedM) = (0, 0.0);
        while (reachedM < FillM(structure) - SlackM && wetted < MostCourses) reachedM += heights.Of(++wetted) ?? Requirement.TallestCourseM;
        return Enumerable.Range(1, Math.Max(read.Max(), wetted)).Except(read).Select(course => components.Find($"Course {course}")!);
    }

    /// <summary>The stretches of a tank's wall below the fill height that no declared course takes in.</summary>
    public static IEnumerable<PlantComponent> BetweenDeclaredCourses(Structure structure)
    {
        var equipment = EquipmentKind.EquipmentOf(structure);
        if (equipment.Code != InspectionCode.Api653) yield break;

        var (fillM, reachedM) = (FillM(structure), 0.0);
        var courses = equipment.Components.Where(part => part.Shape == ComponentShape.Course).OrderBy(course => course.BottomM).ToList();
        string? below = null;

        // An id is the same for every reader, so it holds no height.
        PlantComponent Missing() =>
            new(below is null ? "shell from the floor" : $"shell above {below}", ComponentShape.Course) { BottomM = reachedM };
        foreach (var course in courses)
        {
            if (Math.Min(course.BottomM!.Value, fillM) > reachedM + SlackM) yield return Missing();

            // One course of no stated height may stand for the whole shell.
            var hopefulTopM = courses.Count == 1 && ComponentWords.CourseIn(course.Id) is null
                ? fillM
                : course.BottomM.Value + Requirement.TallestCourseM;
            if ((course.TopM ?? hopefulTopM) > reachedM) (reachedM, below) = (course.TopM ?? hopefulTopM, course.Id);
        }

        if (fillM > reachedM + SlackM) yield return Missing();
    }

    public static IEnumerable<Statement> NotCovered(Structure structure, IEnumerable<PlantComponent> listed) =>
        Names(structure, listed) is [_, ..] parts
            ? [Statement.Of(Code, $"This result says nothing of {Listed(parts, "or")}: no reading is known to be from there.")]
            : [];

    /// <summary>The sentence for the next inspection's scope; null where nothing is left out.</summary>
    public static Statement? Scope(Structure structure, Assessment result)
    {
        var listed = result.Components!.Select(part => new PlantComponent(part.Id, part.Shape) { TopM = part.TopM });
        return Names(structure, listed) is [_, ..] parts ? Statement.Of("unread-parts", $" Also measure {Listed(parts, "and")}.") : null;
    }

    private static string Listed(List<string> parts, string last) =>
        parts.Count == 1 ? parts[0] : $"{string.Join(", ", parts[..^1])} {last} {parts[^1]}";

    private static List<string> Names(Structure structure, IEnumerable<PlantComponent> listed)
    {
        var parts = listed.DistinctBy(part => LocationNames.Key(part.Id)).ToList();
        return EquipmentKind.EquipmentOf(structure).Code switch
        {
            InspectionCode.Api510 => [.. OfVessel(structure, parts)],
            InspectionCode.Api653 => [.. OfTank(EquipmentKind.EquipmentOf(structure), FillM(structure), parts)],
            InspectionCode.Api570 => [],
            _ => throw new ArgumentOutOfRangeException(nameof(structure)),
        };
    }

    private static IEnumerable<string> OfVessel(Structure structure, List<PlantComponent> parts)
    {
        if (structure.Geometry.IsSphere && !parts.Exists(part => ComponentWords.Head().IsMatch(part.Id))) yield break;
        var heads = parts.FindAll(part => part.Shape is ComponentShape.Head or ComponentShape.EllipsoidalHead or ComponentShape.Sphere
            or ComponentShape.TorisphericalHead || (part.Shape is ComponentShape.Cone or ComponentShape.Other && IsNamedHead(part)));
        if (parts.TrueForAll(heads.Contains) && !structure.Geometry.IsSphere) yield return "the shell";
        if (heads.Count == 0) yield return "the heads";

        // "Heads" or "Head" may stand for both. "Top head" does not.
        if (heads is [var only] && ComponentWords.HeadIn(only.Id) != "Head") yield return $"the head opposite \"{only.Id}\"";

        static bool IsNamedHead(PlantComponent part) => ComponentWords.Head().IsMatch(part.Id);
    }

    private static IEnumerable<string> OfTank(Equipment equipment, double fillM, List<PlantComponent> parts)
    {
        if (!parts.Exists(part => part.Shape == ComponentShape.Floor)) yield return "the floor";
        if (!parts.Exists(part => part.Shape == ComponentShape.Roof)) yield return "any roof";

        var courses = parts.FindAll(part => part.Shape == ComponentShape.Course);
        if (equipment.Components.Count > 0)
        {
            var top = equipment.Components.Where(part => part.Shape == ComponentShape.Course).MaxBy(course => course.BottomM);
            if (top is { TopM: null } && fillM > top.BottomM + SlackM) yield return $"any course above \"{top.Id}\"";
        }
        else if (courses.Max(course => ComponentWords.CourseIn(course.Id)) is not { } highest) yield return "the upper courses";
        else if (!(courses.Max(course => course.TopM) >= fillM - SlackM)) yield return $"any course above course {highest}";
    }

    private static double FillM(Structure structure) =>
        Math.Max(structure.Loads.Liquid?.HeightM ?? 0, structure.Loads.Cases.Max(load => load.Liquid?.HeightM) ?? 0);
}
