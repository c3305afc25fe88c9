using System.Text.Json.Serialization;

namespace Integrity.Engineering.Inspections;

/// <summary>A result that the vendor worked out for a defect.</summary>
/// <param name="Quantity">What it is.</param>
/// <param name="Value">In the quantity's unit.</param>
/// <param name="Method">The method that the column's header names, such as "modified-b31g".</param>
public sealed record VendorFigure(VendorQuantity Quantity, double Value, string? Method = null)
{
    /// <summary>The design factor that the vendor worked with, where the file gives it.</summary>
    [JsonInclude]
    internal double? DesignFactor { get; init; }
}

public enum VendorQuantity
{
    [JsonStringEnumMemberName("failure-pressure-mpa")]
    FailurePressureMPa,

    [JsonStringEnumMemberName("safe-pressure-mpa")]
    SafePressureMPa,

    /// <summary>Failure pressure over operating pressure.</summary>
    FailureRatio,
    Erf,
}
