namespace Integrity.Engineering.Growth;

/// <summary>Pairs the girth welds of two runs, by the lengths of the joints or by their numbers.</summary>
internal static class WeldAlignment
{
    private const int Block = 8;
    private const int Neighbours = 5;
    private const int MostRivals = 3000;
    private const double Margin = 4;

    public static DistanceMap ByLengths(IReadOnlyList<GirthWeld> earlier, IReadOnlyList<GirthWeld> later, bool reversed)
    {
        double[] before = [.. earlier.Select(weld => reversed ? -weld.DistanceM : weld.DistanceM).Distinct().Order()];
        double[] after = [.. later.Select(weld => weld.DistanceM).Distinct().Order()];
        var tracker = new OffsetTracker(before, after, (_, _) => 1) { Hints = Landmarks(before, after) };
        return new DistanceMap(AlignmentBasis.JointLengths, tracker.Follow().Anchors, reversed);
    }

    /// <summary>The longest run of shared numbers that keeps its order.</summary>
    public static DistanceMap ByNumbers(IReadOnlyList<GirthWeld> earlier, IReadOnlyList<GirthWeld> later)
    {
        var known = earlier.Where(weld => weld.Joint is not null).ToLookup(weld => weld.Joint!);
        var pairs = later.Where(weld => weld.Joint is not null && known[weld.Joint].Count() == 1).OrderBy(weld => weld.DistanceM)
            .Select(weld => new Anchor(known[weld.Joint!].First().DistanceM, weld.DistanceM)).ToList();

        var (ends, endPairs, previous) = (new List<double>(), new List<int>(), new int[pairs.Count]);
        for (var index = 0; index < pairs.Count; index++)
        {
            var found = ends.BinarySearch(pairs[index].EarlierM);
            var length = found < 0 ? ~found : found;
            previous[index] = length > 0 ? endPairs[length - 1] : -1;
            if (length == ends.Count)
            {
                ends.Add(0);
                endPairs.Add(0);
            }

            (ends[length], endPairs[length]) = (pairs[index].EarlierM, index);
        }

        var anchors = new List<Anchor>();
        for (var index = endPairs.Count > 0 ? endPairs[^1] : -1; index >= 0; index = previous[index]) anchors.Add(pairs[index]);
        anchors.Reverse();
        return new DistanceMap(AlignmentBasis.JointNumbers, anchors);
    }

    // An unusual joint among its neighbours is a fingerprint that finds its place however far the odometers differ.
    private static Dictionary<int, int> Landmarks(double[] earlier, double[] later)
    {
        var (before, after) = (Lengths(earlier), Lengths(later));
        var (sorted, order) = (before.ToArray(), Enumerable.Range(0, before.Length).ToArray());
        Array.Sort(sorted, order);
        var windows = after.Select(length =>
            (From: Robust.FirstFrom(sorted, length - Slack(length)), To: Robust.FirstFrom(sorted, length + Slack(length)))).ToArray();
        var surprise = Array.ConvertAll(windows, window => Math.Log((before.Length + 1.0) / (window.To - window.From + 1)));

        var hints = new Dictionary<int, int>();
        var lastLandmark = -1;
        foreach (var block in Enumerable.Range(0, after.Length).Chunk(Block))
        {
            var joint = block.Where(index => windows[index].To > windows[index].From).DefaultIfEmpty(-1)
                .MaxBy(index => index < 0 ? 0 : surprise[index]);
            if (joint < 0 || windows[joint].To - windows[joint].From > MostRivals) continue;

            var (best, bestScore, runnerUp) = (-1, 0.0, 0.0);
            for (var at = windows[joint].From; at < windows[joint].To; at++)
            {
                var score = Agreement(order[at], joint);
                if (score > bestScore) (best, bestScore, runnerUp) = (order[at], score, bestScore);
                else runnerUp = Math.Max(runnerUp, score);
            }

            if (bestScore < Math.Log(before.Length) + 1 || bestScore < runnerUp + Margin) continue;
            HintBackward(best, joint, lastLandmark);
            lastLandmark = joint;
        }

        return hints;

        double Agreement(int first, int second)
        {
            var score = surprise[second];
            for (var step = 1; step <= Neighbours && Agree(first + step, second + step); step++) score += surprise[second + step];
            for (var step = 1; step <= Neighbours && Agree(first - step, second - step); step++) score += surprise[second - step];
            return score;
        }

        bool Agree(int first, int second) =>
            first >= 0 && second >= 0 && first < before.Length && second < after.Length
                && Math.Abs(before[first] - after[second]) <= Slack(after[second]);

        void HintBackward(int first, int second, int stop)
        {
            hints[second] = first;
            for (var weld = second - 1; weld > stop && second - weld <= Neighbours; weld--)
            {
                var gap = later[second] - later[weld];
                var found = Robust.FirstFrom(earlier, earlier[first] - gap - Slack(gap));
                if (found < first && earlier[found] <= earlier[first] - gap + Slack(gap))
                    (hints[weld], first, second) = (found, found, weld);
            }
        }
    }

    private static double Slack(double lengthM) => 0.08 + 0.01 * lengthM;

    private static double[] Lengths(double[] welds) => [.. welds.Zip(welds.Skip(1), (start, end) => end - start)];
}
