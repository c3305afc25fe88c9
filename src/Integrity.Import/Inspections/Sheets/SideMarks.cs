namespace Integrity.Import.Inspections;

/// <summary>Keeps of the side sheets' welds and walls only what the full listing lacks.</summary>
internal static class SideMarks
{
    // Sheets round differently.
    private const double SameWeldM = 0.051;

    // A list of welds with fewer of the listing's own is measured on another odometer, or is no list of welds.
    private const double SharedWelds = 0.8;

    /// <param name="listings">Those of one run, the ruling one first.</param>
    public static void Reconcile(IReadOnlyList<Listing> listings)
    {
        // The heavy wall of a bend or a valve says nothing of the pipe after it.
        foreach (var side in listings.Where(listing =>
            listing.Layout.Name.PipeRows == FeatureKind.Other && !listing.Layout.Role.ListsFlaws()))
            side.Marks.RemoveAll(mark => !mark.IsWeld && !mark.IsImplied);

        var main = listings[0];
        double[] welds = [.. WeldsOf(main).Order()];
        if (main.Layout.Role != SheetRole.FullListing || welds.Length < 2) return;
        var hasWalls = main.Marks.Exists(mark => mark is { IsImplied: false, WallMm: not null });
        foreach (var side in listings.Skip(1).Where(listing => listing.Layout.Role != SheetRole.FullListing))
        {
            var agrees = WeldsOf(side).Select(at => Nearest(welds, at)).OfType<double>().Distinct().Count() >= SharedWelds * welds.Length;
            var kept = side.Marks.Select(mark => Keep(mark, agrees)).OfType<PipeMark>().ToList();
            side.Marks.Clear();
            side.Marks.AddRange(kept);
        }

        PipeMark? Keep(PipeMark mark, bool agrees)
        {
            if (mark.IsImplied || mark.DistanceM is not { } at) return mark;
            var listed = Nearest(welds, at);
            if (listed is null && (at < welds[0] || at > welds[^1] ? agrees || !mark.IsWeld : agrees && mark.IsWeld)) return mark;
            var addition = mark with { IsWeld = false, DistanceM = listed ?? at, Joint = listed is null ? null : mark.Joint };
            return hasWalls ? (listed is null ? null : addition with { WallMm = null, Joint = null }) : addition;
        }
    }

    private static IEnumerable<double> WeldsOf(Listing listing) =>
        listing.Marks.Where(mark => mark.IsWeld).Select(mark => mark.DistanceM).OfType<double>();

    private static double? Nearest(double[] welds, double at) =>
        WeldContacts.LastAtOrBefore(welds, at + SameWeldM) is >= 0 and var index && welds[index] >= at - SameWeldM ? welds[index] : null;
}
