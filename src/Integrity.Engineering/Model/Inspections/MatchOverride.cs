namespace Integrity.Engineering.Growth;

/// <summary>An engineer's ruling on which row of the previous inspection a defect is; none means that it is new.</summary>
public sealed record MatchOverride(string InspectionId, int Row, int? PreviousRow);
