using System.Text.Json;
using System.Text.Json.Serialization;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Risk;

namespace Integrity.Reports.Exports;

/// <summary>Segments as lines and defects as points, in RFC 7946 GeoJSON. What has no coordinates is kept, with a null geometry.</summary>
internal static class GeoJsonExport
{
    public static bool HasCoordinates(Inspection inspection) => inspection.Defects.Any(defect => PositionOf(defect) is not null);

    /// <summary>Leaves the stream open.</summary>
    public static void Write(Stream stream, Assessment assessment, Inspection inspection)
    {
        var route = inspection.Defects
            .Where(defect => defect.DistanceM is not null && PositionOf(defect) is not null)
            .DistinctBy(defect => defect.DistanceM)
            .OrderBy(defect => defect.DistanceM)
            .ToList();
        var distances = route.ConvertAll(defect => defect.DistanceM!.Value);
        var positions = route.ConvertAll(defect => PositionOf(defect)!);

        var segments = (assessment.Segments ?? []).Select(segment => new Feature(LineOf(segment, distances, positions), new
        {
            Kind = "segment",
            Structure = assessment.StructureId,
            segment.Name,
            segment.Rank,
            segment.FromM,
            segment.ToM,
            segment.AnnualPf,
            segment.Consequence,
            segment.Risk,
            segment.RiskPerKm,
            segment.Cell,
            segment.Acceptable,
            segment.LeadingThreat,
        }));
        var defects = assessment.Defects.Zip(inspection.Defects, (result, found) => new Feature(
            PositionOf(found) is { } position ? new Shape("Point", position) : null,
            new
            {
                Kind = "defect",
                Structure = assessment.StructureId,
                result.Id,
                result.Row,
                result.Type,
                result.Status,
                result.DistanceM,
                result.DepthMm,
                result.LengthMm,
                result.Erf,
                result.ReserveFactor,
                result.Zone,
                Response = result.Response?.Class,
                Standing = result.Stands.Class,
                result.Stands.Due,
            }));
        JsonSerializer.Serialize(stream, new { Type = "FeatureCollection", Features = segments.Concat(defects) }, AssessmentJson.Options);
    }

    private static double[]? PositionOf(Defect defect) =>
        defect is { LongitudeDeg: >= -180 and <= 180 and { } longitude, LatitudeDeg: >= -90 and <= 90 and { } latitude }
            ? [longitude, latitude]
            : null;

    // The route is known only at the defects, so the line runs straight between them and stops at the first and the last.
    private static Shape? LineOf(SegmentRisk segment, List<double> distances, List<double[]> positions)
    {
        if (segment is not { FromM: { } from, ToM: { } to } || distances.Count < 2) return null;
        (from, to) = (Math.Max(from, distances[0]), Math.Min(to, distances[^1]));
        if (from >= to) return null;

        var (first, last) = (FirstAtOrAfter(from), FirstAtOrAfter(to));
        var between = Enumerable.Range(first, last - first).Where(index => distances[index] > from).Select(index => positions[index]);
        var parts = Antimeridian.Cut([At(from, first), .. between, At(to, last)]);
        return parts is [var whole] ? new Shape("LineString", whole) : new Shape("MultiLineString", parts);

        int FirstAtOrAfter(double distance) => distances.BinarySearch(distance) is var found && found < 0 ? ~found : found;

        double[] At(double distance, int next)
        {
            if (distances[next] == distance) return positions[next];
            var share = (distance - distances[next - 1]) / (distances[next] - distances[next - 1]);
            return Antimeridian.Between(positions[next - 1], positions[next], share);
        }
    }

    private sealed record Shape(string Type, object Coordinates);

    private sealed record Feature(
        [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] Shape? Geometry,
        object Properties,
        string Type = "Feature");
}
