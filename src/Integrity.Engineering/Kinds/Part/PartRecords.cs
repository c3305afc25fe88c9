namespace Integrity.Engineering.Parts;

internal sealed record PartRecords(IReadOnlyList<MeasuredPart> Parts) : AssetRecords;

/// <param name="Row">The row number that a spreadsheet shows.</param>
/// <param name="Id">The part's serial number.</param>
/// <param name="Readings">Those that were taken, by parameter.</param>
/// <param name="Date">Where the row has its own.</param>
internal sealed record MeasuredPart(int Row, string Id, IReadOnlyDictionary<string, Reading> Readings, DateOnly? Date = null);

/// <summary>The unit is kept so that a later change to the parameter's unit is noticed.</summary>
internal sealed record Reading(double Value, string? Unit);
