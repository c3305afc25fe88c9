using Integrity.Engineering.Assessments;

namespace Integrity.Engineering.Planning;

/// <param name="InspectionId">The inspection whose defect ids <paramref name="Work"/> names.</param>
/// <param name="Work">The order as approved, with the measure that was really taken.</param>
/// <param name="DoneOn">The day the work ended.</param>
public sealed record CompletedRepair(string InspectionId, PlannedRepair Work, DateOnly DoneOn);

internal static class CompletedRepairs
{
    /// <summary>The case as the repairs leave it.</summary>
    public static AssessmentCase Apply(AssessmentCase input) => input;
}
