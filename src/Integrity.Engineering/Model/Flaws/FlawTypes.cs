using System.Collections.Frozen;

namespace Integrity.Engineering.Inspections;

/// <summary>The types of flaw. Which repair suits which is by our own cautious rules, not a standard's.</summary>
internal static class FlawTypes
{
    private static readonly FlawType Anomaly = new()
    {
        Family = FlawFamily.Unknown,
        Form = null,
        FoundAs = null,
        MatchedAs = DefectType.Anomaly,
        RuledAs = DefectType.Anomaly,
        Threat = _ => Threat.DesignAndMaterial,
        SleeveHolds = _ => false,
        CanBeGroundOut = false,
        CanBeWelded = false,
        RecoatStops = _ => false,
    };

    private static readonly FlawType MetalLoss = new()
    {
        Family = FlawFamily.MetalLoss,
        Form = null,
        FoundAs = Sought.MetalLoss,
        MatchedAs = DefectType.MetalLoss,
        RuledAs = DefectType.MetalLoss,
        Threat = loss => loss.IsManufacturing == true ? Threat.DesignAndMaterial
            : loss.Surface == Surface.Internal ? Threat.InternalCorrosion
            : Threat.ExternalCorrosion,
        SleeveHolds = _ => true,
        CanBeGroundOut = false,
        CanBeWelded = true,
        RecoatStops = loss => loss.Surface == Surface.External,
    };

    private static readonly FlawType SurfaceCrack = new()
    {
        Family = FlawFamily.Crack,
        Form = CrackForm.Surface,
        FoundAs = Sought.Cracks,
        MatchedAs = DefectType.SurfaceCrack,
        RuledAs = DefectType.SurfaceCrack,
        Threat = _ => Threat.DesignAndMaterial,
        SleeveHolds = crack => crack.Orientation == Orientation.Axial,
        CanBeGroundOut = true,
        CanBeWelded = true,
        RecoatStops = _ => false,
    };

    private static readonly FlawType EmbeddedCrack =
        SurfaceCrack with { Form = CrackForm.Embedded, RuledAs = DefectType.EmbeddedCrack, CanBeGroundOut = false };

    private static readonly FlawType ThroughCrack =
        SurfaceCrack with { Form = CrackForm.Through, RuledAs = DefectType.ThroughCrack, CanBeGroundOut = false, SleeveHolds = _ => false };

    private static readonly FlawType EdgeCrack = ThroughCrack with { Form = CrackForm.Edge, RuledAs = DefectType.EdgeCrack };

    private static readonly FlawType Gouge = SurfaceCrack with
    {
        FoundAs = Sought.Geometry,
        MatchedAs = DefectType.Gouge,
        RuledAs = DefectType.Gouge,
        Threat = _ => Threat.ThirdPartyDamage,
        SleeveHolds = gouge => gouge.Orientation != Orientation.Circumferential,
    };

    private static readonly FlawType Dent = new()
    {
        Family = FlawFamily.Dent,
        Form = null,
        FoundAs = Sought.Geometry,
        MatchedAs = DefectType.Dent,
        RuledAs = DefectType.Dent,
        Threat = _ => Threat.ThirdPartyDamage,
        SleeveHolds = _ => true,
        CanBeGroundOut = false,
        CanBeWelded = false,
        RecoatStops = _ => false,
    };

    private static readonly FrozenDictionary<string, FlawType> ByWord =
        Enum.GetValues<DefectType>().ToFrozenDictionary(type => type.Word(), Of);

    public static FlawType Of(DefectType type) => type switch
    {
        DefectType.Anomaly => Anomaly,
        DefectType.MetalLoss => MetalLoss,
        DefectType.SurfaceCrack => SurfaceCrack,
        DefectType.EmbeddedCrack => EmbeddedCrack,
        DefectType.ThroughCrack => ThroughCrack,
        DefectType.EdgeCrack => EdgeCrack,
        DefectType.Gouge => Gouge,
        DefectType.Dent => Dent,
    };

    /// <summary>By the word that a result uses for it; null for what is no flaw.</summary>
    public static FlawType? Named(string word) => ByWord.GetValueOrDefault(word);

    /// <summary>A change of shape, whose depth is a share of the diameter and not of the wall.</summary>
    public static bool IsDent(this DefectType type) => Of(type).Family == FlawFamily.Dent;

    public static bool IsMetalLoss(this DefectType type) => Of(type).Family == FlawFamily.MetalLoss;
}
