using Integrity.Engineering.Probabilistic;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>Level 2 for a structure as a whole.</summary>
    public ProbabilitySummary? Probability { get; init; }
}
