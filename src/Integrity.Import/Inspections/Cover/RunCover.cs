using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>A row that starts a stretch of missing data, ends one, or gives the whole of one.</summary>
internal sealed record GapMark(int Row, FeatureKind Kind, Place Place, double? LengthM, string Words);

/// <summary>Gathers what the rows and the user say of one run's cover. What neither says is left for the assessment to infer.</summary>
internal static partial class RunCover
{
    public static InspectionCover? Of(
        Inspection run, InspectionCover stated, IReadOnlyList<Listing> listings, Dictionary<string, double> jointStarts)
    {
        List<MissingData> missing = [.. stated.Missing ?? [], .. listings.SelectMany(listing => Gaps(run, listing, jointStarts))];
        var cover = stated with
        {
            Flaws = stated.Flaws ?? FlawsOfTools(run, listings),
            Missing = missing.Count > 0 ? [.. missing.DistinctBy(gap => (gap.FromM, gap.ToM)).OrderBy(gap => gap.FromM)] : null,
            IsOfDigs = Digs().IsMatch(Path.GetFileName(run.Name)) ? true : null,
        };
        return cover == new InspectionCover() ? null : cover;
    }

    // "Field" and "NDT" are left out, because places and vendors have those names.
    [GeneratedRegex(@"(?<!\p{L})(digs?(?!\p{L})|excavat|in.?ditch|шурф|aufgrabung|fouille|e[sx]cavac)|开挖", RegexOptions.IgnoreCase)]
    private static partial Regex Digs();

    // Only a geometry tool sizes dents, whatever the column calls the train of tools that carried it.
    private static Given<IReadOnlyList<Sought>>? FlawsOfTools(Inspection run, IReadOnlyList<Listing> listings)
    {
        var flaws = listings.SelectMany(listing => listing.Tools).SelectMany(ToolWords.Finds).ToHashSet();
        if (flaws.Count == 0) return null;
        if (run.Defects.Any(defect => defect is { IsDent: true, DepthMm: > 0 })) flaws.Add(Sought.Geometry);
        return new([.. flaws.Order()], CoverSource.File);
    }

    /// <summary>A stretch with one end only runs on to the end of the run. One with no length is its whole joint.</summary>
    private static List<MissingData> Gaps(Inspection run, Listing listing, Dictionary<string, double> jointStarts)
    {
        var gaps = new List<MissingData>();
        var (first, last) = (run.FromM ?? 0, run.ToM ?? 0);
        var open = new Queue<(double FromM, GapMark Mark)>();
        foreach (var mark in listing.Gaps.OrderBy(mark => mark.Place.Along(jointStarts)))
        {
            if (mark.Place.Along(jointStarts) is not { } at)
            {
                throw new Engineering.BadInputException(
                    $"{listing.Layout.Table.Place}, row {mark.Row}", "The row tells of missing data, and does not say where.",
                    "Give its distance, or delete the row and give the stretch with --missing.");
            }

            if (mark.Kind == FeatureKind.MissingDataStart) open.Enqueue((at, mark));
            else if (mark.Kind == FeatureKind.MissingDataEnd && open.TryDequeue(out var start)) Add(start.FromM, at, start.Mark);
            else if (mark.Kind == FeatureKind.MissingDataEnd) Add(gaps.Count > 0 ? gaps[^1].FromM : first, at, mark, "has no start");
            else if (mark.LengthM > 0) Add(at, at + mark.LengthM.Value, mark);
            else
            {
                var from = run.Welds.LastOrDefault(weld => weld.DistanceM <= at)?.DistanceM ?? first;
                Add(from, run.Welds.FirstOrDefault(weld => weld.DistanceM > at)?.DistanceM ?? last, mark, "has no length");
            }
        }

        foreach (var (from, mark) in open) Add(from, last, mark, "has no end");
        return gaps;

        void Add(double from, double to, GapMark mark, string? lack = null)
        {
            if (to > from) gaps.Add(new MissingData(from, Math.Round(to, 6), mark.Words));
            if (lack is not null) listing.Remarks.Add($"The stretch of missing data {lack}, so the longest that fits is taken", mark.Row);
        }
    }
}
