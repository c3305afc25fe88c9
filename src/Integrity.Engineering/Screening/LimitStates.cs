using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.MetalLoss;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Screening;

/// <summary>Turns a reported defect into its limit states.</summary>
internal static class LimitStates
{
    private static readonly Surface[] Surfaces = [Surface.Internal, Surface.External];
    private static readonly Orientation[] Orientations = [Orientation.Axial, Orientation.Circumferential];

    /// <summary>The limit state whose figures level 1 reports, or null for a dent and for whatever has none.</summary>
    public static LimitState? Governing(Structure structure, Defect defect) => Governing(All(structure, defect));

    public static LimitState? Governing(IReadOnlyList<LimitState> states) =>
        states.Count == 1 ? states[0] : states.MinBy(state => state.ReserveFactor(state.Nominal));

    /// <summary>
    /// One for each load case and, where the row leaves them open, each surface and orientation. The operating case comes first.
    /// </summary>
    public static IReadOnlyList<LimitState> All(Structure structure, Defect defect)
    {
        if (defect.Type == DefectType.Dent || DefectCheck.Refusal(structure, defect) is not null) return [];

        var states = new List<LimitState>(1);
        Add(states, structure, defect, LoadCase.Operating);
        foreach (var load in structure.Loads.Cases) Add(states, structure, defect, load);
        return states;
    }

    private static void Add(List<LimitState> states, Structure structure, Defect defect, LoadCase load)
    {
        var (site, shape) = (Site.Of(structure, defect, load), structure.Geometry.Shape);
        if (defect.Type == DefectType.MetalLoss)
        {
            states.Add(shape == Shape.Plate ? new ThinnedPlate(structure, defect, site) : new CorrodedShell(structure, defect, site));
            return;
        }

        foreach (var orientation in Open(Orientations, defect.Orientation, OrientationMatters(structure)))
        {
            foreach (var surface in Open(Surfaces, defect.Surface, IsPartWallCrackInShell(structure, defect)))
                states.Add(Crack.Of(structure, defect, site, surface, orientation));
        }
    }

    /// <summary>The choices that the row leaves open. Where the choice makes no difference, any one will do.</summary>
    private static T[] Open<T>(T[] all, T? given, bool matters) where T : struct =>
        !matters ? [all[0]] : given is { } known ? [known] : all;

    public static bool OrientationMatters(Structure structure) => structure.Geometry.Shape == Shape.Cylinder;

    public static bool IsPartWallCrackInShell(Structure structure, Defect defect) =>
        structure.Geometry.Shape != Shape.Plate && defect.Type is DefectType.SurfaceCrack or DefectType.Gouge or DefectType.EmbeddedCrack;
}
