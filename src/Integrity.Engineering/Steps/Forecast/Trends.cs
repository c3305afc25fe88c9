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
    private const double LeadKeptSd = 0.1;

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
            LeadKept = Math.Round(LeadKept(changes, growth, variation, factor), 3),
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
            .. interval.Compared.Where(interval.IsCorrodedAfter).Select(joint => new JointChange(
                interval.ChangeMm(joint),
                ToolReadings.ScatterAt(interval.Before.Start(joint)) * interval.Before.Readings[joint].WallMm,
                interval.Before.Pace(joint),
                interval.Before.Readings[joint].Corrosion > 0 ? interval.Before.Lead(joint) * interval.Before.Readings[joint].WallMm : null)),
        ]);

    // The biases of the runs in the middle cancel, so that the change over all the years carries only that of the two ends.
    private static double Growth(Structure structure, List<IntervalChanges> intervals)
    {
        var prior = structure.Uncertainty.MeanGrowthMmPerYear;
        if (intervals.Count == 0) return prior;

        var years = intervals.Sum(each => each.Interval.Years);
        var measured = intervals.Sum(each => (each.MeanMm - (each.Interval.Bias?.DeeperMm ?? 0)) / each.MeanPace) / years;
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
            squares += each.Joints.Sum(joint => Math.Pow(each.SurpriseMm(joint, growth) / each.SpreadMm(joint, growth, variation), 2));
            count += each.Joints.Count - 1;
        }

        return Math.Clamp(Math.Sqrt(squares / count), LeastScatterFactor, MostScatterFactor);
    }

    // The weighted slope of the joints' surprise against their lead. A noisy earlier tool also makes leads fade, so the runs may
    // raise the share that is kept but not lower it.
    private static double LeadKept(List<IntervalChanges> intervals, double growth, double variation, double scatterFactor)
    {
        var (products, squares) = (0.0, 1 / (LeadKeptSd * LeadKeptSd));
        foreach (var each in intervals)
        {
            double Weight(JointChange joint) => 1 / Math.Pow(scatterFactor * each.SpreadMm(joint, growth, variation), 2);
            var known = each.Joints.FindAll(joint => joint.LeadMm is not null);
            var meanLead = known.Sum(joint => Weight(joint) * joint.LeadMm!.Value) / known.Sum(Weight);
            products += known.Sum(joint => Weight(joint) * (joint.LeadMm!.Value - meanLead) * each.SurpriseMm(joint, growth));
            squares += known.Sum(joint => Weight(joint) * Math.Pow(joint.LeadMm!.Value - meanLead, 2));
        }

        return Math.Clamp(products / squares, 0, LineState.FallsBack);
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

    /// <summary>A joint that was clean before has no lead.</summary>
    private readonly record struct JointChange(double ChangeMm, double ScatterMm, double Pace, double? LeadMm);

    private sealed record IntervalChanges(RunInterval Interval, List<JointChange> Joints)
    {
        public double MeanMm { get; } = Joints.Average(joint => (double?)joint.ChangeMm) ?? 0;

        public double MeanPace { get; } = Joints.Average(joint => (double?)joint.Pace) ?? 1;

        /// <summary>How much more it changed than the others did, once its pace is allowed for.</summary>
        public double SurpriseMm(JointChange joint, double growth) =>
            joint.ChangeMm - MeanMm - growth * Interval.Years * (joint.Pace - MeanPace);

        /// <summary>The standard deviation of its change, by the prior.</summary>
        public double SpreadMm(JointChange joint, double growth, double variation) =>
            double.Hypot(variation * growth * Interval.Years * joint.Pace, joint.ScatterMm);
    }
}
