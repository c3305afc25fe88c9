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
        Threat = _ => Threat.DesignAndMaterial,
        SleeveHolds = crack => crack.Orientation == Orientation.Axial,
        CanBeGroundOut = true,
        CanBeWelded = true,
        RecoatStops = _ => false,
    };

    private static readonly FlawType EmbeddedCrack = SurfaceCrack with { Form = CrackForm.Embedded, CanBeGroundOut = false };

    private static readonly FlawType ThroughCrack =
        SurfaceCrack with { Form = CrackForm.Through, CanBeGroundOut = false, SleeveHolds = _ => false };

    private static readonly FlawType EdgeCrack = ThroughCrack with { Form = CrackForm.Edge };

    private static readonly FlawType Gouge = SurfaceCrack with
    {
        FoundAs = Sought.Geometry,
        MatchedAs = DefectType.Gouge,
        Threat = _ => Threat.ThirdPartyDamage,
        SleeveHolds = gouge => gouge.Orientation != Orientation.Circumferential,
    };

    private static readonly FlawType Dent = new()
    {
        Family = FlawFamily.Dent,
        Form = null,
        FoundAs = Sought.Geometry,
        MatchedAs = DefectType.Dent,
        Threat = _ => Threat.ThirdPartyDamage,
        SleeveHolds = _ => true,
        CanBeGroundOut = false,
        CanBeWelded = false,
        RecoatStops = _ => false,
    };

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
    public static FlawType? Named(string word) =>
        Enum.GetValues<DefectType>().Where(type => type.Word() == word).Select(Of).FirstOrDefault();
}
