using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Planning;

/// <summary>Which measure deals with which defect. These are our own cautious rules, not a standard's.</summary>
internal static class Suitability
{
    /// <summary>A groove this shallow passes B31G at any length, so grinding leaves nothing to assess.</summary>
    private const double DeepestGrind = 0.1;

    public static IReadOnlyList<Measure> Repairs { get; } = [Measure.Grind, Measure.WeldRepair, Measure.Sleeve, Measure.CutOut];

    public static bool Cures(Measure measure, Defect defect, Structure structure) => measure switch
    {
        Measure.CutOut or Measure.Replace => true,
        Measure.Sleeve => structure.Kind == "pipeline" && SleeveHolds(defect),
        Measure.Grind => defect is { Type: DefectType.SurfaceCrack or DefectType.Gouge, Problem: null }
            && (defect.Surface == Surface.External || structure.Kind != "pipeline")
            && defect.DepthMm <= DeepestGrind * (defect.WallMm ?? structure.Geometry.Wall.Millimetres),
        Measure.WeldRepair => structure.Kind != "pipeline" && defect.Type is not (DefectType.Dent or DefectType.Anomaly),
        _ => false,
    };

    /// <summary>
    /// A sleeve carries hoop stress. It is not relied on for a crack that axial stress opens, or for what nobody has identified.
    /// </summary>
    public static bool SleeveHolds(Defect defect) => defect
        is { Type: DefectType.MetalLoss or DefectType.Dent }
        or { Type: DefectType.Gouge, Orientation: not Orientation.Circumferential }
        or { Type: DefectType.SurfaceCrack or DefectType.EmbeddedCrack, Orientation: Orientation.Axial };

    /// <summary>A recoat stops corrosion from the outside, and nothing else.</summary>
    public static bool RecoatStops(Defect defect) => defect is { Type: DefectType.MetalLoss, Surface: Surface.External };
}
