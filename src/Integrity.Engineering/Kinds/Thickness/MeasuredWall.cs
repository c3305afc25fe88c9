namespace Integrity.Engineering.Thickness;

/// <summary>A flaw in a thinned shell is worse than one in the nominal wall, so the surveys give it its wall.</summary>
internal static class MeasuredWall
{
    /// <summary>Gives each flaw whose row names no wall the least reading of the components that have the geometry's wall.</summary>
    /// <remarks>A pit gauge stands on the surface beside the pit, so that loss comes on top of the general thinning.</remarks>
    public static AssessmentCase ForFlaws(AssessmentCase input)
    {
        static bool NeedsWall(Defect defect) => defect.WallMm is null && (defect.IsCrackLike || defect.IsMetalLoss);
        if (!input.Inspections.Any(run => run.Defects.Any(NeedsWall))) return input;
        if (LeastMm((Structure)input.Asset, LocationHistories.Of((Structure)input.Asset, input)) is not { } wall) return input;

        Defect OnThatWall(Defect defect) => NeedsWall(defect) ? defect with { WallMm = wall } : defect;
        return input with
        {
            Inspections = [.. input.Inspections.Select(run => run with { Defects = [.. run.Defects.Select(OnThatWall)] })],
        };
    }

    /// <summary>Null where nothing is thinner than the nominal wall. A grid maps one thin area, so it counts by its edge.</summary>
    public static double? LeastMm(Structure structure, IEnumerable<MonitoredLocation> locations)
    {
        var nominal = structure.Geometry.Wall.Millimetres;
        var least = locations.Where(location => location.Readings.Count > 0 && Math.Abs(location.Component.WallMm - nominal ?? 1) < 0.01)
            .Select(location => location.Readings[^1])
            .Min(reading => (double?)(reading.Grid is { } grid ? EdgeMm(grid) : reading.Mm));
        return least < nominal ? least : null;
    }

    private static double EdgeMm(ThicknessGrid grid)
    {
        var (across, down) = ThicknessProfile.Of(grid);
        return Math.Max(across.EdgeMm, down.EdgeMm);
    }
}
