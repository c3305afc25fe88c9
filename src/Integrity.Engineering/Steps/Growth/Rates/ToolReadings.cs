using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Growth;

/// <summary>How in-line tools report the depth of metal loss. Depths are shares of the wall.</summary>
internal static class ToolReadings
{
    /// <summary>What most vendors report down to.</summary>
    public const double UsualThreshold = 0.1;

    /// <summary>The standard deviation of the difference between two tools' biases. Our own figure.</summary>
    public const double BiasBetweenTools = 0.04;

    private const double LeastScatter = 0.015;
    private const double ScatterPerDepth = 0.12;
    private const double RisesUpTo = 0.5;

    private const int CallsForThreshold = 50;
    private const double StrayShare = 0.02;
    private const double CrowdShare = 0.1;
    private const double CrowdWithin = 0.03;
    private const double CoarsestThreshold = 0.21;

    /// <summary>The scatter of the difference between two readings of one defect. Our own fit to two public lines.</summary>
    public static double ScatterAt(double depth) => LeastScatter + ScatterPerDepth * Math.Min(depth, RisesUpTo);

    /// <summary>As stated; otherwise the usual one, or the run's shallowest call if that is less.</summary>
    public static double ThresholdOf(Structure structure, Inspection run) => run.Cover?.ReportingThreshold?.Value
        ?? Math.Min(UsualThreshold, run.Defects.Where(defect => defect.IsMetalLoss).Min(loss => ShareOf(structure, loss)) ?? 1);

    /// <summary>
    /// The best estimate, for the forecast: as stated, or else where a long list's depths begin. A few stray shallow calls do not
    /// lower it, and it is above the usual one only where the calls crowd against it.
    /// </summary>
    public static double ApparentThresholdOf(Structure structure, Inspection run)
    {
        if (run.Cover?.ReportingThreshold is { } stated) return stated.Value;
        double[] depths = [.. run.Defects.Where(defect => defect.IsMetalLoss).Select(loss => ShareOf(structure, loss)).OfType<double>()];
        if (depths.Length < CallsForThreshold) return ThresholdOf(structure, run);

        double DepthAt(double share) => ArrayStatistics.OrderStatisticInplace(depths, 1 + (int)(share * depths.Length));
        var start = DepthAt(StrayShare);
        var isCrowded = DepthAt(CrowdShare) <= start + CrowdWithin;
        return start <= UsualThreshold || (isCrowded && start <= CoarsestThreshold) ? start : UsualThreshold;
    }

    public static double? ShareOf(Structure structure, Defect defect) => Track.DepthOf(defect) / FlawSizes.Wall(structure, defect);
}
