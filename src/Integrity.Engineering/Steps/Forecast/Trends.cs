namespace Integrity.Engineering.Growth;

/// <summary>
/// Learns a line's <see cref="CorrosionTrend"/>. Each figure starts from a prior, and moves to what the runs show as they outweigh it.
/// The priors are our own, chosen with two public lines in view.
/// </summary>
internal static class Trends
{
    /// <summary>
    /// The rate of a joint's deepest pit varies at least this much between joints: its standard deviation equals its mean.
    /// </summary>
    private const double PriorVariation = 1;

    private const double NewOnACleanLine = 0.001;
    private const double NewPerShareCorroded = 0.045;
    private const double NewAmongCorrosion = 0.07;
    private const double NotReportedAgain = 0.3;

    // What the priors weigh.
    private const double PriorJoints = 20;
    private const double PriorJointYears = 50;

    // However quiet the runs, corrosion is never taken to have stopped.
    private const double SlowestShareOfPrior = 0.1;
    private const double LeastScatterFactor = 0.3;
    private const double MostScatterFactor = 2;
    private const double MostSpreading = 2;
    private const int Rounds = 30;

    public static CorrosionTrend Learn(Structure structure, IReadOnlyList<RunInterval> intervals, LineState now)
    {
        var prior = structure.Uncertainty.GrowthMmPerYear;
        var variation = Math.Max(PriorVariation, prior.Mean > 0 ? prior.Sd / prior.Mean : 0);
        var changes = intervals.Select(Changes).Where(interval => interval.Joints.Count > 0).ToList();
        var growth = Growth(structure, changes);
        var factor = ScatterFactor(changes, growth, variation);
        var (anywhere, amongCorrosion) = NewJoints(intervals, now);
        return new CorrosionTrend
        {
            Intervals = intervals.Count,
            GrowthMmPerYear = Math.Round(growth, 5),
            GrowthVariation = Math.Round(variation * factor, 3),
            ScatterFactor = Math.Round(factor, 3),
            NewPerYearAnywhere = Math.Round(anywhere, 6),
            NewPerYearAmongCorrosion = Math.Round(amongCorrosion, 6),
            ShareNotReportedAgain = Math.Round(ShareLost(intervals), 3),
        };
    }

    /// <summary>Whether a joint's calls are so near the threshold that the next tool may not report them.</summary>
    public static bool IsShallow(double depth, double threshold) => depth < 2 * threshold;

    private static IntervalChanges Changes(RunInterval interval) => new(
        interval,
        [
            .. interval.Compared.Where(interval.IsCorrodedAfter).Select(joint => (
                interval.ChangeMm(joint), ToolReadings.ScatterAt(interval.Before.Start(joint)) * interval.Before.Readings[joint].WallMm)),
        ]);

    // The biases of the runs in the middle cancel, so that the change over all the years carries only that of the two ends.
    private static double Growth(Structure structure, List<IntervalChanges> intervals)
    {
        var prior = structure.Uncertainty.MeanGrowthMmPerYear;
        if (intervals.Count == 0) return prior;

        var years = intervals.Sum(each => each.Interval.Years);
        var measured = intervals.Sum(each => each.MeanMm - (each.Interval.Bias?.DeeperMm ?? 0)) / years;
        var biasSd = intervals.Max(each => each.Interval.Bias?.SdMm ?? ToolReadings.BiasBetweenTools * structure.Geometry.Wall.Millimetres);
        var sampling = intervals.Sum(each => each.Joints.Average(joint => joint.ScatterMm * joint.ScatterMm) / each.Joints.Count);
        var error = (biasSd * biasSd + sampling) / (years * years);

        // A line that looks much faster than the prior is believed; one that looks slower may have had a kinder tool.
        var doubt = Math.Pow(Math.Max(prior, measured - prior), 2);
        return Math.Max(prior + doubt / (doubt + error) * (measured - prior), SlowestShareOfPrior * prior);
    }

    // The runs cannot tell uneven growth from uneven sizing, so both are scaled until together they spread as the joints did.
    private static double ScatterFactor(List<IntervalChanges> intervals, double growth, double variation)
    {
        var (squares, count) = (PriorJoints, PriorJoints);
        foreach (var each in intervals)
        {
            var fromGrowth = variation * growth * each.Interval.Years;
            var mean = each.MeanMm;
            squares += each.Joints.Sum(joint => Math.Pow((joint.ChangeMm - mean) / double.Hypot(fromGrowth, joint.ScatterMm), 2));
            count += each.Joints.Count - 1;
        }

        return Math.Clamp(Math.Sqrt(squares / count), LeastScatterFactor, MostScatterFactor);
    }

    // Each newly corroded joint is shared between the two causes by their rates, and the rates are found again, until they settle.
    private static (double Anywhere, double AmongCorrosion) NewJoints(IReadOnlyList<RunInterval> intervals, LineState now)
    {
        static double Anywhere(LineState line) => NewOnACleanLine + NewPerShareCorroded * line.ShareCorroded;
        if (intervals.Count == 0) return (Anywhere(now), NewAmongCorrosion);

        var clean = intervals.SelectMany(interval => interval.Compared.Where(joint => interval.Before.Readings[joint].Corrosion == 0)
            .Select(joint => (
                Years: interval.Years * interval.Before.Size(joint), Activity: interval.Before.Activity(joint),
                IsNew: interval.IsCorrodedAfter(joint)))).ToList();
        var priorAnywhere = intervals.Average(interval => Anywhere(interval.Before));
        var (allYears, activeYears) = (clean.Sum(joint => joint.Years), clean.Sum(joint => joint.Years * joint.Activity));
        var corroded = clean.FindAll(joint => joint.IsNew);
        var (anywhere, among) = (priorAnywhere, NewAmongCorrosion);
        for (var round = 0; round < Rounds; round++)
        {
            var (fromAnywhere, fromAmong) = (PriorJointYears * priorAnywhere, PriorJointYears * NewAmongCorrosion);
            foreach (var (years, activity, _) in corroded)
            {
                var chance = 1 - Math.Exp(-(anywhere + among * activity) * years);
                fromAnywhere += anywhere * years / chance;
                fromAmong += among * activity * years / chance;
            }

            anywhere = fromAnywhere / (PriorJointYears + allYears);
            among = fromAmong / (PriorJointYears + activeYears);
        }

        // As in the prior, corrosion starts more often on a line that has more of it.
        return (Math.Max(anywhere * Math.Clamp(Anywhere(now) / priorAnywhere, 1, MostSpreading), NewOnACleanLine / 10), among);
    }

    // Joints also vanish because they were replaced, so the runs may lower this share but not raise it.
    private static double ShareLost(IReadOnlyList<RunInterval> intervals)
    {
        var shallow = intervals.SelectMany(interval => interval.Compared
            .Where(joint => interval.Before.Readings[joint].Corrosion is > 0 and var depth && IsShallow(depth, interval.ThresholdAfter))
            .Select(joint => interval.After[joint]!.Value.Deepest == 0)).ToList();
        return Math.Min(
            NotReportedAgain, (PriorJoints * NotReportedAgain + shallow.Count(isLost => isLost)) / (PriorJoints + shallow.Count));
    }

    private sealed record IntervalChanges(RunInterval Interval, List<(double ChangeMm, double ScatterMm)> Joints)
    {
        public double MeanMm => Joints.Average(joint => joint.ChangeMm);
    }
}
