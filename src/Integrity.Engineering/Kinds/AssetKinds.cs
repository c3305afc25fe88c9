using System.Collections.Frozen;

namespace Integrity.Engineering.Kinds;

/// <summary>The kinds that structure.json may name.</summary>
internal static class AssetKinds
{
    public static StructureKind Pipeline { get; } = new PipelineKind();

    /// <summary>API 653 has the shell inspected every 5 years, until its corrosion rate is known.</summary>
    public static StructureKind Tank { get; } = new TankKind { UsualYears = 5 };

    public static IReadOnlyList<AssetKind> All { get; } =
    [
        Pipeline,
        VesselKind.Vessel,
        VesselKind.GasCylinder,
        Tank,
        new PipingKind(),
        PlateKind.Plate,
        PlateKind.Girder,
        new ItemKind("part"),
        new ItemKind("frame"),
        new ItemKind("machine"),
        new ItemKind("fleet"),
    ];

    private static readonly FrozenDictionary<string, AssetKind> ByName = All.ToFrozenDictionary(kind => kind.Name);

    public static AssetKind Named(string name) => ByName[name];

    /// <summary>A program may give its structure a kind of its own. That is ranked as one piece, as a vessel is.</summary>
    public static StructureKind OfStructure(string name) => ByName.GetValueOrDefault(name) as StructureKind ?? VesselKind.Vessel;
}
