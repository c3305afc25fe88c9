using Integrity.Engineering;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>Finds the defects that a workbook repeats on a second sheet, such as a list of the deepest.</summary>
internal static class RepeatedDefects
{
    // Sheets round differently. Beyond these, two rows are two defects, and both are kept.
    private const double DistanceM = 0.051;
    private const double AngleDeg = 3;
    private const double DepthMm = 0.06;
    private const double LengthMm = 1.3;

    public static List<Defect> Remove(List<Defect> kept, List<Defect> candidates, Listing listing, Listing main)
    {
        var byPlace = kept.Where(defect => defect.DistanceM is not null)
            .ToLookup(defect => Math.Floor(defect.DistanceM!.Value / DistanceM));
        var byId = kept.ToLookup(defect => defect.Id);
        var used = new HashSet<Defect>(ReferenceEqualityComparer.Instance);
        var fresh = new List<Defect>();
        foreach (var candidate in candidates)
        {
            var near = Math.Floor(candidate.DistanceM / DistanceM ?? double.NaN);
            var twin = byId[candidate.Id].Concat(byPlace[near]).Concat(byPlace[near - 1]).Concat(byPlace[near + 1])
                .FirstOrDefault(defect => !used.Contains(defect) && Same(defect, candidate, listing.Layout.Any(Field.Type)));
            if (twin is null) fresh.Add(candidate);
            else if (used.Add(twin)) listing.Skipped.Add($"it repeats a defect of sheet \"{twin.Sheet}\"", candidate.Row);
        }

        if (LooksLikeAnotherRun(kept, fresh, candidates.Count))
        {
            throw new BadInputException(
                listing.Layout.Table.Place,
                $"It lists other defects than sheet \"{main.Sheet}\" does, on the same stretch, so it may be another run.",
                "Date each sheet with --date SHEET=YYYY-MM-DD (the same date joins them), or read one with --sheet.");
        }

        return fresh;

        bool LooksLikeAnotherRun(List<Defect> first, List<Defect> unseen, int listed)
        {
            if (listing.IsDatedByUser) return false;
            var reach = first.GroupBy(defect => (defect.Type, defect.Surface, defect.IsCluster, defect.IsManufacturing))
                .ToDictionary(group => group.Key,
                    group => (From: group.Min(defect => defect.DistanceM) - 5, To: group.Max(defect => defect.DistanceM) + 5));
            var rivals = unseen.Count(
                defect => reach.TryGetValue((defect.Type, defect.Surface, defect.IsCluster, defect.IsManufacturing), out var span)
                && !(defect.DistanceM < span.From || defect.DistanceM > span.To));
            return rivals * 2 > listed && rivals * 4 > first.Count;
        }
    }

    private static bool Same(Defect kept, Defect copy, bool copyHasType) =>
        (kept.Type == copy.Type || !copyHasType) && !(kept.Surface is not null && copy.Surface is not null && kept.Surface != copy.Surface)
        && Agree(kept.DistanceM, copy.DistanceM, DistanceM, optional: true)
        && (Agree(kept.AngleDeg, copy.AngleDeg, AngleDeg, optional: true)
            || Math.Abs(kept.AngleDeg!.Value - copy.AngleDeg!.Value) >= 360 - AngleDeg)
        && (Agree(kept.DepthMm, copy.DepthMm, DepthMm) || (copy.WallMm is null && copy.DepthMm < kept.DepthMm && kept.Id == copy.Id))
        && Agree(kept.LengthMm, copy.LengthMm, LengthMm);

    // A copy may leave a value out, but it may not know more than the row that is kept.
    private static bool Agree(double? kept, double? copy, double tolerance, bool optional = false) =>
        copy is null || (kept is null ? optional : Math.Abs(kept.Value - copy.Value) <= tolerance);
}
