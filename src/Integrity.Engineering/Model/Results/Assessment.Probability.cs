namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>Level 2 for a structure as a whole.</summary>
    public ProbabilitySummary? Probability { get; init; }

    /// <summary>
    /// Set on a screening that nobody else holds, so that level 2 may fill its defects in place. A second copy of a million takes 400 MB.
    /// </summary>
    internal bool IsUnshared { get; init; }
}
