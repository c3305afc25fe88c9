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
        defect = FlawCauses.AsJudged(structure, defect);
        if (DefectCheck.Refusal(structure, defect) is not null) return [];
        var states = new List<LimitState>(1);
        states.AddRange(Under(LoadCase.Operating, structure, defect));
        foreach (var load in structure.Loads.Cases) states.AddRange(Under(load, structure, defect));
        return states;
    }

    private static LimitState[] Under(LoadCase load, Structure structure, Defect defect)
    {
        var site = Site.Of(structure, defect, load);
        return defect.Traits.Family switch
        {
            FlawFamily.MetalLoss when structure.Geometry.Shape == Shape.Plate => [new ThinnedPlate(structure, defect, site)],
            FlawFamily.MetalLoss => [new CorrodedShell(structure, defect, site)],
            FlawFamily.Crack => Cracks(structure, defect, site),
            FlawFamily.Dent or FlawFamily.Unknown => [],
        };
    }

    private static LimitState[] Cracks(Structure structure, Defect defect, Site site) =>
    [
        .. from orientation in Open(Orientations, defect.Orientation, FlawSizes.OrientationMatters(structure))
           from surface in Open(Surfaces, defect.Surface, IsPartWallCrackInShell(structure, defect))
           select Crack.Of(structure, defect, site, surface, orientation),
    ];

    /// <summary>The choices that the row leaves open. Where the choice makes no difference, any one will do.</summary>
    private static T[] Open<T>(T[] all, T? given, bool matters) where T : struct =>
        !matters ? [all[0]] : given is { } known ? [known] : all;

    public static bool IsPartWallCrackInShell(Structure structure, Defect defect) =>
        structure.Geometry.Shape != Shape.Plate && defect.IsCrackLike && !defect.Traits.IsThroughWall;
}
