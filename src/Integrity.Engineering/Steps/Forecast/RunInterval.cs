namespace Integrity.Engineering.Growth;

/// <summary>The joints of one run, and what the next run found in them.</summary>
internal sealed class RunInterval
{
    // A run's first and last rows may lie this far inside the joints that it reached.
    private const double EndsM = 1;

    public RunInterval(Structure structure, RunMatch match)
    {
        Match = match;
        Before = new LineState(structure, match.Earlier);
        ThresholdAfter = ToolReadings.ApparentThresholdOf(structure, match.Later);
        var (moved, indexBefore) = Before.Joints.In(match.Map);

        // Work ordered after the later run must not hide what that run found.
        var found = LineState.Read(structure, match.Later, moved, asFound: true);
        var origins = new Origins(structure, match);
        var later = new JointMap(match.Later);
        var reach = match.Later.Cover?.Range?.Value ?? (later.AreReal ? new Extent(later.FromM(0), later.ToM(later.Count - 1)) : null);
        var holes = match.Later.Cover?.Missing ?? [];

        After = new JointReading?[Before.Joints.Count];
        CentresAfterM = new double[After.Length];
        for (var joint = 0; joint < moved.Count; joint++)
        {
            var (index, centre) = (indexBefore(joint), (moved.FromM(joint) + moved.ToM(joint)) / 2);
            var isReached = !(centre < reach?.FromM - EndsM || centre > reach?.ToM + EndsM)
                && !holes.Any(hole => centre >= hole.FromM && centre <= hole.ToM);
            var wasRepairedBetween = found[joint].IsRepaired && !Before.Readings[index].IsRepaired;
            CentresAfterM[index] = centre;
            if (!isReached) JointsNotReached++;
            if (isReached && origins.WasSeen(centre) && !wasRepairedBetween) After[index] = found[joint];
        }
    }

    public RunMatch Match { get; }

    public ToolBias? Bias => Match.Bias;

    public double Years => Match.Years;

    public LineState Before { get; }

    /// <summary>By the later run.</summary>
    public int JointsNotReached { get; }

    public double ThresholdAfter { get; }

    /// <summary>For each joint of <see cref="Before"/>. Null where it was repaired in between, or one of the runs has no data.</summary>
    public JointReading?[] After { get; }

    /// <summary>Where the later run puts the middle of each joint.</summary>
    public double[] CentresAfterM { get; }

    /// <summary>The joints that both runs saw, with nothing done in between.</summary>
    public IEnumerable<int> Compared => Enumerable.Range(0, After.Length).Where(joint => After[joint] is not null);

    /// <summary>Whether the later run reports corrosion that the earlier could have reported too.</summary>
    public bool IsCorrodedAfter(int joint) =>
        After[joint]!.Value.Corrosion is > 0 and var depth && (Before.Readings[joint].Corrosion > 0 || depth >= 0.99 * Before.Threshold);

    /// <summary>How much deeper a joint that is corroded at the later run reads, in mm.</summary>
    public double ChangeMm(int joint) => (After[joint]!.Value.Corrosion - Before.Start(joint)) * After[joint]!.Value.WallMm;
}
