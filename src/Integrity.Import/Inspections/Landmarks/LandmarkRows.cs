using Integrity.Engineering;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>A landmark as its own row gives it. One with a start and an end has two rows.</summary>
internal sealed record LandmarkMark(Place Place, LandmarkKind Kind, string Name, double? AngleDeg, bool IsStart, bool IsEnd);

internal readonly record struct RouteMark(Place Place, double? LatitudeDeg, double? LongitudeDeg, double? ElevationM);

/// <summary>Keeps what a sheet's rows say of the line around the defects: landmarks, seams, coordinates and elevation.</summary>
internal sealed class LandmarkRows(Listing listing, RowKinds kinds)
{
    private const int LongestName = 60;

    // Closer points add nothing to a map, and a million of them would fill the store.
    private const double RouteStepM = 5;

    private readonly Dictionary<string, LandmarkKind?> known = [];
    private readonly bool hasRoute = listing.Layout.Any(Field.Latitude, Field.Elevation);
    private RouteMark? lastPoint;

    public void Read(RowValues values, string? text, Feature feature, Place place)
    {
        var isLandmark = feature.Kind == FeatureKind.Other && ReadOther(values, text, place);
        if (values.LenientAngle(Field.SeamClock) is { } seam)
        {
            if (!feature.IsDefect || listing.Seams is not [.., var last] || last.AngleDeg != seam) listing.Seams.Add(new(place, seam));
        }
        else if (feature.Kind == FeatureKind.Weld && values.LenientAngle(Field.Clock) is { } clock)
            listing.Seams.Add(new SeamMark(place, clock, IsWeldsClock: true));

        if (hasRoute) ReadRoute(values, place, isLandmark);
    }

    private bool ReadOther(RowValues values, string? text, Place place)
    {
        // A coded type says nothing, and its description does.
        var name = text is not null && text.Any(char.IsLetter) && KindOf(text) is not null ? text : values.Text(Field.Description) ?? text;
        // On a sheet of bends or markers, the rows do not repeat what the sheet's name says.
        if ((name is null || KindOf(name) is null) && kinds.SheetsLandmark is { } implied) name = $"{implied} {name}".TrimEnd();
        if (name is null) return false;
        var words = kinds.Words(name);
        if (KindOf(name) is not { } kind)
        {
            var isStraightSeam = words.Has("seam") && !words.Has("spiral");
            if (isStraightSeam && values.LenientAngle(Field.Clock) is { } clock)
                listing.Seams.Add(new SeamMark(place, clock, values.LenientAngle(Field.EndClock)));
            return false;
        }

        var told = new[] { name, values.Text(Field.Description),
            values.Joined(Field.Comment, " ") ?? (kind == LandmarkKind.Marker ? Label(values) : null) };
        var full = string.Join(" ", told.OfType<string>().Distinct().Where(part => part == name || !name.Contains(part)));
        if (full.Length > name.Length && full.AsSpan(name.Length).Contains($" {name}", StringComparison.OrdinalIgnoreCase)) full = full[(name.Length + 1)..];
        full = char.ToUpperInvariant(full[0]) + full[1..];
        listing.Landmarks.Add(new LandmarkMark(
            place, kind, full.Length > LongestName ? full[..LongestName] + "…" : full, values.LenientAngle(Field.Clock),
            words.Has("start"), words.Has("end")));
        return true;
    }

    // "M14" is a marker's name. A bare number only counts the rows.
    private static string? Label(RowValues values) => values.Text(Field.Id) is { } id && id.Any(char.IsLetter) ? id : null;

    private LandmarkKind? KindOf(string name)
    {
        if (known.TryGetValue(name, out var kind)) return kind;
        var words = Lexicon.Landmarks.Read(name);
        return known[name] = Enum.GetValues<LandmarkKind>().Cast<LandmarkKind?>()
            .FirstOrDefault(each => words.Has(each!.Value.Word()));
    }

    private void ReadRoute(RowValues values, Place place, bool isLandmark)
    {
        var (latitude, longitude) = values.Coordinates();
        var point = new RouteMark(place, latitude, longitude, Elevation(values));
        if ((latitude ?? point.ElevationM) is null) return;
        var addsNothing = lastPoint is { } last && Math.Abs(place.DistanceM - last.Place.DistanceM ?? RouteStepM) < RouteStepM
            && (latitude is null || last.LatitudeDeg is not null);
        if (addsNothing && !isLandmark) return;
        listing.Route.Add(point);
        lastPoint = point;
    }

    // A "height" in millimetres or inches is a flaw's.
    private static double? Elevation(RowValues values) => values.Filled(Field.Elevation) is { Column.Unit: "m" or "ft" } binding
        && values.Lenient(binding) is { } number
            ? Math.Round(number * ColumnUnit.Of(binding.Column.Unit, Measure.Length)!.Factor / 1000, 2)
            : null;
}
