namespace Integrity.Engineering.Growth;

/// <summary>Aligns two runs by the vendor's own match of their welds. That may be of another run, so it is only a candidate.</summary>
internal static class VendorAlignment
{
    public static DistanceMap? Of(Inspection later)
    {
        if (later.WeldMatches?.OrderBy(match => match.LaterM).ToList() is not [var first, .., var last] pairs) return null;
        var isReversed = last.EarlierM < first.EarlierM;
        var all = pairs.ConvertAll(pair => new Anchor(isReversed ? -pair.EarlierM : pair.EarlierM, pair.LaterM));

        // A mistyped distance is out of order with a neighbour, and must not shut out all that follow it.
        var anchors = new List<Anchor>();
        foreach (var (at, anchor) in all.Index())
        {
            var isInOrder = at + 1 == all.Count || anchor.EarlierM < all[at + 1].EarlierM;
            if (isInOrder && (anchors.Count == 0 || anchor.EarlierM > anchors[^1].EarlierM)) anchors.Add(anchor);
        }

        return new DistanceMap(AlignmentBasis.JointNumbers, anchors, isReversed);
    }
}
