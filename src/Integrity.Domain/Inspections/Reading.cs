using Integrity.Engineering.Inspections;

namespace Integrity.Domain.Inspections;

/// <summary>Opens a reading's own stream, which keeps the defects out of the structure's.</summary>
/// <param name="Json">The inspection without its defects. It is text because jsonb would reorder its keys.</param>
internal sealed record InspectionRead(string Json) : RecordedEvent
{
    public override string Describe() => "Inspection read.";
}

internal sealed record DefectsRecorded(IReadOnlyList<Defect> Defects) : RecordedEvent
{
    /// <summary>One event for each defect is five times slower to store.</summary>
    public const int BatchSize = 5000;

    public override string Describe() => $"{Defects.Count:N0} defects recorded.";
}
