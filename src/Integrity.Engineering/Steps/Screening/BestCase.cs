namespace Integrity.Engineering.Screening;

/// <summary>
/// For a flaw that the formulas refuse, the nearest one that they take and that can be no worse.
/// What that one calls for, this one does too.
/// </summary>
internal static class BestCase
{
    private const double BeyondAnySteelMPaSqrtM = 1e6;

    /// <summary>Null where the flaw is not refused, or nothing can stand in for it.</summary>
    public static (Structure Structure, Defect Defect)? Of(Structure structure, Defect defect)
    {
        (Structure, Defect)? nearer = DefectCheck.Refusal(structure, defect) switch
        {
            _ when DefectCheck.IsBeyondSizing(defect) && (defect.Problem is null || defect.LacksSize == true) =>
                (structure, defect with { IsBeyondSizing = null, Problem = null }),
            var why when why == DefectCheck.NoToughness =>
                (structure with { Material = structure.Material with { Toughness = new(BeyondAnySteelMPaSqrtM) } }, defect),
            var why when why == DefectCheck.HigherThanWall => (structure, WithinWall(defect, FlawSizes.Wall(structure, defect))),
            var why when why == DefectCheck.LongerThanPlate => (structure, WithinPlate(structure, defect)),
            null when defect.IsDent && ThinnestForDents(structure) is { } wall && FlawSizes.Wall(structure, defect) < wall =>
                (structure, defect with { WallMm = wall }),
            _ => null,
        };
        return nearer is var (steel, flaw) ? Of(steel, flaw) ?? nearer : null;
    }

    private static double? ThinnestForDents(Structure shell) =>
        shell.Geometry.OuterDiameter?.Millimetres / DentScreening.MostDiameterOverWall * LimitState.Rounding;

    private static Defect WithinWall(Defect crack, double wall)
    {
        var height = Math.Min(crack.DepthMm!.Value, wall);
        return crack with { DepthMm = height, LigamentMm = wall - height };
    }

    private static Defect WithinPlate(Structure plate, Defect crack)
    {
        var width = plate.Geometry.Width!.Value.Millimetres;
        double? Cut(double? size) => size > width ? width : size;
        return crack with { LengthMm = Cut(crack.LengthMm), WidthMm = Cut(crack.WidthMm), DepthMm = Cut(crack.DepthMm) };
    }
}
