using System.Text.Json.Serialization;

namespace Integrity.Engineering.Inspections;

/// <summary>One flaw as the inspection reported it. It is stored as it stands, so each name states its unit.</summary>
public sealed partial record Defect
{
    /// <summary>The problem of a row that may be leaking, which cannot wait for an examination.</summary>
    internal static readonly Statement ReportedLeak =
        new("reported-leak", "The row tells of a leak, or of a flaw through the wall; an engineer must judge it.");

    /// <summary>The problem of metal loss whose row also tells of a crack, a gouge or a lack of fusion.</summary>
    internal static readonly Statement SecondFlaw =
        new("second-flaw", "The row also tells of a second kind of flaw, which the methods for metal loss do not cover.");

    private readonly CompactDouble distanceM;
    private readonly CompactDouble angleDeg;
    private readonly CompactDouble depthMm;
    private readonly CompactDouble lengthMm;
    private readonly CompactDouble widthMm;
    private readonly CompactDouble wallMm;
    private RareValues rare;

    /// <summary>The row number that a spreadsheet shows.</summary>
    public required int Row { get; init; }

    /// <summary>Given only where the inspection's defects stand on several sheets.</summary>
    public string? Sheet { get => rare.Get<string?>(); init => rare.Set(value); }

    /// <summary>Unique in its inspection.</summary>
    public required string Id { get; init; }

    public required DefectType Type { get; init; }

    /// <summary>The vendor's own words for the type, where they differ from ours.</summary>
    public string? Description { get; init; }

    /// <summary>Why the row cannot be assessed, where the importer already knows.</summary>
    public string? Problem { get => rare.Get<string?>(); init => rare.Set(value); }

    /// <summary>The code of <see cref="Problem"/>, where logic depends on it.</summary>
    [JsonInclude]
    internal string? ProblemCode { get => rare.Get<string?>(); init => rare.Set(value); }

    /// <summary>True where the problem is only a missing size, which a field measurement can supply.</summary>
    public bool? LacksSize { get => rare.Get<bool?>(); init => rare.Set(value); }

    /// <summary>Along the structure to the flaw's upstream edge; on a tank, the height above the floor.</summary>
    public double? DistanceM { get => distanceM; init => distanceM = value; }

    /// <summary>Of the flaw's centre, clockwise from the top, 0 to 360.</summary>
    public double? AngleDeg { get => angleDeg; init => angleDeg = value; }

    public Surface? Surface { get; init; }

    public Orientation? Orientation { get; init; }

    /// <summary>Into the wall. Of an embedded crack, the full height; of a dent, the loss of diameter.</summary>
    public double? DepthMm { get => depthMm; init => depthMm = value; }

    /// <summary>The tool's depth, or 0 if it gave none, where a field measurement has taken its place.</summary>
    public double? ReportedDepthMm { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>The full length.</summary>
    public double? LengthMm { get => lengthMm; init => lengthMm = value; }

    public double? WidthMm { get => widthMm; init => widthMm = value; }

    /// <summary>The row's own sizing tolerance: the true depth lies within this of the reported one in 80 % of cases.</summary>
    [JsonInclude]
    internal double? DepthToleranceMm { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>As <see cref="DepthToleranceMm"/>, of the full length.</summary>
    [JsonInclude]
    internal double? LengthToleranceMm { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>True where the depth is only the most that the tool can size, so that the flaw may be deeper.</summary>
    [JsonInclude]
    internal bool? IsBeyondSizing { get => rare.Get<bool?>(); init => rare.Set(value); }

    /// <summary>From an embedded crack's edge to the nearer surface.</summary>
    public double? LigamentMm { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>Depths of metal loss at equal steps over its length, both ends included.</summary>
    public IReadOnlyList<double>? DepthProfileMm { get => rare.Get<IReadOnlyList<double>?>(); init => rare.Set(value); }

    /// <summary>Overrides the structure's.</summary>
    public double? WallMm { get => wallMm; init => wallMm = value; }

    /// <summary>Overrides the structure's.</summary>
    public double? YieldMPa { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>Overrides the structure's.</summary>
    public double? TensileMPa { get => rare.Get<double?>(); init => rare.Set(value); }

    public string? Joint { get; init; }

    public WeldContact? AtWeld { get => rare.Get<WeldContact?>(); init => rare.Set(value); }

    /// <summary>True where the vendor reports several flaws as this one.</summary>
    public bool? IsCluster { get => rare.Get<bool?>(); init => rare.Set(value); }

    /// <summary>The id of the vendor's cluster that already counts this flaw.</summary>
    public string? ClusterId { get => rare.Get<string?>(); init => rare.Set(value); }

    /// <summary>True where the row tells of a dent together with metal loss, a gouge or a crack.</summary>
    public bool? IsDentWithFlaw { get => rare.Get<bool?>(); init => rare.Set(value); }

    /// <summary>True for metal loss that the row calls a groove.</summary>
    [JsonInclude]
    internal bool? IsGroove { get => rare.Get<bool?>(); init => rare.Set(value); }

    /// <summary>True for metal loss left by the mill.</summary>
    public bool? IsManufacturing { get => rare.Get<bool?>(); init => rare.Set(value); }

    /// <summary>What repaired it structurally, such as "sleeve".</summary>
    public string? RepairedBy { get => rare.Get<string?>(); init => rare.Set(value); }

    public double? LatitudeDeg { get => rare.Get<double?>(); init => rare.Set(value); }

    public double? LongitudeDeg { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>The vendor's own results, which are compared with ours and never used.</summary>
    public IReadOnlyList<VendorFigure>? Vendor { get; init; }

    /// <summary>The id that the vendor says it had in the run before. Several are parted by semicolons.</summary>
    [JsonInclude]
    internal string? PreviousId { get => rare.Get<string?>(); init => rare.Set(value); }

    /// <summary>The vendor's own match: its depths in earlier runs, the newest first.</summary>
    [JsonInclude]
    internal IReadOnlyList<EarlierDepth>? EarlierDepths { get => rare.Get<IReadOnlyList<EarlierDepth>?>(); init => rare.Set(value); }

    /// <summary>The rate of deepening that the vendor lists beside the call.</summary>
    [JsonInclude]
    internal double? VendorRateMmPerYear { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>The operating pressure of the vendor's ratios, where the row states a higher one than the structure's.</summary>
    [JsonInclude]
    internal double? VendorPressureMPa { get => rare.Get<double?>(); init => rare.Set(value); }

    [JsonInclude]
    internal DugSizes? Dug { get => rare.Get<DugSizes?>(); init => rare.Set(value); }

    /// <summary>Its own rate, where earlier inspections give one or a recoat has stopped it.</summary>
    public GrowthRate? Growth { get; init; }

    /// <summary>Set where it stands for a thickness monitoring location. No inspection stores such a defect.</summary>
    [JsonInclude]
    internal bool? IsLocation { get => rare.Get<bool?>(); init => rare.Set(value); }

    internal FlawType Traits => FlawTypes.Of(Type);

    internal bool IsMetalLoss => Traits.Family == FlawFamily.MetalLoss;

    internal bool IsDent => Traits.Family == FlawFamily.Dent;

    /// <summary>Judged by the crack formulas, as a gouge is too.</summary>
    internal bool IsCrackLike => Traits.Family == FlawFamily.Crack;

    internal Statement? ProblemFinding => Problem is null ? null : new(ProblemCode ?? ReleasedSentences.CodeOf(Problem), Problem);

    internal bool IsReportedLeak => ProblemFinding?.Code == ReportedLeak.Code;

    internal bool HasSecondFlaw => ProblemFinding?.Code == SecondFlaw.Code;
}

public enum DefectType
{
    /// <summary>A reported anomaly that no method covers.</summary>
    Anomaly,
    MetalLoss,
    SurfaceCrack,
    ThroughCrack,
    EmbeddedCrack,
    EdgeCrack,
    Dent,
    Gouge,
}

public enum Surface
{
    External,
    Internal,
}

public enum Orientation
{
    Axial,
    Circumferential,
}

public enum WeldContact
{
    Girth,
    Seam,
}

/// <summary>A rate of deepening, never negative, taken as lognormal.</summary>
public sealed record GrowthRate(double MeanMmPerYear, double SdMmPerYear)
{
    /// <summary>Of a part-wall crack's full length, besides what fatigue adds.</summary>
    [JsonInclude]
    internal GrowthRate? Lengthening { get; init; }

    /// <summary>The faster deepening of the two, with the faster lengthening.</summary>
    internal static GrowthRate? Faster(GrowthRate? one, GrowthRate? other) => one is null || other is null
        ? one ?? other
        : (one.MeanMmPerYear >= other.MeanMmPerYear ? one : other) with { Lengthening = Faster(one.Lengthening, other.Lengthening) };
}
