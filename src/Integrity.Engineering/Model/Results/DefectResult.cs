using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

/// <summary>What is known of one defect. Each level adds its fields in its own part; one that does not apply is null.</summary>
public sealed partial record DefectResult
{
    private readonly CompactDouble distanceM;
    private readonly CompactDouble angleDeg;
    private readonly CompactDouble depthMm;
    private readonly CompactDouble lengthMm;
    private readonly CompactDouble wallMm;
    private RareValues rare;

    /// <summary>The row number that a spreadsheet shows.</summary>
    [JsonPropertyOrder(-4)]
    public required int Row { get; init; }

    [JsonPropertyOrder(-3)]
    public required string Id { get; init; }

    /// <summary>"metal-loss", "surface-crack" and so on; for other kinds of asset, what was judged.</summary>
    [JsonPropertyOrder(-2)]
    public required string Type { get; init; }

    [JsonPropertyOrder(-1)]
    public required DefectStatus Status { get; init; }

    /// <summary>Why it is not assessable, or what repaired it.</summary>
    public string? Reason { get => rare.Get<string?>(); init => rare.Set(value); }

    public double? DistanceM { get => distanceM; init => distanceM = value; }

    /// <summary>Clockwise from the top, 0 to 360.</summary>
    public double? AngleDeg { get => angleDeg; init => angleDeg = value; }

    public double? DepthMm { get => depthMm; init => depthMm = value; }

    /// <summary>The full length.</summary>
    public double? LengthMm { get => lengthMm; init => lengthMm = value; }

    public double? WallMm { get => wallMm; init => wallMm = value; }
}

/// <summary>The zero value is the one that claims nothing.</summary>
public enum DefectStatus
{
    NotAssessable,
    Assessed,

    /// <summary>Figures are still given, for the bare metal.</summary>
    Repaired,
}
