namespace Integrity.Engineering.Screening;

/// <summary>Rows that act as one flaw, by their indices.</summary>
internal sealed record Neighbourhood(int[] Members, Orientation? Orientation = null, bool SharesSection = false);

/// <summary>
/// The interaction rules. Each flaw reaches out by its part of the allowed gap, and flaws whose reaches touch interact.
/// A flaw with no clock position is taken as in line with all others; one with no width as being as wide as it is long.
/// </summary>
internal sealed class Neighbours(Structure structure, IReadOnlyList<Defect> defects)
{
    /// <summary>Cracks this close to one plane count as coplanar. Unconfirmed.</summary>
    private const double CoplanarMm = 13;

    /// <summary>Lets a gap of exactly the limit interact, whichever units it came in.</summary>
    private const double SlackMm = 1e-6;

    private readonly double? circumference = Math.PI * structure.Geometry.OuterDiameter?.Millimetres;

    public IEnumerable<Neighbourhood> OfMetalLoss(Func<int, bool> takesPart) => structure.Settings.Interaction == InteractionRule.None
        ? []
        : Sets(index => defects[index].IsMetalLoss && takesPart(index), MetalLossPatch)
            .Select(set => new Neighbourhood(set));

    /// <summary>
    /// Cracks, with the metal loss that they lie in. One of unknown orientation joins both the axial and the circumferential ones.
    /// </summary>
    public IEnumerable<Neighbourhood> OfCracks(Func<int, bool> takesPart)
    {
        if (!structure.Settings.CracksInteract) return [];

        Orientation?[] planes = structure.Geometry.Shape == Shape.Plate ? [null] : [Orientation.Axial, Orientation.Circumferential];
        return planes.SelectMany(plane => InPlane(plane, takesPart));
    }

    /// <summary>
    /// A plate's edge and through cracks that lie within one width of each other. A row does not say which edge it is at, so they may
    /// all take metal from one section, however far apart their tips are.
    /// </summary>
    public IEnumerable<Neighbourhood> InOneSection(Func<int, bool> takesPart)
    {
        if (!structure.Settings.CracksInteract || structure.Geometry.Width?.Millimetres is not { } width) return [];

        return Sets(
                index => defects[index].Traits.IsThroughWall && takesPart(index),
                crack => Around(crack, 0, 0, width / 2, 0))
            .Select(set => new Neighbourhood(set, SharesSection: true));
    }

    /// <summary>Each set of dents with the other flaws that overlap them.</summary>
    public List<int[]> InDents()
    {
        bool IsDent(int index) => defects[index].IsDent;
        return circumference is null || !defects.Any(defect => defect.IsDent)
            ? []
            : [.. Sets(_ => true, Footprint).Where(set => set.Any(IsDent) && !set.All(IsDent))];
    }

    private IEnumerable<Neighbourhood> InPlane(Orientation? plane, Func<int, bool> takesPart)
    {
        bool IsCrack(int index) => defects[index].IsCrackLike
            && (plane is null || (defects[index].Orientation ?? plane) == plane);
        var cracks = Enumerable.Range(0, defects.Count).Where(index => IsCrack(index) && IsPlaced(defects[index]) && takesPart(index))
            .Select(index => CrackPatch(defects[index], plane)).OrderBy(patch => patch.From).ToArray();
        var (starts, ends) = (Array.ConvertAll(cracks, patch => patch.From), Array.ConvertAll(cracks, patch => patch.To));
        for (var at = 1; at < ends.Length; at++) ends[at] = Math.Max(ends[at], ends[at - 1]);

        // Only metal loss abreast of a crack is swept, so that a chain of pits cannot draw the crack out along the line.
        bool IsAbreast(Patch loss)
        {
            var last = LastStartingBy(starts, loss.To);
            return last >= 0 && ends[last] >= loss.From;
        }
        bool Joins(int index) => IsCrack(index) || (defects[index].IsMetalLoss && IsAbreast(Footprint(defects[index])));
        Patch PatchOf(Defect defect) => defect.IsMetalLoss ? Footprint(defect) : CrackPatch(defect, plane);
        return cracks.Length == 0
            ? []
            : Sets(index => takesPart(index) && Joins(index), PatchOf).Where(set => set.Any(IsCrack))
                .Select(set => new Neighbourhood(set, plane));
    }

    private IEnumerable<int[]> Sets(Func<int, bool> takesPart, Func<Defect, Patch> patchOf)
    {
        var chosen = Enumerable.Range(0, defects.Count).Where(index => IsPlaced(defects[index]) && takesPart(index)).ToArray();
        return Touching.Sets([.. chosen.Select(index => patchOf(defects[index]))])
            .Select(set => Array.ConvertAll(set, member => chosen[member]));
    }

    /// <summary>The index of the last start at or before the place; −1 if there is none.</summary>
    private static int LastStartingBy(double[] starts, double place)
    {
        var found = Array.BinarySearch(starts, place);
        return found >= 0 ? found : ~found - 1;
    }

    private static bool IsPlaced(Defect defect) =>
        defect.DistanceM is { } distance
            && double.IsFinite(distance + (defect.AngleDeg ?? 0) + (defect.LengthMm ?? 0) + (defect.WidthMm ?? 0));

    private Patch MetalLossPatch(Defect defect)
    {
        var wall = FlawSizes.Wall(structure, defect);
        var root = Math.Sqrt(wall * structure.Geometry.OuterDiameter?.Millimetres ?? 0);
        var (along, round) = structure.Settings.Interaction switch
        {
            // DNV's angular limit of 360·√(t/D) degrees is an arc of π·√(Dt).
            InteractionRule.Dnv => (2 * root, Math.PI * root),
            InteractionRule.SixWalls => (6 * wall, 6 * wall),
            InteractionRule.ThreeWalls or InteractionRule.None => (3 * wall, 3 * wall),
        };
        return Around(defect, defect.LengthMm ?? 0, defect.WidthMm ?? defect.LengthMm ?? 0, along / 2, round / 2);
    }

    // Two reaches add up to at least the gap that the rule allows the pair, so no pair is missed.
    private Patch CrackPatch(Defect defect, Orientation? plane)
    {
        var depth = defect.DepthMm ?? 0;
        var length = FlawSizes.CrackLength(structure, defect, plane) ?? 0;
        var byDepth = depth > FlawSizes.Wall(structure, defect) / 2 ? depth : depth / 2;
        var reach = defect.Traits.Form!.Value switch
        {
            CrackForm.Through => length / 2,
            CrackForm.Embedded => Math.Max(length / 2, byDepth),
            CrackForm.Edge => Math.Max(length, byDepth),
            CrackForm.Surface => Math.Max(depth > length / 2 ? length : 0, byDepth),
        };
        return plane == Orientation.Circumferential
            ? Around(defect, 0, length, CoplanarMm / 2, reach)
            : Around(defect, length, 0, reach, CoplanarMm / 2);
    }

    // A dent of unknown extent is taken as one diameter across.
    private Patch Footprint(Defect defect)
    {
        var unknown = defect.IsDent ? circumference / Math.PI ?? 0 : 0;
        var length = defect.LengthMm is > 0 and var given ? given : unknown;
        var width = defect.WidthMm is > 0 and var wide ? wide : length;
        if (LiesAcross(defect)) width = Math.Max(width, length);
        var doubt = defect.LengthMm is > 0 ? 0 : unknown / 2;
        return Around(defect, length, width, doubt, 0);
    }

    private static bool LiesAcross(Defect defect) =>
        !defect.IsDent && !defect.IsMetalLoss && defect.Orientation != Orientation.Axial;

    private Patch Around(Defect defect, double length, double width, double along, double round)
    {
        var start = defect.DistanceM!.Value * 1000;
        var half = defect.AngleDeg is null || circumference is null ? 180 : 360 * (width / 2 + round + SlackMm) / circumference.Value;
        return new(
            start - along - SlackMm, start + length + along + SlackMm, (defect.AngleDeg ?? 180) - half, (defect.AngleDeg ?? 180) + half);
    }
}
