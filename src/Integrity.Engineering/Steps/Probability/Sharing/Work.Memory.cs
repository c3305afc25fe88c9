namespace Integrity.Engineering.Assessments;

public sealed partial record Work
{
    /// <summary>What an earlier assessment calculated. It saves time, and changes no result.</summary>
    internal OddsMemory? Memory { get; init; }
}
