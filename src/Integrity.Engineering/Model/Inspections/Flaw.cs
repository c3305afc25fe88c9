namespace Integrity.Engineering.Screening;

/// <summary>Makes single defects to screen. Each length is the full length; set anything else with <c>with</c>.</summary>
public static class Flaw
{
    public static Defect MetalLoss(Length depth, Length length, Length? width = null) =>
        Of(DefectType.MetalLoss, depth, length) with { WidthMm = width?.Millimetres };

    public static Defect SurfaceCrack(Length depth, Length length, Surface? surface = null, Orientation? orientation = null) =>
        Of(DefectType.SurfaceCrack, depth, length) with { Surface = surface, Orientation = orientation };

    public static Defect EmbeddedCrack(Length height, Length length, Length ligament, Orientation? orientation = null) =>
        Of(DefectType.EmbeddedCrack, height, length) with { LigamentMm = ligament.Millimetres, Orientation = orientation };

    public static Defect ThroughCrack(Length length, Orientation? orientation = null) =>
        Of(DefectType.ThroughCrack, null, length) with { Orientation = orientation };

    public static Defect EdgeCrack(Length length) => Of(DefectType.EdgeCrack, null, length);

    private static Defect Of(DefectType type, Length? depth, Length length) =>
        new() { Row = 1, Id = type.Word(), Type = type, DepthMm = depth?.Millimetres, LengthMm = length.Millimetres };
}
