using System.Text.Json.Serialization;

namespace Integrity.Engineering.Growth;

/// <summary>A defect's size as measured in the ditch.</summary>
public sealed record FieldMeasurement(string InspectionId, string DefectId, DateOnly MeasuredOn, double DepthMm, double? LengthMm = null)
{
    /// <summary>True where the crew measured no depth. The tool's then stands, with its tolerance and its date.</summary>
    [JsonInclude]
    internal bool? IsLengthOnly { get; init; }

    internal static FieldMeasurement Of(string inspectionId, string defectId, DateOnly on, double? depthMm, double? lengthMm) =>
        depthMm is null && lengthMm is null
            ? throw new BadInputException("depth", $"No size of {defectId} is given.", "Give its depth, its length or both.")
            : new(inspectionId, defectId, on, depthMm ?? 0, lengthMm) { IsLengthOnly = depthMm is null ? true : null };

    /// <summary>"3.4 mm deep, 50 mm long".</summary>
    internal Statement Size()
    {
        var depth = IsLengthOnly == true ? null : Statement.Of("size", $"{Quantity.Mm(DepthMm):0.##} deep");
        var length = LengthMm is { } mm ? Statement.Of("size", $"{Quantity.Mm(mm):0.#} long") : null;
        return Statement.Join(", ", new[] { depth, length }.OfType<Statement>());
    }
}
