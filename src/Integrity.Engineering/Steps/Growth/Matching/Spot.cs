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
    private const double WidestAssumedMm = 100;

    // The standard deviation of a point that lies anywhere in a unit length.
    private const double DeepestOffCentre = 0.29;

    // A box this short holds one pit, which is deepest at its centre.
    private const double OnePitM = 0.04;

    /// <summary>How far it is from the nearest anchor of the alignment.</summary>
    public double FromAnchorM { get; init; }

    /// <summary>It comes from an older run, and the previous run did not report it.</summary>
    public bool WasMissed { get; init; }

    public double AlongExtentM { get; init; }

    public double AroundExtentMm { get; init; }

    /// <summary>The doubt in its centre, as a share of its size, where the vendor reports the deepest point.</summary>
    public double OffCentre { get; init; }

    /// <summary>Takes the distance as the upstream edge. Metal loss without a width is taken as round, up to a hand's breadth.</summary>
    public static Spot Of(Defect defect, int index)
    {
        var (length, runsAround) = (defect.LengthMm ?? 0, defect.Orientation == Orientation.Circumferential);
        var alongM = runsAround ? 0 : length / 1000;
        return new(
            index, defect.DistanceM!.Value + alongM / 2, defect.AngleDeg ?? double.NaN, defect.LengthMm ?? double.NaN,
            defect.WidthMm ?? double.NaN, FamilyOf(defect.Type), defect.Surface)
        {
            AlongExtentM = alongM,
            AroundExtentMm = runsAround
                ? Math.Max(length, defect.WidthMm ?? 0)
                : defect.WidthMm ?? (IsCrack(defect) ? 0 : Math.Min(length, WidestAssumedMm)),
        };
    }

    /// <summary>The same call, if its distance was not its start but the given point.</summary>
    public Spot ReportedAt(ReferencePoint point, bool isReversed) => point == ReferencePoint.Start ? this : this with
    {
        AlongM = AlongM + (isReversed ? AlongExtentM : -AlongExtentM) / 2,
        OffCentre = point == ReferencePoint.Deepest && AlongExtentM > OnePitM ? DeepestOffCentre * (1 - OnePitM / AlongExtentM) : 0,
    };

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
