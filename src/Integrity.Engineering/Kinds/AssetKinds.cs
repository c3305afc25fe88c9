using System.Collections.Frozen;

namespace Integrity.Engineering.Kinds;

/// <summary>The kinds that structure.json may name.</summary>
internal static class AssetKinds
{
    public static StructureKind Pipeline { get; } = new PipelineKind();

    public static StructureKind Tank { get; } = new TankKind();

    public static IReadOnlyList<AssetKind> All { get; } =
    [
        Pipeline,
        VesselKind.Vessel,
        VesselKind.GasCylinder,
        Tank,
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
