namespace Integrity.Import.Inspections;

/// <summary>The sheets that make up one run, and its date.</summary>
internal sealed record RunSheets(List<Listing> Listings, DateOnly? Date, string? Note)
{
    /// <summary>One inspection of a long line, or of a plant by hand, can take this long.</summary>
    public const int LongestRunDays = 180;
}
