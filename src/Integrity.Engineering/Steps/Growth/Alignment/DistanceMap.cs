namespace Integrity.Engineering.Growth;

/// <summary>One place as the two runs measured it.</summary>
internal readonly record struct Anchor(double EarlierM, double LaterM);

/// <summary>Turns the earlier run's distances into the later run's, by stretching between anchors.</summary>
/// <param name="basis">What the anchors are.</param>
/// <param name="anchors">In rising order. For a reversed run the earlier distances are negated.</param>
/// <param name="isReversed">The earlier run travelled the other way.</param>
internal sealed class DistanceMap(AlignmentBasis basis, IReadOnlyList<Anchor> anchors, bool isReversed = false)
{
    // Odometers agree better than this, so a greater difference means that pipe was added or removed.
    private const double MostStretch = 0.04;
    private const double LongestJointM = 25;
    private readonly double[] earlier = [.. anchors.Select(anchor => anchor.EarlierM)];

    public AlignmentBasis Basis => basis;

    public IReadOnlyList<Anchor> Anchors => anchors;

    public bool IsReversed => isReversed;

    /// <summary>The later distance, and how far the nearest anchor is.</summary>
    public (double LaterM, double FromAnchorM) Map(double earlierM)
    {
        var at = isReversed ? -earlierM : earlierM;
        if (earlier.Length == 0) return (at, 0);
        var next = Robust.FirstFrom(earlier, at);
        var (before, after) = (anchors[Math.Max(next - 1, 0)], anchors[Math.Min(next, earlier.Length - 1)]);
        var (behind, ahead) = (Math.Abs(at - before.EarlierM), Math.Abs(after.EarlierM - at));
        var (span, laterSpan) = (after.EarlierM - before.EarlierM, after.LaterM - before.LaterM);
        if (span > 0 && Math.Abs(laterSpan - span) <= MostStretch * span)
            return (before.LaterM + behind * laterSpan / span, Math.Min(behind, ahead));

        // Offsets are measured from the upstream weld, so that one is trusted for the length of a joint.
        var nearest = (behind < LongestJointM && behind <= laterSpan) || behind <= ahead ? before : after;
        return (nearest.LaterM + at - nearest.EarlierM, Math.Abs(at - nearest.EarlierM));
    }

    public bool AgreesWith(DistanceMap other) =>
        isReversed == other.IsReversed && anchors.Count > 0
        && anchors.Count(anchor =>
            Math.Abs(other.Map(isReversed ? -anchor.EarlierM : anchor.EarlierM).LaterM - anchor.LaterM) > 0.1) <= anchors.Count / 500;
}
