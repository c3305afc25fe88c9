using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>Decides whether a defect touches a girth weld or a seam, from the words on its row and from where it lies.</summary>
internal sealed class WeldContacts(IReadOnlyList<GirthWeld> welds, double? diameterMm, ToolTolerances? tolerances)
{
    // A flaw this near a weld is in the same stretch of signal, so its place is known better than that of one in mid-joint.
    public const double UsualErrorM = 0.05;
    public const double UsualErrorDeg = 5;

    private const double RoundingM = 1e-6;

    private readonly double[] weldsM = [.. welds.Select(weld => weld.DistanceM)];
    private readonly double errorMm = 1000 * (tolerances?.DistanceM ?? UsualErrorM);
    private readonly double errorDeg = tolerances?.AngleDeg ?? UsualErrorDeg;
    private readonly double? mmPerDeg = diameterMm * Math.PI / 360;

    /// <summary>The index of the last of the sorted distances that is not past the given one, or -1.</summary>
    public static int LastAtOrBefore(double[] distances, double distance)
    {
        var found = Array.BinarySearch(distances, distance + RoundingM);
        return found >= 0 ? found : ~found - 1;
    }

    public WeldContact? Of(Defect defect, Draft draft, double? jointLengthM, Listing listing)
    {
        var clues = draft.Welds ?? WeldClues.None;
        var (alongMm, aroundMm) = Extent(defect);
        var atGirth = Touches(WeldContact.Girth, GapToGirthWeldMm(draft, clues, alongMm, jointLengthM, listing), errorMm);
        var atSeam = Touches(WeldContact.Seam, GapToSeamMm(defect, clues, aroundMm), errorDeg * mmPerDeg);

        // Where the two welds meet, a crack lies in the one that it runs along. For other flaws the seam's rules are the stricter.
        if (atGirth && (!atSeam || (defect.IsCrackLike && defect.Orientation == Orientation.Circumferential))) return WeldContact.Girth;
        return atSeam ? WeldContact.Seam : null;

        bool Touches(WeldContact weld, double? gapMm, double? withinMm)
        {
            var said = clues.Words.Of(weld);
            if (said >= WeldMention.Named) return true;

            // The analyst saw the signal, so a denial settles what only the tool's error leaves open. It cannot undo an overlap.
            var isReached = said == WeldMention.Denied ? gapMm < 0 : gapMm <= (withinMm ?? 0);
            if (!isReached) return false;
            var name = weld == WeldContact.Girth ? "a girth weld" : "the seam";
            listing.Remarks.Add(
                said == WeldMention.Denied
                    ? $"The words deny contact with {name}, but the defect lies across it, and is taken to be at it"
                    : $"The defect reaches {name}, within the tool's error of location, and is taken to be at it",
                defect.Row);
            return true;
        }
    }

    // A crack's length runs along the crack. Where its direction is not given, it may run either way.
    private static (double AlongMm, double AroundMm) Extent(Defect defect)
    {
        var (length, width) = (defect.LengthMm ?? 0, defect.WidthMm ?? 0);
        if (!defect.IsCrackLike || defect.Orientation == Orientation.Axial) return (length, width);
        if (defect.Orientation == Orientation.Circumferential) return (Math.Min(length, width), Math.Max(length, width));
        return (length, defect.WidthMm ?? length);
    }

    /// <summary>The sound metal between the defect and the nearest girth weld. It is negative where the defect lies across one.</summary>
    private double? GapToGirthWeldMm(Draft draft, WeldClues clues, double alongMm, double? jointLengthM, Listing listing)
    {
        var toNextWeldM = clues.ToNextWeldM is { } given ? Math.Abs(given) : jointLengthM - draft.OffsetM;
        var gap = Least(draft.OffsetM * 1000, toNextWeldM * 1000 - alongMm);

        // Distances that were made by adding up joints of unknown length say nothing of the next weld.
        if (draft.Defect.DistanceM is not { } start || !listing.Layout.PlacesEachRow) return gap;
        var before = LastAtOrBefore(weldsM, start);
        if (before >= 0) gap = Least(gap, (start - weldsM[before]) * 1000);
        if (before + 1 < weldsM.Length) gap = Least(gap, (weldsM[before + 1] - start) * 1000 - alongMm);
        return gap is { } known ? Math.Round(known, 3) : null;
    }

    // Vendors measure to the seam from a flaw's centre or from its edge. The centre is the cautious reading.
    private double? GapToSeamMm(Defect defect, WeldClues clues, double aroundMm)
    {
        if (clues.ToSeamMm is { } stated) return Math.Abs(stated) - aroundMm / 2;
        var joint = defect.DistanceM is { } start && LastAtOrBefore(weldsM, start) is >= 0 and var index ? welds[index] : null;
        var apartDeg = Least(Between(defect.AngleDeg, clues.SeamDeg ?? joint?.SeamDeg), Between(defect.AngleDeg, joint?.SecondSeamDeg));
        return apartDeg * mmPerDeg - aroundMm / 2;
    }

    private static double? Between(double? oneDeg, double? otherDeg) =>
        oneDeg - otherDeg is { } turn ? Math.Abs(Math.IEEERemainder(turn, 360)) : null;

    private static double? Least(double? one, double? other) => one is null || other < one ? other : one;
}
