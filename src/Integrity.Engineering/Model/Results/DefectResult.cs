using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

/// <summary>What is known of one defect. Each level adds its fields in its own part; one that does not apply is null.</summary>
public sealed partial record DefectResult
{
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
    public string? Reason { get; init; }

    public double? DistanceM { get; init; }

    /// <summary>Clockwise from the top, 0 to 360.</summary>
    public double? AngleDeg { get; init; }

    public double? DepthMm { get; init; }

    /// <summary>The full length.</summary>
    public double? LengthMm { get; init; }

    public double? WallMm { get; init; }
}

/// <summary>The zero value is the one that claims nothing.</summary>
public enum DefectStatus
{
    NotAssessable,
    Assessed,

    /// <summary>Figures are still given, for the bare metal.</summary>
    Repaired,
}
