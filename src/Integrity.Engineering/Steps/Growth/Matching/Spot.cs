namespace Integrity.Engineering.Growth;

/// <summary>What matching knows of a defect. Depth is left out, or matches would favour the pairs that show no growth.</summary>
/// <param name="Index">In its run's list.</param>
/// <param name="AlongM">Of its centre.</param>
/// <param name="AngleDeg">NaN if unknown, as are the sizes.</param>
/// <param name="LengthMm">The full length.</param>
/// <param name="WidthMm">The full width.</param>
/// <param name="Family">Only defects of one family can be the same defect.</param>
/// <param name="Surface">Where the tool says.</param>
internal readonly record struct Spot(
    int Index, double AlongM, double AngleDeg, double LengthMm, double WidthMm, DefectType Family, Surface? Surface)
{
    // The scatter of the logarithm of the size ratio between two unrelated defects.
    private const double UnrelatedSizes = 0.9;

    /// <summary>How far it is from the nearest anchor of the alignment.</summary>
    public double FromAnchorM { get; init; }

    /// <summary>It comes from an older run, and the previous run did not report it.</summary>
    public bool WasMissed { get; init; }

    public static Spot Of(Defect defect, int index) => new(
        index,
        defect.DistanceM!.Value + (defect.Orientation == Orientation.Circumferential ? 0 : (defect.LengthMm ?? 0) / 2000),
        defect.AngleDeg ?? double.NaN, defect.LengthMm ?? double.NaN, defect.WidthMm ?? double.NaN, FamilyOf(defect.Type), defect.Surface);

    public static DefectType FamilyOf(DefectType type) => FlawTypes.Of(type).MatchedAs;

    public static bool IsCrack(Defect defect) => defect.Traits.FoundAs == Sought.Cracks;

    /// <summary>How many times likelier the two sizes are for one defect than for two.</summary>
    public static double SizeLikeness(double one, double other, double scatter)
    {
        if (!(one > 0 && other > 0)) return 1;
        var ratio = Math.Log(other / one);
        return Robust.Density(ratio, Math.Min(scatter, UnrelatedSizes)) / Robust.Density(ratio, UnrelatedSizes);
    }
}
