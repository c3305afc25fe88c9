namespace Integrity.Engineering.Growth;

/// <summary>A defect's size as measured in the ditch.</summary>
public sealed record FieldMeasurement(string InspectionId, string DefectId, DateOnly MeasuredOn, double DepthMm, double? LengthMm = null);
