namespace Integrity.Engineering.Growth;

/// <summary>Which defects of a run lie in one joint: by its girth welds, or else by the joint numbers on its rows.</summary>
internal sealed class DefectJoints(Inspection run)
{
    private readonly JointMap? joints = run.Welds.Count > 1 ? new JointMap(run) : null;
    private readonly Dictionary<string, int> numbers = [];

    /// <summary>A number that the defects of one joint share; null where the run does not say.</summary>
    public int? Of(int index)
    {
        var defect = run.Defects[index];
        if (joints is { AreReal: true })
        {
            // A longer stretch has welds that the run does not list.
            return joints.Find(defect.DistanceM) is { } joint && joints.ToM(joint) - joints.FromM(joint) <= JointMap.LongestM
                ? joint
                : null;
        }

        if (defect.Joint is not { } name) return null;
        numbers.TryAdd(name, numbers.Count);
        return numbers[name];
    }
}
