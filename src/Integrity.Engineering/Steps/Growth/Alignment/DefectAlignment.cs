namespace Integrity.Engineering.Growth;

/// <summary>Aligns runs that share no welds, by the pattern of their defects.</summary>
internal static class DefectAlignment
{
    private const double StretchM = 4;
    private const double LeastEvidence = 4;

    public static DistanceMap? Of(Spot[] earlier, Spot[] later)
    {
        var before = earlier.OrderBy(spot => spot.AlongM).ToArray();
        // The largest defect of each stretch is the likeliest to have been seen before.
        var after = later.GroupBy(spot => Math.Floor(spot.AlongM / StretchM)).Select(stretch => stretch.MaxBy(spot => spot.LengthMm))
            .OrderBy(spot => spot.AlongM).ToArray();
        var tracker = new OffsetTracker([.. before.Select(spot => spot.AlongM)], [.. after.Select(spot => spot.AlongM)], Likeness)
        {
            ScatterM = 0.08,
            MissCost = 0.2,
        };
        var (anchors, score) = tracker.Follow();
        return anchors.Count >= 2 && score >= LeastEvidence ? new DistanceMap(AlignmentBasis.Defects, Smoothed(anchors)) : null;

        double Likeness(int first, int second)
        {
            var (one, other) = (before[first], after[second]);
            if (one.Family != other.Family) return 0;
            var clock = double.IsNaN(one.AngleDeg + other.AngleDeg)
                ? 1
                : 360 * Robust.Density(Robust.Turn(other.AngleDeg - one.AngleDeg), 10);
            return 0.7 * clock * Spot.SizeLikeness(one.LengthMm, other.LengthMm, 0.4);
        }
    }

    // An anchor that is itself a pair would match perfectly, right or wrong, so a stray one takes its neighbours' offset.
    private static List<Anchor> Smoothed(List<Anchor> anchors) =>
    [
        .. anchors.Select((anchor, index) => index == 0 || index == anchors.Count - 1 ? anchor : anchor with
        {
            LaterM = anchor.EarlierM + Robust.Median(anchors.GetRange(index - 1, 3).Select(near => near.LaterM - near.EarlierM)),
        }),
    ];
}
