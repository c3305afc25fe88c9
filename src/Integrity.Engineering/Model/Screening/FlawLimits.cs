using System.Text.Json.Serialization;

namespace Integrity.Engineering.Screening;

/// <summary>
/// How large a flaw may become, and when it will. "Tolerable" is the edge of the acceptable zone and "critical" is failure.
/// Depths are at the present length, and never above 80 % of the wall.
/// </summary>
public sealed record FlawLimits
{
    public double? TolerableDepthMm { get; init; }

    public double? CriticalDepthMm { get; init; }

    /// <summary>Of a through or edge crack, or of the through crack that a part-wall one would become.</summary>
    public double? TolerableLengthMm { get; init; }

    public double? CriticalLengthMm { get; init; }

    /// <summary>What a shell does once the flaw, at its present length, is through the wall.</summary>
    public Breach? Breach { get; init; }

    /// <summary>From the inspection until it leaves the acceptable zone. Null where it does not grow, or takes over 1,000 years.</summary>
    public double? YearsToAction { get; init; }

    /// <summary>From the inspection until it is unacceptable. Null as above.</summary>
    public double? YearsToFailure { get; init; }

    /// <summary>When it was last measured, in years after the inspection: negative if it is carried forward, positive after a dig.</summary>
    [JsonInclude]
    internal double? MeasuredAtYears { get; init; }
}

public enum Breach
{
    Leak,
    Rupture,
}
