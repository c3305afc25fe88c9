namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>Each run against the one before it, oldest first.</summary>
    public IReadOnlyList<RunDifference>? Comparisons { get; init; }

    public VendorComparison? Vendor { get; init; }

    /// <summary>One for each run that digs have checked.</summary>
    public IReadOnlyList<DigStatistics>? Digs { get; init; }
}
