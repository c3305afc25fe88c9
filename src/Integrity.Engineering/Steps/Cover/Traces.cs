namespace Integrity.Engineering.Inspections;

/// <summary>Tells a trace, which one tool reports and the next may not, from a defect that no tool should lose.</summary>
internal sealed class Traces(Structure structure)
{
    /// <summary>Of the diameter. No rule asks anything of a plain dent that is shallower.</summary>
    private const double ShallowDent = 0.02;

    private readonly DefectScreening screening = new(structure, inspectedOn: null);

    public Zone? ZoneOf(Defect defect) => screening.Screen(defect).Zone;

    public bool LacksMargin(Defect defect) => ZoneOf(defect) >= Zone.Action;

    /// <summary>It is within sizing error of the later run's reporting threshold, and needs nothing as it is.</summary>
    public bool IsTrace(Defect defect, ToolRun later)
    {
        // A coarse tool does not make a deep defect a trace.
        var threshold = Math.Min(later.Threshold, ToolRun.UsualThreshold);
        var tolerance = Math.Min(later.Tolerance, ToolRun.UsualTolerance);
        var wall = FlawSizes.Wall(structure, defect);
        var deepest = defect.Traits.Family switch
        {
            FlawFamily.MetalLoss => (threshold + tolerance) * wall,
            FlawFamily.Crack => defect.Traits.IsThroughWall ? 0 : threshold * wall,
            FlawFamily.Dent => ShallowDent * structure.Geometry.OuterDiameter?.Millimetres,
            FlawFamily.Unknown => 0,
        };
        return FlawSizes.PeakDepth(defect) <= deepest * FlawSizes.Rounding
            && screening.Screen(defect) is { Status: DefectStatus.Assessed, Zone: <= Zone.Acceptable, Response.Class: ResponseClass.Monitored };
    }
}
