using System.Text.Json.Serialization;

namespace Integrity.Engineering.Screening;

/// <summary>The one flaw that stands for neighbours which interact.</summary>
public sealed record CombinedFlaw
{
    public required int Members { get; init; }

    /// <summary>The member with the least reserve of its own.</summary>
    public required int GoverningRow { get; init; }

    public required DefectType Type { get; init; }

    public double? DistanceM { get; init; }

    /// <summary>The greatest depth; for the methods that work on areas, the mean depth of the stretch that governs.</summary>
    public required double DepthMm { get; init; }

    public required double LengthMm { get; init; }

    public double? WidthMm { get; init; }

    public double? LigamentMm { get; init; }

    /// <summary>The widest that a member states.</summary>
    [JsonInclude]
    internal double? DepthToleranceMm { get; init; }

    [JsonInclude]
    internal double? LengthToleranceMm { get; init; }

    /// <summary>The thinnest of the members' walls, as the strengths are the lowest of theirs.</summary>
    public required double WallMm { get; init; }

    public required double YieldMPa { get; init; }

    public required double TensileMPa { get; init; }

    public Surface? Surface { get; init; }

    public Orientation? Orientation { get; init; }

    public WeldContact? AtWeld { get; init; }

    /// <summary>This and the next two are those of the member with the least toughness.</summary>
    [JsonInclude]
    internal FlawCause? Cause { get; init; }

    [JsonInclude]
    internal StatedToughness? Toughness { get; init; }

    [JsonInclude]
    internal Seam? Seam { get; init; }

    /// <summary>The fastest of the members' rates, where one has its own.</summary>
    public GrowthRate? Growth { get; init; }

    public double? FailurePressureMPa { get; init; }

    public double? Erf { get; init; }

    public double? ReserveFactor { get; init; }

    public Zone? Zone { get; init; }

    /// <summary>Why the combined flaw is not assessable.</summary>
    public string? Reason { get; init; }

    /// <summary>As the defect that level 1 judged.</summary>
    internal Defect AsDefect() => new()
    {
        Row = GoverningRow,
        Id = "combined",
        Type = Type,
        DistanceM = DistanceM,
        DepthMm = DepthMm,
        LengthMm = LengthMm,
        WidthMm = WidthMm,
        LigamentMm = LigamentMm,
        DepthToleranceMm = DepthToleranceMm,
        LengthToleranceMm = LengthToleranceMm,
        DepthProfileMm = Type.IsMetalLoss() ? [DepthMm, DepthMm] : null,
        WallMm = WallMm,
        YieldMPa = YieldMPa,
        TensileMPa = TensileMPa,
        Surface = Surface,
        Orientation = Orientation,
        AtWeld = AtWeld,
        Cause = Cause,
        Toughness = Toughness,
        Seam = Seam,
        Growth = Growth,
    };
}
