using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>Joins the landmarks and the route from the sheets of one run, in order of distance and each once.</summary>
internal static class Landmarks
{
    // Sheets round differently.
    private const double SamePlaceM = 0.051;

    public static IReadOnlyList<Landmark>? Of(IReadOnlyList<Listing> listings, Dictionary<string, double> jointStarts)
    {
        var placed = listings.SelectMany(listing => listing.Landmarks)
            .Select(mark => (Mark: mark, DistanceM: mark.Place.Along(jointStarts))).Where(each => each.DistanceM is not null);
        var landmarks = new List<Landmark>();
        foreach (var alike in placed.GroupBy(each => each.Mark.Kind))
        {
            (LandmarkMark Mark, double DistanceM)? before = null;
            foreach (var (mark, distance) in alike.Select(each => (each.Mark, each.DistanceM!.Value)).OrderBy(each => each.Value))
            {
                var isRepeat = distance - before?.DistanceM < SamePlaceM && mark.IsEnd == before?.Mark.IsEnd
                    && (mark.AngleDeg is null || before?.Mark.AngleDeg is null || mark.AngleDeg == before?.Mark.AngleDeg);
                if (isRepeat) continue;
                if (mark.IsEnd && before is { Mark: { IsStart: true, IsEnd: false } })
                    landmarks[^1] = landmarks[^1] with { ToM = distance };
                else landmarks.Add(new Landmark(mark.Kind, distance, mark.Name) { AngleDeg = mark.AngleDeg });
                before = (mark, distance);
            }
        }

        return landmarks.Count > 0 ? [.. landmarks.OrderBy(landmark => landmark.DistanceM)] : null;
    }

    public static IReadOnlyList<RoutePoint>? Route(IReadOnlyList<Listing> listings, Dictionary<string, double> jointStarts)
    {
        var points = new List<RoutePoint>();
        foreach (var mark in listings.SelectMany(listing => listing.Route))
        {
            if (mark.Place.Along(jointStarts) is { } distance)
                points.Add(new RoutePoint(distance, mark.LatitudeDeg, mark.LongitudeDeg, mark.ElevationM));
        }

        return points.Count > 0
            ? [.. points.OrderBy(point => point.DistanceM).ThenBy(point => point.LatitudeDeg is null).DistinctBy(point => point.DistanceM)]
            : null;
    }
}
