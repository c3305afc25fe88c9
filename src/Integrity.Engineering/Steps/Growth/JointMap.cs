namespace Integrity.Engineering.Growth;

/// <summary>The joints of a line as one run found them. A run that lists no girth welds gets joints of the usual length.</summary>
internal sealed class JointMap
{
    public const double UsualLengthM = 12;
    public const double LongestM = 25;

    // Beyond this a line is longer than any on earth, and its distances are wrong.
    private const int MostJoints = 2_000_000;

    private readonly double[] ends;

    public JointMap(Inspection run)
    {
        var places = run.Defects.Select(defect => defect.DistanceM).OfType<double>().Where(double.IsFinite).ToList();
        List<double> cuts = [.. run.Welds.Select(weld => weld.DistanceM).Distinct().Order()];
        AreReal = cuts.Count >= 2;
        if (AreReal)
        {
            // The pipe outside the first and last weld is a joint too, where a defect shows that the tool saw it.
            if (places.Count > 0 && places.Min() < cuts[0]) cuts.Insert(0, Math.Min(places.Min(), cuts[0] - UsualLengthM));
            if (places.Count > 0 && places.Max() >= cuts[^1]) cuts.Add(Math.Max(places.Max(), cuts[^1] + UsualLengthM));
        }
        else
        {
            var range = run.Cover?.Range?.Value;
            cuts = Nominal([.. places, .. new[] { run.FromM, run.ToM, range?.FromM, range?.ToM }.OfType<double>()]);
        }

        ends = [.. cuts];
    }

    private JointMap(double[] ends) => this.ends = ends;

    /// <summary>False where the run lists no girth welds.</summary>
    public bool AreReal { get; }

    public int Count => Math.Max(0, ends.Length - 1);

    public double FromM(int joint) => ends[joint];

    public double ToM(int joint) => ends[joint + 1];

    /// <summary>Null outside the joints. A place on a weld belongs to the joint that starts there.</summary>
    public int? Find(double? distanceM)
    {
        if (distanceM is not { } at || Count == 0 || !(at >= ends[0] && at <= ends[^1])) return null;
        var next = Robust.FirstFrom(ends, Math.BitIncrement(at));
        return Math.Min(next - 1, Count - 1);
    }

    /// <summary>The same joints in a later run's distances, and for each of them in that order, its index here.</summary>
    public (JointMap Joints, Func<int, int> IndexHere) In(DistanceMap map)
    {
        var mapped = Array.ConvertAll(ends, end => map.Map(end).LaterM);
        if (map.IsReversed) Array.Reverse(mapped);
        for (var index = 1; index < mapped.Length; index++) mapped[index] = Math.Max(mapped[index], mapped[index - 1]);
        return (new JointMap(mapped), joint => map.IsReversed ? Count - 1 - joint : joint);
    }

    private static List<double> Nominal(List<double> places)
    {
        if (places.Count == 0) return [];
        var first = Math.Floor(places.Min() / UsualLengthM);
        var count = Math.Floor(places.Max() / UsualLengthM) - first + 1;
        return count <= MostJoints ? [.. Enumerable.Range(0, (int)count + 1).Select(joint => (first + joint) * UsualLengthM)] : [];
    }
}
