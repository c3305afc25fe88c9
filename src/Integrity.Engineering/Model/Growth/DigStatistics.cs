namespace Integrity.Engineering.Growth;

/// <summary>How one run's depths compare with digs. An error is the field depth less the tool's, as a share of the wall.</summary>
public sealed record DigStatistics
{
    public required string Inspection { get; init; }

    public required ToleranceVerdict Verdict { get; init; }

    /// <summary>The mean of the structure's depth error.</summary>
    public required double StatedBias { get; init; }

    /// <summary>The half-width of the band that should hold 80 % of the errors.</summary>
    public required double Tolerance { get; init; }

    public required int WithinTolerance { get; init; }

    /// <summary>A one-sided 95 % bound on the share of all defects within the tolerance.</summary>
    public required double ShareWithinLow { get; init; }

    /// <summary>The other one-sided 95 % bound.</summary>
    public required double ShareWithinHigh { get; init; }

    /// <summary>Positive where the tool reads too shallow.</summary>
    public required double Bias { get; init; }

    public double? Scatter { get; init; }

    /// <summary>The text for uncertainty.depthError in structure.json, given five digs or more.</summary>
    public string? OfferedDepthError { get; init; }

    public required IReadOnlyList<DigPoint> Points { get; init; }
}

public sealed record DigPoint(string DefectId, int Row, double ToolDepthMm, double FieldDepthMm, double WallMm);

public enum ToleranceVerdict
{
    /// <summary>The digs are too few to say either way.</summary>
    NotRejected,
    Confirmed,
    Rejected,
}
