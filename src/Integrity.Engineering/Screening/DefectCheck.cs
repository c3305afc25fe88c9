using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Screening;

/// <summary>Decides whether a row says enough, and sense enough, to be assessed.</summary>
internal static class DefectCheck
{
    public const string NoToughness = "A crack needs a toughness. Give material.toughness, charpy, ctod or masterCurve.";
    private const string NoDepth = "The depth is missing.";
    private const string NoLength = "The length is missing.";

    /// <summary>Why no formula can take the defect, or null.</summary>
    public static string? Refusal(Structure structure, Defect defect)
    {
        if (defect.Problem is { } problem) return problem;
        if (defect.Type == DefectType.Anomaly) return "No method covers this kind of anomaly. Examine it and report what it is.";
        if (!IsSize(defect.DepthMm) || !IsSize(defect.LengthMm) || !IsSize(defect.WidthMm) || !IsSize(defect.LigamentMm)
            || defect.DepthProfileMm?.Any(depth => !IsSize(depth)) == true)
            return "A size is negative or not a number.";
        if (!IsPositive(defect.WallMm) || !IsPositive(defect.YieldMPa) || !IsPositive(defect.TensileMPa))
            return "The row's wall or strength is not above 0.";
        if (!double.IsFinite((defect.DistanceM ?? 0) + (defect.AngleDeg ?? 0))) return "The position is not a number.";
        if (defect.TensileMPa < (defect.YieldMPa ?? structure.Material.Yield.Megapascals))
            return "The row's tensile strength is below its yield strength.";
        if (2 * defect.WallMm >= structure.Geometry.OuterDiameter?.Millimetres) return "The row's wall is half the diameter or more.";

        var isPlate = structure.Geometry.Shape == Shape.Plate;
        return defect.Type switch
        {
            DefectType.Dent when isPlate => "No method covers a dent in a plate.",
            DefectType.Dent => defect.DepthMm is null ? NoDepth : null,
            DefectType.MetalLoss when !isPlate && structure.Settings.MetalLoss == MetalLossMethod.Pcorrc
                && structure.Material.Charpy?.Joules < 61 =>
                "PCORRC needs a Charpy energy of 61 J or more. Choose another method.",
            DefectType.MetalLoss => PeakDepth(defect) is null ? NoDepth : defect.LengthMm is not > 0 ? NoLength : null,
            DefectType.EdgeCrack when !isPlate => "A shell has no edge. Report this as a surface or through crack.",
            _ => CrackRefusal(structure, defect),
        };
    }

    public static double? PeakDepth(Defect defect) =>
        defect.DepthProfileMm is { Count: > 0 } profile ? Math.Max(profile.Max(), defect.DepthMm ?? 0) : defect.DepthMm;

    public static double Wall(Structure structure, Defect defect) => defect.WallMm ?? structure.Geometry.Wall.Millimetres;

    /// <summary>
    /// An edge crack's reach into the plate is its length. A depth stands in where there is none, or where it cannot be the wall.
    /// </summary>
    private static double? EdgeReach(Structure structure, Defect defect) =>
        defect.LengthMm is not > 0 || defect.DepthMm > Wall(structure, defect) * LimitState.Rounding
            ? Math.Max(defect.DepthMm ?? 0, defect.LengthMm ?? 0)
            : defect.LengthMm;

    /// <summary>
    /// An in-line tool gives length along the pipe and width round it, so a crack that runs round the pipe has its size in the width.
    /// </summary>
    public static double? CrackLength(Structure structure, Defect defect, Orientation? plane) =>
        defect.Type == DefectType.EdgeCrack ? EdgeReach(structure, defect)
        : defect.WidthMm > defect.LengthMm && !(plane == Orientation.Axial && LimitStates.OrientationMatters(structure)) ? defect.WidthMm
        : defect.LengthMm;

    private static string? CrackRefusal(Structure structure, Defect defect)
    {
        var length = CrackLength(structure, defect, null);
        if (length is not > 0) return NoLength;
        if (defect.Type is not (DefectType.ThroughCrack or DefectType.EdgeCrack) && defect.DepthMm is not > 0) return NoDepth;
        if (defect.Type == DefectType.EmbeddedCrack && defect.DepthMm + defect.LigamentMm > Wall(structure, defect) * LimitState.Rounding)
            return "The crack's height and ligament add up to more than the wall.";
        if (length > structure.Geometry.Width?.Millimetres * LimitState.Rounding) return "The crack is longer than the plate is wide.";

        return structure.Material.HasToughness ? null : NoToughness;
    }

    private static bool IsSize(double? value) => value is null or (>= 0 and < double.PositiveInfinity);

    private static bool IsPositive(double? value) => value is null or (> 0 and < double.PositiveInfinity);
}
