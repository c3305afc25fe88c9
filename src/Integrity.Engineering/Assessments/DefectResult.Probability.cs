namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>Element n is the probability of failure by n years after the inspection, from n = 0.</summary>
    public IReadOnlyList<double>? PfByYear { get; init; }
}
