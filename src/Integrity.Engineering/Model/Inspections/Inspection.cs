using System.Text.Json.Serialization;

namespace Integrity.Engineering.Inspections;

/// <summary>What one inspection file held. It is stored as JSON and must come back whole.</summary>
public sealed record Inspection
{
    /// <summary>The file's name, without its folder.</summary>
    public required string Name { get; init; }

    /// <summary>Lasting identity: a SHA-256 in hex, of the file's bytes and, where it holds several runs, the sheet.</summary>
    public required string Id { get; init; }

    public DateOnly? Date { get; init; }

    public required RowTally Rows { get; init; }

    public IReadOnlyList<Defect> Defects { get; init; } = [];

    public IReadOnlyList<GirthWeld> Welds { get; init; } = [];

    /// <summary>Where the wall or the steel changes with no weld listed there, and the pipe that starts at each place.</summary>
    [JsonInclude]
    internal IReadOnlyList<GirthWeld>? PipeChanges { get; init; }

    /// <summary>The places that the file puts in a location class above 1.</summary>
    [JsonInclude]
    internal IReadOnlyList<StatedClass>? StatedClasses { get; init; }

    /// <summary>The sleeves and wraps that the file lists.</summary>
    public IReadOnlyList<RepairedStretch>? RepairedStretches { get; init; }

    [JsonInclude]
    internal VendorReport? Report { get; init; }

    /// <summary>What a list of defects says of the service. A survey holds its own.</summary>
    [JsonInclude]
    internal IReadOnlyList<StatedService>? Service { get; init; }

    [JsonInclude]
    internal FileWords? Words { get; init; }

    [JsonInclude]
    internal IReadOnlyList<WeldMatch>? WeldMatches { get; init; }

    /// <summary>Markers, valves, tees, casings and the like, in order of distance.</summary>
    [JsonInclude]
    internal IReadOnlyList<Landmark>? Landmarks { get; init; }

    /// <summary>Coordinates and elevations, in order of distance.</summary>
    [JsonInclude]
    internal IReadOnlyList<RoutePoint>? Route { get; init; }

    /// <summary>The least distance on any row.</summary>
    public double? FromM { get; init; }

    /// <summary>The greatest distance on any row.</summary>
    public double? ToM { get; init; }

    /// <summary>What the file or the user says of where the tool looked and what it finds. The rest is inferred from the rows.</summary>
    [JsonInclude]
    internal InspectionCover? Cover { get; init; }

    /// <summary>What the file held for an asset that is not judged by its flaws.</summary>
    public AssetRecords? Records { get; init; }

    /// <summary>The thickness readings that the file held. They neither find nor clear any defect.</summary>
    [JsonInclude]
    internal ThicknessSurvey? Survey { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The reader that made it. Null where a program built it, and in a store of format 1.</summary>
    [JsonInclude]
    internal MethodUsed? ReadBy { get; init; }
}

/// <summary>Every filled row below the header is one of the three: read = defects + other + skipped.</summary>
public sealed record RowTally(int Read, int Defects, int Other, int Skipped);

public sealed record GirthWeld(double DistanceM, string? Joint = null, double? WallMm = null)
{
    /// <summary>Of the joint that starts here, where the file gives it.</summary>
    [JsonInclude]
    internal double? YieldMPa { get; init; }

    /// <summary>The seam of the joint that starts here, clockwise from the top.</summary>
    [JsonInclude]
    internal double? SeamDeg { get; init; }

    /// <summary>The other seam of a joint that is made of two plates.</summary>
    [JsonInclude]
    internal double? SecondSeamDeg { get; init; }
}

public sealed record RepairedStretch(double FromM, double ToM, string Repair)
{
    /// <summary>
    /// Whether every repair of this name holds such a defect, if it has not gone through the wall. A tally does not say that a sleeve's
    /// ends are welded, and a wrap stops neither a crack nor corrosion from the inside.
    /// </summary>
    internal static bool Holds(string repair, Defect defect) => OnlyReinforces(repair)
        ? defect is { IsDent: true } or { IsMetalLoss: true, Surface: not Surface.Internal }
            && (defect.Problem is null || defect.LacksSize == true)
        : defect.Traits.SleeveHolds(defect);

    internal const string ReinforcingSleeve = "type A sleeve";

    internal static bool OnlyReinforces(string? repair) => repair is "wrap" or ReinforcingSleeve;
}
