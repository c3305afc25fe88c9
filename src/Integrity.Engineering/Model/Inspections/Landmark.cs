namespace Integrity.Engineering.Inspections;

/// <summary>Something on a line that a crew can find its way by.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="DistanceM">Where it is, or starts.</param>
/// <param name="Name">The file's words for it, such as "AGM 14".</param>
internal sealed record Landmark(LandmarkKind Kind, double DistanceM, string Name)
{
    /// <summary>Where it ends, if the file gives a start and an end, as for a casing.</summary>
    public double? ToM { get; init; }

    /// <summary>Clockwise from the top, as for a tap.</summary>
    public double? AngleDeg { get; init; }

    /// <summary>It can be found without digging, so a distance can be measured from it on the ground.</summary>
    internal bool IsAboveGround => Kind is LandmarkKind.Marker or LandmarkKind.Valve or LandmarkKind.Trap;
}

internal enum LandmarkKind
{
    Marker,
    Valve,
    Trap,
    Tee,
    Tap,
    Casing,
    Crossing,
    Bend,

    /// <summary>A flange, a support, an attachment or the like.</summary>
    Fitting,
}

/// <summary>Where the line lies at one distance. It has coordinates, an elevation, or both.</summary>
internal sealed record RoutePoint(double DistanceM, double? LatitudeDeg, double? LongitudeDeg, double? ElevationM);
