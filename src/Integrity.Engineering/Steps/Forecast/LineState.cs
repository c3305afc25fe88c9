namespace Integrity.Engineering.Growth;

/// <summary>What one run says of one joint. Depths are shares of the wall, and 0 is none.</summary>
/// <param name="WallMm">At its deepest call.</param>
/// <param name="Corrosion">The deepest unrepaired corrosion.</param>
/// <param name="Mill">The deepest unrepaired metal loss left by the mill, which does not grow.</param>
/// <param name="IsRepaired">It has a sleeve or a repaired defect.</param>
internal readonly record struct JointReading(double WallMm, double Corrosion = 0, double Mill = 0, bool IsRepaired = false)
{
    public double Deepest => Math.Max(Corrosion, Mill);

    public bool HasCorroded => Corrosion > 0 || IsRepaired;
}

/// <summary>A line joint by joint, as one run saw it.</summary>
internal sealed class LineState
{
    // A neighbour's weight falls by a factor e every two joints.
    private const double FadesOver = 2;
    private const int Furthest = 8;

    // The deepest of many readings is partly luck, so the next one tends to fall back toward the line's middle by this share.
    private const double FallsBack = 0.15;
    private const int JointsForMiddle = 20;

    private readonly double middle;
    private readonly double fallsBack;

    public LineState(Structure structure, Inspection run)
    {
        Run = run;
        Joints = new JointMap(run);
        Threshold = ToolReadings.ThresholdOf(structure, run);
        Readings = Read(structure, run, Joints);
        var depths = Readings.Select(joint => joint.Corrosion).Where(depth => depth > 0).ToList();
        middle = Robust.Median(depths);
        fallsBack = FallsBack * depths.Count / (depths.Count + JointsForMiddle);
        ShareCorroded = Readings.Length == 0 ? 0 : (double)Readings.Count(joint => joint.HasCorroded) / Readings.Length;
    }

    public Inspection Run { get; }

    public JointMap Joints { get; }

    public JointReading[] Readings { get; }

    public double Threshold { get; }

    public double ShareCorroded { get; }

    /// <param name="structure">Gives the wall.</param>
    /// <param name="run">Gives the calls.</param>
    /// <param name="joints">In the run's distances.</param>
    /// <param name="asFound">True counts the calls that recorded work has repaired since.</param>
    public static JointReading[] Read(Structure structure, Inspection run, JointMap joints, bool asFound = false)
    {
        var readings = new JointReading[joints.Count];
        Array.Fill(readings, new JointReading(structure.Geometry.Wall.Millimetres));
        foreach (var weld in run.Welds)
        {
            if (weld.WallMm is > 0 and var wall && joints.Find(weld.DistanceM) is { } joint) readings[joint] = new JointReading(wall);
        }

        foreach (var sleeve in run.RepairedStretches ?? [])
        {
            if (joints.Find((sleeve.FromM + sleeve.ToM) / 2) is { } joint) readings[joint] = readings[joint] with { IsRepaired = true };
        }

        foreach (var loss in run.Defects.Where(defect => defect.IsMetalLoss))
        {
            if (joints.Find(loss.DistanceM) is not { } joint) continue;
            readings[joint] = loss.RepairedBy is null || (asFound && loss.IsRepairedSince)
                ? With(readings[joint], loss, FlawSizes.Wall(structure, loss))
                : readings[joint] with { IsRepaired = true };
        }

        return readings;
    }

    /// <summary>The joints around one, itself left out, each with its weight.</summary>
    public IEnumerable<(int Joint, double Weight)> Around(int joint)
    {
        for (var other = Math.Max(0, joint - Furthest); other <= Math.Min(Readings.Length - 1, joint + Furthest); other++)
        {
            if (other != joint) yield return (other, Math.Exp(-Math.Abs(other - joint) / FadesOver));
        }
    }

    /// <summary>From 0 far from corrosion to 1 in a joint that has corroded, or whose neighbours all have.</summary>
    public double Activity(int joint)
    {
        if (Readings[joint].HasCorroded) return 1;
        var (corroded, all) = (0.0, 0.0);
        foreach (var (other, weight) in Around(joint))
        {
            all += weight;
            if (Readings[other].HasCorroded) corroded += weight;
        }

        return all > 0 ? corroded / all : 0;
    }

    /// <summary>Its length in usual joints. A short one counts in full, since much corrosion starts at the girth welds.</summary>
    public double Size(int joint) => Math.Max(1, (Joints.ToM(joint) - Joints.FromM(joint)) / JointMap.UsualLengthM);

    /// <summary>The depth that it grows from: the threshold in a clean joint.</summary>
    public double Start(int joint) =>
        Readings[joint].Corrosion is > 0 and var depth ? depth - fallsBack * Math.Max(0, depth - middle) : Threshold;

    private static JointReading With(JointReading joint, Defect loss, double wallMm)
    {
        var depth = Math.Min(1, FlawSizes.PeakDepth(loss) / wallMm ?? 0);
        if (depth > joint.Deepest) joint = joint with { WallMm = wallMm };
        return loss.IsManufacturing == true
            ? joint with { Mill = Math.Max(joint.Mill, depth) }
            : joint with { Corrosion = Math.Max(joint.Corrosion, depth) };
    }
}
