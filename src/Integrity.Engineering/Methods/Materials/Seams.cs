namespace Integrity.Engineering.Materials;

/// <summary>The toughness of a long seam, and which metal loss in it is a crack.</summary>
/// <remarks>Source: 49 CFR 192.712(e)(2), for the default energies. Verified by: SeamTests.</remarks>
internal static class Seams
{
    private const double JoulesPerFootPound = 1.3558179483314004;

    /// <summary>NPS 4. Larger furnace-welded pipe is taken as lap welded.</summary>
    private const double LargestButtWeldedMm = 115;

    /// <summary>The longitudinal joint factor of a line: 49 CFR 192.113.</summary>
    public static double JointFactor(Structure line) =>
        line.Seam?.JointFactor ?? (line.Seam?.Type == SeamType.FurnaceWelded ? FurnaceFactor(line) : 1);

    public static double FurnaceFactor(Structure line) => line.Geometry.OuterDiameter?.Millimetres <= LargestButtWeldedMm ? 0.6 : 0.8;

    /// <summary>The row's words over the structure's. Null for a flaw in no seam, and where neither tells of one.</summary>
    public static Seam? At(Structure structure, Defect defect)
    {
        if (defect.AtWeld != WeldContact.Seam) return null;
        if (defect.Seam is not { } own || structure.Seam is not { } usual) return defect.Seam ?? structure.Seam;

        // The line's toughness says nothing of a joint with another type of seam.
        var isSameType = own.Type is null || own.Type == usual.Type;
        return usual with { Type = own.Type ?? usual.Type, Toughness = own.Toughness ?? (isSameType ? usual.Toughness : null) };
    }

    /// <summary>A seam of unknown type may have a bond line. So may one that a row reports in pipe said to be seamless.</summary>
    public static double DefaultFootPounds(Seam seam) => (seam.Type == SeamType.SubmergedArc, seam.HadCrackIncident == true) switch
    {
        (true, false) => 13,
        (true, true) => 5,
        (false, false) => 4,
        (false, true) => 1,
    };

    /// <summary>The body's data stay, because a flaw at a seam may run in either and the lowest counts.</summary>
    public static Material WithSeam(Material body, Seam seam, FlawCause? cause)
    {
        var stated = seam.Toughness ?? new(DefaultFootPounds(seam) * JoulesPerFootPound, null);

        // A corroded groove has a root radius, as a Charpy notch has, so the lower bound for sharp cracks is not needed.
        var usual = cause == FlawCause.SelectiveSeamCorrosion ? CharpyCorrelation.SailorsCorten : CharpyCorrelation.Lowest;
        return body with
        {
            SeamCharpy = stated.CharpyJoules is { } joules ? new(joules, body.Charpy?.Correlation ?? usual) : null,
            Toughness = stated.KMPaSqrtM is { } k && !(body.Toughness?.MegapascalRootMetres < k) ? new(k) : body.Toughness,
        };
    }

    /// <summary>By the row's words, or by its shape: a narrow axial slot in a seam that is known to have a bond line.</summary>
    public static bool IsSelectivelyCorroded(Structure structure, Defect loss)
    {
        if (loss.Cause == FlawCause.SelectiveSeamCorrosion) return true;
        if (At(structure, loss)?.Type is not (SeamType.Erw or SeamType.FlashWelded or SeamType.FurnaceWelded)) return false;
        return loss is { LengthMm: { } length, WidthMm: > 0 and var width, IsManufacturing: not true } && length >= 2 * width
            && PofClasses.Of(length, width, FlawSizes.Wall(structure, loss)) == PofClass.AxialSlotting;
    }
}
