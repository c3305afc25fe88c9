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
    /// <summary>The deepest of many readings is partly luck, so the next tends to fall back by this share of its lead.</summary>
    public const double FallsBack = 0.15;

    // A neighbour's weight falls by a factor e every two joints.
    private const double FadesOver = 2;
    private const int Furthest = 8;

    private const int JointsForMiddle = 20;

    // Corrosion is fast where it is deep already. A joint's own reading is the noisiest sign of that, so its neighbours weigh more.
    private const double OwnWeight = 0.25;
    private const double LeastSeverity = 0.02;

    // A clean joint that does corrode is no slow one, wherever it lies.
    private const double LeastPaceIfClean = 1;

    // The runs show that active stretches are faster than quiet ones, but not that the worst are faster still.
    private const double MostPace = 1.3;

    private static readonly double[] Weights = [.. Enumerable.Range(0, Furthest + 1).Select(apart => Math.Exp(-apart / FadesOver))];

    private readonly double[] paces;
    private readonly double middle;
    private readonly double trustInMiddle;

    public LineState(Structure structure, Inspection run)
    {
        Run = run;
        Joints = new JointMap(run);
        Threshold = ToolReadings.ApparentThresholdOf(structure, run);
        Readings = Read(structure, run, Joints);
        var depths = Readings.Select(joint => joint.Corrosion).Where(depth => depth > 0).ToList();
        middle = Robust.Median(depths);
        trustInMiddle = (double)depths.Count / (depths.Count + JointsForMiddle);
        MeanLead = depths.Average(depth => (double?)LeadOf(depth)) ?? 0;
        ShareCorroded = Readings.Length == 0 ? 0 : (double)Readings.Count(joint => joint.HasCorroded) / Readings.Length;
        paces = Paces();
    }

    public Inspection Run { get; }

    public JointMap Joints { get; }

    public JointReading[] Readings { get; }

    public double Threshold { get; }

    public double ShareCorroded { get; }

    /// <summary>Of the corroded joints.</summary>
    public double MeanLead { get; }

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

    /// <summary>From 0 far from corrosion to 1 in a joint that has corroded, or whose neighbours all have.</summary>
    public double Activity(int joint) =>
        Readings[joint].HasCorroded ? 1 : MeanAround(joint, static other => other.HasCorroded ? 1 : 0) ?? 0;

    /// <summary>Its length in usual joints. A short one counts in full, since much corrosion starts at the girth welds.</summary>
    public double Size(int joint) => Math.Max(1, (Joints.ToM(joint) - Joints.FromM(joint)) / JointMap.UsualLengthM);

    /// <summary>The depth that it grows from: the threshold in a clean joint.</summary>
    public double Start(int joint) => Readings[joint].Corrosion is > 0 and var depth ? depth - FallsBack * LeadOf(depth) : Threshold;

    /// <summary>How much deeper it is than the line's median corroded joint; less where few joints give that median.</summary>
    public double Lead(int joint) => LeadOf(Readings[joint].Corrosion);

    /// <summary>Its rate of growth as a multiple of the line's, which is that of a corroded joint of the usual severity.</summary>
    public double Pace(int joint) => paces[joint];

    private double LeadOf(double depth) => trustInMiddle * Math.Max(0, depth - middle);

    // The pace goes with the square root of the depths in and around a joint.
    private double[] Paces()
    {
        var roots = new double[Readings.Length];
        for (var joint = 0; joint < roots.Length; joint++)
        {
            var own = Readings[joint].Corrosion;
            var around = MeanAround(joint, static other => other.Corrosion) ?? own;
            roots[joint] = Math.Sqrt(LeastSeverity + double.Lerp(around, own, OwnWeight));
        }

        var usual = roots.Where((_, joint) => Readings[joint].Corrosion > 0).Average(root => (double?)root);
        double Least(int joint) => Readings[joint].Corrosion > 0 ? 0 : LeastPaceIfClean;
        return [.. roots.Select((root, joint) => Math.Clamp(root / usual ?? 1, Least(joint), MostPace))];
    }

    /// <summary>Over the joints around one, itself left out. Null where there are none.</summary>
    private double? MeanAround(int joint, Func<JointReading, double> of)
    {
        var (sum, weights) = (0.0, 0.0);
        for (var other = Math.Max(0, joint - Furthest); other <= Math.Min(Readings.Length - 1, joint + Furthest); other++)
        {
            if (other == joint) continue;
            var weight = Weights[Math.Abs(other - joint)];
            sum += weight * of(Readings[other]);
            weights += weight;
        }

        return weights > 0 ? sum / weights : null;
    }

    private static JointReading With(JointReading joint, Defect loss, double wallMm)
    {
        var depth = Math.Min(1, FlawSizes.PeakDepth(loss) / wallMm ?? 0);
        if (depth > joint.Deepest) joint = joint with { WallMm = wallMm };
        return loss.IsManufacturing == true
            ? joint with { Mill = Math.Max(joint.Mill, depth) }
            : joint with { Corrosion = Math.Max(joint.Corrosion, depth) };
    }
}
