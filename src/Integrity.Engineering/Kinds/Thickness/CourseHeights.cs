namespace Integrity.Engineering.Thickness;

/// <summary>Places the courses that only a survey names.</summary>
/// <param name="structure">A tank.</param>
/// <param name="surveyed">Each location's course, with the height that its row gives.</param>
internal sealed class CourseHeights(Structure structure, IEnumerable<(int Course, double? HeightM)> surveyed)
{
    private readonly Dictionary<int, double?> byCourse = surveyed.GroupBy(each => each.Course, each => each.HeightM)
        .ToDictionary(course => course.Key, course => course.Min());

    /// <summary>Null where it is not known. Of two figures the lower counts, which puts more liquid on the courses above.</summary>
    public double? Of(int course) => new[] { byCourse.GetValueOrDefault(course), EquipmentKind.EquipmentOf(structure).CourseHeightM }.Min();

    public PlantComponent Place(PlantComponent component)
    {
        if (component is not { IsDeclared: false, Course: { } course }) return component;
        var below = Enumerable.Range(1, course - 1).Select(Of).ToList();
        if (!below.Contains(null)) return component with { BottomM = below.Sum(), TopM = below.Sum() + Of(course) };

        // Many courses under a low fill height may be narrower than any usual plate.
        var shortestM = Math.Min(Requirement.ShortestCourseM, structure.Loads.Liquid!.HeightM / byCourse.Keys.Append(course).Max());
        return component with
        {
            BottomBetweenM = (below.Sum(height => height ?? shortestM), below.Sum(height => height ?? Requirement.TallestCourseM)),
        };
    }
}
