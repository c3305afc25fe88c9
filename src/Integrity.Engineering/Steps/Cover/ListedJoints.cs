namespace Integrity.Engineering.Inspections;

/// <summary>Gives a defect whose file is silent the thinner wall or weaker steel that another inspection lists for its joint.</summary>
internal sealed class ListedJoints
{
    private readonly Structure structure;

    /// <summary>The joints of each inspection, the newest first, in the order and the distances of the last one.</summary>
    private readonly List<(double[] Starts, Joint[] Joints)> tallies = [];

    public ListedJoints(ToolRuns runs)
    {
        structure = runs.Structure;
        if (!runs.IsLine || runs.All.Count == 1 || !runs.All.SelectMany(MarksOf).Any(IsWeaker)) return;
        foreach (var run in runs.All.Reverse())
        {
            var marks = MarksOf(run).OrderBy(mark => mark.DistanceM).ToList();
            var ends = marks.Skip(1).Select(mark => mark.DistanceM)
                .Concat(marks.TakeLast(1).Select(mark => mark.DistanceM + ToolRun.JointM));
            var overlay = runs.Over(run, runs.Last);
            var joints = marks.Zip(ends, (mark, end) => new Joint(overlay.Map(new Extent(mark.DistanceM, end)), mark))
                .Where(joint => joint.Span.ToM > joint.Span.FromM).OrderBy(joint => joint.Span.FromM).ToArray();
            tallies.Add(([.. joints.Select(joint => joint.Span.FromM)], joints));
        }
    }

    /// <param name="defect">In the distances of the last inspection.</param>
    public Defect Fill(Defect defect)
    {
        if (tallies.Count == 0 || defect.DistanceM is not { } from || !double.IsFinite(from)) return defect;
        var to = from + (defect.Orientation == Orientation.Circumferential ? 0 : (defect.LengthMm ?? 0) / 1000);
        var facts = LastingFacts.OfJoint(structure, Least(pipe => pipe.WallMm), Least(pipe => pipe.YieldMPa), defect);
        return facts?.Fill(defect) ?? defect;

        // The newest inspection that states it there decides, since the joint may have been replaced.
        double? Least(Func<GirthWeld, double?> fact) =>
            tallies.Select(tally => Under(tally.Starts, tally.Joints, from, to).Min(fact)).FirstOrDefault(value => value is not null);
    }

    private static IEnumerable<GirthWeld> MarksOf(ToolRun run) => run.Run.Welds.Concat(run.Run.PipeChanges ?? []);

    private static IEnumerable<GirthWeld> Under(double[] starts, Joint[] joints, double fromM, double toM)
    {
        var found = Array.BinarySearch(starts, fromM);
        for (var at = found >= 0 ? found : Math.Max(~found - 1, 0); at < joints.Length && starts[at] <= toM; at++)
        {
            if (joints[at].Span.ToM > fromM) yield return joints[at].Pipe;
        }
    }

    private bool IsWeaker(GirthWeld pipe) => LastingFacts.IsThin(structure, pipe.WallMm) || LastingFacts.IsWeak(structure, pipe.YieldMPa);

    private readonly record struct Joint(Extent Span, GirthWeld Pipe);
}
