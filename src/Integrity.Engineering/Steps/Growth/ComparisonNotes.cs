namespace Integrity.Engineering.Growth;

/// <summary>What a reader must know where the last run looks better than those before it.</summary>
internal static class ComparisonNotes
{
    private const int MostRows = 5;
    private const double ClearlyLonger = 1.2;

    // In standard deviations of the difference between two readings.
    private const double ClearlyShallower = 2;

    private static readonly string Deep = $"deeper than {MissingDefect.DeepShare * 100:0} % of the wall";

    public static IEnumerable<Statement> On(Structure structure, Lineage lineage, RunDifference last, GrowthEstimator estimator)
    {
        if (!lineage.Matches[^1].IsCredible)
        {
            yield return Statement.Of(
                "runs-do-not-pair",
                $"Few defects of {last.Later} pair up with those of {last.Earlier}, so no growth is learned from them. "
                + $"Check that both are of this structure.");
        }
        else if (estimator.UndersizingMm is > 0.005 and var undersizingMm)
        {
            yield return Statement.Of(
                "tools-size-differently",
                $"Matched metal loss is {Quantity.Mm(undersizingMm):0.00} shallower on average in {last.Later} than in {last.Earlier}, "
                + $"so the tools size differently. Check the depths with digs.");
        }

        if (lineage.Matches[^1].IsCredible && estimator.UnexplainedLengthRatio is > ClearlyLonger and var ratio)
        {
            yield return Statement.Of(
                "reported-longer",
                $"Matched metal loss is usually {100 * (ratio - 1):0} % longer in {last.Later} than in {last.Earlier}. That is taken as "
                + $"the tools' difference, since too few mill features or sleeved defects show otherwise. Check the lengths with digs.");
        }

        if (Open(track => WasClearlyDeeper(structure, track)) is [_, ..] shallower)
        {
            yield return Statement.Of(
                "reported-shallower",
                $"{last.Later} reports much less depth for defects that were once {Deep} ({Rows(shallower)}). "
                + $"Check them with digs.");
        }

        if (!lineage.Runs[^2].Defects.Any(Spot.IsCrack)
            && Open(track => track.Before is null && Spot.IsCrack(track.Defect)) is [_, ..] fresh)
        {
            yield return Statement.Of(
                "no-cracks-before",
                $"{last.Earlier} reports no cracks, so no rate is learned for those of {last.Later} ({Rows(fresh)}). "
                + $"If that run could have found them, they are growing.");
        }

        List<int> Open(Func<Track, bool> holds) =>
            [.. lineage.Latest.Where(track => track.Defect.RepairedBy is null && holds(track)).Select(track => track.Defect.Row)];
    }

    private static bool WasClearlyDeeper(Structure structure, Track track)
    {
        if (track.IsLesserPart || track.Defect is { IsDent: true } or { ReportedDepthMm: not null }) return false;
        var wall = track.Defect.WallMm ?? structure.Geometry.Wall.Millimetres;
        var least = track.DepthMm + ClearlyShallower * Math.Sqrt(2) * structure.Uncertainty.DepthErrorSd * wall;
        for (var earlier = track.Before; earlier is not null; earlier = earlier.Before)
        {
            if (earlier.DepthMm > least && earlier.DepthMm >= MissingDefect.DeepShare * wall) return true;
        }

        return false;
    }

    private static string Rows(List<int> rows) =>
        $"{(rows.Count == 1 ? "row" : "rows")} {string.Join(", ", rows.Take(MostRows))}{(rows.Count > MostRows ? " and more" : "")}";
}
