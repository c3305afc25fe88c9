namespace Integrity.Engineering.Inspections;

/// <summary>The sizes of a reported flaw as the formulas take them, in mm.</summary>
internal static class FlawSizes
{
    /// <summary>Keeps a value that is exactly on a limit inside it, whichever units it came in.</summary>
    public const double Rounding = 1 + 1e-9;

    public static double? PeakDepth(Defect defect) =>
        defect.DepthProfileMm is { Count: > 0 } profile ? Math.Max(profile.Max(), defect.DepthMm ?? 0) : defect.DepthMm;

    public static double Wall(Structure structure, Defect defect) => defect.WallMm ?? structure.Geometry.Wall.Millimetres;

    public static bool OrientationMatters(Structure structure) => structure.Geometry.Shape == Shape.Cylinder;

    /// <summary>
    /// An in-line tool gives length along the pipe and width round it, so a crack that runs round the pipe has its size in the width.
    /// </summary>
    public static double? CrackLength(Structure structure, Defect defect, Orientation? plane)
    {
        if (defect.Traits.Form == CrackForm.Edge) return EdgeReach(structure, defect);
        var runsAlong = plane == Orientation.Axial && OrientationMatters(structure);
        return defect.WidthMm > defect.LengthMm && !runsAlong ? defect.WidthMm : defect.LengthMm;
    }

    /// <summary>
    /// An edge crack's reach into the plate is its length. A depth stands in where there is none, or where it cannot be the wall.
    /// </summary>
    private static double? EdgeReach(Structure structure, Defect defect) =>
        defect.LengthMm is not > 0 || defect.DepthMm > Wall(structure, defect) * Rounding
            ? Math.Max(defect.DepthMm ?? 0, defect.LengthMm ?? 0)
            : defect.LengthMm;
}
