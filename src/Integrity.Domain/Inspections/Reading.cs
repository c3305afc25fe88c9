using Integrity.Engineering.Inspections;

namespace Integrity.Domain.Inspections;

/// <summary>Opens a reading's own stream, which keeps the defects out of the structure's.</summary>
/// <param name="Json">The inspection without its defects. It is text because jsonb would reorder its keys.</param>
internal sealed record InspectionRead(string Json) : RecordedEvent
{
    public override string Describe() => "Inspection read.";
}

/// <summary>The defects of a small inspection. Release 0.1.0 stored a large one as many of these.</summary>
internal sealed record DefectsRecorded(IReadOnlyList<Defect> Defects) : RecordedEvent
{
    public override string Describe() => $"{Defects.Count:N0} defects recorded.";
}

/// <summary>The defects of a large inspection, which are stored by column.</summary>
/// <param name="Defects">Their count.</param>
/// <param name="Chunks">The SHA-256 of each chunk's file, in order.</param>
internal sealed record DefectsChunked(int Defects, IReadOnlyList<string> Chunks) : RecordedEvent
{
    public override string Describe() => $"{Defects:N0} defects recorded.";
}
