namespace Integrity.Engineering.Growth;

/// <summary>What corrosion that no inspection has reported, because it is new or was missed, can do.</summary>
internal static class NewCorrosion
{
    // In standard deviations of the stated depth error: a smaller step over the threshold may be the tools' alone.
    private const double BeyondSizing = 2;

    /// <summary>The expected leaks from it in each joint and year. It starts at the threshold, and grows as the forecast says.</summary>
    /// <param name="structure">A pipeline.</param>
    /// <param name="run">All that is known of it.</param>
    /// <param name="trend">The line's.</param>
    /// <param name="elapsed">Years from the inspection for metal loss to the start of the curves.</param>
    /// <param name="years">The length of the curves.</param>
    /// <returns>The middle of each joint with its curve, which is overwritten by the next.</returns>
    public static IEnumerable<(double AtM, double[] AnnualLeaks)> Leaks(
        Structure structure, Inspection run, CorrosionTrend trend, double elapsed, int years)
    {
        var line = new LineState(structure, run);
        var byWall = new Dictionary<double, double[]>();
        var annual = new double[years];
        for (var joint = 0; joint < line.Joints.Count; joint++)
        {
            var wall = line.Readings[joint].WallMm;
            if (!byWall.TryGetValue(wall, out var through))
            {
                var ligament = wall * (1 - line.Threshold);
                byWall[wall] = through =
                    [.. Enumerable.Range(0, years + 1).Select(year => Through(structure, trend, ligament, elapsed + year))];
            }

            var perYear = Forecaster.NewPerYear(trend, line, joint);
            double LeaksBy(int year) => perYear * (elapsed + year) * through[year];
            for (var year = 0; year < years; year++)
                annual[year] = Math.Max(year > 0 ? annual[year - 1] : 0, LeaksBy(year + 1) - LeaksBy(year));
            yield return ((line.Joints.FromM(joint) + line.Joints.ToM(joint)) / 2, annual);
        }
    }

    /// <summary>Another pit like a new one of the last run may be just under the threshold now. Null where none is clearly new.</summary>
    /// <param name="structure">Of any kind.</param>
    /// <param name="lineage">The last run and those before it.</param>
    /// <param name="results">The last run's defects as screened; without them, each is taken to leak.</param>
    public static UnseenFlaw? Fastest(Structure structure, Lineage lineage, IReadOnlyList<DefectResult>? results)
    {
        var match = lineage.Matches[^1];
        if (!match.IsCredible) return null;
        var (origins, threshold) = (new Origins(structure, match), ToolReadings.ThresholdOf(structure, match.Later));
        UnseenFlaw? fastest = null;
        foreach (var (index, track) in lineage.Latest.Index())
        {
            if (track is not { Before: null, DepthMm: { } depth, Defect: { IsMetalLoss: true } loss }) continue;
            if (!origins.WasLookedFor(loss)) continue;
            var (wall, grown) = (FlawSizes.Wall(structure, loss), depth - origins.DepthBeforeMm(loss));
            if (grown <= BeyondSizing * Math.Max(structure.Uncertainty.DepthErrorSd, ToolReadings.ScatterAt(0)) * wall) continue;

            // A critical depth at the formulas' limit says only that it leaks before it bursts.
            var failsAt = results?[index].Limits?.CriticalDepthMm is { } critical && critical < 0.99 * LimitState.DeepestShare * wall
                ? critical
                : wall;
            var life = Math.Round(Math.Max(0, failsAt - threshold * wall) / (grown / match.Years), 2);
            if (life >= fastest?.YearsToFailure) continue;
            fastest = new(
                Math.Round(threshold * wall, 3), life, new Timeline(match.Later.Date!.Value).DateAt(life / 2),
                $"new corrosion: another defect like {loss.Id}, which is new since {match.Earlier.Date:O}, would fail in {life:0.0} years");
        }

        return fastest;
    }

    // Runs that look slow may have had a kinder tool, so the structure's own rate is the least that counts.
    private static double Through(Structure structure, CorrosionTrend trend, double ligamentMm, double years)
    {
        if (years <= 0) return 0;
        var stated = structure.Uncertainty.GrowthMmPerYear.Survival(ligamentMm / years);
        var learned = trend.Intervals == 0
            ? 0
            : JointOutlook.ChanceOfMore(ligamentMm, trend.GrowthMmPerYear * years, trend.GrowthVariation);
        return Math.Max(stated, learned);
    }
}
