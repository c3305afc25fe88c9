using System.Text.Json.Serialization;

namespace Integrity.Engineering.Screening;

/// <summary>
/// How large a flaw may become, and when it will. "Tolerable" is the edge of the acceptable zone and "critical" is failure.
/// Depths are at the present length, and never above 80 % of the wall.
/// </summary>
public sealed record FlawLimits
{
    private readonly CompactDouble tolerableDepthMm;
    private readonly CompactDouble criticalDepthMm;
    private readonly CompactDouble yearsToAction;
    private readonly CompactDouble yearsToFailure;
    private RareValues rare;

    public double? TolerableDepthMm { get => tolerableDepthMm; init => tolerableDepthMm = value; }

    public double? CriticalDepthMm { get => criticalDepthMm; init => criticalDepthMm = value; }

    /// <summary>Of a through or edge crack, or of the through crack that a part-wall one would become.</summary>
    public double? TolerableLengthMm { get => rare.Get<double?>(); init => rare.Set(value); }

    public double? CriticalLengthMm { get => rare.Get<double?>(); init => rare.Set(value); }

    /// <summary>What a shell does once the flaw, at its present length, is through the wall.</summary>
    public Breach? Breach { get; init; }

    /// <summary>From the inspection until it leaves the acceptable zone. Null where it does not grow, or takes over 1,000 years.</summary>
    public double? YearsToAction { get => yearsToAction; init => yearsToAction = value; }

    /// <summary>From the inspection until it is unacceptable. Null as above.</summary>
    public double? YearsToFailure { get => yearsToFailure; init => yearsToFailure = value; }

    /// <summary>When it was last measured, in years after the inspection: negative if it is carried forward, positive after a dig.</summary>
    [JsonInclude]
    internal double? MeasuredAtYears { get => rare.Get<double?>(); init => rare.Set(value); }
}

public enum Breach
{
    Leak,
    Rupture,
}
