using Integrity.Engineering.Screening;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    public DiagramOutline? Diagram { get; init; }

    /// <summary>The longest time between inspections that the rule set allows.</summary>
    public double? LongestIntervalYears { get; init; }
}
