namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>What ranked it, kept until it is planned so that the plan need not build it again. It is never stored.</summary>
    internal RiskModel? RankedBy { get; init; }
}
