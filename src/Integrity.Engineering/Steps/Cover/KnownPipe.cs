namespace Integrity.Engineering.Inspections;

/// <summary>The wall and steel of each joint. What one inspection states holds until a later one states it for that stretch.</summary>
internal static class KnownPipe
{
    /// <summary>Each in the distances of the inspection that states it.</summary>
    public static IEnumerable<GirthWeld> Of(IReadOnlyList<Inspection> inspections)
    {
        var runs = inspections.Select(run => (run.Date, Joints: run.Welds.Concat(run.PipeChanges ?? []).ToList())).ToList();
        foreach (var (date, joints) in runs)
        {
            var later = runs.Where(other => other.Date > date).Select(other => other.Joints).ToList();
            var (walls, steels) = (Stating(later, joint => joint.WallMm), Stating(later, joint => joint.YieldMPa));
            foreach (var joint in joints)
            {
                yield return joint with
                {
                    WallMm = IsWithin(walls, joint) ? null : joint.WallMm,
                    YieldMPa = IsWithin(steels, joint) ? null : joint.YieldMPa,
                };
            }
        }
    }

    private static List<Extent> Stating(List<List<GirthWeld>> runs, Func<GirthWeld, double?> fact) =>
    [
        .. runs.Select(joints => joints.Where(joint => fact(joint) is not null).Select(joint => joint.DistanceM).ToList())
            .Where(places => places.Count > 0).Select(places => new Extent(places.Min(), places.Max())),
    ];

    private static bool IsWithin(List<Extent> stretches, GirthWeld joint) => stretches.Exists(stretch =>
        stretch.FromM - ToolRun.JointM <= joint.DistanceM && joint.DistanceM <= stretch.ToM + ToolRun.JointM);
}
