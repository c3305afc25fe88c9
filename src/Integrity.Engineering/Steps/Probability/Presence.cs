namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// The chance that carried metal loss is still there as it was reported, given that a later tool looked and disagrees. It weighs the
/// probabilities that are shown. The verdict and the plan take every such defect as there.
/// </summary>
/// <remarks>Source: Bayes' rule; the figures are our own. Verified by: VanishedDefectTests.</remarks>
internal sealed class Presence
{
    /// <summary>That a call is false, or was repaired without a record.</summary>
    private const double Gone = 0.05;

    /// <summary>That a sound tool misses a flaw however deep it is.</summary>
    private const double LeastMissed = 0.01;

    /// <summary>That it misses all the flaws of one joint together.</summary>
    private const double BlindInJoint = 0.001;

    /// <summary>One of two tools has sized it wrongly, and nothing says which.</summary>
    private const double EitherTool = 0.5;

    /// <summary>A tool misses this share of the flaws at its threshold, and the same share again for each further such depth.</summary>
    private const double MissedAtThreshold = 0.1;

    /// <summary>A run that loses more than this share of the earlier calls may be at fault itself, and so is no evidence.</summary>
    private const double MostLost = 0.5;

    private const double TraceShare = ToolRun.UsualThreshold + ToolRun.UsualTolerance;

    private readonly Dictionary<int, double> chances = [];
    private readonly List<(double AtM, int Defects)> emptiedJoints = [];

    /// <param name="line">A pipeline.</param>
    /// <param name="united">The last run's defects, and then the carried ones.</param>
    /// <param name="screened">Of the same defects.</param>
    public Presence(Structure line, Inspection united, Assessment screened)
    {
        var defects = united.Defects;
        var disputed = Enumerable.Range(0, defects.Count).Where(index => IsInDoubt(defects[index], screened)).ToList();
        if (disputed.Count == 0) return;

        var vanished = disputed.FindAll(index => defects[index].From!.Because == KeptBecause.Vanished);
        var foundAgain = screened.Defects.Count(result => !result.IsCarriedForward && WasMoreThanTrace(result));
        var shareLost = vanished.Count / Math.Max(1.0, vanished.Count + foundAgain);
        if (shareLost > MostLost) return;

        foreach (var index in disputed.Except(vanished)) chances[index] = EitherTool;

        var joints = new DefectJoints(united);
        var stillCorroded = Enumerable.Range(0, defects.Count).Where(index => defects[index] is { IsMetalLoss: true, From: null })
            .Select(joints.Of).ToHashSet();
        var threshold = ToolReadings.ThresholdOf(line, united);
        double Missed(int index) => Math.Max(
            Math.Max(LeastMissed, shareLost),
            Math.Pow(MissedAtThreshold, (ToolReadings.ShareOf(line, defects[index].AsMeasured()) ?? 0) / threshold));

        foreach (var joint in vanished.GroupBy(joints.Of))
        {
            // A repair takes all the flaws of a joint at once, but a tool that sees the joint must miss each by itself.
            var isEmptied = joint.Key is not null && !stillCorroded.Contains(joint.Key) && joint.Count() > 1;
            var allMissed = Math.Max(BlindInJoint, joint.Aggregate(1.0, (chance, index) => chance * Missed(index)));
            foreach (var index in joint) chances[index] = There(isEmptied ? allMissed : Missed(index));
            if (isEmptied && There(allMissed) < EitherTool) emptiedJoints.Add((defects[joint.First()].DistanceM!.Value, joint.Count()));
        }

        ShareWithinGroups(screened.Defects);
    }

    public bool HasDoubts => chances.Count > 0;

    /// <summary>Weighs, in place, the probabilities of the defects in doubt.</summary>
    public void Weigh(DefectResult[] results)
    {
        foreach (var (index, chance) in chances)
        {
            if (results[index] is not { PfByYear: { } curve, Probability: { } found }) continue;
            float[]? Weighed(IReadOnlyList<float>? part) =>
                part?.Select(pf => Probabilities.Short(Math.Max(chance * pf, Probabilities.Least))).ToArray();
            results[index] = results[index] with
            {
                PfByYear = Probabilities.Curve([.. curve.Select(pf => chance * pf)]),
                Probability = found with
                {
                    ChanceThere = (float)chance,
                    LeakPfByYear = Weighed(found.LeakPfByYear),
                    BurstPfByYear = Weighed(found.BurstPfByYear),
                },
            };
        }
    }

    public IEnumerable<Statement> Notes()
    {
        if (!HasDoubts) yield break;
        yield return Statement.Of(
            "may-be-gone",
            $"The probabilities and risks allow for the chance that carried metal loss is no longer there as it was reported "
            + $"({Phrases.Count(chances.Count, "defect")}). The verdict and the plan take it as there.");
        if (emptiedJoints.Count == 0) yield break;

        var (atM, count) = emptiedJoints.MaxBy(joint => joint.Defects);
        var others = emptiedJoints.Count > 1 ? $" So it is with {Phrases.Count(emptiedJoints.Count - 1, "other joint")}." : "";
        yield return Statement.Of(
            "joint-emptied",
            $"The joint at {Quantity.M(atM):0} had {count} defects, and now has none.{others} Such a joint has probably been "
            + $"replaced or repaired: look in the records before you dig, and clear the defects if they show it.");
    }

    private static double There(double missed) => Probabilities.Round((1 - Gone) * missed / ((1 - Gone) * missed + Gone), 2);

    private static bool WasMoreThanTrace(DefectResult result) =>
        result is { IsMetalLoss: true, History.Earlier: [.., var last] } && last.DepthMm > TraceShare * result.WallMm;

    // A dig or a leak proves that it was there. A list that merely ends before it is no evidence at all.
    private static bool IsInDoubt(Defect defect, Assessment screened) =>
        defect is { From: { Because: KeptBecause.Vanished or KeptBecause.Shrunk } from, DistanceM: { } at }
        && defect is { IsMetalLoss: true, RepairedBy: null, Dig: null, IsReportedLeak: false, HasSecondFlaw: false }
        && screened.Coverage?.Any(seen =>
            seen.Flaws == Sought.MetalLoss && seen.InspectedOn > from.InspectedOn && seen.FromM <= at && at <= seen.ToM) == true;

    // One member carries the probability of its whole group, so all take the chance of the likeliest.
    private void ShareWithinGroups(IReadOnlyList<DefectResult> results)
    {
        var groups = chances.Keys.Select(index => results[index].Group).OfType<string>().ToHashSet();
        var members = Enumerable.Range(0, results.Count).Where(index => results[index].Group is { } group && groups.Contains(group));
        foreach (var group in members.GroupBy(index => results[index].Group))
        {
            var likeliest = group.Max(index => chances.GetValueOrDefault(index, 1));
            foreach (var index in group)
            {
                if (likeliest < 1) chances[index] = likeliest;
                else chances.Remove(index);
            }
        }
    }
}
