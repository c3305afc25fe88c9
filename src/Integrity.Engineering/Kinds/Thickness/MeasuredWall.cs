namespace Integrity.Engineering.Thickness;

/// <summary>A crack in a thinned shell is worse than one in the nominal wall, so the surveys give it its wall.</summary>
internal static class MeasuredWall
{
    /// <summary>Gives each crack whose row names no wall the least reading of the components that have the geometry's wall.</summary>
    public static AssessmentCase ForCracks(AssessmentCase input)
    {
        static bool NeedsWall(Defect defect) => defect is { IsCrackLike: true, WallMm: null };
        if (!input.Inspections.Any(run => run.Defects.Any(NeedsWall))) return input;
        if (LeastMm((Structure)input.Asset, LocationHistories.Of((Structure)input.Asset, input)) is not { } wall) return input;

        Defect OnThatWall(Defect defect) => NeedsWall(defect) ? defect with { WallMm = wall } : defect;
        return input with { Inspections =
            [.. input.Inspections.Select(run => run with { Defects = [.. run.Defects.Select(OnThatWall)] })] };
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
