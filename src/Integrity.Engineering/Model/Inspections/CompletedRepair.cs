namespace Integrity.Engineering.Planning;

/// <param name="InspectionId">The inspection whose defect ids <paramref name="Work"/> names.</param>
/// <param name="Work">The order as approved, with the measure that was really taken.</param>
/// <param name="DoneOn">The day the work ended.</param>
public sealed record CompletedRepair(string InspectionId, PlannedRepair Work, DateOnly DoneOn)
{
    /// <summary>What an examination established. Without it the examination clears nothing.</summary>
    public Finding? Finding { get; init; }
}

public enum Finding
{
    /// <summary>The defect is real and stays. The next plan repairs it, unless field measurements have made it assessable.</summary>
    Confirmed,

    /// <summary>The engineer found nothing there, or nothing that weakens the structure.</summary>
    Harmless,
}
